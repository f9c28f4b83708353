package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;
import static org.maxfactor.estimation.Models.PROVIDERS;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.inference.TableSimulator;
import org.maxfactor.estimation.likelihood.AdaptiveIntegrator;
import org.maxfactor.estimation.spi.Integrator;

/** Intervals, tests, cross-validation, studies and calibration. */
class InferenceTest {
    private static final Engine ONE_THREAD = Engine.create(PROVIDERS, 1, Progress.NONE);

    /** Half the 90% point of chi-squared with one degree of freedom. */
    private static final double DROP = 1.352772;

    @ParameterizedTest
    @ValueSource(strings = {"gumbel-max", "normal-sum", "frechet-single"})
    void aProfileIntervalEndsWhereTheLikelihoodHasDroppedOrOnABound(String type) {
        Fit fit = ENGINE.fit(Models.ordinary(), type);
        Map<Parameter, Interval> intervals = ENGINE.profile(fit, 0.9).intervals();
        assertEquals(fit.parameters().size(), intervals.size());
        intervals.forEach((parameter, interval) -> {
            assertTrue(interval.contains(fit.estimate(parameter).value()));
            for (double end : List.of(interval.lower(), interval.upper())) {
                Fit held = ENGINE.fit(
                        fit.cohorts(), fit.model().type(), fit.options().withFixed(parameter, end));
                double drop = fit.logLikelihood() - held.logLikelihood();
                assertTrue(
                        (end == 0 || end == 1) ? drop <= DROP : Math.abs(drop - DROP) < 1e-3,
                        parameter + " drops " + drop);
            }
        });
    }

    @Test
    void aScaleOnItsBoundHasAnIntervalThatStartsThere() {
        Fit fit = ENGINE.fit(Models.series(1000, new long[] {10, 10, 10, 10, 10, 10}), "1a");
        Interval interval = ENGINE.profile(fit, 0.9).intervals().get(Parameter.of("scale", "C1"));
        assertEquals(0.0, interval.lower());
        assertTrue(interval.upper() > 0.05 && interval.upper() < 0.2);
    }

    /** With many periods an interval is the normal approximation, the shape's included. */
    @Test
    void profilesAgreeWithTheErrorsOnALongTable() {
        Fit fit = longFit(300);
        Map<Parameter, Interval> profile = ENGINE.profile(fit, 0.9).intervals();
        for (Estimate estimate : fit.parameters()) {
            assertEquals(1, relativeWidth(profile.get(estimate.parameter()), estimate), 0.03, estimate.toString());
        }
    }

    @Test
    void theBootstrapAgreesWithTheErrorsOnALongTable() {
        Fit fit = longFit(80);
        Bootstrap bootstrap = ENGINE.bootstrap(fit, 99, 1);
        for (Estimate estimate : fit.parameters()) {
            Interval interval = bootstrap.interval(estimate.parameter(), 0.9);
            assertEquals(1, relativeWidth(interval, estimate), 0.25, estimate.toString());
        }
    }

    @Test
    void aRefitFindsTheMaximumOfAWholeFit() {
        Fit fit = ENGINE.fit(Models.ordinary(), "gumbel-max");
        List<Bootstrap.Replicate> replicates = ENGINE.bootstrap(fit, 12, 3).replicates();
        assertEquals(12, replicates.size());
        for (int index = 0; index < replicates.size(); index++) {
            Cohorts table =
                    new TableSimulator(3, TableSimulator.Purpose.BOOTSTRAP, index).table(fit.model(), fit.cohorts());
            assertEquals(
                    ENGINE.fit(table, "gumbel-max").logLikelihood(),
                    ENGINE.score(replicates.get(index).model(), table).logLikelihood(),
                    1e-6);
        }
    }

    @Test
    void resultsDependOnTheSeedAndNotOnTheThreads() {
        Comparison comparison = ENGINE.compare(Models.ordinary());
        assertEquals(comparison, ONE_THREAD.compare(Models.ordinary()));
        assertEquals(ENGINE.bootstrap(comparison.best(), 8, 5), ONE_THREAD.bootstrap(comparison.best(), 8, 5));
        assertNotEquals(ENGINE.bootstrap(comparison.best(), 2, 5), ENGINE.bootstrap(comparison.best(), 2, 6));
        assertEquals(ENGINE.bootstrapTests(comparison, 4, 5), ONE_THREAD.bootstrapTests(comparison, 4, 5));
        Cohorts large = ENGINE.simulate(
                comparison.best().model(),
                Cohorts.of(
                        IntStream.range(0, 120).mapToObj(Integer::toString).toList(),
                        comparison.best().cohorts().categories(),
                        Stream.generate(() -> new long[] {500, 400, 90})
                                .limit(120)
                                .toArray(long[][]::new),
                        new long[120][3]),
                1);
        assertEquals(ENGINE.fit(large, "2a"), ONE_THREAD.fit(large, "2a"));
    }

