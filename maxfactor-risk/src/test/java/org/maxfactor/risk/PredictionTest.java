package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.model;
import static org.maxfactor.risk.Forecasts.normal;
import static org.maxfactor.risk.Forecasts.vasicek;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.risk.CountDistribution.Interval;

/** Predicted rates and counts against closed forms, the loss engine and plain simulation. */
class PredictionTest {

    @ParameterizedTest
    @MethodSource("org.maxfactor.risk.Forecasts#types")
    void agreesWithPlainSimulation(ModelType type) {
        Model model = Forecasts.threeCategories(type);
        for (Scenario scenario : List.of(Scenario.none(), Scenario.none().withFactorQuantile(0.9))) {
            SplittableRandom random = new SplittableRandom(7);
            int draws = 10_000;
            double[] rates = new double[draws];
            Arrays.setAll(rates, i -> drawRate(model, model.categories().get(0), scenario, random));
            long[] counts = Arrays.stream(rates)
                    .mapToLong(rate -> drawCount(100, rate, random))
                    .toArray();
            Prediction prediction = Prediction.of(model, scenario);
            CountDistribution count = prediction.count("A", 100);
            Interval interval = count.interval(0.8);
            assertFrequency(
                    interval.coverage(),
                    Arrays.stream(counts).filter(interval::contains).count(),
                    draws);
            assertFrequency(
                    count.probability(3),
                    Arrays.stream(counts).filter(k -> k == 3).count(),
                    draws);
            assertEquals(count.mean(), Arrays.stream(counts).average().orElseThrow(), 0.04 * count.standardDeviation());
            RateDistribution rate = prediction.rate("A");
            assertFrequency(
                    rate.exceedance(0.08),
                    Arrays.stream(rates).filter(q -> q > 0.08).count(),
                    draws);
        }
    }

    /** The two share no quadrature: one integrates over a beta law, the other inverts a transform. */
    @ParameterizedTest
    @MethodSource("org.maxfactor.risk.Forecasts#types")
    void agreesWithTheLossOfUnitExposures(ModelType type) {
        Model model = Forecasts.threeCategories(type);
        CountDistribution count = Prediction.of(model).count("A", 20);
        LossDistribution loss = LossDistribution.of(model, Forecasts.portfolio(Forecasts.pool("A", 1, 20)));
        for (int events = 0; events <= 20; events++) {
            assertEquals(loss.exceedance(events), count.exceedance(events), 1e-8);
            assertEquals(count.cdf(events) - count.cdf(events - 1), count.probability(events), 1e-10);
        }
        assertRelative(loss.standardDeviation(), count.standardDeviation(), 1e-6);
    }

    @ParameterizedTest
    @MethodSource("org.maxfactor.risk.Forecasts#types")
    void aBillionRisksFollowTheRate(ModelType type) {
        Prediction prediction = Prediction.of(Forecasts.threeCategories(type));
        CountDistribution count = prediction.count("A", Cohorts.MAX_EXPOSED);
        long quantile = count.quantile(0.95);
        assertTrue(count.cdf(quantile - 1) < 0.95 && count.cdf(quantile) >= 0.95 - 1e-10);
        double rate = prediction.rate("A").quantile(0.95);
        assertRelative(1e9 * rate, (double) quantile, 1e-6);
        assertRelative(0.05, prediction.rate("A").exceedance(rate), 1e-9);
    }

    /** With a uniform Q every count is as likely as any other. */
    @Test
    void aUniformRateGivesUniformCounts() {
        for (long exposed : new long[] {1, 9, 1000, Cohorts.MAX_EXPOSED}) {
            CountDistribution count = Prediction.of(model("gumbel-max", Category.of("A", 0, 1, 0.4)))
                    .count("A", exposed);
            double n = (double) exposed;
            for (long events : new long[] {0, 1, exposed / 3, exposed - 1, exposed}) {
                assertRelative(1 / (n + 1), count.probability(events), 1e-6);
                assertRelative(((double) events + 1) / (n + 1), count.cdf(events), 1e-9);
            }
            assertRelative(Math.sqrt(n * (n + 2) / 12), count.standardDeviation(), 1e-10);
        }
    }

    @Test
    void fewRisksGetWholeNumbersFromZeroWithTheirTrueCoverage() {
        CountDistribution count =
                Prediction.of(model("normal-single", vasicek("A", 0.005, 0))).count("A", 50);
        Interval interval = count.interval(0.9);
        assertEquals(List.of(0L, 1L), List.of(interval.lower(), interval.upper()));
        assertRelative(Math.pow(0.995, 50) + 50 * 0.005 * Math.pow(0.995, 49), interval.coverage(), 1e-12);
        CountDistribution mixed =
                Prediction.of(model("normal-single", vasicek("A", 0.005, 0.1))).count("A", 50);
        assertEquals(0, mixed.interval(0.9).lower());
        assertRelative(
                LongStream.rangeClosed(0, mixed.interval(0.9).upper())
                        .mapToDouble(mixed::probability)
                        .sum(),
                mixed.interval(0.9).coverage(),
                1e-10);
    }

