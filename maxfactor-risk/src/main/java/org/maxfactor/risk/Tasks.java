package org.maxfactor.risk;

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
final class Tasks {
    private Tasks() {}

    static <T> List<T> map(int count, int threads, IntFunction<T> task) {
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
            throw new CancellationException("Interrupted");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            executor.shutdownNow();
        }
    }
}
