package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.normal;
import static org.maxfactor.risk.Forecasts.pool;
import static org.maxfactor.risk.Forecasts.portfolio;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.maxfactor.api.Category;
import org.maxfactor.api.CovariateRange;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;

/** Scenarios against the closed forms of the normal probit. */
class ScenarioTest {
    private static final Category CATEGORY = new Category("A", -2.5, 0.5, 0.36, Map.of("jobless", 0.1));
    private static final Model UNFITTED = Forecasts.model("normal-sum", CATEGORY);
    private static final Model MODEL =
            new Model(UNFITTED.type(), List.of(CATEGORY), Map.of("jobless", new CovariateRange(3, 9, 5)));
    private static final Portfolio LOAN = portfolio(pool("A", 1, 1, 0.02));
    private static final double SPREAD = Math.hypot(1, 0.5);

    @Test
    void covariatesMoveTheCategory() {
        double expected = normal().cdf((-2.5 + 0.8) / SPREAD);
        assertRelative(expected, Prediction.of(MODEL, at(8)).rate("A").mean(), 1e-10);
        assertRelative(
                expected,
                LossDistribution.of(UNFITTED, portfolio(pool("A", 1, 1)), at(8)).exceedance(0),
                1e-8);
    }

    @Test
    void anOwnPdHoldsAtTheBaselineAndMovesWithTheScenario() {
        assertEquals(0.02, LossDistribution.of(MODEL, LOAN, at(5)).expectedLoss());
        assertRelative(moved(0.02, 0.3), LossDistribution.of(MODEL, LOAN, at(8)).expectedLoss(), 1e-9);
        Scenario stated = at(8).withBaseline(Map.of("jobless", 7.0));
        assertRelative(
                moved(0.02, 0.1), LossDistribution.of(MODEL, LOAN, stated).exceedance(0), 1e-8);
        assertRelative(
                moved(0.02, 0.1), LossDistribution.of(UNFITTED, LOAN, stated).expectedLoss(), 1e-9);
    }

    @Test
    void manyDifferentPdsMoveEachByItsOwnAmount() {
        double[] pds = IntStream.range(0, 400)
                .mapToDouble(i -> 1e-4 * Math.pow(1.023, i))
                .toArray();
        Portfolio rows = new Portfolio(IntStream.range(0, pds.length)
                .mapToObj(i -> pool("A", 1, 1, pds[i]))
                .toList());
        var parts = LossDistribution.of(MODEL, rows, at(8)).contributions(0.99).rows();
        for (int i = 0; i < pds.length; i++) {
            assertRelative(moved(pds[i], 0.3), parts.get(i).expectedLoss(), 1e-7);
        }
    }

    @Test
    void aHeldFactorMovesCategoriesAndOwnPdsAndLeavesTheOwnFactorRandom() {
        Scenario stress = at(5).withFactorQuantile(0.995);
        double shift = 0.5 * 0.8 * normal().quantile(0.995);
        double left = Math.hypot(1, 0.5 * 0.6);
        assertRelative(
                normal().cdf((-2 + shift) / left),
                Prediction.of(MODEL, stress).rate("A").mean(),
                1e-10);
        assertRelative(
                normal().cdf((normal().quantile(0.02) * SPREAD + shift) / left),
                LossDistribution.of(MODEL, LOAN, stress).exceedance(0),
                1e-8);
    }

    @Test
    void aHeldFactorMovesManyPdsAsItMovesEachAlone() {
        Scenario stress = Scenario.none().withFactorQuantile(0.995);
        for (double shape : new double[] {0.3, 1}) {
            Model model = Model.of(
                    Forecasts.PROVIDERS.type("frechet-single-cloglog").withShape(shape),
                    List.of(Category.of("A", -3, 0.1, 0)));
            List<Portfolio.Row> rows = IntStream.range(0, 300)
                    .mapToObj(i -> pool("A", 1, 1, 1e-3 * Math.pow(1.015, i)))
                    .toList();
            var parts = LossDistribution.of(model, new Portfolio(rows), stress)
                    .contributions(0.5)
                    .rows();
            for (int i = 0; i < rows.size(); i += 10) {
                double alone = LossDistribution.of(model, portfolio(rows.get(i)), stress)
                        .expectedLoss();
                assertEquals(alone, parts.get(i).expectedLoss(), 1e-5);
            }
        }
    }

    @Test
    void aValueOutsideTheFittedRangeIsWarnedOf() {
        assertEquals(List.of(), Prediction.of(MODEL, at(8)).warnings());
        assertTrue(Prediction.of(MODEL, at(12)).warnings().get(0).contains("outside the fitted range"));
        assertEquals(
                MODEL.warnings(at(12).covariates()),
                LossDistribution.of(MODEL, LOAN, at(12)).warnings());
    }

    @Test
    void nothingIsSilentlyZero() {
        assertRefused("needs a scenario with a value for jobless", () -> Prediction.of(MODEL));
        assertRefused("needs a scenario with a value for jobless", () -> LossDistribution.of(MODEL, LOAN));
        assertRefused("State the baseline", () -> LossDistribution.of(UNFITTED, LOAN, at(8)));
        assertRefused("no covariate gdp", () -> Prediction.of(MODEL, Scenario.of(Map.of("jobless", 1.0, "gdp", 1.0))));
        assertRefused("no covariate gdp", () -> Prediction.of(MODEL, at(5).withBaseline(Map.of("gdp", 1.0))));
        assertRefused("jobless must be a number", () -> at(Double.NaN));
        assertRefused("strictly between 0 and 1", () -> at(5).withFactorQuantile(200));
    }

    private static Scenario at(double jobless) {
        return Scenario.of(Map.of("jobless", jobless));
    }

    private static double moved(double pd, double shift) {
        return normal().cdf(normal().quantile(pd) + shift / SPREAD);
    }

    private static void assertRefused(String words, Executable action) {
        String message = assertThrows(InputException.class, action).getMessage();
        assertTrue(message.contains(words), message);
    }
}
