package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.model;
import static org.maxfactor.risk.Forecasts.pool;
import static org.maxfactor.risk.Forecasts.portfolio;
import static org.maxfactor.risk.Forecasts.vasicek;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.Contributions.Part;

/** Off the lattice the figures are close to the truth, and within their own error estimates. */
class LossAccuracyTest {

    @ParameterizedTest
    @CsvSource({"normal-sum, true", "normal-sum, false", "gumbel-max, true", "gumbel-max, false"})
    void agreesWithEveryOutcomeWrittenOut(String type, boolean whole) {
        Model model = model(type, Category.of("A", -1, 0.3, 0.4), Category.of("B", -0.7, 0.25, 0));
        double[] losses = whole
                ? new double[] {3, 8, 1, 20, 3, 5, 11, 2}
                : new double[] {3.0713, 8.31917, Math.E / 3, 20.4471, 2.95031, 5.51013, 11.2973, 2.13007};
        Outcomes truth = new Outcomes(model, losses);
        LossDistribution loss = LossDistribution.of(
                model,
                new Portfolio(IntStream.range(0, losses.length)
                        .mapToObj(i -> pool(i % 2 == 0 ? "A" : "B", losses[i], 1))
                        .toList()));
        assertEquals(whole, loss.isExact());
        for (double level : new double[] {0.6, 0.95, 0.999}) {
            TailRisk tail = loss.tail(level);
            double[] parts = truth.shortfalls(level);
            double shortfall = Arrays.stream(parts).sum();
            assertEquals(truth.valueAtRisk(level), tail.valueAtRisk(), tail.valueAtRiskError());
            assertEquals(shortfall, tail.expectedShortfall(), tail.expectedShortfallError() + 1e-6 * shortfall);
            assertEquals(List.of(), tail.warnings());
            List<Part> rows = loss.contributions(level).rows();
            for (int i = 0; i < losses.length; i++) {
                assertRelative(parts[i], rows.get(i).expectedShortfall(), whole ? 1e-5 : 1e-3);
                assertRelative(
                        truth.covariance(i) / loss.standardDeviation(),
                        rows.get(i).standardDeviation(),
                        1e-5);
            }
        }
    }

    /** A jitter too small to matter takes the portfolio off its lattice, and so through the merging of rows. */
    @ParameterizedTest
    @CsvSource({"gumbel-max, false", "normal-sum, true"})
    void mergedRowsAgreeWithTheExactLattice(String type, boolean ownPds) {
        Model model = Forecasts.threeCategories(Forecasts.PROVIDERS.type(type));
        Random random = new Random(3);
        List<Portfolio.Row> whole = new ArrayList<>();
        List<Portfolio.Row> jittered = new ArrayList<>();
        for (int i = 0; i < 900; i++) {
            double exposure = Math.ceil(10 * Math.exp(random.nextGaussian()));
            OptionalDouble pd =
                    ownPds ? OptionalDouble.of(0.03 * Math.exp(0.5 * random.nextGaussian())) : OptionalDouble.empty();
            String category = Forecasts.NAMES.get(i % 3);
            whole.add(new Portfolio.Row("", category, exposure, 1, 1, pd));
            jittered.add(new Portfolio.Row("", category, exposure + 1e-8 * random.nextDouble(), 1, 1, pd));
        }
        LossDistribution exact = LossDistribution.of(model, new Portfolio(whole));
        LossDistribution loss = LossDistribution.of(model, new Portfolio(jittered));
        assertTrue(exact.isExact());
        assertFalse(loss.isExact());
        for (double level : new double[] {0.5, 0.999}) {
            assertEquals(
                    exact.valueAtRisk(level),
                    loss.valueAtRisk(level),
                    0.5 + loss.tail(level).valueAtRiskError());
            assertRelative(exact.expectedShortfall(level), loss.expectedShortfall(level), 5e-5);
        }
        List<Part> expected = exact.contributions(0.999).rows();
        List<Part> actual = loss.contributions(0.999).rows();
        for (int i = 0; i < expected.size(); i++) {
            assertRelative(expected.get(i).expectedShortfall(), actual.get(i).expectedShortfall(), 2e-3);
        }
    }

