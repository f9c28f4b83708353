package org.maxfactor.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Providers;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;

/**
 * The computed 99.9% value at risk and shortfall of simulated portfolios, on one thread. The arguments choose the tables,
 * by default all: {@code speed} against plain simulation, {@code size} with contributions (run it with -Xmx1g), and
 * {@code accuracy} against an importance-sampled simulation, optionally as {@code accuracy=MODEL}.
 */
public final class LossBenchmark {
    private static final double LEVEL = 0.999;
    private static final double TARGET_ERROR = 0.001;
    private static final int CATEGORIES = 7;
    private static final double[] SHARES = {0.3, 0.35, 0, 0.2, 0.1, 0.05, 0.4};

    private LossBenchmark() {}

    /** Prints the tables. */
    public static void main(String[] arguments) {
        List<String> tables = arguments.length == 0 ? List.of("speed", "size", "accuracy") : List.of(arguments);
        List<Model> models = List.of(
                model("gumbel-max", 0.12, -1.9, -1.75, -1.6, -1.45, -1.25, -1.05, -0.75),
                model("normal-sum", 0.23, -2.9, -2.7, -2.45, -2.2, -1.9, -1.55, -1.15));
        if (tables.contains("speed")) {
            print("| Model | Rows | Computed | Simulated, a period | Periods for 0.1%% | Extrapolated | Ratio |");
            models.forEach(LossBenchmark::speed);
        }
        if (tables.contains("size")) {
            print("| Model | 100,000 rows | 1,000,000 rows | Ratio | Heap limit |");
            models.forEach(LossBenchmark::size);
        }
        for (Model model : models) {
            if (tables.contains("accuracy") || tables.contains("accuracy=" + model.type())) {
                print("| Model | Rows | Own error estimate | VaR less check (s.e.) | Shortfall less check (s.e.) |");
                accuracy(new Case(model, 3000, false), 1_500_000);
                accuracy(new Case(model, 3000, true), 600_000);
                accuracy(new Case(model, 1_000_000, false), 3_000_000);
            }
        }
    }

    private static void speed(Model model) {
        for (Case c :
                List.of(new Case(model, 3000, false), new Case(model, 3000, true), new Case(model, 1_000_000, false))) {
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
        double[] times = IntStream.of(100_000, 1_000_000)
                .mapToObj(rows -> new Case(model, rows, false).portfolio)
                .mapToDouble(rows ->
                        seconds(3, () -> LossDistribution.of(model, rows).contributions(LEVEL)))
                .toArray();
        print(
                "| %s | %.2f s | %.2f s | %.1f | %d MB |",
                model.type(),
                times[0],
                times[1],
                times[1] / times[0],
                Runtime.getRuntime().maxMemory() >> 20);
    }

    private static void accuracy(Case c, int periods) {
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
                IntStream.range(0, CATEGORIES)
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

    /** Rows whose log exposure has standard deviation 1. Row i is in category i mod 7. */
    private static final class Case {
        /** How far the check pushes a factor's normal score. */
        private static final double PUSH = 3.2;

        final Model model;
        final boolean ownPds;
        final Portfolio portfolio;
        final double[] losses;
        private final double[] locations;
        private final double[] highest = new double[CATEGORIES];
        private final double[][] powers = new double[CATEGORIES][2];

        Case(Model model, int size, boolean ownPds) {
            this.model = model;
            this.ownPds = ownPds;
            SplittableRandom random = new SplittableRandom(1);
            losses = new double[size];
            locations = new double[size];
            Arrays.fill(highest, Double.NEGATIVE_INFINITY);
            List<Portfolio.Row> rows = new ArrayList<>();
            for (int i = 0; i < size; i++) {
                int r = i % CATEGORIES;
                Category category = model.categories().get(r);
                losses[i] = 1e5 * Math.exp(random.nextGaussian());
                locations[i] = category.location() + (ownPds ? category.scale() * random.nextGaussian() : 0);
                highest[r] = Math.max(highest[r], locations[i]);
                powers[r][0] += losses[i];
                powers[r][1] += losses[i] * losses[i];
                OptionalDouble pd =
                        ownPds ? OptionalDouble.of(pd(category.withLocation(locations[i]))) : OptionalDouble.empty();
                rows.add(new Portfolio.Row("row " + i, category.name(), losses[i], 1, 1, pd));
            }
            portfolio = new Portfolio(rows);
        }

        private double pd(Category category) {
            return Prediction.of(Model.of(model.type(), List.of(category)))
                    .rate(category.name())
                    .mean();
        }

        /**
         * Returns the value at risk and the shortfall from a simulation that shares no code with the engine. Half of the
         * periods push the global factor, and the others each factor in turn.
         */
        double[] check(int periods, int seed) {
            SplittableRandom random = new SplittableRandom(seed + 1000L);
            Distribution normal = Providers.installed().type("normal-single").family();
            Distribution factor = model.type().family();
            List<ConditionalLaw> laws = model.categories().stream()
                    .map(c -> model.type().law(c.share()))
                    .toList();
            double[][] draws = new double[periods][];
            for (int period = 0; period < periods; period++) {
                int pushed = period % 2 == 0 ? CATEGORIES : period / 2 % (CATEGORIES + 1);
                double[] values = new double[CATEGORIES + 1];
                double ratio = 0;
                for (int f = 0; f <= CATEGORIES; f++) {
                    double score = random.nextGaussian() + (f == pushed ? PUSH : 0);
                    values[f] = factor.inverseLogSurvival(normal.logSurvival(score));
                    ratio += ((f == CATEGORIES ? 0.5 : 0) + 0.5 / (CATEGORIES + 1))
                            * Math.exp(PUSH * (score - PUSH / 2));
                }
                double loss = 0;
                for (int r = 0; r < CATEGORIES; r++) {
                    double x = laws.get(r).combine(factor, values[r], values[CATEGORIES]);
                    loss += categoryLoss(r, model.categories().get(r).scale() * x, random);
                }
                draws[period] = new double[] {loss, 1 / ratio / periods};
            }
            Arrays.sort(draws, Comparator.comparingDouble(draw -> -draw[0]));
            double mass = 0;
            double sum = 0;
            int next = 0;
            for (; mass + draws[next][1] < 1 - LEVEL; next++) {
                mass += draws[next][1];
                sum += draws[next][1] * draws[next][0];
            }
            return new double[] {draws[next][0], (sum + (1 - LEVEL - mass) * draws[next][0]) / (1 - LEVEL)};
        }

        /** With a million rows, a normal law given the factors is exact to far more digits than the check has. */
        private double categoryLoss(int r, double shift, SplittableRandom random) {
            Distribution link = model.type().link();
            double most = link.cdf(highest[r] + shift);
            if (losses.length >= 1_000_000) {
                return most * powers[r][0] + Math.sqrt(most * (1 - most) * powers[r][1]) * random.nextGaussian();
            }
            double loss = 0;
            for (int i = r; i < losses.length; i += CATEGORIES) {
                double u = random.nextDouble();
                loss += u < most && (!ownPds || u < link.cdf(locations[i] + shift)) ? losses[i] : 0;
            }
            return loss;
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%,d%s", losses.length, ownPds ? ", each with its own pd" : "");
        }
    }
}
