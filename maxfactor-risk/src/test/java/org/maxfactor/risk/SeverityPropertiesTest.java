package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Severity.assertAgree;
import static org.maxfactor.risk.Severity.assertSums;
import static org.maxfactor.risk.Severity.scattered;
import static org.maxfactor.risk.Severity.varied;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Group;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;

/** What holds for uncertain lgds under every model, and the agreement of each method with plain simulation. */
class SeverityPropertiesTest {
    private static final int PERIODS = 150_000;
    private static final PredictiveOptions OPTIONS = PredictiveOptions.defaults();

    private static Model three(String type) {
        return Forecasts.threeCategories(Forecasts.PROVIDERS.type(type));
    }

    private static Model grouped(String type) {
        return three(type).withGroups(List.of(new Group("g", 0.4, List.of("A", "B"))));
    }

    static Stream<ModelType> types() {
        return Forecasts.types();
    }

    @Provide
    Arbitrary<Model> models() {
        return Arbitraries.of("gumbel-max", "normal-sum", "normal-single", "frechet-max")
                .map(SeverityPropertiesTest::three);
    }

    @Property(tries = 12, seed = "1")
    void aRandomLgdKeepsTheMeanAndNeverLowersTheShortfall(
            @ForAll("models") Model model,
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @DoubleRange(min = 0.01, max = 0.35) double sd,
            @ForAll boolean ownPds) {
        Portfolio portfolio = scattered(rows, ownPds, rows);
        LossDistribution fixed = LossDistribution.approximate(model, portfolio, Scenario.none());
        LossDistribution random = LossDistribution.of(model, portfolio.withLgdSd(sd));
        assertRelative(fixed.expectedLoss(), random.expectedLoss(), 1e-12);
        assertTrue(random.standardDeviation() > fixed.standardDeviation());
        TailRisk before = fixed.tail(0.99);
        TailRisk after = random.tail(0.99);
        assertTrue(after.expectedShortfall()
                >= before.expectedShortfall() - before.expectedShortfallError() - after.expectedShortfallError());
        assertSums(random, random.contributions(0.99));
    }

    @Test
    void noSpreadAndNoCorrelationChangeNothing() {
        Portfolio portfolio = scattered(300, false, 1);
        LossDistribution fixed = LossDistribution.of(three("gumbel-max"), portfolio);
        assertEquals(
                fixed.tail(0.999),
                LossDistribution.of(three("gumbel-max"), portfolio.withLgdSd(0).withLgdCorrelation(0))
                        .tail(0.999));
    }

    /** The two methods share neither their pools nor their windows. */
    @ParameterizedTest
    @CsvSource({"gumbel-max, false", "normal-sum, true"})
    void nextToNoneChangeNextToNothing(String type, boolean ownPds) {
        Portfolio portfolio = scattered(600, ownPds, 2);
        LossDistribution fixed = LossDistribution.of(three(type), portfolio);
        LossDistribution barely =
                LossDistribution.of(three(type), portfolio.withLgdSd(1e-4).withLgdCorrelation(1e-12));
        assertRelative(fixed.standardDeviation(), barely.standardDeviation(), 1e-5);
        assertRelative(fixed.valueAtRisk(0.999), barely.valueAtRisk(0.999), 2e-4);
        assertRelative(fixed.expectedShortfall(0.999), barely.expectedShortfall(0.999), 2e-4);
        List<Contributions.Part> expected = fixed.contributions(0.999).rows();
        List<Contributions.Part> found = barely.contributions(0.999).rows();
        for (int i = 0; i < found.size(); i++) {
            assertRelative(expected.get(i).standardDeviation(), found.get(i).standardDeviation(), 1e-4);
            assertRelative(expected.get(i).expectedShortfall(), found.get(i).expectedShortfall(), 0.01);
        }
    }

    /** Each row twice is past the size from which own pds go into bundles, and pools of two are not. */
    @Test
    void manyOwnPdsGiveWhatTheirPoolsGive() {
        List<Portfolio.Row> rows = scattered(4000, true, 3).rows();
        LossDistribution bundled = LossDistribution.of(
                three("normal-sum"),
                new Portfolio(Stream.concat(rows.stream(), rows.stream()).toList()));
        LossDistribution pooled = LossDistribution.of(
                three("normal-sum"),
                new Portfolio(rows.stream()
                        .map(row -> new Portfolio.Row(row.id(), row.category(), row.exposure(), row.lgd(), 2, row.pd()))
                        .toList()));
        assertRelative(pooled.valueAtRisk(0.999), bundled.valueAtRisk(0.999), 2e-4);
        assertRelative(pooled.expectedShortfall(0.999), bundled.expectedShortfall(0.999), 2e-4);
        List<Contributions.Part> expected = pooled.contributions(0.999).rows();
        List<Contributions.Part> found = bundled.contributions(0.999).rows();
        IntStream.range(0, rows.size())
                .forEach(i -> assertRelative(
                        expected.get(i).expectedShortfall() / 2, found.get(i).expectedShortfall(), 0.01));
    }

