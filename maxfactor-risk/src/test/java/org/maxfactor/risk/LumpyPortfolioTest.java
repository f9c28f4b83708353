package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.model;
import static org.maxfactor.risk.Forecasts.pool;
import static org.maxfactor.risk.Forecasts.portfolio;
import static org.maxfactor.risk.Forecasts.vasicek;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.Contributions.Part;

/** A few loans with unround amounts, and huge loans beside small ones. */
class LumpyPortfolioTest {
    private static final double[] LEVELS = {0.9, 0.999, 0.99999};

    @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyFigureEqualsEnumerationUnderEveryAggregator(
            @ForAll("families") String family, @ForAll("lumpy") Portfolio portfolio) {
        Forecasts.PROVIDERS.aggregators().forEach(aggregator -> {
            Model model = Forecasts.threeCategories(Forecasts.PROVIDERS.type(family + "-" + aggregator.name()));
            BruteForce truth = new BruteForce(model, portfolio);
            LossDistribution loss = LossDistribution.of(model, portfolio);
            assertRelative(truth.expectedLoss(), loss.expectedLoss(), 1e-6);
            assertRelative(truth.standardDeviation(), loss.standardDeviation(), 1e-6);
            double[] sums = truth.attainable();
            for (int j = 0; j < sums.length - 1; j += 1 + sums.length / 40) {
                for (double x : new double[] {sums[j], (sums[j] + sums[j + 1]) / 2}) {
                    assertRelative(truth.exceedance(x), loss.exceedance(x), 1e-4);
                    assertRelative(truth.stopLoss(x), loss.stopLoss(x), 1e-4);
                    assertEquals(List.of(), loss.exceedanceDiagnostics(x));
                }
            }
            for (double level : LEVELS) {
                double[] parts = truth.shortfalls(level);
                assertRelative(truth.valueAtRisk(level), loss.valueAtRisk(level), 1e-14);
                assertRelative(Arrays.stream(parts).sum(), loss.expectedShortfall(level), 1e-5);
                List<Part> rows = loss.contributions(level).rows();
                for (int i = 0; i < parts.length; i++) {
                    Part row = rows.get(i);
                    assertRelative(parts[i], row.expectedShortfall(), 1e-4);
                    assertTrue(
                            row.expectedShortfall() <= portfolio.rows().get(i).loss());
                    assertRelative(truth.covariance(i) / truth.standardDeviation(), row.standardDeviation(), 1e-5);
                }
            }
        });
    }

    @Provide
    Arbitrary<String> families() {
        return Arbitraries.of(
                Forecasts.PROVIDERS.families().stream().map(f -> f.name()).toList());
    }

    /** Amounts in cents over six orders of magnitude, of which some are equal. */
    @Provide
    Arbitrary<Portfolio> lumpy() {
        return Combinators.combine(Arbitraries.of(2, 3, 5, 8, 10, 12), Arbitraries.longs())
                .as((size, seed) -> {
                    Random random = new Random(seed);
                    List<Portfolio.Row> rows = new ArrayList<>();
                    for (int i = 0; i < size; i++) {
                        double amount = i > 0 && random.nextInt(6) == 0
                                ? rows.get(i - 1).exposure()
                                : Math.rint(Math.pow(10, 6 + 6 * Math.pow(random.nextDouble(), 3))) / 100;
                        OptionalDouble pd = random.nextInt(6) == 0
                                ? OptionalDouble.of(0.003 + 0.1 * random.nextDouble())
                                : OptionalDouble.empty();
                        rows.add(new Portfolio.Row("r" + i, Forecasts.NAMES.get(random.nextInt(3)), amount, 1, 1, pd));
                    }
                    return new Portfolio(rows);
                })
                .withoutEdgeCases();
    }

    @Test
    void aLossAtTheThresholdDoesNotExceedIt() {
        LossDistribution loss = LossDistribution.of(
                model("normal-single", vasicek("A", 0.01, 0.12)),
                portfolio(pool("A", 1e7, 1), pool("A", 123456.78, 1), pool("A", 234567.89, 1)));
        assertEquals(0.00042585, loss.exceedance(1e7), 5e-9);
        assertTrue(loss.exceedanceError(1e7) < 1e-9);
        assertEquals(0.01, loss.exceedance(1e7 - 0.01), 1e-9);
    }

    @Test
    void beyondTheLargestLossEveryRowGivesItsWholeExposure() {
        Portfolio portfolio = portfolio(
                pool("C", 20137125157.5, 1), pool("A", 82873.23, 1), pool("B", 40453.08, 1), pool("C", 129883.63, 1));
        Model model = model(
                "gumbel-single",
                Category.of("A", -1.6, 0.112, 0),
                Category.of("B", -1.18, 0.124, 0),
                Category.of("C", -0.54, 0.162, 0));
        List<Part> rows =
                LossDistribution.of(model, portfolio).contributions(0.9999).rows();
        for (int i = 0; i < rows.size(); i++) {
            assertRelative(portfolio.rows().get(i).loss(), rows.get(i).expectedShortfall(), 1e-12);
        }
    }

