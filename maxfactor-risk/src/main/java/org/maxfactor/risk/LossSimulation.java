package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Tasks;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.simulation.LossSampler;

/**
 * A portfolio's loss by plain Monte Carlo, with standard errors: the independent check of {@link LossDistribution}.
 * Each simulated period draws the factors and then every row's events.
 */
public final class LossSimulation implements LossForecast {
    /** The most periods. Each takes 8 bytes. */
    public static final int MAX_PERIODS = 100_000_000;

    /** With fewer periods beyond a quantile, even its standard error is unreliable. */
    private static final int FEW_IN_TAIL = 100;

    /** So many periods share a random stream. */
    private static final int BLOCK = 1024;

    private final double[] sorted;
    private final List<Diagnostic> diagnostics;
    private final double mean;

    private LossSimulation(double[] sorted, List<Diagnostic> diagnostics) {
        this.sorted = sorted;
        this.diagnostics = diagnostics;
        this.mean = average(loss -> loss);
    }

    /**
     * Simulates so many periods. The result depends on the seed, and not on the number of threads.
     *
     * @throws InputException as {@link LossDistribution#of(Model, Portfolio, Scenario)} does, or if the periods are not
     *     from 2 to {@link #MAX_PERIODS}
     */
    public static LossSimulation of(
            Model model, Portfolio portfolio, Scenario scenario, int periods, long seed, int threads) {
        InputException.requireWithin("The number of simulated periods", periods, 2, MAX_PERIODS);
        ResolvedPortfolio book = new ResolvedPortfolio(scenario.ofOnePeriod().resolve(model), portfolio);
        LossSampler sampler = new LossSampler(book);
        double[] losses = new double[periods];
        Tasks.map((periods + BLOCK - 1) / BLOCK, threads, block -> {
            sampler.fill(losses, block * BLOCK, Math.min(periods, (block + 1) * BLOCK), seed);
            return block;
        });
        Arrays.sort(losses);
        return new LossSimulation(losses, book.diagnostics);
    }

    /** Returns the number of simulated periods. */
    public int periods() {
        return sorted.length;
    }

    @Override
    public double expectedLoss() {
        return mean;
    }

    /** Returns the standard error of {@link #expectedLoss}. */
    @Override
    public double expectedLossError() {
        return errorOfAverage(loss -> loss);
    }

    @Override
    public double standardDeviation() {
        return expectedLossError() * Math.sqrt(sorted.length);
    }

    /** Returns the standard error of {@link #standardDeviation}. */
    @Override
    public double standardDeviationError() {
        double spread = standardDeviation();
        return spread == 0 ? 0 : spread / 2 * errorOfAverage(loss -> Math.pow((loss - mean) / spread, 2));
    }

    @Override
    public TailRisk tail(double level) {
        InputException.requireLevel("The level", level);
        double rank = level * sorted.length;
        double valueAtRisk = atRank(rank);
        // The rank of the true quantile is binomial: two of its standard deviations each way span four standard errors.
        double rankError = Math.sqrt(rank * (1 - level));
        double quantileError = (atRank(rank + 2 * rankError) - atRank(rank - 2 * rankError)) / 4;
        long beyond = Math.round(sorted.length - rank);
        return TailRisk.of(
                level,
                valueAtRisk,
                valueAtRisk + stopLoss(valueAtRisk) / (1 - level),
                valueAtRisk - mean,
                quantileError,
                stopLossError(valueAtRisk) / (1 - level),
                beyond < FEW_IN_TAIL
                        ? List.of(
                                Diagnostic.warning(
                                        "few-simulated-periods",
                                        "Only " + beyond + " of the simulated periods lie beyond the level "
                                                + Words.level(level)
                                                + ", so its figures and their standard errors are unreliable. Simulate more periods."))
                        : List.of());
    }

    @Override
    public double exceedance(double loss) {
        return average(exceeds(loss));
    }

    /** Returns the standard error of {@link #exceedance}. */
    @Override
    public double exceedanceError(double loss) {
        return errorOfAverage(exceeds(loss));
    }

    @Override
    public double stopLoss(double retention) {
        return average(excessOver(retention));
    }

    /** Returns the standard error of {@link #stopLoss}. */
    @Override
    public double stopLossError(double retention) {
        return errorOfAverage(excessOver(retention));
    }

    @Override
    public List<Point> points() {
        List<Point> points = new ArrayList<>();
        double n = sorted.length;
        int start = 0;
        for (int end = 1; end <= sorted.length; end++) {
            if (end == sorted.length || sorted[end] - sorted[start] > 1e-12 * sorted[end]) {
                points.add(new Point(Amounts.rounded(sorted[start]), (end - start) / n, (n - end) / n));
                start = end;
            }
        }
        return List.copyOf(points);
    }

    @Override
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.WARNING);
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    private double atRank(double rank) {
        return Amounts.rounded(sorted[Math.max(0, Math.min(sorted.length - 1, (int) Math.ceil(rank - 1e-7) - 1))]);
    }

    private static DoubleUnaryOperator exceeds(double threshold) {
        InputException.requireWithin("The loss", threshold, -Double.MAX_VALUE, Double.MAX_VALUE);
        return loss -> loss - threshold > 1e-12 * loss ? 1 : 0;
    }

    private static DoubleUnaryOperator excessOver(double retention) {
        InputException.requireWithin("The retention", retention, -Double.MAX_VALUE, Double.MAX_VALUE);
        return loss -> Math.max(0, loss - retention);
    }

    private double average(DoubleUnaryOperator f) {
        return Arrays.stream(sorted).map(f).sum() / sorted.length;
    }

    private double errorOfAverage(DoubleUnaryOperator f) {
        double centre = average(f);
        return Math.sqrt(average(f.andThen(value -> (value - centre) * (value - centre))) / (sorted.length - 1));
    }
}
