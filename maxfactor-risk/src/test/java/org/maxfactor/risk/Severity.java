package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.maxfactor.api.Portfolio;

/** Portfolios and checks for the tests of uncertain lgds. */
final class Severity {
    private Severity() {}

    static Portfolio.Row loan(String category, double exposure, double lgd, long count, double sd) {
        return new Portfolio.Row(category, category, exposure, lgd, count, OptionalDouble.empty(), sd);
    }

    /** Returns loans, a pool, own pds, an obligor, a fixed lgd, and rows in default with and without a fixed one. */
    static Portfolio varied(double correlation) {
        return new Portfolio(
                List.of(
                        loan("A", 100, 0.45, 1, 0.25),
                        loan("B", 60, 0.2, 1, 0.1),
                        loan("A", 40, 0.7, 1, 0),
                        loan("B", 15, 1, 1, 0),
                        loan("C", 8, 0.5, 20, 0.3),
                        new Portfolio.Row("own", "B", 9, 0.35, 6, OptionalDouble.of(0.08), 0.2),
                        new Portfolio.Row("lost", "A", 20, 0.6, 1, OptionalDouble.of(1), 0.15),
                        new Portfolio.Row("gone", "A", 5, 1, 1, OptionalDouble.of(1)),
                        new Portfolio.Row("safe", "C", 500, 0.5, 1, OptionalDouble.of(0), 0.2),
                        loan("C", 30, 0, 1, 0.2)),
                List.of("", "x", "x", "x", "", "", "", "", "", ""),
                correlation);
    }

    /** Returns rows in three categories, each with an exposure and an lgd of its own. */
    static Portfolio scattered(int rows, boolean ownPds, long seed) {
        Random random = new Random(seed);
        return new Portfolio(IntStream.range(0, rows)
                .mapToObj(i -> new Portfolio.Row(
                        "r" + i,
                        Forecasts.NAMES.get(i % 3),
                        10 * Math.exp(random.nextGaussian()),
                        0.15 + 0.7 * random.nextDouble(),
                        1,
                        ownPds
                                ? OptionalDouble.of(0.03 * Math.exp(0.7 * random.nextGaussian()))
                                : OptionalDouble.empty()))
                .toList());
    }

    /** Asserts that two forecasts agree within five of their errors, which are small. */
    static void assertAgree(LossForecast computed, LossForecast check, double level) {
        assertClose(
                computed.expectedLoss(), computed.expectedLossError(), check.expectedLoss(), check.expectedLossError());
        assertClose(
                computed.standardDeviation(),
                computed.standardDeviationError(),
                check.standardDeviation(),
                check.standardDeviationError());
        TailRisk tail = computed.tail(level);
        TailRisk other = check.tail(level);
        assertClose(tail.valueAtRisk(), tail.valueAtRiskError(), other.valueAtRisk(), other.valueAtRiskError());
        assertClose(
                tail.expectedShortfall(),
                tail.expectedShortfallError(),
                other.expectedShortfall(),
                other.expectedShortfallError());
    }

    static void assertSums(LossForecast loss, Contributions parts) {
        assertRelative(
                loss.expectedLoss(),
                parts.rows().stream()
                        .mapToDouble(Contributions.Part::expectedLoss)
                        .sum(),
                1e-9);
        assertRelative(
                loss.standardDeviation(),
                parts.rows().stream()
                        .mapToDouble(Contributions.Part::standardDeviation)
                        .sum(),
                1e-9);
        assertRelative(
                loss.expectedShortfall(parts.level()),
                parts.rows().stream()
                        .mapToDouble(Contributions.Part::expectedShortfall)
                        .sum(),
                1e-9);
    }

    private static void assertClose(double a, double errorOfA, double b, double errorOfB) {
        double error = Math.hypot(Double.isNaN(errorOfA) ? 0 : errorOfA, Double.isNaN(errorOfB) ? 0 : errorOfB);
        assertEquals(a, b, 5 * error + 2e-4 * a);
        assertTrue(error < 0.035 * a, () -> a + " has the error " + error);
    }
}
