package org.maxfactor.estimation.parallel;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.Progress;

/**
 * Runs numbered tasks on several threads, and returns their results in order.
 *
 * <p>The caller works too, and borrows only threads that are idle, so tasks may start tasks of their own. A thread that
 * waits for the last task of a batch counts as busy.
 */
@Singleton
public final class Workers {

    /**
     * How many threads may work at once.
     *
     * @param count that number, the caller's thread included
     */
    public record Threads(int count) {}

    private final Executor executor;
    private final Progress progress;
    private final AtomicInteger idle;

    /** The batch of the task that this thread is in, through which a nested task sees a cancellation. */
    @SuppressWarnings("ThreadLocalUsage") // One for each engine, and empty between tasks.
    private final ThreadLocal<@Nullable Batch<?>> current = new ThreadLocal<>();

    @Inject
    Workers(Executor executor, Threads threads, Progress progress) {
        this.executor = executor;
        this.progress = progress;
        idle = new AtomicInteger(threads.count - 1);
    }

    /** Runs the tasks, and shows each as a step of progress. */
    public <T> List<T> map(String name, int count, IntFunction<T> task) {
        try (Progress.Task shown = progress.start(name, count)) {
            return map(count, index -> {
                T result = task.apply(index);
                shown.step();
                return result;
            });
        }
    }

    /** Runs the tasks. If one throws, the rest are skipped and the exception is thrown here. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        Batch<T> batch = new Batch<>(count, task, current.get());
        batch.work();
        return batch.results();
    }

    private final class Batch<T> {
        private final IntFunction<T> task;
        private final @Nullable Batch<?> parent;
        private final AtomicReferenceArray<T> results;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final CountDownLatch unfinished;

        Batch(int count, IntFunction<T> task, @Nullable Batch<?> parent) {
            this.task = task;
            this.parent = parent;
            results = new AtomicReferenceArray<>(count);
            unfinished = new CountDownLatch(count);
        }

        void work() {
            Batch<?> outer = current.get();
            current.set(this);
            for (int index = next.getAndIncrement(); index < results.length(); index = next.getAndIncrement()) {
                try {
                    if (isAbandoned() || Thread.currentThread().isInterrupted()) {
                        throw new CancellationException("The computation was interrupted.");
                    }
                    recruit();
                    results.set(index, task.apply(index));
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                }
                unfinished.countDown();
            }
            current.set(outer);
        }

        /** Brings in one idle thread if tasks are waiting. It brings in the next. */
        private void recruit() {
            if (next.get() < results.length() && idle.getAndUpdate(n -> Math.max(0, n - 1)) > 0) {
                executor.execute(() -> {
                    work();
                    idle.incrementAndGet();
                });
            }
        }

        private boolean isAbandoned() {
            return failure.get() != null || (parent != null && parent.isAbandoned());
        }

        List<T> results() {
            try {
                unfinished.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                failure.compareAndSet(null, new CancellationException("The computation was interrupted."));
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw (RuntimeException) thrown;
            }
            List<T> list = new ArrayList<>(results.length());
            for (int i = 0; i < results.length(); i++) {
                list.add(Objects.requireNonNull(results.get(i)));
            }
            return list;
        }
    }
}
