package org.maxfactor.estimation.bayes;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.ModelAverage;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.Sampling;
import org.maxfactor.estimation.bayes.sampling.LogSums;
import org.maxfactor.estimation.bayes.sampling.Run;
import org.maxfactor.estimation.bayes.sampling.Sampler;
import org.maxfactor.estimation.bayes.sampling.WeightedDraws;
import org.maxfactor.estimation.inference.Fitter;
import org.maxfactor.estimation.inference.TableSimulator;
import org.maxfactor.estimation.likelihood.Overcount;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Integrator;
import org.maxfactor.estimation.spi.Optimizer;

/** Samples each model's posterior, and weights the models by their prior odds and marginal likelihoods. */
public final class PosteriorSampler {
    /** The most cells in a table, and free parameters in a model. Near either, sampling takes hours. */
    public static final int MAX_CELLS = 20_000;

    public static final int MAX_PARAMETERS = 400;

    /** The most categories in all the draws of all the models, which bounds the memory that they take. */
    public static final int MAX_DRAWN_CATEGORIES = 2_000_000;

    private record Sampled(Coordinates coordinates, Optional<Fit> fit, WeightedDraws draws) {}

    private final Fitter fitter;
    private final Integrator integrator;
    private final Optimizer optimizer;
    private final Workers workers;
    private final Progress progress;

    @Inject
    PosteriorSampler(Fitter fitter, Integrator integrator, Optimizer optimizer, Workers workers, Progress progress) {
        this.fitter = fitter;
        this.integrator = integrator;
        this.optimizer = optimizer;
        this.workers = workers;
        this.progress = progress;
    }

    /** Fits the models where the table allows it, and samples their posteriors. */
    public ModelAverage sample(Cohorts cohorts, List<ModelType> types, FitOptions options, BayesOptions bayes) {
        List<Coordinates> models = prepare(cohorts, types, options, bayes);
        List<Fit> fits = List.of();
        try {
            fits = fitter.fit(cohorts, types, options);
        } catch (InputException noMaximum) {
            // The input passed every check above, so all that it lacks is a maximum, which a posterior does not need.
        }
        return sample(models, fits, bayes);
    }

    /** Samples the posteriors of models that were fitted to one table with one set of options. */
    public ModelAverage sample(List<Fit> fits, BayesOptions bayes) {
        if (fits.isEmpty()) {
            throw new InputException("There is no model to fit.");
        }
        Fit first = fits.get(0);
        if (!fits.stream()
                .allMatch(fit -> fit.cohorts().equals(first.cohorts()) && isAlike(fit.options(), first.options()))) {
            throw new InputException(
                    "Models can be averaged only if they were fitted to one table, with the same options.");
        }
        List<ModelType> types = fits.stream().map(fit -> fit.model().type()).toList();
        return sample(prepare(first.cohorts(), types, first.options(), bayes), fits, bayes);
    }

    private static boolean isAlike(FitOptions one, FitOptions other) {
        return one.covariates().equals(other.covariates())
                && one.fixed().equals(other.fixed())
                && one.persistence() == other.persistence()
                && one.groups().equals(other.groups())
                && one.commonScale() == other.commonScale()
                && one.commonSlopes() == other.commonSlopes();
    }

    /** Checks all the input before any long work starts. */
    private static List<Coordinates> prepare(
            Cohorts cohorts, List<ModelType> types, FitOptions options, BayesOptions bayes) {
        Fitter.requireUse(types, options);

        if (types.stream().map(ModelType::name).distinct().count() < types.size()) {
            throw new InputException("A model stands twice among those to be averaged.");
        }
        Sample sample = Sample.whole(cohorts, options);
        requireModerate(sample);
        if (!options.commonSlopes() && !options.covariates().isEmpty()) {
            sample.requireSlopesPerCategory();
        }
        if (sample.cells() > MAX_CELLS) {
            throw new InputException("A posterior can be sampled for at most " + Words.count(MAX_CELLS)
                    + " cells, but the table has " + Words.count(sample.cells()) + ".");
        }
        long most = Math.min(Mixture.MAX_DRAWS, MAX_DRAWN_CATEGORIES / sample.categories.length) / types.size();
        if (bayes.draws() > most) {
            throw new InputException(Diagnostic.error(
                    "too-many-draws",
                    "With " + Words.count(types.size(), "model", "models") + " of "
                            + Words.count(sample.categories.length, "category", "categories") + ", at most "
                            + Words.count(most) + " draws of each can be kept. Use ",
                    Remedy.Setting.DRAWS.to(Long.toString(most)),
                    "."));
        }
        List<Coordinates> models = new ArrayList<>();
        for (ModelType type : types) {
            Coordinates coordinates = new Coordinates(sample, type, options);
            if (coordinates.dimension() > MAX_PARAMETERS) {
                throw new InputException("A posterior can be sampled for at most " + MAX_PARAMETERS
                        + " free parameters, but " + type + " has " + coordinates.dimension() + " on this table.");
            }
            models.add(coordinates);
        }
        Separation.requireNone(models.get(0), bayes.prior());
        return models;
    }

