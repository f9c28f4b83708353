package org.maxfactor.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Providers;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;

/**
 * The computed 99.9% value at risk and shortfall of simulated portfolios, on one thread. The arguments choose the tables,
 * by default all: {@code speed} against plain simulation, {@code size} with contributions (run it with -Xmx1g), and
 * {@code accuracy} against an importance-sampled simulation, optionally as {@code accuracy=MODEL}.
 * {@code severity} and {@code severity-accuracy} are the time and the accuracy with an uncertain lgd.
 */
public final class LossBenchmark {
    private static final double LEVEL = LossCheck.LEVEL;
    private static final double TARGET_ERROR = 0.001;

    private static final double[] SHARES = {0.3, 0.35, 0, 0.2, 0.1, 0.05, 0.4};

    private LossBenchmark() {}

    /** Prints the tables. */
    public static void main(String[] arguments) {
        List<String> tables = arguments.length == 0
                ? List.of("speed", "size", "accuracy", "severity", "severity-accuracy")
                : List.of(arguments);
        List<Model> models = List.of(
                model("gumbel-max", 0.12, -1.9, -1.75, -1.6, -1.45, -1.25, -1.05, -0.75),
                model("normal-sum", 0.23, -2.9, -2.7, -2.45, -2.2, -1.9, -1.55, -1.15));
        if (tables.contains("speed")) {
            print("| Model | Rows | Computed | Simulated, a period | Periods for 0.1%% | Extrapolated | Ratio |");
            models.forEach(LossBenchmark::speed);
        }
        if (tables.contains("size")) {
            print("| Model | 100,000 rows | 1,000,000 rows | Ratio | With own pds | Ratio | Heap limit |");
            models.forEach(LossBenchmark::size);
        }
        for (Model model : models) {
            if (tables.contains("accuracy") || tables.contains("accuracy=" + model.type())) {
                print("| Model | Rows | Own error estimate | VaR less check (s.e.) | Shortfall less check (s.e.) |");
                accuracy(new LossCheck(model, 3000, false), 1_500_000);
                accuracy(new LossCheck(model, 3000, true), 600_000);
                accuracy(new LossCheck(model, 1_000_000, false), 3_000_000);
            }
        }
        if (tables.contains("severity")) {
            print("| Model | Rows | Fixed lgd | Uncertain lgd | Ratio | With contributions | Heap limit |");
            models.forEach(LossBenchmark::severity);
        }
        for (Model model : tables.contains("severity-accuracy") ? models : List.<Model>of()) {
            print("| Model | Rows | Own error estimate | VaR less check (s.e.) | Shortfall less check (s.e.) |");
            accuracy(new LossCheck(model, 3000, false, true), 1_500_000);
            accuracy(new LossCheck(model, 1_000_000, false, true), 3_000_000);
        }
    }

    private static void severity(Model model) {
        for (int rows : new int[] {3000, 1_000_000}) {
            LossCheck c = new LossCheck(model, rows, false, true);
            Portfolio fixed = c.portfolio.withFixedLgd();
            double[] times = CpuTime.bestInTurns(
                    3,
                    1,
                    List.of(
                            () -> LossDistribution.of(model, fixed).tail(LEVEL),
                            () -> LossDistribution.of(model, c.portfolio).tail(LEVEL),
                            () -> LossDistribution.of(model, c.portfolio).contributions(LEVEL)));
            print(
                    "| %s | %s | %.2f s | %.2f s | %.1f | %.2f s | %d MB |",
                    model.type(),
                    c,
                    times[0],
                    times[1],
                    times[1] / times[0],
                    times[2],
                    Runtime.getRuntime().maxMemory() >> 20);
        }
    }

