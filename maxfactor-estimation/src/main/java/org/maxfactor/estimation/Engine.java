package org.maxfactor.estimation;

import com.google.inject.Guice;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.function.IntFunction;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.bayes.PosteriorSampler;
import org.maxfactor.estimation.inference.Calibration;
import org.maxfactor.estimation.inference.Fitter;
import org.maxfactor.estimation.inference.NestedTests;
import org.maxfactor.estimation.inference.Profiler;
import org.maxfactor.estimation.inference.Resampling;
import org.maxfactor.estimation.inference.StudyRunner;
import org.maxfactor.estimation.inference.TableSimulator;
import org.maxfactor.estimation.likelihood.Expectations;
import org.maxfactor.estimation.likelihood.FactorPosteriors;
import org.maxfactor.estimation.likelihood.PlainLikelihood;
import org.maxfactor.estimation.likelihood.TableCycle;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.ReplicateStore;

/**
 * Fits models, and says how sure they are.
 *
 * <pre>{@code
 * Fit best = Engine.create().compare(cohorts).best();
 * }</pre>
 *
 * <p>An engine is safe to share between threads. Its results depend on the arguments alone, never on the number of
 * threads. Bad input gives an {@link InputException}; interrupting the calling thread gives a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Engine {
    /** The largest number of replicates in a bootstrap or a study. */
    public static final int MAX_REPLICATES = 1_000_000;

    /** The largest number of threads. */
    public static final int MAX_THREADS = 1024;

    private final Providers providers;
    private final Fitter fitter;
    private final Expectations expectations;
    private final FactorPosteriors posteriors;
    private final NestedTests tests;
    private final Provider<Profiler> profiler;
    private final Provider<Resampling> resampling;
    private final Workers workers;
    private final Provider<StudyRunner.Factory> studies;
    private final Provider<PosteriorSampler> sampler;
    private final Provider<PlainLikelihood.Factory> likelihoods;

    @Inject
    Engine(
            Providers providers,
            Fitter fitter,
            Expectations expectations,
            FactorPosteriors posteriors,
            NestedTests tests,
            Provider<Profiler> profiler,
            Provider<Resampling> resampling,
            Workers workers,
            Provider<StudyRunner.Factory> studies,
            Provider<PosteriorSampler> sampler,
            Provider<PlainLikelihood.Factory> likelihoods) {
        this.providers = providers;
        this.fitter = fitter;
        this.expectations = expectations;
        this.posteriors = posteriors;
        this.tests = tests;
        this.profiler = profiler;
        this.resampling = resampling;
        this.workers = workers;
        this.studies = studies;
        this.sampler = sampler;
        this.likelihoods = likelihoods;
    }

    /** Returns an engine with these providers, on all cores. */
    public static Engine create(Providers providers) {
        return create(providers, Runtime.getRuntime().availableProcessors(), Progress.NONE);
    }

    /** Returns an engine with the installed providers, on all cores. */
    public static Engine create() {
        return create(Providers.installed());
    }

    /** Returns an engine with these providers, on this many threads. See {@link EngineModule} to swap a part. */
    public static Engine create(Providers providers, int threads, Progress progress) {
        return Guice.createInjector(new EngineModule(providers, threads, progress))
                .getInstance(Engine.class);
    }

    /** Returns the providers from which this engine names models. */
    public Providers providers() {
        return providers;
    }

    /** Fits the model of this name, with the default options. */
    public Fit fit(Cohorts cohorts, String model) {
        return fit(cohorts, providers.type(model), FitOptions.defaults());
    }

    /** Fits one model by maximum likelihood. */
    public Fit fit(Cohorts cohorts, ModelType type, FitOptions options) {
        return fitter.fit(cohorts, List.of(type), options).get(0);
    }

    /**
     * Fits the type of a model, and also climbs from that model's values. The higher maximum counts, so a poor start does no
     * harm.
     *
     * @throws InputException if the start lacks one of the table's categories
     */
    public Fit fitFrom(Cohorts cohorts, Model start, FitOptions options) {
        return fitter.fit(cohorts, start, options);
    }

    /** Returns the covariance of a fit's estimates, which also gives the standard error of any function of its model. */
    public Covariance covariance(Fit fit) {
        return fitter.covariance(fit);
    }

    /** Returns the function that a fit maximises. */
    public LogLikelihood logLikelihood(Cohorts cohorts, ModelType type, FitOptions options) {
        Fitter.requireUse(List.of(type), options);
        return likelihoods.get().of(cohorts, type, options);
    }

    /** Fits and ranks the paper's four models, with the default options. */
    public Comparison compare(Cohorts cohorts) {
        return compare(cohorts, providers.paperModels(), FitOptions.defaults());
    }

    /** Fits and ranks models, and tests those that are nested in one another. */
    public Comparison compare(Cohorts cohorts, List<ModelType> types, FitOptions options) {
        return tests.compare(fitter.fit(cohorts, types.stream().distinct().toList(), options));
    }

    /** Ranks and tests models that are fitted already, to one table. */
    public Comparison compare(List<Fit> fits) {
        if (fits.stream().map(fit -> fit.cohorts().hash()).distinct().count() != 1) {
            throw new InputException(
                    "A comparison needs at least one fit, and all its fits must be to the same table.");
        }
        return tests.compare(fits);
    }

    /** Samples the posteriors of the paper's four models and weights them, with the default options. */
    public ModelAverage bayes(Cohorts cohorts) {
        return bayes(cohorts, providers.paperModels(), FitOptions.defaults(), BayesOptions.defaults());
    }

    /**
     * Samples the posterior of each model's parameters, and weights the models. Each is fitted by maximum likelihood too
     * if the table allows it, but a table without events, or of one period, also has a posterior.
     */
    public ModelAverage bayes(Cohorts cohorts, List<ModelType> types, FitOptions options, BayesOptions bayes) {
        return sampler.get().sample(cohorts, types.stream().distinct().toList(), options, bayes);
    }

    /** Does the same for models that are fitted already, to one table and with the same options. */
    public ModelAverage bayes(List<Fit> fits, BayesOptions bayes) {
        return sampler.get().sample(fits, bayes);
    }

    /** Returns the comparison with a simulated p-value, from this many replicates, in each of its tests. */
    public Comparison bootstrapTests(Comparison comparison, int replicates, long seed) {
        return bootstrapTests(comparison, replicates, seed, ReplicateStore.NONE);
    }

    /** Does the same, and takes from a store the replicates that it has. */
    public Comparison bootstrapTests(Comparison comparison, int replicates, long seed, ReplicateStore store) {
        return tests.simulate(comparison, requireReplicates(replicates), seed, store);
    }

    /** Refits the model to this many tables drawn from the fit, with the cohort sizes and covariates of its data. */
    public Bootstrap bootstrap(Fit fit, int replicates, long seed) {
        return bootstrap(fit, replicates, seed, ReplicateStore.NONE);
    }

    /** Does the same, and takes from a store the replicates that it has. */
    public Bootstrap bootstrap(Fit fit, int replicates, long seed, ReplicateStore store) {
        return resampling.get().bootstrap(fit, requireReplicates(replicates), seed, store);
    }

    /** Returns profile-likelihood intervals, at a level such as 0.9. */
    public Profile profile(Fit fit, double level) {
        return profiler.get().profile(fit, InputException.requireLevel("The level", level));
    }

    /** Scores each period by the fit to all the others, and under persistence given those before it. A period's score is NaN if they cannot be fitted. */
    public Score crossValidate(Fit fit) {
        return resampling.get().crossValidate(fit);
    }

    /** Returns what each period's counts say about its factors, with intervals at a level such as 0.9. */
    public Posterior posterior(Model model, Cohorts cohorts, double level) {
        return posteriors.describe(model, cohorts, InputException.requireLevel("The level", level));
    }

    /** Returns the same means many times faster, and no intervals: their level and ends are NaN. */
    public Posterior posteriorMeans(Model model, Cohorts cohorts) {
        return posteriors.describe(model, cohorts, Double.NaN);
    }

    /**
     * Returns where the cycle stood at a table's end, for point-in-time forecasts under any model of its categories.
     *
     * @see Cycle#next
     */
    public Cycle cycle(Cohorts cohorts) {
        return new TableCycle(posteriors, cohorts);
    }

    /** Returns the state of each of a table's periods, given those before it. */
    public List<CycleState> states(Model model, Cohorts cohorts) {
        return posteriors
                .states(model, cohorts, false, true)
                .subList(0, cohorts.periods().size());
    }

    /** Returns the log-likelihood of a table under a model, which has each of the table's categories. */
    public Score score(Model model, Cohorts cohorts) {
        return expectations.score(model, cohorts);
    }

    /** Returns the marginal and joint event probabilities. A model with covariates needs {@link Model#at} first. */
    public Probabilities probabilities(Model model) {
        return expectations.probabilities(model);
    }

    /** Returns the model that a file describes, solving for any location and scale that it gives by other figures. */
    public Model resolve(ModelSpec spec) {
        return new Calibration(expectations).resolve(spec);
    }

    /** Returns a table drawn from a model, with the periods, cohort sizes and covariates of another. */
    public Cohorts simulate(Model model, Cohorts like, long seed) {
        return new TableSimulator(seed, TableSimulator.Purpose.TABLE, 0).table(model, like);
    }

    /** Runs a simulation study. */
    public Study study(StudyDesign design, long seed) {
        StudySteps steps = studySteps(design, seed);
        int replicates = design.replicates();
        return steps.summarise(
                map("Study", design.truths().size() * replicates, i -> steps.estimate(i / replicates, i % replicates)));
    }

    /** Returns the same study in steps, for a caller that schedules its replicates or asks more of its tables. */
    public StudySteps studySteps(StudyDesign design, long seed) {
        return studies.get().of(design, seed);
    }

    /** Runs numbered tasks on this engine's threads, which the fits inside them share, and shows their progress under a name. */
    public <T> List<T> map(String name, int count, IntFunction<T> task) {
        return workers.map(name, count, task);
    }

    private static int requireReplicates(int replicates) {
        InputException.requireWithin("The number of bootstrap replicates", replicates, 1, MAX_REPLICATES);
        return replicates;
    }
}
