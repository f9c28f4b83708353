package org.maxfactor.analysis;

import org.maxfactor.api.InputException;

/** What to find out about a fit beyond its estimates. Immutable. */
public final class FitRequest {
    final boolean profile;
    final int replicates;
    final boolean crossValidation;
    final boolean covariance;
    private final double level;
    private final long seed;

    private FitRequest(
            boolean profile, int replicates, boolean crossValidation, boolean covariance, double level, long seed) {
        this.profile = profile;
        this.replicates = replicates;
        this.crossValidation = crossValidation;
        this.covariance = covariance;
        this.level = level;
        this.seed = seed;
    }

    /** Returns the request for nothing more, with the level 0.9 and the seed 1. */
    public static FitRequest defaults() {
        return new FitRequest(false, 0, false, false, 0.9, 1);
    }

    /** Asks for profile-likelihood intervals for the best model. */
    public FitRequest withProfile(boolean profile) {
        return new FitRequest(profile, replicates, crossValidation, covariance, level, seed);
    }

    /** Asks for refits to this many simulated tables, or to none at 0: for the best model, and for each nested test. */
    public FitRequest withBootstrap(int replicates) {
        return new FitRequest(profile, Replicates.checked(replicates), crossValidation, covariance, level, seed);
    }

    /** Asks for a second ranking, by the leave-one-period-out log score. */
    public FitRequest withCrossValidation(boolean crossValidation) {
        return new FitRequest(profile, replicates, crossValidation, covariance, level, seed);
    }

    /** Asks for the covariance of each fit's estimates. */
    public FitRequest withCovariance(boolean covariance) {
        return new FitRequest(profile, replicates, crossValidation, covariance, level, seed);
    }

    /** Sets the level of all intervals. */
    public FitRequest withLevel(double level) {
        return new FitRequest(
                profile,
                replicates,
                crossValidation,
                covariance,
                InputException.requireLevel("The level", level),
                seed);
    }

    /** Sets the seed of the bootstrap. */
    public FitRequest withSeed(long seed) {
        return new FitRequest(profile, replicates, crossValidation, covariance, level, seed);
    }

    /** Returns the level of all intervals. */
    public double level() {
        return level;
    }

    /** Returns the seed of the bootstrap. */
    public long seed() {
        return seed;
    }
}