    @Test
    void anApproximateLossLeavesAFineLatticeAndStaysWithinItsError() {
        Model model = Forecasts.threeCategories(Forecasts.PROVIDERS.type("gumbel-max"));
        Portfolio fine = new Portfolio(Forecasts.lognormal(200, 5).rows().stream()
                .map(row -> pool(row.category(), Math.ceil(8 * row.exposure()), 1))
                .toList());
        LossDistribution exact = LossDistribution.of(model, fine);
        LossDistribution loss = LossDistribution.approximate(model, fine, Scenario.none());
        assertTrue(exact.isExact());
        assertFalse(loss.isExact());
        TailRisk tail = loss.tail(0.999);
        assertEquals(exact.valueAtRisk(0.999), tail.valueAtRisk(), tail.valueAtRiskError());
        assertRelative(exact.expectedShortfall(0.999), tail.expectedShortfall(), 5e-5);
        assertTrue(LossDistribution.approximate(model, portfolio(pool("A", 3, 100)), Scenario.none())
                .isExact());
    }

    /** The huge loan is independent, so the law is a mixture of two copies of the small loans' law. */
    @Test
    void aHugeExposureDoesNotBlurTheSmallOnes() {
        Model model = model("normal-single", vasicek("A", 0.02, 0.1), vasicek("B", 0.0004, 0));
        double huge = 1e9 * Math.PI;
        LossDistribution small = LossDistribution.of(model, portfolio(pool("A", 10, 5000)));
        LossDistribution loss = LossDistribution.of(model, portfolio(pool("A", 10, 5000), pool("B", huge, 1)));
        TailRisk below = loss.tail(0.999);
        assertEquals(small.valueAtRisk(0.999 / 0.9996), below.valueAtRisk(), below.valueAtRiskError());
        assertTrue(below.valueAtRiskError() <= 10);
        double premium = 0.9996 * small.stopLoss(below.valueAtRisk())
                + 0.0004 * (huge + small.expectedLoss() - below.valueAtRisk());
        assertRelative(below.valueAtRisk() + premium / 0.001, below.expectedShortfall(), 1e-6);
        assertRelative(0.4 * huge, loss.contributions(0.999).rows().get(1).expectedShortfall(), 1e-6);
        TailRisk above = loss.tail(0.9999);
        assertEquals(huge + small.valueAtRisk(0.75), above.valueAtRisk(), 1.01 * above.valueAtRiskError());
        assertRelative(huge, above.valueAtRisk(), 2e-4);
    }

    @ParameterizedTest
    @CsvSource({"normal-single, 0.3, 0", "gumbel-max, 0.12, 0.3", "frechet-sum, 0.1, 0.5", "normal-sum, 0.001, 0.2"})
    void aVeryLargePoolFollowsTheQuantileOfTheRateWithoutSteps(String type, double scale, double share) {
        Model model = model(type, Category.of("A", -1.3, scale, share));
        LossDistribution loss = LossDistribution.of(model, portfolio(pool("A", 1, 1_000_000_000)));
        for (double level = 0.05; level < 0.99999; level += (1 - level) / 3) {
            assertRelative(1e9 * Prediction.of(model).rate("A").quantile(level), loss.valueAtRisk(level), 5e-5);
        }
    }

    @Test
    void aLargePortfolioIsSureToLoseSomething() {
        Model model = model("normal-single", vasicek("A", 0.1, 0.01), vasicek("B", 0.2, 0.01), vasicek("C", 0.3, 0.01));
        LossDistribution loss = LossDistribution.of(model, Forecasts.lognormal(30_000, 4));
        assertEquals(1, loss.exceedance(0), 1e-9);
        assertRelative(loss.expectedLoss() - 1, loss.stopLoss(1), 1e-8);
    }

    @Test
    void aLargeErrorIsSaidInWords() {
        // Nearly every period gives each pool either no event or nothing but events, which no lattice here resolves.
        Model model = model("normal-single", Category.of("A", 0, 50, 0), Category.of("B", 94, 50, 0));
        Portfolio pools = portfolio(pool("A", 1, 1_000_000_000), pool("B", Math.E, 1_000_000_000));
        TailRisk tail = LossDistribution.of(model, pools).tail(0.4);
        assertEquals(1e9 * Math.E, tail.valueAtRisk(), tail.valueAtRiskError());
        assertEquals(1, tail.warnings().size());
        assertTrue(tail.warnings().get(0).contains("may be off by about"));
    }

    @Test
    void theSmallCapitalOfANearlyCertainLossIsWithinItsErrorAndWarnedOf() {
        Model model = model("normal-single", vasicek("A", 0.5, 0));
        TailRisk tail = LossDistribution.of(model, portfolio(pool("A", 1, 1_000_000_000)))
                .tail(0.999);
        assertEquals(
                Forecasts.normal().quantile(0.999) * Math.sqrt(0.25e9),
                tail.economicCapital(),
                tail.valueAtRiskError());
        assertTrue(tail.warnings().get(0).startsWith("The economic capital"));
    }

