package org.maxfactor.nonparametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Probabilities;

class NonparametricTest {

    @Test
    void anEmptyCellAddsNothing() {
        Nonparametric with = Nonparametric.of(column(new long[] {1000, 1000, 0, 1000, 1000}, 12, 25, 0, 40, 18));
        Nonparametric without = Nonparametric.of(column(repeat(1000, 4), 12, 25, 40, 18));
        assertEquals(without.weighted(), with.weighted());
        assertEquals(without.unweighted(), with.unweighted());
        assertEquals(0.02375, with.unweighted().estimates().marginal(0), 1e-17);
        assertEquals(List.of(), with.notes());
    }

    @Test
    void eachMomentUsesThePeriodsThatAreLargeEnough() {
        Nonparametric small = Nonparametric.of(column(new long[] {1, 2, 3, 3}, 1, 2, 2, 0));
        assertEquals((1 + 1 + 2 / 3.0) / 4, small.higherOrder(0, 1), 1e-15);
        assertEquals((1 + 1 / 3.0) / 3, small.unweighted().estimates().joint(0, 0), 1e-15);
        assertEquals(0, small.higherOrder(0, 3));
        assertEquals(Double.NaN, small.higherOrder(0, 4));
        assertTrue(small.weighted().errors().joint(0, 0) > 0);
    }

    @Test
    void cohortsOfOneHaveNoJointProbability() {
        Nonparametric ones = Nonparametric.of(column(repeat(1, 4), 1, 0, 0, 0));
        assertEquals(Math.sqrt(0.25 * 0.75 / 4), ones.weighted().errors().marginal(0), 1e-15);
        assertEquals(Double.NaN, ones.weighted().estimates().joint(0, 0));
        assertEquals(Weighting.NONE, ones.weighting(0, 0));
        assertTrue(ones.notes().get(0).startsWith("For the joint probability of c0 with c0, there is no estimate"));
    }

