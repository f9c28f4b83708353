package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.pool;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;

/** The computed loss and the simulated one check each other. */
class LossSimulationTest {
    private static final Model MODEL = Forecasts.threeCategories(Forecasts.PROVIDERS.type("gumbel-max"));
    private static final Portfolio PORTFOLIO = Forecasts.lognormal(30, 1);

    @ParameterizedTest
    @MethodSource("org.maxfactor.risk.Forecasts#types")
    void everyModelAgreesWithSimulation(ModelType type) {
        List<Portfolio.Row> rows = new ArrayList<>(PORTFOLIO.rows());
        rows.addAll(List.of(pool("A", 2, 700), pool("B", 1.5, 40, 0.1), pool("C", 30, 1, 1)));
        Model model = Forecasts.threeCategories(type);
        for (Scenario scenario : List.of(Scenario.none(), Scenario.none().withFactorQuantile(0.9))) {
            LossDistribution loss = LossDistribution.of(model, new Portfolio(rows), scenario);
            LossSimulation drawn = LossSimulation.of(model, new Portfolio(rows), scenario, 20_000, 5, 1);
            assertEquals(loss.expectedLoss(), drawn.expectedLoss(), 4 * drawn.expectedLossError());
            assertEquals(loss.standardDeviation(), drawn.standardDeviation(), 4 * drawn.standardDeviationError());
            TailRisk tail = drawn.tail(0.97);
            assertEquals(loss.valueAtRisk(0.97), tail.valueAtRisk(), 4 * tail.valueAtRiskError());
            assertEquals(loss.expectedShortfall(0.97), tail.expectedShortfall(), 4 * tail.expectedShortfallError());
            double retention = 1.2 * loss.expectedLoss();
            assertEquals(loss.exceedance(retention), drawn.exceedance(retention), 4 * drawn.exceedanceError(retention));
            assertEquals(loss.stopLoss(retention), drawn.stopLoss(retention), 4 * drawn.stopLossError(retention));
        }
    }

    @Test
    void standardErrorsMatchTheSpreadBetweenSeeds() {
        Portfolio pools = Forecasts.portfolio(pool("A", Math.PI, 40), pool("B", Math.E, 40), pool("C", 1, 40));
        List<TailRisk> tails = IntStream.range(0, 300)
                .mapToObj(seed -> LossSimulation.of(MODEL, pools, Scenario.none(), 2000, seed, 1)
                        .tail(0.95))
                .toList();
        TailRisk truth = LossDistribution.of(MODEL, pools).tail(0.95);
        assertRelative(
                rootMeanSquare(tails, tail -> tail.valueAtRisk() - truth.valueAtRisk()),
                rootMeanSquare(tails, TailRisk::valueAtRiskError),
                0.25);
        assertRelative(
                rootMeanSquare(tails, tail -> tail.expectedShortfall() - truth.expectedShortfall()),
                rootMeanSquare(tails, TailRisk::expectedShortfallError),
                0.25);
    }

    @Test
    void theSeedDecidesAndTheThreadsDoNot() {
        assertEquals(simulate(5000, 1, 1).points(), simulate(5000, 1, 3).points());
        assertNotEquals(
                simulate(5000, 1, 1).expectedLoss(), simulate(5000, 2, 1).expectedLoss());
    }

    @Test
    void computedFiguresDoNotDependOnTheOrderOrTheThreadOfTheQuestions() {
        Portfolio portfolio = Forecasts.lognormal(600, 2);
        List<Double> levels = List.of(0.999, 0.05, 0.9, 0.5);
        LossDistribution shared = LossDistribution.of(MODEL, portfolio);
        assertEquals(
                levels.stream()
                        .map(level -> LossDistribution.of(MODEL, portfolio).tail(level))
                        .toList(),
                levels.parallelStream().map(shared::tail).toList());
    }

    @Test
    void tooFewPeriodsAreRefusedOrWarnedOf() {
        assertThrows(InputException.class, () -> simulate(1, 1, 1));
        assertThrows(InputException.class, () -> simulate(100, 1, 0));
        assertTrue(simulate(5000, 1, 1).tail(0.999).warnings().get(0).startsWith("Only 5 of"));
        assertEquals(List.of(), simulate(5000, 1, 1).tail(0.9).warnings());
    }

    private static LossSimulation simulate(int periods, long seed, int threads) {
        return LossSimulation.of(MODEL, PORTFOLIO, Scenario.none(), periods, seed, threads);
    }

    private static double rootMeanSquare(List<TailRisk> tails, ToDoubleFunction<TailRisk> value) {
        return Math.sqrt(
                tails.stream().mapToDouble(value).map(x -> x * x).average().orElseThrow());
    }
}
