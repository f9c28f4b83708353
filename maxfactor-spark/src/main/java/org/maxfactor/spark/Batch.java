package org.maxfactor.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/**
 * The indexes of one Spark task. It stops early if they prove slow or large, so that results come soon whatever a replicate
 * costs.
 *
 * @param mostNanos after this time it starts no further replicate
 */
@SuppressWarnings("ArrayRecordComponent") // Batches are only sent, and never compared.
record Batch(int[] indexes, long mostNanos) implements Serializable {
    /** Half of what Spark sends with a task's status. More would take a detour through the executor's storage. */
    static final int MOST_BYTES = 1 << 19;

    /** The results of a batch's first indexes, of which there is at least one, and the time that they took. */
    record Done(Batch batch, List<byte[]> results, long nanos) implements Serializable {}

    Done compute(IntFunction<byte[]> worker, BooleanSupplier cancelled) {
        List<byte[]> results = new ArrayList<>();
        long start = System.nanoTime();
        long bytes = 0;
        for (int index : indexes) {
            byte[] result = worker.apply(index);
            results.add(result);
            bytes += result.length;
            if (System.nanoTime() - start >= mostNanos || bytes >= MOST_BYTES || cancelled.getAsBoolean()) {
                break;
            }
        }
        return new Done(this, results, System.nanoTime() - start);
    }
}