    @ParameterizedTest
    @CsvSource({"1000, 10, 8", "7, 3, 2000", "1000000000, 333333333, 2000", "1000000000, 100, 3"})
    void evenCountsFallBackOnTheBinomialVariance(long exposed, long events, int periods) {
        Nonparametric even = Nonparametric.of(column(repeat(exposed, periods), repeat(events, periods)));
        double rate = (double) events / (double) exposed;
        double variance = rate * (1 - rate) / (double) exposed / periods;
        assertEquals(Weighting.RATE_MOMENTS, even.weighting(0));
        assertEquals(Weighting.RATE_MOMENTS, even.weighting(0, 0));
        assertEquals(1, even.weighted().errors().marginal(0) / Math.sqrt(variance), 1e-6);
        assertEquals(
                rate / (1 + variance / (rate * rate)),
                even.weighted().estimates().marginal(0),
                1e-12 * rate);
        assertTrue(even.notes().get(0).contains("Remark A.2"));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "500, 1"})
    void aCertainCategoryHasEqualWeightsAndNoError(long events, double probability) {
        Nonparametric certain = Nonparametric.of(column(repeat(500, 5), repeat(events, 5)));
        assertEquals(Weighting.EQUAL, certain.weighting(0));
        assertEquals(probability, certain.weighted().estimates().marginal(0));
        assertEquals(Double.NaN, certain.weighted().errors().marginal(0));
        assertEquals(2, certain.notes().size());
    }

    @Test
    void onePeriodGivesItsRateAndNoError() {
        Nonparametric.Result one = Nonparametric.of(column(repeat(100, 1), 7)).weighted();
        assertEquals(0.07, one.estimates().marginal(0));
        assertEquals(Double.NaN, one.errors().marginal(0));
    }

    @Test
    void higherOrdersCountDistinctRisks() {
        Nonparametric two = Nonparametric.of(table(new long[][] {{5, 4}, {6, 1}}, new long[][] {{3, 2}, {4, 1}}));
        assertEquals((1 / 10.0 + 4 / 20.0) / 2, two.higherOrder(0, 3), 1e-15);
        assertEquals(two.higherOrder(0, 3), two.higherOrder(0, 1, 0, 2));
        assertEquals(3 / 10.0 * (1 / 6.0), two.higherOrder(0, 2, 1, 2), 1e-15);
        assertThrows(InputException.class, () -> two.higherOrder(0, 0));
    }

    @Test
    void aLongListOfCategoriesIsCounted() {
        long[][] exposed = {repeat(1, 20), repeat(1, 20)};
        List<String> notes = Nonparametric.of(table(exposed, new long[2][20])).notes();
        assertTrue(notes.get(0).contains("c7 and 12 more"), notes.get(0));
    }

    /** Q is uniform on (0.05, 0.25) and drives both categories, so pi_r is 0.15 and pi_rs is 0.15^2 + 0.2^2 / 12. */
    @Test
    void errorsMatchTheSpreadOfSimulatedEstimates() {
        SplittableRandom random = new SplittableRandom(1);
        List<Nonparametric> replicates = IntStream.range(0, 1000)
                .mapToObj(i -> Nonparametric.of(simulate(random, 100, 20, 100)))
                .toList();
        double joint = 0.0225 + 0.04 / 12;
        for (Function<Nonparametric, Nonparametric.Result> estimator :
                List.<Function<Nonparametric, Nonparametric.Result>>of(
                        Nonparametric::weighted, Nonparametric::unweighted)) {
            List<Nonparametric.Result> results =
                    replicates.stream().map(estimator).toList();
            assertErrorMatches(results, p -> p.marginal(0), 0.15);
            assertErrorMatches(results, p -> p.joint(0, 0), joint);
            assertErrorMatches(results, p -> p.joint(0, 1), joint);
        }
    }

    @Property(seed = "1", tries = 300)
    void tinyTablesGiveProbabilitiesOrSayThatTheyAreMissing(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Nonparametric tiny = Nonparametric.of(simulate(random, random.nextInt(1, 8), 0, 5));
        for (int s = 0; s < 2; s++) {
            double estimate = tiny.weighted().estimates().joint(0, s);
            assertTrue(
                    tiny.weighting(0, s) == Weighting.NONE ? Double.isNaN(estimate) : estimate >= 0 && estimate <= 1);
            double error = tiny.weighted().errors().joint(0, s);
            double unweightedError = tiny.unweighted().errors().joint(0, s);
            assertTrue(
                    Double.isNaN(error)
                            ? !tiny.notes().isEmpty()
                            : error > 0 && error <= unweightedError * (1 + 1e-12));
        }
    }

    private static void assertErrorMatches(
            List<Nonparametric.Result> results, Function<Probabilities, Double> figure, double truth) {
        double actual = 0;
        double claimed = 0;
        for (Nonparametric.Result result : results) {
            actual += Math.pow(figure.apply(result.estimates()) - truth, 2);
            claimed += Math.pow(figure.apply(result.errors()), 2);
        }
        assertEquals(1, Math.sqrt(claimed / actual), 0.08);
    }

    private static Cohorts simulate(SplittableRandom random, int periods, int smallest, int sizeBound) {
        long[][] exposed = new long[periods][2];
        long[][] events = new long[periods][2];
        for (int j = 0; j < periods; j++) {
            double probability = random.nextDouble(0.05, 0.25);
            for (int r = 0; r < 2; r++) {
                exposed[j][r] = random.nextInt(smallest, sizeBound);
                events[j][r] = random.doubles(exposed[j][r])
                        .filter(u -> u < probability)
                        .count();
            }
        }
        return table(exposed, events);
    }

    private static long[] repeat(long count, int times) {
        long[] counts = new long[times];
        Arrays.fill(counts, count);
        return counts;
    }

    private static Cohorts column(long[] exposed, long... events) {
        return table(rows(exposed), rows(events));
    }

    private static long[][] rows(long[] counts) {
        return Arrays.stream(counts).mapToObj(count -> new long[] {count}).toArray(long[][]::new);
    }

    private static Cohorts table(long[][] exposed, long[][] events) {
        return Cohorts.of(labels("p", exposed.length), labels("c", exposed[0].length), exposed, events);
    }

    private static List<String> labels(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
    }
}
