package org.maxfactor.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Portfolio;
import org.maxfactor.estimation.BayesOptions;

/**
 * What a simulation study finds out beyond the estimators' accuracy, and where it runs. Immutable.
 *
 * <p>A portfolio, a profile, a bootstrap or a posterior makes it a {@link Validation} too.
 */
public final class StudyRequest {
    /** The most lengths in a grid. */
    public static final int MAX_LENGTHS = 20;

    /** The most levels of value at risk. */
    public static final int MAX_LEVELS = 20;

    /** The most tables in all, over the true models and the lengths. */
    public static final int MAX_TABLES = 20_000_000;

    List<Integer> periods = List.of();
    Optional<Portfolio> portfolio = Optional.empty();
    List<Double> levels = List.of(0.99, 0.999);
    double intervalLevel = 0.9;
    boolean profile;
    int replicates;
    Optional<BayesOptions> bayes = Optional.empty();
    boolean importanceSampling;
    long seed = 1;
    Optional<Path> checkpoint = Optional.empty();
    Optional<Cluster> cluster = Optional.empty();

    private StudyRequest() {}

    /** Returns the request for the accuracy alone, at the design's length, with the seed 1. */
    public static StudyRequest defaults() {
        return new StudyRequest();
    }

    /** Runs the study at each of these numbers of periods, in rising order. Each gives what it would give alone. */
    public StudyRequest withPeriods(List<Integer> lengths) {
        List<Integer> rising = lengths.stream().distinct().sorted().toList();
        InputException.requireWithin("The number of lengths in a study", rising.size(), 1, MAX_LENGTHS);
        return with(copy -> copy.periods = rising);
    }

    /** Asks how often this portfolio's loss exceeds the value at risk that each table gives. */
    public StudyRequest withPortfolio(Portfolio portfolio) {
        return with(copy -> copy.portfolio = Optional.of(portfolio));
    }

    /** Sets the levels of that value at risk; 99% and 99.9% by default. */
    public StudyRequest withLevels(List<Double> levels) {
        InputException.requireWithin("The number of levels in a study", levels.size(), 1, MAX_LEVELS);
        levels.forEach(level -> InputException.requireLevel("A level", level));
        return with(copy -> copy.levels = List.copyOf(levels));
    }

    /** Sets the level of the intervals whose coverage is counted; 0.9 by default. */
    public StudyRequest withIntervalLevel(double level) {
        return with(copy -> copy.intervalLevel = InputException.requireLevel("The level of the intervals", level));
    }

    /** Asks for the coverage of profile-likelihood intervals. */
    public StudyRequest withProfile(boolean profile) {
        return with(copy -> copy.profile = profile);
    }

    /** Asks for the coverage of the intervals from this many refits on each table, or for none at 0. */
    public StudyRequest withBootstrap(int replicates) {
        return with(copy -> copy.replicates = Replicates.checked(replicates));
    }

    /** Asks for the coverage of posterior intervals, and the breaches of the predictive value at risk. Each table has its own seed. */
    public StudyRequest withBayes(BayesOptions bayes) {
        return with(copy -> copy.bayes = Optional.of(bayes));
    }

    /** Draws calm tables, which cause most breaches, more often and weights them down. The breach rates then have smaller errors. */
    public StudyRequest withImportanceSampling(boolean on) {
        return with(copy -> copy.importanceSampling = on);
    }

    /** Sets the seed. */
    public StudyRequest withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Keeps the finished replicates in a folder, from which the same study resumes. Another is refused there. */
    public StudyRequest withCheckpoint(Path folder) {
        return with(copy -> copy.checkpoint = Optional.of(folder));
    }

    /** Has a cluster compute the replicates, with the standard parts of the engine. The caller closes it. */
    public StudyRequest withCluster(Cluster cluster) {
        return with(copy -> copy.cluster = Optional.of(cluster));
    }

    private StudyRequest with(Consumer<StudyRequest> change) {
        StudyRequest copy = new StudyRequest();
        copy.periods = periods;
        copy.portfolio = portfolio;
        copy.levels = levels;
        copy.intervalLevel = intervalLevel;
        copy.profile = profile;
        copy.replicates = replicates;
        copy.bayes = bayes;
        copy.importanceSampling = importanceSampling;
        copy.seed = seed;
        copy.checkpoint = checkpoint;
        copy.cluster = cluster;
        change.accept(copy);
        return copy;
    }
}