    /**
     * Once a loan is larger than all the others together, its size changes no probability and no other row's part. So an
     * exact lattice, on which it is just that large, gives the truth.
     */
    @ParameterizedTest
    @CsvSource({"normal-single", "normal-sum", "gumbel-max"})
    void aHugeLoanAmongManySmallOnesLeavesThemResolved(String type) {
        Model model = Forecasts.threeCategories(Forecasts.PROVIDERS.type(type));
        List<Portfolio.Row> small = Forecasts.lognormal(90, 7).rows().stream()
                .map(row -> pool(row.category(), Math.ceil(row.exposure()), 1))
                .toList();
        double modest = 1 + small.stream().mapToDouble(Portfolio.Row::loss).sum();
        double huge = 31_415_926_535.89;
        LossDistribution truth = LossDistribution.of(model, with(small, pool("A", modest, 1)));
        LossDistribution loss = LossDistribution.of(model, with(small, pool("A", huge, 1)));
        assertTrue(truth.isExact());
        assertFalse(loss.isExact());
        for (double rest : new double[] {-1, 0, 100, 300, 600}) {
            assertRelative(truth.exceedance(modest + rest), loss.exceedance(huge + rest), 1e-5);
            assertRelative(truth.exceedance(rest), loss.exceedance(rest), 1e-5);
        }
        for (double level : LEVELS) {
            double shift = truth.valueAtRisk(level) < modest ? 0 : huge - modest;
            assertEquals(truth.valueAtRisk(level) + shift, loss.valueAtRisk(level), 1e-3);
            List<Part> expected = truth.contributions(level).rows();
            List<Part> actual = loss.contributions(level).rows();
            for (int i = 0; i < expected.size(); i++) {
                double factor = i < small.size() ? 1 : huge / modest;
                assertRelative(
                        factor * expected.get(i).expectedShortfall(),
                        actual.get(i).expectedShortfall(),
                        1e-4);
            }
        }
    }

    /** A jitter too small to matter takes whole amounts off the exact lattice, which gives the truth. */
    @ParameterizedTest
    @CsvSource({"normal-single, 16", "gumbel-max, 24", "normal-sum, 35", "gumbel-single, 60"})
    void moreLumpyLoansAreWithinTheirErrors(String type, int size) {
        Model model = Forecasts.threeCategories(Forecasts.PROVIDERS.type(type));
        Random random = new Random(size);
        double[] amounts = random.doubles(size)
                .map(u -> Math.ceil(50 * Math.exp(5 * u * u)))
                .toArray();
        LossDistribution truth = LossDistribution.of(model, loans(amounts));
        LossDistribution loss = LossDistribution.of(
                model,
                loans(Arrays.stream(amounts)
                        .map(amount -> amount + 1e-7 * random.nextDouble())
                        .toArray()));
        assertTrue(truth.isExact());
        assertFalse(loss.isExact());
        for (double level : new double[] {0.9, 0.999}) {
            double x = truth.valueAtRisk(level) + 0.5;
            assertEquals(truth.exceedance(x), loss.exceedance(x), loss.exceedanceError(x) + truth.exceedanceError(x));
            assertTrue(loss.exceedanceError(x) < 0.02 * loss.exceedance(x));
            List<Part> expected = truth.contributions(level).rows();
            List<Part> actual = loss.contributions(level).rows();
            for (int i = 0; i < size; i++) {
                // The jitter also decides which of the outcomes at the value at risk are in the tail.
                double tied = amounts[i] * (truth.exceedance(x - 1) - truth.exceedance(x)) / (1 - level) / 2;
                Part part = actual.get(i);
                assertEquals(
                        expected.get(i).expectedShortfall(),
                        part.expectedShortfall(),
                        part.expectedShortfallError() + tied);
                assertTrue(part.expectedShortfallError() < 0.02 * part.expectedShortfall());
            }
        }
    }

    private static Portfolio loans(double[] amounts) {
        return new Portfolio(IntStream.range(0, amounts.length)
                .mapToObj(i -> pool(Forecasts.NAMES.get(i % 3), amounts[i], 1))
                .toList());
    }

    private static Portfolio with(List<Portfolio.Row> rows, Portfolio.Row last) {
        List<Portfolio.Row> all = new ArrayList<>(rows);
        all.add(last);
        return new Portfolio(all);
    }
}
