package org.maxfactor.estimation;

import org.maxfactor.api.InputException;
import org.maxfactor.estimation.bayes.sampling.Sampler;

/** How a posterior is defined and sampled. Immutable; start from {@link #defaults()}. */
public final class BayesOptions {
    /** The number of draws from each model's posterior, unless another is given. */
    public static final int DEFAULT_DRAWS = 4000;

    /** The smallest number of draws. */
    public static final int MIN_DRAWS = Sampler.FEWEST_DRAWS;

    /** The largest number of draws from one model. */
    public static final int MAX_DRAWS = 200_000;

    private static final BayesOptions DEFAULTS = new BayesOptions(Prior.defaults(), DEFAULT_DRAWS, 1);

    private final Prior prior;
    private final int draws;
    private final long seed;

    private BayesOptions(Prior prior, int draws, long seed) {
        this.prior = prior;
        this.draws = draws;
        this.seed = seed;
    }

    /** Returns the options with the default prior, {@link #DEFAULT_DRAWS} draws and the seed 1. */
    public static BayesOptions defaults() {
        return DEFAULTS;
    }

    /** Sets the prior. */
    public BayesOptions withPrior(Prior prior) {
        return new BayesOptions(prior, draws, seed);
    }

    /**
     * Sets the number of draws from each model, and with it the work. Fewer are kept where some have no weight, or where
     * they come from chains.
     */
    public BayesOptions withDraws(int draws) {
        InputException.requireWithin("The number of draws", draws, MIN_DRAWS, MAX_DRAWS);
        return new BayesOptions(prior, draws, seed);
    }

    /** Sets the seed. A model's draws depend on it and on the model's name, and not on the other models. */
    public BayesOptions withSeed(long seed) {
        return new BayesOptions(prior, draws, seed);
    }

    /** Returns the prior. */
    public Prior prior() {
        return prior;
    }

    /** Returns the number of draws from each model. */
    public int draws() {
        return draws;
    }

    /** Returns the seed. */
    public long seed() {
        return seed;
    }
}
