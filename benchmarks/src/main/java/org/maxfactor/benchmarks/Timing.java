package org.maxfactor.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Times warm calls, and whole processes. */
final class Timing {

    /**
     * What a process took.
     *
     * @param seconds its wall-clock time
     * @param megabytes its peak resident memory; 0 where the system does not tell
     * @param output its standard output
     */
    record Run(double seconds, double megabytes, String output) {}

    private Timing() {}

    /** Warms up for about this many seconds, and then returns the median time of the calls in as many again. */
    static double warm(double seconds, Runnable call) {
        calls(seconds, 1, call);
        List<Double> times = calls(seconds, 3, call);
        times.sort(null);
        return times.get(times.size() / 2);
    }

    /** Returns the shortest time of the calls in about this many seconds, which a busy machine disturbs least. */
    static double best(double seconds, Runnable call) {
        return Collections.min(calls(seconds, 2, call));
    }

    /** Runs a command this many times, and returns the run with the median time. */
    static Run process(int runs, String... command) {
        List<Run> all = new ArrayList<>();
        try {
            for (int i = 0; i < runs; i++) {
                all.add(once(command));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
        all.sort(Comparator.comparingDouble(Run::seconds));
        return all.get(runs / 2);
    }

    private static List<Double> calls(double seconds, int fewest, Runnable call) {
        List<Double> times = new ArrayList<>();
        for (double total = 0; total < seconds || times.size() < fewest; total += times.get(times.size() - 1)) {
            long start = System.nanoTime();
            call.run();
            times.add((System.nanoTime() - start) / 1e9);
        }
        return times;
    }

    private static Run once(String... command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("maxfactor-benchmark", ".txt");
        try {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            double megabytes = 0;
            // Watching takes from the cores that are measured, so a long run is watched less often.
            for (int look = 0; !process.waitFor(look < 60 ? 50 : 1000, TimeUnit.MILLISECONDS); look++) {
                megabytes = Math.max(megabytes, peakMegabytes(process));
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            if (process.exitValue() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " ended with " + process.exitValue());
            }
            return new Run(seconds, megabytes, Files.readString(output));
        } finally {
            Files.delete(output);
        }
    }

    private static double peakMegabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