    @Test
    void theRateIsTheMeanOfQAtEveryScale() {
        for (double scale : new double[] {0, 1e-6, 0.2, 3, 50}) {
            for (double probit : new double[] {-7, -2, 0.5}) {
                Category category = Category.of("A", probit * Math.hypot(1, scale), scale, 0.3);
                assertRelative(
                        normal().cdf(probit),
                        Prediction.of(model("normal-sum", category)).rate("A").mean(),
                        1e-9);
            }
        }
    }

    @Test
    void aTinyScaleKeepsItsSpread() {
        RateDistribution rate = Prediction.of(model("normal-single", Category.of("A", -2, 1e-6, 0)))
                .rate("A");
        assertRelative(1e-6 * Math.exp(normal().logDensity(-2)), rate.standardDeviation(), 1e-6);
    }

    @Test
    void exceedanceKeepsItsPrecisionFarIntoTheTail() {
        RateDistribution probit = Prediction.of(model("normal-sum", Category.of("A", -2, 0.1, 0.3)))
                .rate("A");
        assertRelative(normal().survival(20), probit.exceedance(0.5), 1e-10);
        // Far out, P + P' exceeds y with probability exp(-y) (y + 1 - 2 gamma) for Gumbel factors.
        Model gumbel = model("gumbel-sum", Category.of("A", -3, 0.03 * Math.sqrt(2), 0.5));
        double tail = Math.exp(-100) * (101 - 2 * 0.5772156649015329);
        assertRelative(tail, Prediction.of(gumbel).rate("A").exceedance(Math.exp(-1)), 1e-8);
    }

    @Test
    void certainCategoriesAndImpossibleSizes() {
        Prediction prediction = Prediction.of(model(
                "gumbel-sum",
                Category.of("A", Double.NEGATIVE_INFINITY, 0.2, 0.5),
                Category.of("B", Double.POSITIVE_INFINITY, 0, 0)));
        assertEquals(new Interval(0, 0, 1), prediction.count("A", 40).interval(0.9));
        assertEquals(new Interval(40, 40, 1), prediction.count("B", 40).interval(0.9));
        assertEquals(new Interval(0, 0, 1), prediction.count("B", 0).interval(0.9));
        assertEquals(
                List.of(0.0, 1.0),
                List.of(prediction.rate("A").exceedance(0), prediction.rate("B").quantile(0.1)));
        assertEquals(2, prediction.warnings().size());
        assertThrows(InputException.class, () -> prediction.count("A", -1));
        assertThrows(InputException.class, () -> prediction.count("Z", 1));
        assertThrows(InputException.class, () -> prediction.count("A", 5).interval(90));
    }

    @Test
    void aBacktestOfTheTrueModelCoversAsExpectedAtEachPeriodsCovariates() {
        Category first = new Category("A", -1.5, 0.1, 0.3, Map.of("x", 0.2));
        Model model = model("gumbel-max", Category.of("B", -1, 0.1, 1), first);
        SplittableRandom random = new SplittableRandom(3);
        int periods = 600;
        List<Double> values = random.doubles(periods, -2, 2).boxed().toList();
        long[][] exposed = new long[periods][];
        long[][] events = new long[periods][2];
        for (int j = 0; j < periods; j++) {
            exposed[j] = new long[] {500, j == 0 ? 0 : 80};
            for (int r = 0; r < 2; r++) {
                Category category =
                        model.at(Map.of("x", values.get(j))).categories().get(1 - r);
                events[j][r] = drawCount(exposed[j][r], drawRate(model, category, Scenario.none(), random), random);
            }
        }
        List<String> labels = IntStream.range(0, periods).mapToObj(j -> "p" + j).toList();
        Cohorts bare = Cohorts.of(labels, List.of("A", "B"), exposed, events);
        Cohorts cohorts = bare.withCovariate("x", values);
        Backtest backtest = Backtest.of(model, cohorts, 0.9);
        assertEquals(2 * periods - 1, backtest.cells().size());
        assertEquals(backtest.expectedCoverage(), backtest.observedCoverage(), 0.025);
        assertTrue(backtest.expectedCoverage() > 0.9 && !backtest.outside().isEmpty());
        CountDistribution count =
                Prediction.of(model, Scenario.of(Map.of("x", values.get(1)))).count("A", 500);
        assertEquals(
                new Backtest.Cell("p1", "A", 500, events[1][0], count.mean(), count.interval(0.9)),
                backtest.cells().get(1));
        assertEquals(backtest, Backtest.of(model, cohorts, 0.9, 2));
        assertThrows(InputException.class, () -> Backtest.of(model, bare, 0.9));
    }

    private static double drawRate(Model model, Category category, Scenario scenario, SplittableRandom random) {
        Distribution factor = model.type().family();
        double global = factor.quantile(scenario.factorQuantile().orElseGet(random::nextDouble));
        double x = model.type().law(category.share()).combine(factor, factor.quantile(random.nextDouble()), global);
        return model.type().link().cdf(category.location() + category.scale() * x);
    }

    private static long drawCount(long exposed, double rate, SplittableRandom random) {
        long events = 0;
        for (long i = 0; i < exposed; i++) {
            events += random.nextDouble() < rate ? 1 : 0;
        }
        return events;
    }

    private static void assertFrequency(double probability, long hits, int draws) {
        assertEquals(probability, (double) hits / draws, 4 * Math.sqrt(probability * (1 - probability) / draws));
    }
}
