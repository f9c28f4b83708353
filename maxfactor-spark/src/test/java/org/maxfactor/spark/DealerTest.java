package org.maxfactor.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches on a simulated clock. */
class DealerTest {
    private static final long MILLISECOND = 1_000_000;
    private static final long SECOND = 1000 * MILLISECOND;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 1000})
    void everyIndexIsComputedOnceWhateverItCosts(int cores) {
        int[] indexes = IntStream.range(0, 20_000).map(i -> 3 * i).toArray();
        List<Batch.Done> all = play(indexes, cores, index -> index / 5000 % 2 == 0 ? 20 * MILLISECOND : 100 * SECOND);
        assertArrayEquals(
                indexes,
                all.stream()
                        .flatMapToInt(done -> IntStream.of(done.batch().indexes())
                                .limit(done.results().size()))
                        .sorted()
                        .toArray());
    }

    @Test
    void quickReplicatesShareATaskAndSlowOnesDoNot() {
        int[] indexes = IntStream.range(0, 10_000).toArray();
        int tasks = play(indexes, 2, index -> 20 * MILLISECOND).size();
        assertTrue(tasks >= 200 && tasks <= 220, "200 s of work in " + tasks + " tasks");
        assertEquals(10_000, play(indexes, 2, index -> 60 * SECOND).size());
    }

    @Test
    void noIndexesNeedNoTask() {
        assertTrue(new Dealer(new int[0]).isDone());
    }

    @Test
    void aBatchStopsWhenItIsLateOrLargeOrCancelled() {
        int[] indexes = {4, 5, 6};
        Batch patient = new Batch(indexes, Long.MAX_VALUE);
        List<byte[]> whole = patient.compute(byte[]::new, () -> false).results();
        assertArrayEquals(
                indexes, whole.stream().mapToInt(result -> result.length).toArray());
        assertEquals(
                1,
                new Batch(indexes, 0)
                        .compute(byte[]::new, () -> false)
                        .results()
                        .size());
        assertEquals(1, patient.compute(byte[]::new, () -> true).results().size());
        assertEquals(
                2,
                patient.compute(index -> new byte[Batch.MOST_BYTES / 2], () -> false)
                        .results()
                        .size());
    }

    /** Finishes the batches in a random order. */
    private static List<Batch.Done> play(int[] indexes, int cores, IntToLongFunction cost) {
        SplittableRandom random = new SplittableRandom(1);
        Dealer dealer = new Dealer(indexes);
        List<Batch> out = new ArrayList<>();
        List<Batch.Done> all = new ArrayList<>();
        while (!dealer.isDone()) {
            out.addAll(dealer.deal(cores));
            assertTrue(out.size() < 4 * cores, "The driver knows of only a few tasks for each core.");
            Batch batch = out.remove(random.nextInt(out.size()));
            List<byte[]> results = new ArrayList<>();
            long nanos = 0;
            while (results.size() < batch.indexes().length && nanos < batch.mostNanos()) {
                nanos += cost.applyAsLong(batch.indexes()[results.size()]);
                results.add(new byte[8]);
            }
            Batch.Done done = new Batch.Done(batch, results, nanos);
            dealer.collect(done);
            all.add(done);
        }
        return all;
    }
}
