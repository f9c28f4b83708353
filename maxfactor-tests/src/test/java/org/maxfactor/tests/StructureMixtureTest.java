package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.io.Input;
import org.maxfactor.io.PortfolioReader;
import org.maxfactor.io.ReadOptions;
import org.maxfactor.risk.ClaimCount;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.PredictiveEvents;
import org.maxfactor.risk.PredictiveLoss;
import org.maxfactor.risk.PredictiveOptions;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;

/** Predictive forecasts from many draws that hardly differ must be those of their common model. */
class StructureMixtureTest {
    private static final Model MODEL = Model.of(
                    PROVIDERS.type("2b"),
                    List.of(
                            new Category("C1", -1.4, 0.15, 0.2, Map.of()),
                            new Category("C2", -1.2, 0.2, 0.1, Map.of()),
                            new Category("C3", -1, 0.1, 0.3, Map.of())))
            .withGroups(List.of(new Group("G", 0.5, List.of("C1", "C2"))))
            .withPersistence(0.7);
    private static final Mixture DRAWS = Mixture.ofEqual(IntStream.range(0, 60)
            .mapToObj(i -> MODEL.withCategories(MODEL.categories().stream()
                    .map(category -> category.withLocation(category.location() + 1e-7 * i))
                    .toList()))
            .toList());
    private static final Scenario AFTER = Scenario.none()
            .withCycle(ENGINE.cycle(Cohorts.of(
                    List.of("1", "2"),
                    MODEL.categoryNames(),
                    new long[][] {{500, 500, 500}, {500, 500, 500}},
                    new long[][] {{10, 20, 35}, {40, 90, 70}})));

    @Test
    void ratesAndClaimsAfterATable() {
        Prediction one = Prediction.of(MODEL, AFTER.withHorizon(3));
        PredictiveEvents many = PredictiveEvents.of(DRAWS, AFTER.withHorizon(3));
        assertTrue(one.rate("C2").mean() > 1.1 * Prediction.of(MODEL).rate("C2").mean());
        // Each draw takes its own nodes for the group and the cycle, so the stated Monte Carlo error must cover them.
        assertCovered(
                one.rate("C2").quantile(0.999),
                many.rate("C2").quantile(0.999),
                many.rate("C2").quantileError(0.999));
        PredictiveEvents.TermForecast term = many.cumulativeProbability("C2");
        assertCovered(
                one.cumulativeProbability("C2").get(2),
                term.values().get(2),
                term.errors().get(2));
        ClaimCount exact = one.claims("C2", 8000.5);
        ClaimCount mixed = many.claims("C2", 8000.5);
        assertCovered(exact.mean(), mixed.mean(), mixed.meanError());
        assertCovered((double) exact.quantile(0.99), (double) mixed.quantile(0.99), mixed.quantileError(0.99));
    }

    private static void assertCovered(double exact, double drawn, double error) {
        assertEquals(exact, drawn, 3 * error);
        assertTrue(error < 0.03 * exact, error + " of " + exact);
    }

    @Test
    void theLossAfterATable() {
        Portfolio portfolio = PortfolioReader.read(
                Input.of(
                        new ByteArrayInputStream("category,count,exposure per risk\nC1,300,1\nC2,200,2\nC3,100,1\n"
                                .getBytes(StandardCharsets.UTF_8)),
                        "pools"),
                ReadOptions.defaults(),
                MODEL.categoryNames());
        TailRisk one = LossDistribution.of(MODEL, portfolio, AFTER).tail(0.999);
        TailRisk many = PredictiveLoss.of(DRAWS, portfolio, AFTER, PredictiveOptions.defaults())
                .tail(0.999);
        assertEquals(1, many.expectedShortfall() / one.expectedShortfall(), 1e-3);
    }
}