    private static void speed(Model model) {
        for (LossCheck c : List.of(
                new LossCheck(model, 3000, false),
                new LossCheck(model, 3000, true),
                new LossCheck(model, 1_000_000, false))) {
            double computed =
                    seconds(3, () -> LossDistribution.of(model, c.portfolio).tail(LEVEL));
            // The difference of two runs leaves out the simulation's set-up.
            int periods = (c.ownPds ? 10_000_000 : 200_000_000) / c.losses.length;
            double setUp = seconds(2, () -> LossSimulation.of(model, c.portfolio, Scenario.none(), 2, 1, 1));
            double all = seconds(2, () -> LossSimulation.of(model, c.portfolio, Scenario.none(), periods + 2, 1, 1));
            double each = (all - setUp) / periods;
            double needed = periodsNeeded(LossDistribution.of(model, c.portfolio));
            print(
                    "| %s | %s | %.2f s | %.3g ms | %.2g | %,.0f s | %,.0f |",
                    model.type(), c, computed, 1e3 * each, needed, needed * each, needed * each / computed);
        }
    }

    /** Returns the periods after which both figures have the target standard error, from their asymptotic variances. */
    private static double periodsNeeded(LossDistribution loss) {
        TailRisk tail = loss.tail(LEVEL);
        double quantile = tail.valueAtRisk();
        double density = (loss.exceedance(0.99 * quantile) - loss.exceedance(1.01 * quantile)) / (0.02 * quantile);
        double ofQuantile = LEVEL * (1 - LEVEL) / Math.pow(density * quantile, 2);
        double squares = loss.points().stream()
                .mapToDouble(point -> point.probability() * Math.pow(Math.max(0, point.loss() - quantile), 2))
                .sum();
        double ofShortfall =
                (squares - Math.pow(loss.stopLoss(quantile), 2)) / Math.pow((1 - LEVEL) * tail.expectedShortfall(), 2);
        return Math.max(ofQuantile, ofShortfall) / (TARGET_ERROR * TARGET_ERROR);
    }

    private static void size(Model model) {
        List<Runnable> calls = Stream.of(
                        new LossCheck(model, 100_000, false),
                        new LossCheck(model, 1_000_000, false),
                        new LossCheck(model, 1_000_000, true))
                .map(c -> c.portfolio)
                .<Runnable>map(rows -> () -> LossDistribution.of(model, rows).contributions(LEVEL))
                .toList();
        double[] times = CpuTime.bestInTurns(3, 1, calls);
        print(
                "| %s | %.2f s | %.2f s | %.1f | %.2f s | %.1f | %d MB |",
                model.type(),
                times[0],
                times[1],
                times[1] / times[0],
                times[2],
                times[2] / times[1],
                Runtime.getRuntime().maxMemory() >> 20);
    }

    private static void accuracy(LossCheck c, int periods) {
        TailRisk tail = LossDistribution.of(c.model, c.portfolio).tail(LEVEL);
        int batches = 20;
        double[][] checks = IntStream.range(0, batches)
                .mapToObj(seed -> c.check(periods / batches, seed))
                .toArray(double[][]::new);
        double[] computed = {tail.valueAtRisk(), tail.expectedShortfall()};
        List<String> cells = new ArrayList<>();
        for (int m = 0; m < computed.length; m++) {
            double sum = 0;
            double squares = 0;
            for (double[] check : checks) {
                double percent = 100 * (computed[m] / check[m] - 1);
                sum += percent;
                squares += percent * percent;
            }
            double error = Math.sqrt((squares - sum * sum / batches) / (batches - 1) / batches);
            cells.add(String.format(Locale.ROOT, "%+.3f%% (%.3f%%)", sum / batches, error));
        }
        double own = Math.max(tail.valueAtRiskError() / computed[0], tail.expectedShortfallError() / computed[1]);
        print("| %s | %s | %.4f%% | %s |", c.model.type(), c, 100 * own, String.join(" | ", cells));
    }

    private static Model model(String type, double scale, double... locations) {
        return Model.of(
                Providers.installed().type(type),
                IntStream.range(0, LossCheck.CATEGORIES)
                        .mapToObj(r -> Category.of("c" + r, locations[r], scale, SHARES[r]))
                        .toList());
    }

    /** Returns the shortest time of some runs. */
    private static double seconds(int runs, Runnable task) {
        long best = Long.MAX_VALUE;
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            task.run();
            best = Math.min(best, System.nanoTime() - start);
        }
        return best / 1e9;
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
