package org.maxfactor.risk;

import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;

/**
 * How the loss of a {@link Mixture} is computed.
 *
 * @param seed the seed of the factors' values. The result depends on it only within its stated error
 * @param threads the number of threads, which changes no result
 * @param listener hears how far the work has come
 */
public record PredictiveOptions(long seed, int threads, Listener listener) {

    /** Checks the number of threads. */
    public PredictiveOptions {
        InputException.requireWithin("The number of threads", threads, 1, Double.MAX_VALUE);
    }

    /** Returns seed 1, one thread, and no listener. */
    public static PredictiveOptions defaults() {
        return new PredictiveOptions(1, 1, (task, done, steps) -> {});
    }

    /** Returns these options with another seed. */
    public PredictiveOptions withSeed(long seed) {
        return new PredictiveOptions(seed, threads, listener);
    }

    /** Returns these options with another number of threads. */
    public PredictiveOptions withThreads(int threads) {
        return new PredictiveOptions(seed, threads, listener);
    }

    /** Returns these options with a listener. */
    public PredictiveOptions withListener(Listener listener) {
        return new PredictiveOptions(seed, threads, listener);
    }

    /** Hears how far a task has come. */
    @FunctionalInterface
    public interface Listener {
        /** Is called with {@code done} = 0, 1, ..., {@code steps} in turn, on any thread but on one at a time. */
        void report(String task, int done, int steps);
    }
}
