package org.maxfactor.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.maxfactor.io.CohortReader;

/** Times the reading of simulated loan tapes, with one row for each risk. */
public final class ReadingBenchmark {

    private ReadingBenchmark() {}

    /** Prints the times for one million and for ten million rows. */
    public static void main(String[] args) throws IOException {
        double small = seconds(1_000_000);
        double large = seconds(10_000_000);
        System.out.printf(
                Locale.ROOT,
                "In a heap of %d MB: 1,000,000 rows %.2f s; 10,000,000 rows %.2f s; %.1f times as long%n",
                Runtime.getRuntime().maxMemory() >> 20,
                small,
                large,
                large / small);
    }

    private static double seconds(int rows) throws IOException {
        Path file = Files.createTempFile("maxfactor-tape", ".csv");
        try {
            SplittableRandom random = new SplittableRandom(1);
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("id,year,rating,default\n");
                for (int i = 0; i < rows; i++) {
                    out.write(i + "," + random.nextInt(2000, 2020) + ",R" + random.nextInt(7) + ","
                            + (random.nextInt(30) == 0 ? 1 : 0) + "\n");
                }
            }
            return Timing.warm(2, () -> CohortReader.read(file));
        } finally {
            Files.delete(file);
        }
    }
}