    @ParameterizedTest
    @MethodSource("types")
    void everyFamilyAndAggregatorAgreesWithSimulation(ModelType type) {
        Model model = Forecasts.threeCategories(type);
        assertAgree(
                LossDistribution.of(model, varied(0.25)),
                LossSimulation.of(model, varied(0.25), Scenario.none(), PERIODS / 3, 1, 2),
                0.99);
    }

    @ParameterizedTest
    @CsvSource({"gumbel-max, false", "gumbel-max, true", "normal-sum, false", "normal-sum, true"})
    void soDoGroups(String type, boolean held) {
        Scenario scenario = held ? Scenario.none().withFactorQuantile(0.98) : Scenario.none();
        LossDistribution loss = LossDistribution.of(grouped(type), varied(0.25), scenario);
        assertAgree(loss, LossSimulation.of(grouped(type), varied(0.25), scenario, PERIODS, 2, 2), 0.99);
        assertSums(loss, loss.contributions(0.99));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void soDoesEveryRowsPart(double correlation) {
        Model model = three("gumbel-max");
        Contributions simulated = PredictiveLoss.simulate(
                        Mixture.of(model), varied(correlation), Scenario.none(), 3 * PERIODS, OPTIONS)
                .contributions(0.98);
        assertRowsAgree(
                simulated, LossDistribution.of(model, varied(correlation)).contributions(0.98), 0.04);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void manyDrawsGiveTheMixtureOfTheirModels(double correlation) {
        List<Model> models = Mixtures.calmAndWild("gumbel-max", "normal-sum");
        PredictiveLoss exact = PredictiveLoss.of(Mixture.ofEqual(models), varied(correlation));
        PredictiveLoss sampled = PredictiveLoss.of(Mixtures.repeated(models, 16), varied(correlation));
        TailRisk tail = sampled.tail(0.99);
        assertRelative(exact.expectedLoss(), sampled.expectedLoss(), 1e-4);
        Mixtures.assertWithinError(
                exact.standardDeviation(), sampled.standardDeviation(), sampled.standardDeviationError(), 0.02);
        Mixtures.assertWithinError(exact.valueAtRisk(0.99), tail.valueAtRisk(), tail.valueAtRiskError(), 0.02);
        Mixtures.assertWithinError(
                exact.expectedShortfall(0.99), tail.expectedShortfall(), tail.expectedShortfallError(), 0.02);
        assertRelative(1, sampled.exceedance(5), 1e-9);
        Contributions parts = sampled.contributions(0.99);
        assertSums(sampled, parts);
        assertRowsAgree(exact.contributions(0.99), parts, 0.08);
    }

    @ParameterizedTest
    @CsvSource({"gumbel-max, 0.7, false, 0.3", "normal-sum, 0, true, 0.3", "normal-single, 0.5, false, 0"})
    void aHorizonTakesTheLgdOfThePeriodOfTheEvent(String type, double persistence, boolean held, double correlation) {
        Model model = three(type).withPersistence(persistence);
        Scenario scenario = (held ? Scenario.none().withFactorQuantile(0.99) : Scenario.none()).withHorizon(4);
        HorizonLoss loss = HorizonLoss.of(model, varied(correlation), scenario, OPTIONS);
        HorizonLoss check = HorizonLoss.simulate(model, varied(correlation), scenario, PERIODS, OPTIONS.withSeed(2));
        assertAgree(loss, check, 0.99);
        assertRelative(
                LossDistribution.of(model, varied(correlation), scenario.withHorizon(1))
                        .expectedLoss(),
                loss.expectedLossByPeriod().get(0),
                1e-5);
        assertRelative(
                check.expectedLossByPeriod().get(3), loss.expectedLossByPeriod().get(3), 0.02);
    }

    @Test
    void soDoesEveryRowsPartOverAHorizon() {
        Model model = three("gumbel-max").withPersistence(0.7);
        Scenario scenario = Scenario.none().withHorizon(2);
        assertRowsAgree(
                HorizonLoss.simulate(model, varied(0.3), scenario, PERIODS, OPTIONS.withSeed(2))
                        .contributions(0.98),
                HorizonLoss.of(model, varied(0.3), scenario, OPTIONS).contributions(0.98),
                0.08);
    }

    private static void assertRowsAgree(Contributions expected, Contributions found, double tolerance) {
        for (int i = 0; i < expected.rows().size(); i++) {
            Contributions.Part truth = expected.rows().get(i);
            Contributions.Part part = found.rows().get(i);
            assertRelative(truth.expectedLoss(), part.expectedLoss(), tolerance);
            assertRelative(truth.standardDeviation(), part.standardDeviation(), 2 * tolerance);
            assertRelative(truth.expectedShortfall(), part.expectedShortfall(), tolerance);
        }
    }
}
