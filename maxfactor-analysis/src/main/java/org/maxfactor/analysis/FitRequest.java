package org.maxfactor.analysis;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.maxfactor.api.InputException;

/** What to find out about a fit beyond its estimates. Immutable. */
public final class FitRequest {
    boolean profile;
    int replicates;
    boolean crossValidation;
    boolean covariance;
    Optional<Path> checkpoint = Optional.empty();
    private double level = 0.9;
    private long seed = 1;

    private FitRequest() {}

    /** Returns the request for nothing more, with the level 0.9 and the seed 1. */
    public static FitRequest defaults() {
        return new FitRequest();
    }

    /** Asks for profile-likelihood intervals for the best model. */
    public FitRequest withProfile(boolean profile) {
        return with(copy -> copy.profile = profile);
    }

    /** Asks for refits to this many simulated tables, or to none at 0: for the best model, and for each nested test. */
    public FitRequest withBootstrap(int replicates) {
        return with(copy -> copy.replicates = Replicates.checked(replicates));
    }

    /** Keeps the bootstrap's finished replicates in a folder, from which the same question resumes. Another is refused there. */
    public FitRequest withCheckpoint(Path folder) {
        return with(copy -> copy.checkpoint = Optional.of(folder));
    }

    /** Asks for a second ranking, by the leave-one-period-out log score. */
    public FitRequest withCrossValidation(boolean crossValidation) {
        return with(copy -> copy.crossValidation = crossValidation);
    }

    /** Asks for the covariance of each fit's estimates. */
    public FitRequest withCovariance(boolean covariance) {
        return with(copy -> copy.covariance = covariance);
    }

    /** Sets the level of all intervals. */
    public FitRequest withLevel(double level) {
        return with(copy -> copy.level = InputException.requireLevel("The level", level));
    }

    /** Sets the seed of the bootstrap. */
    public FitRequest withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Returns the level of all intervals. */
    public double level() {
        return level;
    }

    /** Returns the seed of the bootstrap. */
    public long seed() {
        return seed;
    }

    private FitRequest with(Consumer<FitRequest> change) {
        FitRequest copy = new FitRequest();
        copy.profile = profile;
        copy.replicates = replicates;
        copy.crossValidation = crossValidation;
        copy.covariance = covariance;
        copy.checkpoint = checkpoint;
        copy.level = level;
        copy.seed = seed;
        change.accept(copy);
        return copy;
    }
}