    private static void requireModerate(Sample sample) {
        for (int r = 0; r < sample.categories.length; r++) {
            if (sample.cohorts.observation() == Observation.RATE && Double.isNaN(sample.counts.extremeRate(r, false))) {
                throw new InputException(Diagnostic.error(
                        "needs-sizes",
                        sample.name(r) + " has no rate between 0 and 1, and without sizes that says nothing to ",
                        Remedy.Setting.BAYES,
                        ". Leave it out with ",
                        Remedy.Setting.CATEGORIES,
                        ", or give approximate sizes with ",
                        Remedy.Setting.EXPOSED.to("N"),
                        "."));
            }
            if (sample.totalEvents[r] > Coordinates.MOST_INTENSITY * sample.totalExposed[r]) {
                throw new InputException(Diagnostic.error(
                        "too-many-claims",
                        "The prior of ",
                        Remedy.Setting.BAYES,
                        " is on the probability of a claim in a period, which for " + sample.name(r)
                                + " is all but 1: it has more than " + (int) Coordinates.MOST_INTENSITY
                                + " claims for each period at risk. Count the exposure in smaller units."));
            }
        }
    }

    private ModelAverage sample(List<Coordinates> models, List<Fit> fits, BayesOptions bayes) {
        double[] odds = models.stream()
                .mapToDouble(model -> odds(model.base.type, bayes))
                .toArray();
        List<Sampled> sampled = new ArrayList<>();
        for (int m = 0; m < models.size(); m++) {
            sampled.add(sample(models.get(m), fits.isEmpty() ? Optional.empty() : Optional.of(fits.get(m)), bayes));
        }
        int overcount = Overcount.of(models.get(0).sample.cohorts);
        double[] weights = LogSums.normalised(IntStream.range(0, odds.length)
                .mapToDouble(m -> Math.log(odds[m]) + sampled.get(m).draws.logIntegral() / overcount)
                .toArray());
        List<ModelPosterior> posteriors = workers.map(sampled.size(), m -> {
            // The derivative of weight m by log marginal likelihood l is weight m * ([l = m] - weight l).
            double variance = IntStream.range(0, weights.length)
                    .filter(l -> weights[m] > 0 && weights[l] > 0 && weights[m] < 1)
                    .mapToDouble(l -> weights[m]
                            * ((l == m ? 1 : 0) - weights[l])
                            * sampled.get(l).draws.logIntegralError())
                    .map(term -> term * term)
                    .sum();
            return describe(
                    sampled.get(m),
                    odds[m] / Arrays.stream(odds).sum(),
                    weights[m],
                    Math.min(1, Math.sqrt(variance) / overcount),
                    bayes);
        });
        return new ModelAverage(posteriors, bayes, PosteriorFindings.ofAverage(posteriors));
    }

    private Sampled sample(Coordinates coordinates, Optional<Fit> fit, BayesOptions bayes) {
        String name = coordinates.base.type.name();
        try (Progress.Task task = progress.start("Sampling " + name, 0)) {
            PosteriorDensity density = new PosteriorDensity(coordinates, bayes.prior(), integrator, workers);
            StraightenedDensity straight = new StraightenedDensity(coordinates, density);
            List<double[]> starts = coordinates.starts(fit.map(Fit::model)).stream()
                    .map(straight::straighten)
                    .toList();
            Run run = new Run(
                    straight,
                    TableSimulator.stream(bayes.seed(), TableSimulator.Purpose.POSTERIOR, name.hashCode()),
                    workers,
                    task);
            WeightedDraws draws = Sampler.sample(run, optimizer, starts, bayes.draws())
                    .orElseThrow(() -> new InputException("No parameters of " + name
                            + " were found that both the prior " + bayes.prior().name() + " and these counts allow."));
            return new Sampled(coordinates, fit, density.corrected(draws.mapped(straight::restore)));
        }
    }

    private ModelPosterior describe(
            Sampled sampled, double priorWeight, double weight, double weightError, BayesOptions bayes) {
        WeightedDraws draws = sampled.draws;
        Summary summary = new Summary(sampled.coordinates, draws);
        List<Diagnostic> findings = new ArrayList<>(PosteriorFindings.ofSampling(draws, bayes));
        Sampling sampling = new Sampling(
                Double.isNaN(draws.rHat()) ? Sampling.Method.IMPORTANCE : Sampling.Method.HAMILTONIAN,
                draws.effective(),
                draws.paretoK(),
                draws.rHat(),
                findings.isEmpty());
        findings.addAll(PosteriorFindings.ofPrior(sampled.coordinates, summary));
        return new ModelPosterior(
                summary.mixture,
                sampled.fit,
                summary.medianModel(integrator),
                summary.marginals,
                draws.logIntegral(),
                draws.logIntegralError(),
                priorWeight,
                weight,
                weightError,
                sampling,
                findings);
    }

    private static double odds(ModelType type, BayesOptions bayes) {
        return InputException.requireWithin(
                "The prior odds of " + type, bayes.prior().odds(type), Double.MIN_NORMAL, Double.MAX_VALUE);
    }
}
