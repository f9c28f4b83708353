package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.model;
import static org.maxfactor.risk.Forecasts.pool;
import static org.maxfactor.risk.Forecasts.portfolio;
import static org.maxfactor.risk.Forecasts.vasicek;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.LossForecast.Point;

/** The loss distribution against published figures and answers known by hand. */
class LossKnownAnswersTest {

    /** The QRM Tutorial, Example 11.9. */
    @Test
    void givesThePublishedTailOfAHundredLoans() {
        LossDistribution loss =
                LossDistribution.of(model("normal-single", vasicek("A", 0.05, 0.05)), portfolio(pool("A", 1, 100)));
        assertEquals(0.00112117, loss.exceedance(19), 5e-9);
    }

    @ParameterizedTest
    @MethodSource("org.maxfactor.risk.Forecasts#types")
    void oneLoanHasAnAtomAtTheValueAtRisk(ModelType type) {
        LossDistribution loss =
                LossDistribution.of(Forecasts.threeCategories(type), portfolio(pool("A", 100, 1, 0.02)));
        assertEquals(0, loss.valueAtRisk(0.95));
        assertRelative(40, loss.expectedShortfall(0.95), 1e-7);
        assertRelative(14, loss.standardDeviation(), 1e-7);
        assertRelative(40, loss.contributions(0.95).rows().get(0).expectedShortfall(), 1e-7);
        assertEquals(0, loss.valueAtRisk(0.98), "a level that equals P(L = 0) is reached at 0");
        assertEquals(100, loss.valueAtRisk(0.9801));
    }

    @ParameterizedTest
    @MethodSource("org.maxfactor.risk.Forecasts#types")
    void probabilitiesNearBothEndsKeepMassAndMean(ModelType type) {
        Portfolio portfolio = portfolio(
                pool("A", 7, 3, 1e-6),
                pool("B", 2, 5, 1 - 1e-6),
                pool("A", 3, 4, 0.5),
                pool("B", 0.25, 2, 1),
                pool("A", 1000, 2, 0));
        double mean = 21e-6 + 10 * (1 - 1e-6) + 6 + 0.5;
        LossDistribution loss = LossDistribution.of(Forecasts.threeCategories(type), portfolio);
        List<Point> points = loss.points();
        assertTrue(points.stream().allMatch(point -> point.probability() > 0 && point.loss() >= 0.5));
        assertEquals(1, points.stream().mapToDouble(Point::probability).sum(), 1e-14);
        assertRelative(mean, loss.expectedLoss(), 1e-14);
        assertRelative(
                mean,
                points.stream().mapToDouble(p -> p.loss() * p.probability()).sum(),
                1e-7);
    }

    @Test
    void certainCategoriesAddAConstantAndAWarning() {
        Model model = model(
                "gumbel-max",
                Category.of("A", Double.NEGATIVE_INFINITY, 0, 0),
                Category.of("B", Double.POSITIVE_INFINITY, 0, 0));
        LossDistribution loss = LossDistribution.of(model, portfolio(pool("A", 5, 10), pool("B", 3, 4)));
        assertEquals(List.of(new Point(12, 1, 0)), loss.points());
        assertEquals(new TailRisk(0.99, 12, 12, 0, 0, 0, List.of()), loss.tail(0.99));
        assertEquals(List.of(1.0, 0.0, 2.0), List.of(loss.exceedance(11), loss.exceedance(12), loss.stopLoss(10)));
        assertEquals(12, loss.contributions(0.99).categories().get(1).expectedShortfall());
        assertEquals(2, loss.warnings().size());
        assertEquals(model.warnings(Map.of()), loss.warnings());
        assertRelative(
                0.5, LossDistribution.of(model, portfolio(pool("A", 5, 1, 0.1))).stopLoss(0), 1e-12);
    }

    @Test
    void decimalLossesAreExact() {
        Model model = model("normal-single", vasicek("A", 0.5, 0));
        LossDistribution loss = LossDistribution.of(model, portfolio(pool("A", 0.3, 1), pool("A", 0.7, 1)));
        assertEquals(0.1, loss.unit().orElseThrow());
        assertEquals(
                List.of(0.0, 0.3, 0.7, 1.0),
                loss.points().stream().map(Point::loss).toList());
        assertEquals(0.5, loss.exceedance(0.3), 1e-12);
        assertEquals(0.35, loss.contributions(0.5).rows().get(1).expectedShortfall() / 2, 1e-7);
        assertFalse(LossDistribution.of(model, portfolio(pool("A", 1, 1), pool("A", Math.PI, 1)))
                .isExact());
    }

    @Test
    void refusesWhatItCannotAnswer() {
        Model model = model("normal-single", vasicek("A", 0.05, 0.05));
        LossDistribution loss = LossDistribution.of(model, portfolio(pool("A", 1, 10)));
        for (double level : new double[] {0, 1, 99.9, Double.NaN, 1 - 1e-12}) {
            assertThrows(InputException.class, () -> loss.tail(level));
        }
        assertThrows(InputException.class, () -> loss.exceedance(Double.NaN));
        assertThrows(InputException.class, () -> LossDistribution.of(model, portfolio(pool("Z", 1, 1))));
        assertThrows(InputException.class, () -> LossDistribution.of(model, portfolio(pool("A", 1e300, 1))));
    }
}
