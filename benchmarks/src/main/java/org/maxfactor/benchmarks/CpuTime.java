package org.maxfactor.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Times calls by the processor time of the calling thread, which other programs disturb less than the clock. */
final class CpuTime {
    private CpuTime() {}

    /** Returns the median time of the calls in about this many seconds. */
    static double median(double seconds, Runnable call) {
        return median(calls(seconds, call));
    }

    /** Returns the middle value, or the higher of the two. */
    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    /** Returns each call's shortest time. They take turns of about this many seconds, so that a slow spell meets all. */
    static double[] bestInTurns(int rounds, double seconds, List<Runnable> calls) {
        double[] best = new double[calls.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < rounds; round++) {
            Arrays.setAll(best, i -> Math.min(best[i], Collections.min(calls(seconds, calls.get(i)))));
        }
        return best;
    }

    private static List<Double> calls(double seconds, Runnable call) {
        List<Double> times = new ArrayList<>();
        for (double total = 0; total < seconds; total += times.get(times.size() - 1)) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            call.run();
            times.add((ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
        }
        return times;
    }
}
