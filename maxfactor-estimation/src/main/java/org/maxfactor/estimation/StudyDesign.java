package org.maxfactor.estimation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Providers;

/**
 * What a simulation study draws, and what it estimates.
 *
 * @param truths the models from which tables are drawn, without covariates
 * @param estimators {@link #UNWEIGHTED}, {@link #WEIGHTED}, or names of models to fit
 * @param periods the number of periods in a table
 * @param sizes the law of the cohort sizes: one for each category of the truths, or one for all; none with {@code like}
 * @param replicates the number of tables drawn from each truth
 * @param like a table whose cohort sizes the drawn ones have, and whose kind of cell. A shorter table has those of its last
 *     periods, and a longer one repeats them
 */
public record StudyDesign(
        List<Model> truths,
        List<String> estimators,
        int periods,
        List<Size> sizes,
        int replicates,
        Optional<Cohorts> like) {
    /** The name of the unweighted nonparametric estimator. */
    public static final String UNWEIGHTED = "unweighted";

    /** The name of the weighted nonparametric estimator. */
    public static final String WEIGHTED = "weighted";

    /** Checks the ranges, and copies the lists. */
    public StudyDesign {
        truths = List.copyOf(truths);
        estimators = List.copyOf(estimators);
        sizes = List.copyOf(sizes);
        if (truths.isEmpty() || estimators.isEmpty() || (sizes.isEmpty() && like.isEmpty())) {
            throw new InputException("A study needs a true model, an estimator and a cohort size.");
        }
        if (!sizes.isEmpty() && like.isPresent()) {
            throw new InputException("A study draws its cohort sizes or takes them from a table, but not both.");
        }
        InputException.requireWithin("The number of periods", periods, 2, Cohorts.MAX_PERIODS);
        InputException.requireWithin("The number of replicates", replicates, 2, Engine.MAX_REPLICATES);
    }

    /** Creates a design whose cohort sizes are drawn. */
    public StudyDesign(List<Model> truths, List<String> estimators, int periods, List<Size> sizes, int replicates) {
        this(truths, estimators, periods, sizes, replicates, Optional.empty());
    }

    /**
     * The law of a cohort's size: binomial on {@code trials}, with a probability that is beta distributed.
     *
     * @param trials the largest size
     * @param alpha the beta law's first parameter
     * @param beta its second parameter; at 0 the size is always {@code trials}
     */
    public record Size(long trials, double alpha, double beta) {
        /** Checks the ranges. */
        public Size {
            InputException.requireWithin("A cohort size", (double) trials, 1, Cohorts.MAX_EXPOSED);
            InputException.requireWithin("The alpha of a cohort size", alpha, 0.001, 1e9);
            InputException.requireWithin("The beta of a cohort size", beta, 0, 1e9);
        }

        /** Returns the size that never varies. */
        public static Size fixed(long size) {
            return new Size(size, 1, 0);
        }
    }

    /**
     * Returns the study of the paper's Appendix B. The paper does not give its cohort sizes; these have the harmonic
     * means, 320 and 47, that its results imply.
     */
    public static StudyDesign paper(Providers providers) {
        List<ModelType> types = providers.paperModels();
        Model worst = truth(
                types.get(3),
                Map.of("mu", -1.15, "nu", -1.30, "sigma", 0.11),
                Map.of("mu", -0.55, "nu", -1.00, "sigma", 0.15));
        Model additive = truth(
                types.get(1),
                Map.of("mu", -1.60, "tau", 0.13, "sigma", 0.18),
                Map.of("mu", -0.85, "tau", 0.16, "sigma", 0.28));
        return new StudyDesign(
                List.of(worst, additive),
                List.of(
                        UNWEIGHTED,
                        WEIGHTED,
                        types.get(0).name(),
                        types.get(1).name(),
                        types.get(2).name(),
                        types.get(3).name()),
                19,
                List.of(new Size(1000, 4, 6.35), new Size(200, 4, 9.5)),
                1000);
    }

    /** Returns this design with other true models. */
    public StudyDesign withTruths(List<Model> truths) {
        return new StudyDesign(truths, estimators, periods, sizes, replicates, like);
    }

    /** Returns this design with other estimators. */
    public StudyDesign withEstimators(List<String> estimators) {
        return new StudyDesign(truths, estimators, periods, sizes, replicates, like);
    }

    /** Returns this design with another number of periods. */
    public StudyDesign withPeriods(int periods) {
        return new StudyDesign(truths, estimators, periods, sizes, replicates, like);
    }

    /** Returns this design with other cohort sizes. */
    public StudyDesign withSizes(List<Size> sizes) {
        return new StudyDesign(truths, estimators, periods, sizes, replicates);
    }

    /** Returns this design with the number of periods and the cohort sizes of a table. */
    public StudyDesign withLike(Cohorts table) {
        return new StudyDesign(truths, estimators, table.periods().size(), List.of(), replicates, Optional.of(table));
    }

    /** Returns this design with another number of replicates. */
    public StudyDesign withReplicates(int replicates) {
        return new StudyDesign(truths, estimators, periods, sizes, replicates, like);
    }

    /** Returns this design without the estimators that cannot work on its kind of table. */
    public StudyDesign withoutUnsuited(Providers providers) {
        return withEstimators(estimators.stream()
                .filter(name -> truths.stream()
                        .map(this::observation)
                        .anyMatch(cells -> isModel(name)
                                ? cells != Observation.RATE
                                        || !providers.type(name).aggregator().hasShare()
                                : cells != Observation.POISSON))
                .toList());
    }

    /** Returns those of the estimators that are models. */
    public List<String> models() {
        return estimators.stream().filter(StudyDesign::isModel).toList();
    }

    /** Returns what the cells of a true model's tables hold. Drawn sizes are time at risk if the model was fitted to claims. */
    public Observation observation(Model truth) {
        return like.map(Cohorts::observation)
                .orElse(
                        truth.provenance().observation() == Observation.POISSON
                                ? Observation.POISSON
                                : Observation.BINOMIAL);
    }

    private static boolean isModel(String estimator) {
        return !estimator.equals(WEIGHTED) && !estimator.equals(UNWEIGHTED);
    }

    private static Model truth(ModelType type, Map<String, Double> first, Map<String, Double> second) {
        CustomaryForm form = type.customaryForm().orElseThrow();
        return Model.of(type, List.of(form.toCategory("1", first), form.toCategory("2", second)));
    }
}
