package org.maxfactor.spark;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Deals indexes into batches of about a second each, by the pace of the latest one. It deals only a little ahead of the cores. */
final class Dealer {
    /** A task costs Spark some 10 ms. */
    private static final long LEAST_NANOS = 1_000_000_000;

    /** On many cores the batches last longer, so that the driver meets at most 200 tasks a second. */
    private static final long NANOS_PER_CORE = 5_000_000;

    /** A core has one batch to work on, and one waiting. */
    private static final int BATCHES_PER_CORE = 2;

    private final Deque<IntBuffer> left = new ArrayDeque<>();
    private int undealt;
    private int out;

    /** Until a replicate has been timed, each is a batch. */
    private double nanosEach = Double.POSITIVE_INFINITY;

    private double bytesEach;

    Dealer(int[] indexes) {
        putBack(IntBuffer.wrap(indexes));
    }

    boolean isDone() {
        return undealt == 0 && out == 0;
    }

    /** Returns the batches that should start now, which are none while these cores have enough. */
    List<Batch> deal(int cores) {
        int wanted = BATCHES_PER_CORE * cores;
        if (out >= wanted) {
            return List.of();
        }
        long nanos = Math.max(LEAST_NANOS, NANOS_PER_CORE * cores);
        double fitting = Math.min((double) nanos / nanosEach, Batch.MOST_BYTES / bytesEach);
        int size = (int) Math.max(1, Math.min(fitting, Math.ceil((double) undealt / wanted)));
        List<Batch> batches = new ArrayList<>();
        while (batches.size() < wanted && undealt > 0) {
            IntBuffer first = left.removeFirst();
            undealt -= first.remaining();
            int[] indexes = new int[Math.min(size, first.remaining())];
            putBack(first.get(indexes));
            batches.add(new Batch(indexes, 2 * nanos));
        }
        out += batches.size();
        return batches;
    }

    /** Notes a batch's pace, and takes back the indexes that it did not reach. */
    void collect(Batch.Done done) {
        int count = done.results().size();
        out--;
        nanosEach = (double) done.nanos() / count;
        bytesEach = done.results().stream()
                .mapToInt(result -> result.length)
                .average()
                .orElseThrow();
        putBack(IntBuffer.wrap(done.batch().indexes()).position(count));
    }

    private void putBack(IntBuffer indexes) {
        if (indexes.hasRemaining()) {
            left.addFirst(indexes);
            undealt += indexes.remaining();
        }
    }
}