    @Test
    void failedReplicatesAreCounted() {
        Bootstrap bootstrap = ENGINE.bootstrap(ENGINE.fit(Models.series(50, new long[] {0, 1, 0, 0}), "1a"), 100, 1);
        assertEquals(100, bootstrap.replicates().size() + bootstrap.failures().size());
        assertEquals(100 * Math.pow(1 - 1 / 200.0, 200), bootstrap.failures().size(), 15);
        assertTrue(Models.says(bootstrap.failures(), "no events at all"));
    }

    @Test
    void findsEveryNestedPairAndNoOther() {
        Comparison comparison = ENGINE.compare(
                Models.ordinary(),
                Stream.of("gumbel-single", "gumbel-max", "frechet-single", "gumbel-single-logit", "normal-sum")
                        .map(PROVIDERS::type)
                        .toList(),
                FitOptions.defaults());
        assertEquals(
                List.of("gumbel-single in frechet-single: 1", "gumbel-single in gumbel-max: 3"),
                comparison.tests().stream()
                        .map(test -> test.smaller() + " in " + test.larger() + ": " + test.boundParameters())
                        .sorted()
                        .toList());
    }

    @Test
    void crossValidationScoresEachPeriodByTheOthers() {
        Fit fit = ENGINE.fit(Models.ordinary(), "1b");
        List<Double> scores = ENGINE.crossValidate(fit).periods();
        Fit others =
                ENGINE.fit(fit.cohorts().selectPeriods(IntStream.range(1, 12).toArray()), "1b");
        assertEquals(ENGINE.score(others.model(), fit.cohorts()).periods().get(0), scores.get(0), 1e-9);
        assertTrue(scores.stream().mapToDouble(Double::doubleValue).sum() < fit.logLikelihood());
    }

    /** The unweighted estimator is a mean of independent rates, so its RRMSE has a closed form. */
    @Test
    void aStudyMeasuresWhatTheoryPredicts() {
        StudyDesign paper = StudyDesign.paper(PROVIDERS);
        StudyDesign design = paper.withEstimators(List.of(StudyDesign.UNWEIGHTED, StudyDesign.WEIGHTED));
        Study study = ENGINE.study(design, 1);
        assertEquals(study, ONE_THREAD.study(design, 1));
        double[] harmonicMeans = {320, 47};
        for (Study.Case result : study.cases()) {
            Probabilities truth = ENGINE.probabilities(result.truth());
            for (int r = 0; r < 2; r++) {
                double p = truth.marginal(r);
                double variance = (p - truth.joint(r, r)) / harmonicMeans[r] + truth.joint(r, r) - p * p;
                Study.Accuracy measured = result.estimators().get(0).marginal().get(r);
                assertEquals(Math.sqrt(variance / 19) / p, measured.rrmse(), 3 * measured.rrmseError());
            }
            assertEquals(0, result.estimators().get(1).jointDelta());
            assertTrue(result.estimators().get(0).jointDelta() > 0);
        }
        assertEquals(0.00413, ENGINE.probabilities(paper.truths().get(0)).joint(0, 0), 5e-6);
        assertEquals(0.05183, ENGINE.probabilities(paper.truths().get(1)).joint(1, 1), 5e-6);
    }

    @Test
    void anInterruptStopsALongRun() {
        Fit fit = ENGINE.fit(Models.ordinary(), "1a");
        Thread.currentThread().interrupt();
        assertThrows(CancellationException.class, () -> ENGINE.bootstrap(fit, 100_000, 1));
        assertTrue(Thread.interrupted());
        assertFalse(ENGINE.bootstrap(fit, 2, 1).replicates().isEmpty());
    }

    private static Fit longFit(int periods) {
        Model truth = Models.model(PROVIDERS.type("frechet-single").withShape(0.3), -1, 0.1, 0);
        return ENGINE.fit(ENGINE.simulate(truth, Models.sized(periods, 1, 5000), 3), "frechet-single");
    }

    private static double relativeWidth(Interval interval, Estimate estimate) {
        return (interval.upper() - interval.lower()) / (2 * 1.645 * estimate.standardError());
    }

    /** Counts the likelihoods that are prepared, which is one for each search of a model. */
    @Test
    void aComparisonSearchesEachSingleModelOnce() {
        List<String> searched = new CopyOnWriteArrayList<>();
        Integrator own = new AdaptiveIntegrator();
        Integrator counting = (type, exposed, events) -> {
            if (exposed[0].length == 3 && !type.aggregator().hasShare()) {
                searched.add(type.name());
            }
            return own.prepare(type, exposed, events);
        };
        Comparison comparison = Guice.createInjector(Modules.override(new EngineModule(PROVIDERS, 2, Progress.NONE))
                        .with(binder -> binder.bind(Integrator.class).toInstance(counting)))
                .getInstance(Engine.class)
                .compare(Models.ordinary());
        assertEquals(
                List.of("gumbel-single", "normal-single"),
                searched.stream().sorted().toList());
        comparison.fits().forEach(fit -> assertEquals(ENGINE.fit(Models.ordinary(), fit.name()), fit));
    }
}
