package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;
import static org.maxfactor.estimation.Models.PROVIDERS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Remedy;

/** Findings as values, their way into a model, and the intervals that a bootstrap cannot give. */
class FitDiagnosticsTest {
    private static final long[] BASE = {12, 25, 8, 40, 18, 15, 30, 10};
    private static final Interval MISSING = new Interval(Double.NaN, Double.NaN);

    @Test
    void aFindingHasACodeItsCategoriesAndItsFigures() {
        Fit fit = ENGINE.fit(Models.series(1000, BASE, new long[8]), "1a");
        Diagnostic found = fit.diagnostics().get(0);
        assertEquals("no-events", found.code());
        assertEquals(List.of("C2"), found.categories());
        assertEquals(1 - Math.pow(0.05, 1 / 8000.0), found.figures().getOrDefault("upperLimit", 0.0), 1e-12);
        assertEquals(List.of(found.toString()), fit.warnings());
    }

    @Test
    void aRemedyIsAValueAndTravelsWithEveryCopyOfTheModel() {
        List<String> quarters = IntStream.range(0, 12)
                .mapToObj(j -> (2010 + j / 4) + "Q" + (j % 4 + 1))
                .toList();
        long[][] exposed =
                IntStream.range(0, 12).mapToObj(j -> new long[] {5000}).toArray(long[][]::new);
        long[][] events =
                IntStream.range(0, 12).mapToObj(j -> new long[] {20 + 15L * j}).toArray(long[][]::new);
        Fit fit = ENGINE.fit(Cohorts.of(quarters, List.of("A"), exposed, events), "1a");
        assertEquals(
                List.of(Remedy.Setting.TREND.to()),
                fit.diagnostics().get(0).message().remedies());
        assertFalse(Models.says(fit.warnings(), "--"));

        Model model = fit.model();
        assertEquals(fit.diagnostics(), model.provenance().warnings());
        assertEquals(Optional.of(new PeriodLength(0.25)), model.provenance().periodLength());
        assertEquals(model.provenance(), model.at(Map.of()).provenance());
        ModelSpec spec = new ModelSpec(
                model.type(),
                List.of(ModelSpec.Entry.of(model.categories().get(0))),
                Map.of(),
                model.provenance(),
                Optional.empty(),
                0,
                List.of());
        assertEquals(model, ENGINE.resolve(spec));
        assertEquals(
                model.provenance().periodLength(),
                ENGINE.bootstrap(fit, 1, 1)
                        .replicates()
                        .get(0)
                        .model()
                        .provenance()
                        .periodLength());
    }

    @Test
    void plainSentencesStayAsTheyAre() {
        assertEquals(List.of("Take care."), new Score(List.of(-1.0), 0, List.of("Take care.")).warnings());
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1000})
    void aCertainCategoryHasNoBootstrapInterval(long events) {
        long[] always = IntStream.range(0, 8).mapToLong(j -> events).toArray();
        Bootstrap bootstrap = ENGINE.bootstrap(ENGINE.fit(Models.series(1000, BASE, always), "1a"), 39, 1);
        assertEquals(MISSING, bootstrap.interval(r -> r.probabilities().marginal(1), 0.9));
        assertEquals(MISSING, bootstrap.interval(r -> r.probabilities().joint(1, 1), 0.9));
        assertEquals(MISSING, bootstrap.interval(Parameter.of(Parameter.LOCATION, "C2"), 0.9));
        assertEquals(MISSING, bootstrap.interval(Parameter.of(Parameter.SCALE, "C2"), 0.9));
        assertTrue(bootstrap.interval(r -> r.probabilities().marginal(0), 0.9).contains(0.0197));
        assertEquals(
                List.of(List.of("C2")),
                bootstrap.diagnostics(0.9).stream().map(Diagnostic::categories).toList());
    }

    @Test
    void aShareThatNoRefitCanMoveHasNoIntervalAndAHeldScaleKeepsItsValue() {
        Parameter scale = Parameter.of(Parameter.SCALE, "C1");
        Fit fit = ENGINE.fit(
                Models.series(1000, BASE),
                PROVIDERS.type("2b"),
                FitOptions.defaults().withFixed(scale, 0.1));
        Bootstrap bootstrap = ENGINE.bootstrap(fit, 19, 1);
        assertEquals(MISSING, bootstrap.interval(Parameter.of(Parameter.SHARE, "C1"), 0.9));
        assertEquals(new Interval(0.1, 0.1), bootstrap.interval(scale, 0.9));
        assertTrue(bootstrap.diagnostics(0.9).get(0).toString().contains("interval for share:C1,"));
    }

    @Test
    void aScaleThatRefitsMoveOffItsBoundKeepsItsInterval() {
        Bootstrap bootstrap =
                ENGINE.bootstrap(ENGINE.fit(Models.series(1000, new long[] {10, 10, 10, 10, 10, 10}), "1a"), 39, 1);
        Interval interval = bootstrap.interval(Parameter.of(Parameter.SCALE, "C1"), 0.9);
        assertEquals(0, interval.lower());
        assertTrue(interval.upper() > 0);
        assertEquals(List.of(), bootstrap.diagnostics(0.9));
    }
}
