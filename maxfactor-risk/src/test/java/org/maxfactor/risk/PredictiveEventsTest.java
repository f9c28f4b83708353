package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Mixtures.calmAndWild;
import static org.maxfactor.risk.Mixtures.mean;
import static org.maxfactor.risk.Mixtures.repeated;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;

/** Holds predictive counts and rates against exact mixtures of the plug-in laws. */
class PredictiveEventsTest {
    private static final List<Model> MODELS = calmAndWild("normal-sum", "gumbel-max");

    static Stream<ModelType> types() {
        return Forecasts.types();
    }

    @ParameterizedTest
    @MethodSource("types")
    void followsTheExactMixture(ModelType type) {
        List<Model> models = calmAndWild(type);
        List<Prediction> plugIns = models.stream().map(Prediction::of).toList();
        PredictiveEvents events = PredictiveEvents.of(repeated(models, 16));
        PredictiveRate rate = events.rate("A");
        assertRelative(mean(plugIns, one -> one.rate("A").mean()), rate.mean(), 1e-4);
        for (double level : new double[] {0.05, 0.5, 0.999}) {
            double quantile = rate.quantile(level);
            assertEquals(
                    1 - level,
                    mean(plugIns, one -> one.rate("A").exceedance(quantile)),
                    3e-3 * Math.min(level, 1 - level));
        }
        assertCounts(plugIns, events, 900);
    }

    @Test
    void soDoOneRiskABillionAndAHeldFactor() {
        List<Prediction> plugIns = MODELS.stream().map(Prediction::of).toList();
        PredictiveEvents events = PredictiveEvents.of(repeated(MODELS, 1));
        assertRelative(events.rate("A").mean(), events.count("A", 1).probability(1), 1e-3);
        assertEquals(0, events.count("A", 0).quantile(0.99));
        assertCounts(plugIns, events, 1_000_000_000);
        Scenario stress = Scenario.none().withFactorQuantile(0.99);
        List<Prediction> stressed =
                MODELS.stream().map(model -> Prediction.of(model, stress)).toList();
        PredictiveEvents held = PredictiveEvents.of(repeated(MODELS, 1), stress);
        assertCounts(stressed, held, 900);
        // B has no factor of its own, so each draw gives it one rate.
        assertRelative(
                stressed.stream().mapToDouble(one -> one.rate("B").mean()).max().orElseThrow(),
                held.rate("B").quantile(0.9),
                1e-6);
        assertRelative(
                mean(stressed, one -> one.count("B", 900).exceedance(150)),
                held.count("B", 900).exceedance(150),
                3e-3);
    }

    @Test
    void oneDrawIsThePlugIn() {
        Prediction plugIn = Prediction.of(MODELS.get(2));
        PredictiveEvents events = PredictiveEvents.of(Mixture.of(MODELS.get(2)));
        PredictiveCount count = events.count("B", 900);
        assertEquals(plugIn.count("B", 900).quantile(0.999), count.quantile(0.999));
        assertEquals(
                plugIn.count("B", 900).interval(0.9).upper(),
                count.interval(0.9).upper());
        assertRelative(
                plugIn.count("B", 900).interval(0.9).coverage(),
                count.interval(0.9).coverage(),
                1e-8);
        assertRelative(plugIn.count("B", 900).standardDeviation(), count.standardDeviation(), 1e-9);
        assertRelative(plugIn.rate("B").quantile(0.999), events.rate("B").quantile(0.999), 1e-8);
        assertEquals(0, count.quantileError(0.999));
        assertEquals(plugIn.diagnostics(), events.diagnostics());
    }

    @Test
    void eachModelHasItsOwnFigures() {
        PredictiveEvents.Part part =
                PredictiveEvents.of(repeated(MODELS, 1)).byModel().get(1);
        assertEquals("gumbel-max", part.name());
        assertCounts(MODELS.subList(2, 4).stream().map(Prediction::of).toList(), part.events(), 900);
        assertThrows(InputException.class, () -> part.events().rate("D"));
        assertThrows(InputException.class, () -> part.events().count("A", -1));
    }

    @Test
    void errorsMatchTheSpreadOverNewDraws() {
        SummaryStatistics quantiles = new SummaryStatistics();
        SummaryStatistics errors = new SummaryStatistics();
        for (int seed = 0; seed < 100; seed++) {
            PredictiveRate rate = PredictiveEvents.of(Mixtures.scattered(MODELS.get(2), 200, 1000L * seed))
                    .rate("A");
            quantiles.addValue(rate.quantile(0.999));
            errors.addValue(rate.quantileError(0.999));
        }
        assertRelative(quantiles.getStandardDeviation(), errors.getQuadraticMean(), 0.25);
    }

    private static void assertCounts(List<Prediction> plugIns, PredictiveEvents events, long exposed) {
        List<CountDistribution> exact =
                plugIns.stream().map(one -> one.count("A", exposed)).toList();
        PredictiveCount count = events.count("A", exposed);
        double mean = mean(exact, CountDistribution::mean);
        double square = mean(exact, one -> Math.pow(one.standardDeviation(), 2) + one.mean() * one.mean());
        assertRelative(mean, count.mean(), 1e-4);
        assertRelative(Math.sqrt(square - mean * mean), count.standardDeviation(), 1e-3);
        for (double level : new double[] {0.5, 0.999}) {
            long k = count.quantile(level);
            assertEquals(mean(exact, one -> one.exceedance(k)), count.exceedance(k), 3e-3 * (1 - level));
            assertEquals(List.of(true, false), List.of(count.cdf(k) >= level - 1e-9, count.cdf(k - 1) >= level));
        }
    }
}
