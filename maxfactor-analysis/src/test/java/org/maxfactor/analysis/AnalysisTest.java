package org.maxfactor.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Score;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.Scenario;

/** Whole questions, asked from Java. */
class AnalysisTest {
    private static final long[] EVENTS = {12, 25, 8, 40, 18, 15, 30, 10};
    private static final Analysis ANALYSIS = Analysis.create();
    private static final Fitting SINGLES = Fitting.defaults().withModels(List.of("1a", "1b"));
    private static final Portfolio POOL =
            new Portfolio(List.of(new Portfolio.Row("p", "A", 2, 0.5, 200, OptionalDouble.empty())));

    private static Cohorts table(long... events) {
        return Cohorts.of(
                IntStream.range(0, events.length)
                        .mapToObj(j -> Integer.toString(2001 + j))
                        .toList(),
                List.of("A"),
                LongStream.of(events).mapToObj(count -> new long[] {1000}).toArray(long[][]::new),
                LongStream.of(events).mapToObj(count -> new long[] {count}).toArray(long[][]::new));
    }

    private static Model model(Map<String, Double> slopes) {
        return Model.of(
                ANALYSIS.engine().providers().type("1a"),
                List.of(Category.of("A", -2, 0.2, 0).withSlopes(slopes)));
    }

    @Test
    void aFitHasWhatWasAskedAndKeepsItsPosterior() {
        FitResult result = ANALYSIS.fit(
                table(EVENTS),
                SINGLES.withModels(List.of("1a")),
                FitRequest.defaults().withProfile(true).withLevel(0.95));
        Fit best = result.best();
        Estimate location = best.parameters().get(0);

        assertEquals(-29.14367, best.logLikelihood(), 1e-5);
        assertTrue(result.profileOf(location.parameter()).contains(location.value()));
        assertEquals(Interval.NONE, result.bootstrapOf(location.parameter()));
        assertEquals(
                location.value() + 1.959964 * location.standardError(),
                result.waldOf(location).upper(),
                1e-6);
        assertTrue(Double.isNaN(result.posteriorMeans(best).level()));
        assertSame(result.posterior(best), result.posterior(best));
        assertSame(result.posterior(best), result.posteriorMeans(best));
    }

    @Test
    void aWarningThatModelsShareStandsOnceWithItsCode() {
        FitResult result = ANALYSIS.fit(
                table(10, 10, 10, 10), SINGLES, FitRequest.defaults().withBootstrap(3));
        List<Diagnostic> shared = result.diagnostics().stream()
                .filter(found -> found.toString().contains("no sign of dependence"))
                .toList();

        assertEquals(1, shared.size());
        assertTrue(shared.get(0).toString().matches("\\w+-single, \\w+-single: .*"), shared::toString);
        assertEquals(result.best().diagnostics().get(0).code(), shared.get(0).code());
        assertTrue(result.warnings().stream().anyMatch(warning -> warning.contains("needs at least 19 replicates")));
    }

    @Test
    void leftOutScoresAreSummedOverThePeriodsThatAllModelsHave() {
        List<CrossValidation> ranked = CrossValidation.rank(Map.of(
                "a", new Score(List.of(-1.0, -5.0, Double.NaN), 0, List.of()),
                "b", new Score(List.of(-2.0, -3.0, -90.0), 0, List.of())));

        assertEquals(
                List.of("b", "a"), ranked.stream().map(CrossValidation::model).toList());
        assertEquals(-5, ranked.get(0).total());
        assertEquals(2, ranked.get(0).periodsUsed());
    }

