package org.maxfactor.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.maxfactor.analysis.Validation.Forecast;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Portfolio;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.estimation.StudySteps;
import org.maxfactor.risk.LossDistribution;

/** Grids, coverage and breach rates. */
class StudyTest {
    static final Analysis ANALYSIS = Analysis.create();
    static final Engine ENGINE = ANALYSIS.engine();
    static final Model TRUTH = Model.of(ENGINE.providers().type("1a"), List.of(Category.of("A", -2, 0.25, 0)));
    static final Portfolio POOL =
            new Portfolio(List.of(new Portfolio.Row("p", "A", 1, 1, 300, OptionalDouble.empty())));
    static final StudyDesign DESIGN =
            new StudyDesign(List.of(TRUTH), List.of("weighted", "1a"), 8, List.of(StudyDesign.Size.fixed(1000)), 12);
    private static final StudyRequest PLAIN = StudyRequest.defaults();

    static StudyResult study(StudyDesign design, StudyRequest request) {
        return ANALYSIS.study(
                design,
                design.truths().stream().map(truth -> truth.type().name()).toList(),
                request);
    }

    private static Validation.Breach breach(StudyResult result, Forecast forecast) {
        return result.validations().get(0).breaches().stream()
                .filter(one -> one.forecast() == forecast)
                .findFirst()
                .orElseThrow();
    }

    /** P(more than so many of the pool's risks default), by the trapezoid rule over the factor. */
    private static double exceedance(double count) {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        return IntStream.rangeClosed(-160, 160)
                .mapToDouble(k -> k / 20.0)
                .map(x -> normal.density(x)
                        / 20
                        * BinomialDistribution.of(300, normal.cumulativeProbability(-2 + 0.25 * x))
                                .survivalProbability((int) count))
                .sum();
    }

    @Test
    void eachLengthOfAGridIsTheStudyOfThatLengthAlone() {
        StudyDesign design = DESIGN.withTruths(
                List.of(TRUTH, Model.of(ENGINE.providers().type("1b"), List.of(Category.of("A", -1.4, 0.1, 0)))));
        StudyRequest request = PLAIN.withPortfolio(POOL).withSeed(5);
        StudyResult grid = study(design, request.withPeriods(List.of(20, 8, 20)));

        assertEquals(List.of(ENGINE.study(design, 5), ENGINE.study(design.withPeriods(20), 5)), grid.studies());
        assertEquals(
                study(design.withPeriods(20), request).validationsOf(1),
                grid.validationsOf(1).subList(1, 2));
    }

    @Test
    void ratesAreThoseOfFittingEachTableByHand() {
        StudyResult result = study(
                DESIGN,
                PLAIN.withPortfolio(POOL)
                        .withLevels(List.of(0.99))
                        .withProfile(true)
                        .withIntervalLevel(0.5));
        StudySteps steps = ENGINE.studySteps(DESIGN, 1);
        List<Fit> fits = IntStream.range(0, 12)
                .mapToObj(i -> ENGINE.fit(steps.table(0, i, 0), "1a"))
                .toList();
        double[] rates = fits.stream()
                .mapToDouble(
                        fit -> exceedance(LossDistribution.of(fit.model(), POOL).valueAtRisk(0.99)))
                .toArray();
        double mean = DoubleStream.of(rates).average().orElseThrow();
        Parameter scale = Parameter.of(Parameter.SCALE, "A");
        long covered = fits.stream()
                .filter(fit -> ENGINE.profile(fit, 0.5).intervals().get(scale).contains(0.25))
                .count();
        Validation.Coverage coverage = result.validations().get(0).coverage().stream()
                .filter(one -> one.figure().equals("scale:A") && one.method() == Validation.Method.PROFILE)
                .findFirst()
                .orElseThrow();

        assertEquals(mean, breach(result, Forecast.PLUG_IN).rate(), 1e-7);
        assertEquals(
                Math.sqrt(
                        DoubleStream.of(rates).map(x -> (x - mean) * (x - mean)).sum() / 11 / 12),
                breach(result, Forecast.PLUG_IN).error(),
                1e-7);
        assertEquals(
                exceedance(breach(result, Forecast.TRUTH).valueAtRisk()),
                breach(result, Forecast.TRUTH).rate(),
                1e-7);
        assertTrue(covered > 0 && covered < 12);
        assertEquals(covered / 12.0, coverage.rate(), 1e-12);
    }

