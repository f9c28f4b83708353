package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Marginal;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;
import org.maxfactor.io.CohortReader;
import org.maxfactor.io.PortfolioReader;
import org.maxfactor.risk.PredictiveEvents;
import org.maxfactor.risk.PredictiveLoss;
import org.maxfactor.risk.TailRisk;

/** Holds the posterior and the predictive law under the plain prior, at the default number of draws, against a separate implementation. */
class BayesReferenceTest {
    private static final double TOLERANCE = 0.03;

    @TestFactory
    Stream<DynamicTest> posteriors() {
        return Fixtures.reference("bayes.json").stream()
                .map(reference -> dynamicTest(
                        reference.get("model").asText() + " " + reference.path("events") + reference.path("data"),
                        () -> {
                            if (reference.has("data")) {
                                checkTable(reference);
                            } else {
                                checkSeries(reference);
                            }
                        }));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal-max-logit",
                "gumbel-sum-cloglog",
                "frechet-max",
                "gev-single",
                "weibull-single-probit",
                "normal-single-loglog"
            })
    void everyProviderHasAPosteriorThatHoldsTheTruth(String name) {
        ModelType type = PROVIDERS.type(name);
        Model truth = Models.model(
                type, type.link().quantile(0.05), 0.2, 0.3, type.link().quantile(0.2), 0.2, 0.1);
        Cohorts table = ENGINE.simulate(truth, Models.sized(10, 2, 300), 1);
        ModelPosterior posterior = ENGINE.bayes(
                        table,
                        List.of(type),
                        FitOptions.defaults(),
                        BayesOptions.defaults().withDraws(800))
                .best();
        assertTrue(posterior.sampling().reliable(), posterior.sampling().toString());
        assertTrue(posterior
                .probability("C1")
                .interval(0.99)
                .contains(ENGINE.probabilities(truth).marginal(0)));
        assertTrue(posterior
                .marginal(Parameter.of(Parameter.SCALE, "C2"))
                .interval(0.99)
                .contains(0.2));
    }

    private static void checkTable(JsonNode reference) {
        Cohorts cohorts = CohortReader.read(Fixtures.input(reference.get("data").asText()));
        ModelPosterior posterior = sample(reference, cohorts);
        for (int r = 0; r < cohorts.categories().size(); r++) {
            Parameter scale = Parameter.of(Parameter.SCALE, cohorts.categories().get(r));
            assertClose(
                    reference.get("scaleMean").get(r), posterior.marginal(scale).mean());
        }
        PredictiveLoss loss = PredictiveLoss.of(
                posterior.draws(),
                PortfolioReader.read(Fixtures.input(reference.get("portfolio").asText())));
        assertClose(reference.get("expectedLoss"), loss.expectedLoss());
        for (JsonNode level : reference.get("levels")) {
            TailRisk tail = loss.tail(level.get("level").asDouble());
            assertClose(level.get("valueAtRisk"), tail.valueAtRisk());
            assertClose(level.get("expectedShortfall"), tail.expectedShortfall());
        }
    }

    private static void checkSeries(JsonNode reference) {
        long[] events = reference
                .get("events")
                .valueStream()
                .mapToLong(JsonNode::asLong)
                .toArray();
        ModelPosterior posterior =
                sample(reference, Models.series(reference.get("exposed").asLong(), events));
        Marginal probability = posterior.probability("C1");
        assertClose(reference.get("probabilityMedian"), probability.median());
        assertClose(
                reference.get("probabilityInterval").get(0),
                probability.interval(0.9).lower());
        assertClose(
                reference.get("probabilityInterval").get(1),
                probability.interval(0.9).upper());
        for (String level : List.of("0.99", "0.999")) {
            assertClose(
                    reference.get("rateQuantiles").get(level),
                    rateQuantile(posterior.draws(), Double.parseDouble(level)));
            assertClose(
                    reference.get("rateQuantiles").get(level),
                    PredictiveEvents.of(posterior.draws()).rate("C1").quantile(Double.parseDouble(level)));
        }
    }

    private static ModelPosterior sample(JsonNode reference, Cohorts cohorts) {
        FitOptions options = FitOptions.defaults();
        if (reference.has("fix")) {
            String[] held = reference.get("fix").asText().split("=", -1);
            options = options.withFixed(Parameter.parse(held[0]), Double.parseDouble(held[1]));
        }
        ModelType type = PROVIDERS.type(reference.get("model").asText());
        ModelPosterior posterior = ENGINE.bayes(
                        cohorts, List.of(type), options, BayesOptions.defaults().withPrior(Prior.plain()))
                .best();
        assertTrue(posterior.sampling().reliable());
        return posterior;
    }

    /** With one factor, the rate is below q if the factor is below the value that gives q. */
    private static double rateQuantile(Mixture mixture, double level) {
        ModelType type = mixture.draws().get(0).model().type();
        double predictor = new BrentSolver()
                .solve(
                        100,
                        x -> mixture.draws().stream()
                                        .mapToDouble(draw -> {
                                            Category category =
                                                    draw.model().categories().get(0);
                                            return draw.weight()
                                                    * type.family().cdf((x - category.location()) / category.scale());
                                        })
                                        .sum()
                                - level,
                        -10,
                        10);
        return type.link().cdf(predictor);
    }

    private static void assertClose(JsonNode expected, double actual) {
        assertEquals(expected.asDouble(), actual, TOLERANCE * expected.asDouble());
    }
}
