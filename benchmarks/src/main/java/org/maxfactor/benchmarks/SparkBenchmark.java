package org.maxfactor.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A study as whole processes, on Spark's local master and on threads. Optional argument: the replicates of the study that
 * is timed, to which those of the others are in proportion.
 */
public final class SparkBenchmark {
    private static final int REPLICATES = 10_000;
    private static final String THREADS = " --threads 2";
    private static final String SPARK = " --spark local[2]";

    /** Replicates so cheap that very many fit in the time. */
    private static final String CHEAP = " --estimator weighted --periods 3";

    /** The last line of a histogram of the objects that survive a full collection. */
    private static final Pattern TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");

    private SparkBenchmark() {}

    /** Prints the times, and then the live heap against the replicates. */
    public static void main(String[] args) throws IOException, InterruptedException {
        int replicates = args.length == 0 ? REPLICATES : Integer.parseInt(args[0]);
        // The first run builds the module.
        Timing.process(1, study(2, CHEAP + SPARK));
        System.out.printf(
                Locale.ROOT,
                "Spark's start and stop: %.1f s%n",
                Timing.process(1, study(2, CHEAP + SPARK)).seconds()
                        - Timing.process(1, study(2, CHEAP + THREADS)).seconds());
        Timing.Run threads = Timing.process(1, study(replicates, THREADS));
        Timing.Run spark = Timing.process(1, study(replicates, SPARK));
        System.out.printf(
                Locale.ROOT,
                "%d replicates: two threads %.1f s in %.0f MB; local[2] %.1f s in %.0f MB, %.2f times as long; same bytes: %b%n",
                replicates,
                threads.seconds(),
                threads.megabytes(),
                spark.seconds(),
                spark.megabytes(),
                spark.seconds() / threads.seconds(),
                spark.output().equals(threads.output()));
        for (int cheap : new int[] {2 * replicates, 10 * replicates}) {
            System.out.printf(
                    Locale.ROOT,
                    "%d cheap replicates, largest live heap: two threads %.0f MB; local[2] %.0f MB%n",
                    cheap,
                    liveMegabytes(study(cheap, CHEAP + THREADS)),
                    liveMegabytes(study(cheap, CHEAP + SPARK)));
        }
    }

    private static String[] study(int replicates, String options) {
        return ("./maxfactor study --json --replicates " + replicates + options).split(" ", -1);
    }

    /** Looks at a process about once a second, and returns the largest live heap that it saw. */
    private static double liveMegabytes(String... command) throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process study = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        long most = 0;
        while (!study.waitFor(1, TimeUnit.SECONDS)) {
            Process look = new ProcessBuilder(jcmd, Long.toString(study.pid()), "GC.class_histogram")
                    .redirectErrorStream(true)
                    .start();
            // The study may have ended meanwhile.
            Matcher total = TOTAL.matcher(new String(look.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
            most = total.find() ? Math.max(most, Long.parseLong(total.group(1))) : most;
        }
        if (study.exitValue() != 0 || most == 0) {
            throw new IllegalStateException(String.join(" ", command) + " failed, or ended before it was seen");
        }
        return (double) most / (1 << 20);
    }
}
