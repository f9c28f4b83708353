package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.io.CohortReader;

/** Holds the engine against a separate brute-force implementation, and against the paper on the public data. */
class EngineReferenceTest {

    @TestFactory
    Stream<DynamicTest> likelihoodsAndProbabilities() {
        return cases("likelihoods.json", (reference, cohorts) -> {
            Model model = Models.model(reference.get("model"));
            assertEquals(
                    reference.get("logLikelihood").asDouble(),
                    ENGINE.score(model, cohorts).logLikelihood(),
                    1e-6);
            Probabilities computed = ENGINE.probabilities(model);
            for (int r = 0; r < model.categories().size(); r++) {
                assertEquals(
                        1,
                        computed.marginal(r)
                                / reference.get("probability").get(r).asDouble(),
                        1e-9);
                for (int s = 0; s < model.categories().size(); s++) {
                    assertEquals(
                            1,
                            computed.joint(r, s)
                                    / reference
                                            .get("jointProbability")
                                            .get(r)
                                            .get(s)
                                            .asDouble(),
                            1e-9);
                }
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> maxima() {
        return cases("fits.json", (reference, cohorts) -> {
            JsonNode file = reference.get("model");
            FitOptions options = reference.has("fixed")
                    ? FitOptions.defaults()
                            .withFixed(Parameter.SHAPE, file.get("shape").asDouble())
                    : FitOptions.defaults();
            Fit fit = ENGINE.fit(cohorts, PROVIDERS.type(file.get("model").asText()), options);
            assertTrue(fit.converged());
            assertTrue(
                    fit.logLikelihood() > reference.get("logLikelihood").asDouble() - 1e-5, "" + fit.logLikelihood());
            assertEquals(ENGINE.score(fit.model(), cohorts).logLikelihood(), fit.logLikelihood(), 1e-7);
        });
    }

    @Test
    void reproducesThePaperOnThePublicData() {
        Comparison comparison = ENGINE.compare(Models.speculative());
        List<Fit> fits = comparison.fits();
        assertEquals(
                List.of("gumbel-max", "gumbel-single", "normal-single", "normal-sum"),
                fits.stream().map(Fit::name).toList());
        assertEquals(List.of(7, 6, 6, 8), fits.stream().map(Fit::parameterCount).toList());
        assertEquals(326.7, fits.get(0).bic(), 0.05);
        assertEquals(326.5, fits.get(1).bic(), 0.05);
        Fit best = comparison.best();
        assertEstimate(best, "mu", "BB", -1.6589, 0.0677);
        assertEstimate(best, "mu", "B", -1.1810, 0.0378);
        assertEstimate(best, "mu", "CCC", -0.5429, 0.0701);
        assertEstimate(best, "nu", "BB", -1.7335, 0.1157);
        assertEstimate(best, "sigma", "BB", 0.1121, 0.0333);
        assertEstimate(best, "sigma", "B", 0.1240, 0.0290);
        assertEstimate(best, "sigma", "CCC", 0.1617, 0.0534);
        assertEquals(0.0, best.model().categories().get(1).share());
        assertEquals(
                Double.NEGATIVE_INFINITY,
                best.estimate(Parameter.of("nu", "CCC")).value());
        assertEquals(0.010925, best.probabilities().marginal(0), 1e-6);
        assertTrue(Models.says(best.notes(), "B and CCC need no factor of their own"));
        assertTrue(fits.stream().allMatch(fit -> fit.warnings().isEmpty()));
        NestedTest test = comparison.tests().get(0);
        assertEquals(2.771, test.statistic(), 5e-4);
        assertEquals(0.18, test.approximatePValue(), 0.005);
        assertTrue(Models.says(comparison.verdict(), "cannot tell gumbel-max apart from gumbel-single"));
    }

    @Test
    void fitsACommonScaleAndAThinCategory() {
        Cohorts all = CohortReader.read(Fixtures.realTable("sp-1981-2000.csv"));
        Fit common = ENGINE.fit(all, PROVIDERS.type("1a"), FitOptions.defaults().withCommonScale(true));
        assertEquals(-196.1233, common.logLikelihood(), 1e-4);
        assertEquals(0.24188, common.model().categories().get(4).scale(), 1e-5);
        assertEquals(6, common.parameterCount());

        long[][] exposed = new long[20][1];
        long[][] events = new long[20][1];
        for (int j = 0; j < 20; j++) {
            exposed[j][0] = all.exposed(j, 0);
            events[j][0] = all.events(j, 0);
        }
        Fit thin = ENGINE.fit(Models.table(exposed, events), "1a");
        assertEquals(-13.98321, thin.logLikelihood(), 1e-5);
        assertEquals(0.1123, thin.model().categories().get(0).scale(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sp-1981-2000.csv", "lending-club-2007-2013.csv", "us-firm-exits-1979-2022.csv"})
    void theFourModelsConverge(String table) {
        for (Fit fit :
                ENGINE.compare(CohortReader.read(Fixtures.realTable(table))).fits()) {
            assertTrue(fit.converged() && fit.quadratureError() < 1e-6, fit.name());
        }
    }

    @ParameterizedTest
    @CsvSource({"us-firm-exits-1979-2022.csv, -7047.5", "mortality-england-wales-1961-2011.csv, -3261.5"})
    void gumbelMaxReachesTheHighestPeaksKnown(String table, double least) {
        double reached = ENGINE.fit(CohortReader.read(Fixtures.realTable(table)), "gumbel-max")
                .logLikelihood();
        assertTrue(reached >= least, Double.toString(reached));
    }

    @Test
    void mortalityNeedsATrend() {
        Cohorts mortality = CohortReader.read(Fixtures.realTable("mortality-england-wales-1961-2011.csv"));
        Comparison plain = ENGINE.compare(mortality);
        assertEquals("normal-sum", plain.best().name());
        assertTrue(plain.best().logLikelihood() >= -3048.70);
        for (Fit fit : plain.fits()) {
            assertTrue(fit.converged() && Models.says(fit.warnings(), "Cohorts.TREND"), fit.name());
            assertEquals(
                    fit.name().equals("gumbel-max"), Models.says(fit.warnings(), "may not be the highest maximum"));
        }
        FitOptions trend = FitOptions.defaults().withCovariate(Cohorts.TREND);
        for (Fit fit : ENGINE.compare(mortality, PROVIDERS.paperModels(), trend).fits()) {
            assertTrue(fit.converged(), fit.name());
            assertFalse(Models.says(fit.warnings(), "Cohorts.TREND"), fit.name());
        }
    }

    private static void assertEstimate(Fit fit, String name, String category, double value, double error) {
        Estimate estimate = fit.estimate(Parameter.of(name, category));
        assertEquals(value, estimate.value(), 1e-4);
        assertEquals(error, estimate.standardError(), 1e-4);
    }

    private static Stream<DynamicTest> cases(String file, BiConsumer<JsonNode, Cohorts> check) {
        return Fixtures.reference(file).stream().map(reference -> {
            String data = reference.get("data").asText();
            return dynamicTest(
                    reference.get("model").get("model").asText() + " on " + data,
                    () -> check.accept(reference, CohortReader.read(Fixtures.input(data))));
        });
    }

    @Test
    void theSimulatedTestAgreesWithASeparateImplementation() {
        Comparison comparison = ENGINE.compare(
                Models.speculative(), List.of(PROVIDERS.type("1b"), PROVIDERS.type("2b")), FitOptions.defaults());
        NestedTest test = ENGINE.bootstrapTests(comparison, 150, 1).tests().get(0);
        NestedTest.Simulated simulated = test.simulated().orElseThrow();
        assertEquals(0.053, test.pValue(), 2.5 * Math.hypot(0.009, simulated.standardError()));
        assertEquals(0, simulated.failed());
    }
}