    @Test
    void importanceSamplingKeepsTheMeanAndLowersItsError() {
        StudyDesign design = DESIGN.withEstimators(List.of("weighted"));
        StudyRequest request = PLAIN.withPortfolio(POOL).withLevels(List.of(0.999));
        Validation.Breach plain = breach(study(design.withReplicates(400), request), Forecast.PLUG_IN);
        Validation.Breach sampled = breach(
                study(
                        design.withReplicates(200),
                        request.withImportanceSampling(true).withSeed(2)),
                Forecast.PLUG_IN);

        assertEquals(plain.rate(), sampled.rate(), 3 * Math.hypot(plain.error(), sampled.error()));
        assertTrue(sampled.error() * Math.sqrt(200) < plain.error() * Math.sqrt(400));
    }

    @Test
    void thePredictiveFigureIsHigherAndBreachedLess() {
        StudyResult result = study(
                DESIGN.withReplicates(4),
                PLAIN.withPortfolio(POOL).withBayes(BayesOptions.defaults().withDraws(200)));

        assertTrue(breach(result, Forecast.PREDICTIVE).valueAtRisk()
                > breach(result, Forecast.PLUG_IN).valueAtRisk());
        assertTrue(breach(result, Forecast.PREDICTIVE).rate()
                < breach(result, Forecast.PLUG_IN).rate());
    }

    @Test
    void tablesWithoutAFitAreCountedAndNamed() {
        StudyResult result = study(DESIGN.withSizes(List.of(StudyDesign.Size.fixed(3))), PLAIN.withPortfolio(POOL));
        StudySteps steps = ENGINE.studySteps(DESIGN.withSizes(List.of(StudyDesign.Size.fixed(3))), 1);
        long empty = IntStream.range(0, 12)
                .mapToObj(i -> steps.table(0, i, 0))
                .filter(table -> IntStream.range(0, 8).allMatch(j -> table.events(j, 0) == 0))
                .count();

        assertTrue(empty > 0);
        assertEquals(empty, breach(result, Forecast.PLUG_IN).missing());
        assertTrue(result.diagnostics().toString().contains("Figures are missing for " + empty + " of the 12 tables"));
    }

    @Test
    void aRealTableLendsItsLastSizesAndItsKindOfCell() {
        Cohorts claims = Cohorts.ofClaims(
                List.of("a", "b", "c"),
                List.of("Z", "A"),
                new double[][] {{1, 10.5}, {1, 20}, {1, 30}},
                new long[3][2]);
        StudyDesign design = DESIGN.withLike(claims);
        Cohorts longer = ENGINE.studySteps(design.withPeriods(4), 1).table(0, 0, 0);

        assertEquals(3, design.periods());
        assertEquals(Observation.POISSON, longer.observation());
        assertEquals(
                List.of(30.0, 10.5, 20.0, 30.0),
                IntStream.range(0, 4).mapToObj(j -> longer.exposure(j, 0)).toList());
        assertEquals(
                20, ENGINE.studySteps(design.withPeriods(2), 1).table(0, 0, 0).exposure(0, 0));
        assertEquals(List.of("1a"), design.withoutUnsuited(ENGINE.providers()).estimators());
    }

    @Test
    void persistenceAndGroupsAreFittedAndCovered() {
        List<Category> categories = Stream.of("A", "B", "C")
                .map(name -> Category.of(name, -2, 0.25, 0.3))
                .toList();
        Model grouped = Model.of(ENGINE.providers().type("2a"), categories)
                .withGroups(List.of(new Group("G", 0.4, List.of("A", "B"))));
        StudyResult result = study(
                DESIGN.withTruths(List.of(TRUTH.withPersistence(0.5), grouped)).withReplicates(2),
                PLAIN.withPortfolio(POOL));

        assertTrue(result.validations().get(0).coverage().stream()
                .anyMatch(one -> one.figure().equals("persistence") && one.truth() == 0.5));
        assertTrue(result.validations().get(1).coverage().stream()
                .anyMatch(one -> one.figure().equals("share:G") && one.truth() == 0.4));
        assertEquals(List.of(grouped.type().name()), result.validations().get(1).models());
        assertTrue(result.validations().stream()
                .flatMap(one -> one.breaches().stream())
                .allMatch(one -> one.missing() == 0));
    }
}
