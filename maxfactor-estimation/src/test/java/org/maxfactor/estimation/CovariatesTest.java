package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;
import static org.maxfactor.estimation.Models.PROVIDERS;
import static org.maxfactor.estimation.Models.says;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;

/** Fits with covariates and trends. */
class CovariatesTest {
    private static final String NAME = "unemployment";
    private static final FitOptions WITH = FitOptions.defaults().withCovariate(NAME);
    private static final Cohorts TABLE = Models.read("simulated-with-unemployment.csv");

    /**
     * The values are those of lme4 1.1-31: glmer(cbind(events, exposed - events) ~ 0 + category + unemployment + (1 |
     * period), family = binomial("probit"), nAGQ = 25).
     */
    @Test
    void agreesWithGlmer() {
        Fit fit = ENGINE.fit(
                TABLE,
                PROVIDERS.type("normal-single"),
                WITH.withCommonScale(true).withCommonSlopes(true));
        assertEquals(5, fit.parameterCount());
        assertGlmer(fit.estimate(Parameter.of("location", "BB")), -3.049689147, 0.184276973);
        assertGlmer(fit.estimate(Parameter.of("location", "B")), -2.346947599, 0.182837495);
        assertGlmer(fit.estimate(Parameter.of("location", "CCC")), -1.518277959, 0.185029889);
        assertGlmer(fit.estimate(Parameter.slope(NAME, "B")), 0.097728525, 0.027107589);
        assertEquals(1, fit.estimate(Parameter.of("scale", "B")).value() / 0.23828809, 1e-4);
    }

    @Test
    void recoversSlopesUnderTheMaxFactor() {
        Model truth = Model.of(
                PROVIDERS.type("2b"),
                List.of(
                        new Category("C1", -1.8, 0.11, 0.35, Map.of("x", 0.04)),
                        new Category("C2", -1.0, 0.12, 0.1, Map.of("x", -0.02))));
        Cohorts like = Models.sized(300, 2, 2000).withCovariate("x", values(300, j -> 6 + 2 * Math.sin(j)));
        Fit fit = ENGINE.fit(
                ENGINE.simulate(truth, like, 1),
                truth.type(),
                FitOptions.defaults().withCovariate("x"));
        for (Category category : truth.categories()) {
            Estimate slope = fit.estimate(Parameter.slope("x", category.name()));
            assertEquals(category.slopes().get("x"), slope.value(), 3 * slope.standardError());
            assertTrue(slope.standardError() < 0.006);
        }
    }

    @Test
    void shiftingOrRescalingACovariateChangesOnlyItsUnits() {
        Cohorts dollars = TABLE.withCovariate(
                NAME, values(30, j -> 2e13 - 3e11 * TABLE.covariate(NAME).get(j)));
        Fit plain = ENGINE.fit(TABLE, PROVIDERS.type("2b"), WITH);
        Fit scaled = ENGINE.fit(dollars, PROVIDERS.type("2b"), WITH);
        Parameter slope = Parameter.slope(NAME, "B");
        assertEquals(plain.logLikelihood(), scaled.logLikelihood(), 1e-8);
        assertEquals(
                plain.estimate(slope).value(), -3e11 * scaled.estimate(slope).value(), 1e-6);
        assertEquals(plain.probabilities().marginal(1), scaled.probabilities().marginal(1), 1e-6);
        assertEquals(
                scaled.logLikelihood(), ENGINE.score(scaled.model(), dollars).logLikelihood(), 1e-7);
    }

    @Test
    void namesAConstantCollinearOrMissingCovariate() {
        assertTrue(refusal(TABLE.withCovariate("gdp", values(30, j -> 4))).contains("gdp is constant"));
        assertTrue(refusal(TABLE.withCovariate(
                        "gdp", values(30, j -> 1 - 2 * TABLE.covariate(NAME).get(j))))
                .contains("gdp is collinear with unemployment"));
        assertTrue(refusal(TABLE).contains("gdp"));
        Model model = ENGINE.fit(TABLE, PROVIDERS.type("1a"), WITH).model();
        assertTrue(assertThrows(InputException.class, () -> ENGINE.probabilities(model))
                .getMessage()
                .contains(NAME));
    }