    @Test
    void aBootstrappedLossIsThatOfEachRefit() {
        LossResult result = ANALYSIS.loss(
                table(EVENTS),
                SINGLES,
                POOL,
                LossRequest.defaults()
                        .withLevels(List.of(0.99))
                        .withBootstrap(19, 0.9)
                        .withSeed(4));
        LossCase second = result.cases().get(1);
        DoubleSummaryStatistics shortfalls =
                ANALYSIS.engine().bootstrap(result.fitOf(second).orElseThrow(), 19, 4).replicates().stream()
                        .mapToDouble(refit -> LossDistribution.of(refit.model(), POOL, Scenario.none())
                                .tail(0.99)
                                .expectedShortfall())
                        .summaryStatistics();

        // Of 19 replicates, the 90% interval is the range.
        Interval interval = second.bootstrap().orElseThrow().expectedShortfall().get(0);
        assertEquals(shortfalls.getMin(), interval.lower(), 1e-3 * interval.lower());
        assertEquals(shortfalls.getMax(), interval.upper(), 1e-3 * interval.upper());
        assertEquals("a year", result.periodLength().orElseThrow().toString());
        assertTrue(result.cases().get(0).contributions().isPresent()
                && second.contributions().isEmpty());
    }

    @Test
    void eachModelTakesItsOwnCovariatesFromAScenario() {
        List<Named<Scenario>> scenarios = List.of(
                new Named<>("calm", Scenario.of(Map.of("u", 0.0))), new Named<>("bad", Scenario.of(Map.of("u", 5.0))));
        List<LossCase> cases = ANALYSIS.loss(
                        List.of(
                                new Named<>("flat", Estimated.of(model(Map.of()))),
                                new Named<>("macro", Estimated.of(model(Map.of("u", 0.1))))),
                        POOL,
                        LossRequest.defaults().withScenarios(scenarios))
                .cases();

        assertEquals(
                List.of("flat, calm", "flat, bad", "macro, calm", "macro, bad"),
                cases.stream().map(LossCase::name).toList());
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double[] locations = {-2, -2, -2, -1.5};
        for (int i = 0; i < locations.length; i++) {
            assertEquals(
                    200 * normal.cumulativeProbability(locations[i] / Math.sqrt(1.04)),
                    cases.get(i).forecast().expectedLoss(),
                    1e-7);
        }
    }

    @Test
    void whatWouldBeIgnoredIsRefused() {
        Model flat = model(Map.of());
        LossRequest plain = LossRequest.defaults();
        Scenario stress = Scenario.of(Map.of("u", 1.0));
        Map<String, Executable> refusals = Map.of(
                "no model has that covariate",
                        () -> ANALYSIS.loss(flat, POOL, plain.withScenarios(Named.alone(stress))),
                "Scenario.withBaseline has no use",
                        () -> ANALYSIS.loss(
                                model(Map.of("u", 0.1)),
                                POOL,
                                plain.withScenarios(Named.alone(stress.withBaseline(Map.of("u", 2.0))))),
                "needs the cohorts", () -> ANALYSIS.loss(flat, POOL, plain.withBootstrap(9, 0.9)),
                "gives no bootstrap",
                        () -> ANALYSIS.loss(
                                table(EVENTS),
                                SINGLES,
                                POOL,
                                plain.withBootstrap(9, 0.9).withSimulation(100)),
                "at least one level", () -> plain.withLevels(List.of()),
                "no such covariate", () -> ANALYSIS.simulate(flat, table(EVENTS), Named.alone(Map.of("u", 1.0)), 1));
        refusals.forEach((words, call) -> {
            String message = assertThrows(InputException.class, call).getMessage();
            assertTrue(message.contains(words), message);
            assertFalse(message.contains("--"), message);
        });
    }

    @Test
    void aLargeCountsBinsCoverEveryCountOnce() {
        PredictionResult result =
                ANALYSIS.predict(model(Map.of()), PredictionRequest.defaults().withExposed(Map.of("A", 100_000)));
        List<PredictionResult.Bin> bins = result.distributions();

        assertEquals(
                100_001,
                bins.stream().mapToLong(bin -> bin.to() - bin.from() + 1).sum());
        assertEquals(
                1, bins.stream().mapToDouble(PredictionResult.Bin::probability).sum(), 1e-12);
        assertTrue(bins.size() <= 2002);
    }
}
