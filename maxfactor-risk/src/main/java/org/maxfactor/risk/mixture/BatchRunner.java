package org.maxfactor.risk.mixture;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.internal.Tasks;

/** Runs one step for each batch of draws, on some threads, and reports the progress. */
public record BatchRunner(long seed, int threads, Progress progress) {

    /** Hears how many of a task's steps are done. */
    public interface Progress {
        void report(String task, int done, int steps);
    }

    /** Returns the results of the steps 0 to {@code steps - 1}. */
    public <T> List<T> map(String task, int steps, IntFunction<T> step) {
        int[] done = {0};
        progress.report(task, 0, steps);
        return Tasks.map(steps, threads, index -> {
            T result = step.apply(index);
            synchronized (done) {
                progress.report(task, ++done[0], steps);
            }
            return result;
        });
    }

    /** Hands each step's result to a consumer in the steps' order, and holds only one result for each thread. */
    <T> void forEach(String task, int steps, IntFunction<T> step, Consumer<T> consumer) {
        progress.report(task, 0, steps);
        for (int from = 0; from < steps; ) {
            int first = from;
            int count = Math.min(threads, steps - from);
            for (T result : Tasks.map(count, count, index -> step.apply(first + index))) {
                consumer.accept(result);
                progress.report(task, ++from, steps);
            }
        }
    }

    /** Returns a batch's random numbers, which depend only on the seed and on the batch. */
    public UniformRandomProvider random(int batch) {
        return RandomSource.XO_SHI_RO_256_PP.create(
                RandomSource.SPLIT_MIX_64.create(seed).nextLong() + batch);
    }
}