    @Test
    void inferenceWorksWithCovariates() {
        Fit fit = ENGINE.fit(TABLE, PROVIDERS.type("1a"), WITH.withCovariate(Cohorts.TREND));
        Map<Parameter, Interval> profile = ENGINE.profile(fit, 0.9).intervals();
        for (Parameter parameter : List.of(Parameter.slope(NAME, "B"), Parameter.of("location", "B"))) {
            double width = 2 * 1.645 * fit.estimate(parameter).standardError();
            Interval bootstrap = ENGINE.bootstrap(fit, 199, 1).interval(parameter, 0.9);
            assertEquals(
                    1, (profile.get(parameter).upper() - profile.get(parameter).lower()) / width, 0.08);
            assertEquals(1, (bootstrap.upper() - bootstrap.lower()) / width, 0.25);
        }
        assertTrue(ENGINE.crossValidate(fit).logLikelihood() < fit.logLikelihood());
        double observed = (double) TABLE.events(0, 1) / (double) TABLE.exposed(0, 1);
        assertEquals(
                observed,
                ENGINE.posterior(fit.model(), TABLE, 0.9)
                        .periods()
                        .get(0)
                        .cells()
                        .get(1)
                        .probability(),
                0.01);
    }

    @Test
    void warnsOfATrendAndOfACycleButNotOfNeither() {
        Cohorts like = Models.sized(40, 1, 20_000).withCovariate("cycle", values(40, j -> Math.cos(j * Math.PI / 6.5)));
        Cohorts trending = simulate(like, Cohorts.TREND, -0.02);
        assertTrue(says(ENGINE.fit(trending, "1a").warnings(), "Cohorts.TREND"));
        Fit detrended =
                ENGINE.fit(trending, PROVIDERS.type("1a"), FitOptions.defaults().withCovariate(Cohorts.TREND));
        assertEquals(List.of(), detrended.warnings());
        List<String> cyclical = ENGINE.fit(simulate(like, "cycle", 0.3), "1a").warnings();
        assertTrue(says(cyclical, "serial correlation"));
        assertFalse(says(cyclical, "Cohorts.TREND"));
    }

    @Test
    void aGapInThePeriodsCountsAsAGap() {
        Cohorts gapped = simulate(Models.sized(60, 1, 20_000), Cohorts.TREND, -0.02)
                .selectPeriods(
                        IntStream.range(0, 60).filter(j -> j < 10 || j >= 50).toArray());
        Fit fit = ENGINE.fit(gapped, PROVIDERS.type("1a"), FitOptions.defaults().withCovariate(Cohorts.TREND));
        assertEquals(-0.02, fit.estimate(Parameter.slope(Cohorts.TREND, "C1")).value(), 0.003);
    }

    private static Cohorts simulate(Cohorts like, String covariate, double slope) {
        Category category = new Category("C1", -1.5, 0.1, 0, Map.of(covariate, slope));
        return ENGINE.simulate(Model.of(PROVIDERS.type("1a"), List.of(category)), like, 1);
    }

    private static List<Double> values(int periods, IntToDoubleFunction value) {
        return IntStream.range(0, periods).mapToDouble(value).boxed().toList();
    }

    private static String refusal(Cohorts table) {
        return assertThrows(
                        InputException.class, () -> ENGINE.fit(table, PROVIDERS.type("1a"), WITH.withCovariate("gdp")))
                .getMessage();
    }

    private static void assertGlmer(Estimate estimate, double value, double error) {
        assertEquals(1, estimate.value() / value, 1e-4);
        assertEquals(1, estimate.standardError() / error, 1e-3);
    }
}
