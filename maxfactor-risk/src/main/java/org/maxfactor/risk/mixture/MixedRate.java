package org.maxfactor.risk.mixture;

import java.util.function.LongToDoubleFunction;

/** One category's event probability Q under each batch of a mixture. */
public interface MixedRate {
    double mean(int batch);

    /** Returns the probability of an event by the end of each period. */
    double[] cumulative(int batch);

    double variance(int batch);

    /** Returns P(Q &gt; rate). */
    double exceedance(int batch, double rate);

    /** Returns P(M &gt; k) as a function of k, for the count M among so many risks. */
    LongToDoubleFunction counts(int batch, long exposed);

    /** Returns the same under a mixture of the batches. */
    LongToDoubleFunction counts(Batches batches, long exposed);
}
