package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.model;
import static org.maxfactor.risk.Forecasts.portfolio;
import static org.maxfactor.risk.Forecasts.vasicek;
import static org.maxfactor.risk.Severity.loan;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;

/** The loss under uncertain lgds, against closed forms and integrals that share no code with it. */
class SeverityKnownAnswersTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final Model TWO_PERCENT = model("normal-single", vasicek("A", 0.02, 0.1));

    private static BetaDistribution beta(double mean, double sd) {
        double concentration = mean * (1 - mean) / (sd * sd) - 1;
        return BetaDistribution.of(mean * concentration, (1 - mean) * concentration);
    }

    private static double downturn(double lgd, double correlation, double score) {
        double slope = Math.sqrt(correlation / (1 - correlation));
        return NORMAL.cumulativeProbability(
                NORMAL.inverseCumulativeProbability(lgd) * Math.hypot(1, slope) + slope * score);
    }

    private static double conditionalPd(double pd, double correlation, double score) {
        return downturn(pd, correlation, score);
    }

    private static double overScore(DoubleUnaryOperator f) {
        return IntStream.rangeClosed(-1600, 1600)
                .mapToDouble(j -> j / 200.0)
                .map(u -> NORMAL.density(u) * f.applyAsDouble(u) / 200)
                .sum();
    }

    @Test
    void oneLoanHasTheQuantilesOfItsBetaLaw() {
        LossDistribution loss = LossDistribution.of(TWO_PERCENT, portfolio(loan("A", 100, 0.45, 1, 0.25)));
        assertRelative(43.7445, loss.valueAtRisk(0.99), 1e-5);
        assertRelative(87.2988, loss.valueAtRisk(0.999), 1e-4);
        assertRelative(0.9, loss.expectedLoss(), 1e-9);
        assertRelative(Math.sqrt(0.02 * (45 * 45 + 25 * 25) - 0.81), loss.standardDeviation(), 1e-7);
        assertRelative(0.02, loss.exceedance(0), 1e-7);
        assertEquals(0, loss.exceedance(100));
        assertEquals(0, loss.valueAtRisk(0.98));
        assertRelative(0.9 / 0.05, loss.expectedShortfall(0.95), 1e-9);
        assertFalse(loss.isExact());
        assertRelative(
                0.9,
                loss.points().stream()
                        .mapToDouble(point -> point.loss() * point.probability())
                        .sum(),
                1e-4);
    }

    @ParameterizedTest
    @CsvSource({"0.45, 0.001", "0.45, 0.02", "0.1, 0.2", "0.9, 0.25", "0.5, 0.45", "0.001, 0.01", "0.999, 0.001"})
    void soItHasForAnyShape(double lgd, double sd) {
        LossDistribution loss = LossDistribution.of(TWO_PERCENT, portfolio(loan("A", 100, lgd, 1, sd)));
        for (double level : new double[] {0.995, 0.999}) {
            TailRisk tail = loss.tail(level);
            double truth = 100 * beta(lgd, sd).inverseSurvivalProbability((1 - level) / 0.02);
            assertEquals(truth, tail.valueAtRisk(), Math.max(2e-4 * truth, 2 * tail.valueAtRiskError()));
            assertEquals(truth, tail.valueAtRisk(), 1e-3 * truth + 1e-2);
        }
    }

    @Test
    void aHugePoolDoublesItsTail() {
        Model model = model("normal-single", vasicek("A", 0.01, 0.12));
        Portfolio pool = portfolio(loan("A", 1e-7, 0.45, 1_000_000_000, 0));
        assertRelative(4.0647, LossDistribution.of(model, pool).valueAtRisk(0.999), 1e-4);
        for (double sd : new double[] {0, 0.3}) {
            LossDistribution loss =
                    LossDistribution.of(model, pool.withLgdSd(sd).withLgdCorrelation(0.2));
            assertRelative(0.61423, loss.expectedLoss(), 1e-5);
            assertRelative(8.3094, loss.valueAtRisk(0.999), 1e-4);
            assertEquals(List.of(), loss.tail(0.999).warnings());
        }
    }

    @ParameterizedTest
    @CsvSource({"0.0001, 0.12", "0.6, 0.12", "0.99, 0.12", "0.3, 0"})
    void aHugePoolLosesItsConditionalMean(double lgdCorrelation, double assetCorrelation) {
        LossDistribution loss = LossDistribution.of(
                model("normal-single", vasicek("A", 0.01, assetCorrelation)),
                portfolio(loan("A", 1e-7, 0.2, 1_000_000_000, 0)).withLgdCorrelation(lgdCorrelation));
        DoubleUnaryOperator given =
                u -> 100 * conditionalPd(0.01, assetCorrelation, u) * downturn(0.2, lgdCorrelation, u);
        assertRelative(overScore(given), loss.expectedLoss(), 1e-6);
        for (double level : new double[] {0.9, 0.999}) {
            assertRelative(
                    given.applyAsDouble(NORMAL.inverseCumulativeProbability(level)), loss.valueAtRisk(level), 1e-3);
        }
    }

    @Test
    void bothTogetherKeepTheConcentration() {
        LossDistribution loss = LossDistribution.of(
                TWO_PERCENT, portfolio(loan("A", 100, 0.45, 1, 0.25)).withLgdCorrelation(0.3));
        double concentration = 0.45 * 0.55 / 0.0625 - 1;
        for (double amount : new double[] {5, 40, 90}) {
            assertRelative(
                    overScore(u -> conditionalPd(0.02, 0.1, u)
                            * BetaDistribution.of(
                                            concentration * downturn(0.45, 0.3, u),
                                            concentration * (1 - downturn(0.45, 0.3, u)))
                                    .survivalProbability(amount / 100)),
                    loss.exceedance(amount),
                    2e-4);
        }
    }

    @Test
    void anObligorsLoansHaveIndependentLgds() {
        Portfolio obligor = new Portfolio(
                List.of(loan("A", 60, 0.4, 1, 0.2), loan("A", 40, 0.7, 1, 0.1), loan("A", 10, 1, 1, 0)),
                List.of("x", "x", "x"));
        LossDistribution loss = LossDistribution.of(TWO_PERCENT, obligor);
        double quantile = loss.valueAtRisk(0.998);
        BetaDistribution first = beta(0.4, 0.2);
        BetaDistribution second = beta(0.7, 0.1);
        double[] seconds =
                IntStream.range(0, 4000).mapToDouble(j -> (j + 0.5) / 4000).toArray();
        DoubleUnaryOperator beyond =
                b -> 0.02 * second.density(b) * first.survivalProbability((quantile - 10 - 40 * b) / 60) / 4000;
        assertRelative(0.002, Arrays.stream(seconds).map(beyond).sum(), 1e-4);
        List<Contributions.Part> parts = loss.contributions(0.998).rows();
        assertRelative(
                Arrays.stream(seconds)
                                .map(b -> 40 * b * beyond.applyAsDouble(b))
                                .sum()
                        / 0.002,
                parts.get(1).expectedShortfall(),
                2e-4);
        assertRelative(10, parts.get(2).expectedShortfall(), 2e-4);
        assertRelative(Math.sqrt(0.02 * (62 * 62 + 144 + 16) - 1.24 * 1.24), loss.standardDeviation(), 1e-7);
    }

    @Test
    void aLoanInDefaultStillHasARandomLoss() {
        LossDistribution loss = LossDistribution.of(
                TWO_PERCENT, portfolio(new Portfolio.Row("lost", "A", 100, 0.45, 1, OptionalDouble.of(1), 0.2)));
        assertRelative(45, loss.expectedLoss(), 1e-12);
        assertRelative(20, loss.standardDeviation(), 1e-9);
        assertRelative(100 * beta(0.45, 0.2).inverseCumulativeProbability(0.99), loss.valueAtRisk(0.99), 1e-4);
    }

    @Test
    void aHeldFactorHoldsTheMeanLgd() {
        Model model = Forecasts.threeCategories(Forecasts.PROVIDERS.type("gumbel-max"));
        Scenario stress = Scenario.none().withFactorQuantile(0.99);
        double lgd = downturn(0.45, 0.2, NORMAL.inverseCumulativeProbability(0.99));
        LossDistribution moved = LossDistribution.of(
                model,
                portfolio(loan("A", 1, 0.45, 5000, 0), loan("C", 1.37, 0.45, 3000, 0))
                        .withLgdCorrelation(0.2),
                stress);
        LossDistribution fixed = LossDistribution.of(
                model, portfolio(loan("A", 1, lgd, 5000, 0), loan("C", 1.37, lgd, 3000, 0)), stress);
        assertRelative(fixed.expectedLoss(), moved.expectedLoss(), 1e-6);
        assertRelative(fixed.standardDeviation(), moved.standardDeviation(), 1e-6);
        assertRelative(fixed.expectedShortfall(0.99), moved.expectedShortfall(0.99), 1e-4);
    }

    @Test
    void anImpossibleSpreadIsRefused() {
        assertTrue(assertThrows(InputException.class, () -> loan("A", 1, 0.1, 1, 0.3))
                .getMessage()
                .contains("must be below 0.3"));
        assertEquals(0, loan("A", 1, 1, 1, 0.3).lgdSd());
        assertThrows(
                InputException.class, () -> portfolio(loan("A", 1, 0.5, 1, 0)).withLgdCorrelation(1));
    }
}
