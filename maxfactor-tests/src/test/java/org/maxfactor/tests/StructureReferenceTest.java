package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Marginal;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;
import org.maxfactor.io.CohortReader;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.Scenario;

/** Holds persistence and groups against a separate brute-force implementation, glmmTMB and a grid. */
class StructureReferenceTest {
    private static final double TOLERANCE = 1e-6;

    @TestFactory
    Stream<DynamicTest> likelihoods() {
        return cases(
                "logLikelihood",
                (reference, model) -> assertEquals(
                        reference.get("logLikelihood").asDouble(),
                        ENGINE.score(model, table(reference)).logLikelihood(),
                        TOLERANCE));
    }

    @TestFactory
    Stream<DynamicTest> longRunCumulativeProbabilities() {
        return cases(
                "cumulativeProbability",
                (reference, model) -> assertCumulative(reference.get("cumulativeProbability"), model, Scenario.none()));
    }

    @TestFactory
    Stream<DynamicTest> cumulativeProbabilitiesAfterTheTable() {
        return cases(
                "cumulativeProbabilityAfter",
                (reference, model) -> assertCumulative(
                        reference.get("cumulativeProbabilityAfter"),
                        model,
                        Scenario.none().withCycle(ENGINE.cycle(table(reference)))));
    }

    @TestFactory
    Stream<DynamicTest> jointProbabilities() {
        return cases("jointProbability", (reference, model) -> {
            Probabilities computed = ENGINE.probabilities(model);
            for (int r = 0; r < model.categories().size(); r++) {
                for (int s = 0; s < model.categories().size(); s++) {
                    assertRelative(reference.get("jointProbability").get(r).get(s), computed.joint(r, s));
                }
            }
        });
    }

    /** Two loans both default with their joint probability, in one group and in two. */
    @TestFactory
    Stream<DynamicTest> theLossOfTwoLoans() {
        return cases("jointProbability", (reference, model) -> {
            List<String> names = model.categoryNames();
            for (int r : new int[] {1, 3}) {
                Portfolio two = new Portfolio(
                        List.of(Portfolio.Row.of("a", names.get(r), 1), Portfolio.Row.of("b", names.get(4), 2)));
                assertRelative(
                        reference.get("jointProbability").get(r).get(4),
                        LossDistribution.of(model, two).exceedance(2.5));
            }
        });
    }

    /** glmmTMB's figures rest on Laplace's approximation, and are given to three decimals. */
    @Test
    void thePapersTableIsCloseToGlmmTmb() {
        Fit fit = ENGINE.fit(
                Models.speculative(),
                PROVIDERS.type("1a"),
                FitOptions.defaults().withCommonScale(true).withPersistence(true));
        assertTrue(fit.converged());
        assertEquals(-153.439, fit.logLikelihood(), 0.02);
        assertEquals(0.211, fit.model().categories().get(0).scale(), 1e-3);
        assertEquals(0.386, fit.model().persistence(), 1e-3);
    }

    /** With all else held, the posterior under the plain prior is the likelihood on a square, which a grid integrates. */
    @Test
    void thePosteriorOfAPersistenceAndAGroupsShareIsThatOfAGrid() {
        Cohorts table =
                CohortReader.read(Fixtures.fixture("cases/years-with-gaps.csv")).selectPeriods(1, 2, 3);
        Model model = Models.model("2b", -1.4, 0.07, 0, -1.05, 0.08, 0, -0.5, 0.13, 0);
        List<String> pair = List.of("C1", "C3");
        double[] sums = new double[3];
        var rule = new GaussIntegratorFactory().legendre(10, 0, 1);
        for (int i = 0; i < rule.getNumberOfPoints(); i++) {
            for (int k = 0; k < rule.getNumberOfPoints(); k++) {
                Model at = model.withPersistence(Model.MAX_PERSISTENCE * rule.getPoint(i))
                        .withGroups(List.of(new Group("pair", rule.getPoint(k), pair)));
                double mass = rule.getWeight(i)
                        * rule.getWeight(k)
                        * Math.exp(ENGINE.score(at, table).logLikelihood());
                sums[0] += mass;
                sums[1] += mass * at.persistence();
                sums[2] += mass * rule.getPoint(k);
            }
        }
        FitOptions options = FitOptions.defaults().withPersistence(true).withGroup("pair", pair);
        for (Category category : model.categories()) {
            options = options.withFixed(Parameter.of(Parameter.LOCATION, category.name()), category.location())
                    .withFixed(Parameter.of(Parameter.SCALE, category.name()), category.scale())
                    .withFixed(Parameter.of(Parameter.SHARE, category.name()), 0);
        }
        ModelPosterior posterior = ENGINE.bayes(
                        table,
                        List.of(model.type()),
                        options,
                        BayesOptions.defaults().withPrior(Prior.plain()).withDraws(400))
                .best();
        Marginal persistence = posterior.marginal(Parameter.PERSISTENCE);
        Marginal share = posterior.marginal(Parameter.of(Parameter.SHARE, "pair"));
        assertEquals(sums[1] / sums[0], persistence.mean(), 3 * persistence.meanError());
        assertEquals(sums[2] / sums[0], share.mean(), 3 * share.meanError());
        assertEquals(Math.log(sums[0]), posterior.logMarginalLikelihood(), 3 * posterior.logMarginalLikelihoodError());
    }

    private static void assertCumulative(JsonNode expected, Model model, Scenario scenario) {
        Prediction prediction =
                Prediction.of(model, scenario.withHorizon(expected.get(0).size()));
        for (int r = 0; r < model.categories().size(); r++) {
            List<Double> computed =
                    prediction.cumulativeProbability(model.categoryNames().get(r));
            for (int h = 0; h < expected.get(r).size(); h++) {
                assertRelative(expected.get(r).get(h), computed.get(h));
            }
        }
    }

    private static void assertRelative(JsonNode expected, double computed) {
        assertEquals(expected.asDouble(), computed, TOLERANCE * expected.asDouble());
    }

    private static Cohorts table(JsonNode reference) {
        return CohortReader.read(Fixtures.input(reference.get("data").asText()));
    }

    /** Returns a test for each case of binomial counts that has a key. */
    private static Stream<DynamicTest> cases(String key, BiConsumer<JsonNode, Model> check) {
        return Fixtures.reference("structure.json").stream()
                .filter(reference -> reference.has(key)
                        && reference.get("observation").asText().equals("binomial"))
                .map(reference -> {
                    Model model = model(reference.get("model"));
                    return dynamicTest(
                            model.type() + " at " + model.persistence() + " on "
                                    + reference.get("data").asText(),
                            () -> check.accept(reference, model));
                });
    }

    private static Model model(JsonNode file) {
        List<Group> groups = file.path("groups")
                .valueStream()
                .map(group -> new Group(
                        group.get("name").asText(),
                        group.get("share").asDouble(),
                        file.get("categories")
                                .valueStream()
                                .filter(category -> category.path("group").equals(group.get("name")))
                                .map(category -> category.get("name").asText())
                                .toList()))
                .toList();
        return Models.model(file)
                .withPersistence(file.path("persistence").asDouble())
                .withGroups(groups);
    }
}
