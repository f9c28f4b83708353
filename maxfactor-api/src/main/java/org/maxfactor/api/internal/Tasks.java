package org.maxfactor.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.InputException;

/** Runs numbered tasks on some threads, and returns their results in the tasks' order. */
public final class Tasks {
    private Tasks() {}

    /**
     * Runs the tasks 0 to {@code count - 1}. If some fail, the failure of the first of them is thrown.
     *
     * @throws CancellationException if the calling thread is interrupted while it waits
     */
    public static <T> List<T> map(int count, int threads, IntFunction<T> task) {
        InputException.requireWithin("The number of threads", threads, 1, Double.MAX_VALUE);
        if (threads == 1 || count <= 1) {
            return IntStream.range(0, count).mapToObj(task).toList();
        }
        ExecutorService executor = Executors.newFixedThreadPool(Math.min(threads, count));
        try {
            List<Future<T>> futures = IntStream.range(0, count)
                    .mapToObj(index -> executor.submit(() -> task.apply(index)))
                    .toList();
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The computation was interrupted.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            executor.shutdownNow();
        }
    }
}
