package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;
import static org.maxfactor.estimation.Models.PROVIDERS;
import static org.maxfactor.estimation.Models.says;
import static org.maxfactor.estimation.Models.series;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.estimation.spi.Optimizer;

/** The tables on which other tools fail, or give a wrong number quietly. */
class AwkwardFitsTest {
    private static final long[] BASE = {12, 25, 8, 40, 18, 15, 30, 10};

    @Test
    void ordinaryHugeSparseAndMissingCohorts() {
        assertFit(series(1000, BASE), -29.14367, 0.019732, 0.036058, 1e-6);
        assertFit(
                series(1_000_000, Arrays.stream(BASE).map(n -> 1000 * n).toArray()),
                -84.25221,
                0.019708,
                0.043699,
                1e-6);
        assertFit(series(500, new long[] {0, 0, 3, 0, 1, 0, 6, 0}), -11.81052, 0.002885, 0.25346, 1e-5);
        Cohorts gap = Models.table(
                new long[][] {{1000}, {1000}, {0}, {1000}, {1000}}, new long[][] {{12}, {25}, {0}, {40}, {18}});
        assertFit(gap, -14.75908, 0.023742, 0.026442, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1a", "2a", "1b", "2b", "frechet-sum"})
    void evenCountsGiveAScaleOfExactlyZero(String type) {
        long[] even = {10, 10, 10, 10, 10, 10, 10, 10};
        for (Cohorts table : List.of(series(1000, even), series(1000, even, even, even))) {
            Fit fit = ENGINE.fit(table, type);
            assertEquals(-16.58830, fit.logLikelihood() / table.categories().size(), 1e-5);
            assertTrue(fit.model().categories().stream().allMatch(category -> category.scale() == 0));
            assertTrue(fit.converged() && says(fit.warnings(), "no sign of dependence"));
            assertEquals(table.categories().size(), fit.parameterCount());
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 500})
    void aCertainCategoryLeavesTheRestUnchanged(long events) {
        long[][] exposed = new long[8][];
        long[][] counts = new long[8][];
        Arrays.setAll(exposed, j -> new long[] {1000, 500});
        Arrays.setAll(counts, j -> new long[] {BASE[j], events});
        Fit fit = ENGINE.fit(Models.table(exposed, counts), "1a");
        Fit base = ENGINE.fit(series(1000, BASE), "1a");
        assertEquals(base.logLikelihood(), fit.logLikelihood());
        assertEquals(base.model().categories().get(0), fit.model().categories().get(0));
        assertEquals(events / 500.0, fit.probabilities().marginal(1));
        assertEquals(2, fit.parameterCount());
        assertTrue(says(fit.warnings(), "confidence limit") && says(fit.warnings(), "0.000749"));
    }

    @Test
    void refusesWhatCannotBeEstimated() {
        assertTrue(refusal(series(100, new long[] {0, 0, 0})).contains("no events at all"));
        assertTrue(refusal(series(100, new long[] {4}, new long[] {9})).contains("only one period"));
        assertTrue(refusal(Models.table(new long[][] {{9, 0}, {9, 0}}, new long[][] {{1, 0}, {4, 0}}))
                .contains("C2"));
        assertThrows(InputException.class, () -> Models.sized(2001, 1, 10));
        assertThrows(InputException.class, () -> Models.sized(2, 201, 10));
        assertThrows(InputException.class, () -> Models.sized(2, 1, Cohorts.MAX_EXPOSED + 1));
    }

    @Test
    void oneCategoryGetsTheSingleFit() {
        for (String[] pair : new String[][] {{"1a", "2a"}, {"1b", "2b"}}) {
            Fit fit = ENGINE.fit(series(1000, BASE), pair[1]);
            assertEquals(
                    ENGINE.fit(series(1000, BASE), pair[0]).model().categories(),
                    fit.model().categories());
            assertEquals(2, fit.parameterCount());
            assertTrue(says(fit.warnings(), "One category cannot tell"));
        }
    }

    @Test
    void twoCategoriesUnderTheNormalSumIdentifyOnlyAProduct() {
        Cohorts table = series(1000, BASE, new long[] {70, 90, 80, 130, 50, 95, 85, 45});
        Fit fit = ENGINE.fit(table, "2a");
        assertTrue(fit.converged() && says(fit.warnings(), "only (1 - w1)(1 - w2)"));
        assertEquals(5, fit.parameterCount());
        for (String name : table.categories()) {
            assertTrue(Double.isNaN(fit.estimate(Parameter.of("share", name)).standardError()));
            assertTrue(fit.estimate(Parameter.of("scale", name)).standardError() > 0);
        }
        Fit held = ENGINE.fit(
                table, PROVIDERS.type("2a"), FitOptions.defaults().withFixed(Parameter.parse("share:C1"), 0));
        assertEquals(fit.logLikelihood(), held.logLikelihood(), 1e-7);
        assertEquals(Math.pow(1 - share(fit, 0), 2), 1 - share(held, 1), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1a", "1b", "2b"})
    void aScaleThatRunsAwayOrIsUnidentifiedSaysWhich(String type) {
        Fit runaway = ENGINE.fit(series(2, new long[] {0, 0, 2, 0, 0, 2, 0, 0}), type);
        assertTrue(runaway.converged() && says(runaway.warnings(), "upper bound"));
        assertEquals(20.0, runaway.model().categories().get(0).scale());
        Fit lone = ENGINE.fit(series(1, new long[] {0, 1, 0, 0, 1, 0, 0, 0}), type);
        assertTrue(lone.converged() && says(lone.warnings(), "not identified"));
        assertEquals(0.25, lone.probabilities().marginal(0), 1e-6);
    }

    @Test
    void tinyCohortsFit() {
        Cohorts table = series(3, new long[] {0, 1, 0, 3, 1, 0, 2, 0}, new long[] {1, 1, 0, 2, 0, 0, 3, 1});
        for (Cohorts cohorts : List.of(table, Models.read("small-cohorts.csv"))) {
            assertTrue(ENGINE.compare(cohorts).fits().stream().allMatch(fit -> fit.converged() && fit.aic() > 0));
        }
    }

    @Test
    void aCategoryThatMovesAgainstTheRestStopsOnABound() {
        long[] along = Arrays.stream(BASE).map(n -> 3 * n + 5).toArray();
        Cohorts table = series(1000, BASE, along, new long[] {60, 30, 75, 22, 44, 50, 28, 66});
        Fit single = ENGINE.fit(table, "1a");
        assertEquals(0.0, single.model().categories().get(2).scale());
        assertTrue(says(single.warnings(), "C3 does not move with the rest"));
        Fit sum = ENGINE.fit(table, "2a");
        assertEquals(1.0, share(sum, 2));
        assertTrue(says(sum.warnings(), "C3 does not move with the rest"));
        // Under max a low floor can still explain the category's best period, so the share need not reach 1.
        FitOptions apart = FitOptions.defaults().withFixed(Parameter.parse("share:C3"), 1);
        assertTrue(ENGINE.fit(table, "2b").logLikelihood()
                >= ENGINE.fit(table, PROVIDERS.type("2b"), apart).logLikelihood());
    }

    @Test
    void holdsAnyOneParameter() {
        Cohorts table = Models.ordinary();
        Fit free = ENGINE.fit(table, "2b");
        for (String name : List.of("location:C1", "scale:C2", "share:C3")) {
            Parameter parameter = Parameter.parse(name);
            double value = free.estimate(parameter).value() + 0.03;
            Fit held = ENGINE.fit(
                    table, PROVIDERS.type("2b"), FitOptions.defaults().withFixed(parameter, value));
            assertEquals(new Estimate(parameter, value, Double.NaN, Estimate.Status.FIXED), held.estimate(parameter));
            assertTrue(held.converged() && held.logLikelihood() < free.logLikelihood());
        }
        for (String name : List.of("shape", "scale:C9", "slope:gdp:C1")) {
            FitOptions options = FitOptions.defaults().withFixed(Parameter.parse(name), 0.1);
            assertThrows(InputException.class, () -> ENGINE.fit(table, PROVIDERS.type("2b"), options));
        }
    }

    @Test
    void aFitThatDidNotConvergeSaysSo() {
        Optimizer idle = (objective, start, tolerance) -> new Optimizer.Result(objective.at(start), false);
        Engine engine = Guice.createInjector(Modules.override(new EngineModule(PROVIDERS, 1, Progress.NONE))
                        .with(binder -> binder.bind(Optimizer.class).toInstance(idle)))
                .getInstance(Engine.class);
        Fit fit = engine.fit(series(1000, BASE), "1a");
        assertTrue(!fit.converged() && says(fit.warnings(), "did not converge"));
        assertEquals(5, engine.bootstrap(fit, 5, 1).failures().size());
    }

    private static double share(Fit fit, int category) {
        return fit.model().categories().get(category).share();
    }

    private static String refusal(Cohorts table) {
        return assertThrows(InputException.class, () -> ENGINE.fit(table, "1a")).getMessage();
    }

    private static void assertFit(
            Cohorts table, double logLikelihood, double probability, double correlation, double digit) {
        Fit fit = ENGINE.fit(table, "normal-single");
        Category category = fit.model().categories().get(0);
        assertTrue(fit.converged());
        assertEquals(logLikelihood, fit.logLikelihood(), 1e-5);
        assertEquals(probability, fit.probabilities().marginal(0), 1e-6);
        assertEquals(
                correlation, fit.model().type().assetCorrelation().orElseThrow().ofScale(category.scale()), digit);
    }
}