    @Test
    void aLevelAtTheEdgeOfAGapIsPointedOut() {
        Model model = model("normal-single", vasicek("A", 1e-4, 0.2), vasicek("B", 0.01, 0.2));
        LossDistribution loss = LossDistribution.of(model, portfolio(pool("A", 1, 500), pool("B", 1e7 * Math.E, 1)));
        assertTrue(loss.tail(0.99).warnings().get(0).contains("jumps to about 27,1"));
        assertEquals(List.of(), loss.tail(0.989).warnings());
    }

    /** Every outcome of a few risks, even ones in A and odd ones in B, by a plain product rule over both factors. */
    private static final class Outcomes {
        private final double[] losses;
        private final double[] probabilities;

        Outcomes(Model model, double[] losses) {
            this.losses = losses;
            Distribution factor = model.type().family();
            int half = losses.length / 2;
            double[][] byCounts = new double[half + 1][half + 1];
            for (double z = -7; z < 22; z += 0.02) {
                double[] first = givenGlobal(model, model.categories().get(0), z, half);
                double[] second = givenGlobal(model, model.categories().get(1), z, half);
                for (int a = 0; a <= half; a++) {
                    for (int b = 0; b <= half; b++) {
                        byCounts[a][b] += 0.02 * Math.exp(factor.logDensity(z)) * first[a] * second[b];
                    }
                }
            }
            probabilities = IntStream.range(0, 1 << losses.length)
                    .mapToDouble(o -> byCounts[Integer.bitCount(o & 0x55555555)][Integer.bitCount(o & 0xAAAAAAAA)])
                    .toArray();
        }

        /** Returns the probability that so many given risks, and no others, have an event. */
        private static double[] givenGlobal(Model model, Category category, double z, int risks) {
            Distribution factor = model.type().family();
            var law = model.type().law(category.share());
            // Simpson's rule from the own factor at which a floored law leaves its floor.
            double floor = law.combine(factor, -7, z);
            double start = law.own() > 0 && law.combine(factor, -6, z) == floor
                    ? factor.inverseLogCdf(law.own() * factor.logCdf(floor))
                    : -7;
            double[] result = new double[risks + 1];
            int steps = law.own() == 0 ? 0 : 500;
            for (int n = -1; n <= steps; n++) {
                double own = start + 0.06 * Math.max(0, n);
                double simpson = n == 0 || n == steps ? 1 : 2 + 2 * (n % 2);
                double weight = steps == 0
                        ? 0.5
                        : n < 0 ? factor.cdf(start) : 0.02 * simpson * Math.exp(factor.logDensity(own));
                double p =
                        model.type().link().cdf(category.location() + category.scale() * law.combine(factor, own, z));
                for (int events = 0; events <= risks; events++) {
                    double term = weight;
                    for (int risk = 0; risk < risks; risk++) {
                        term *= risk < events ? p : 1 - p;
                    }
                    result[events] += term;
                }
            }
            return result;
        }

        double valueAtRisk(double level) {
            double below = 0;
            for (int outcome : IntStream.range(0, probabilities.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(this::loss))
                    .toList()) {
                below += probabilities[outcome];
                if (below >= level) {
                    return loss(outcome);
                }
            }
            throw new AssertionError("The mass is only " + below);
        }

        double[] shortfalls(double level) {
            double quantile = valueAtRisk(level);
            double fraction =
                    (1 - level - mean(o -> loss(o) > quantile ? 1 : 0)) / mean(o -> loss(o) == quantile ? 1 : 0);
            return IntStream.range(0, losses.length)
                    .mapToDouble(i ->
                            mean(o -> part(o, i) * (loss(o) > quantile ? 1 : loss(o) == quantile ? fraction : 0))
                                    / (1 - level))
                    .toArray();
        }

        double covariance(int i) {
            return mean(o -> part(o, i) * loss(o)) - mean(o -> part(o, i)) * mean(this::loss);
        }

        private double mean(IntToDoubleFunction f) {
            return IntStream.range(0, probabilities.length)
                    .mapToDouble(o -> probabilities[o] * f.applyAsDouble(o))
                    .sum();
        }

        private double part(int outcome, int i) {
            return (outcome >> i & 1) * losses[i];
        }

        private double loss(int outcome) {
            return IntStream.range(0, losses.length)
                    .mapToDouble(i -> part(outcome, i))
                    .sum();
        }
    }
}
