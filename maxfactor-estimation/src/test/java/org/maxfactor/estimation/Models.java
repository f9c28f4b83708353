package org.maxfactor.estimation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;

/** Builds small models and tables for the tests of the engine. */
final class Models {
    static final Providers PROVIDERS = Providers.installed();
    static final Engine ENGINE = Engine.create(PROVIDERS, 2, Progress.NONE);

    private Models() {}

    /** Returns a model whose categories C1, C2, ... have these locations, scales and shares, three numbers each. */
    static Model model(String type, double... parameters) {
        return model(PROVIDERS.type(type), parameters);
    }

    static Model model(ModelType type, double... parameters) {
        return Model.of(
                type,
                IntStream.range(0, parameters.length / 3)
                        .mapToObj(r -> Category.of(
                                "C" + (r + 1),
                                parameters[3 * r],
                                parameters[3 * r + 1],
                                type.aggregator().hasShare() ? parameters[3 * r + 2] : 0))
                        .toList());
    }

    /** Returns a table of periods 1, 2, ... and categories C1, C2, ..., from counts by period and category. */
    static Cohorts table(long[][] exposed, long[][] events) {
        return Cohorts.of(labels("", exposed.length), labels("C", exposed[0].length), exposed, events);
    }

    /** Returns a table with one cohort size, from each category's events. */
    static Cohorts series(long size, long[]... events) {
        long[][] counts = new long[events[0].length][events.length];
        for (int j = 0; j < counts.length; j++) {
            for (int r = 0; r < events.length; r++) {
                counts[j][r] = events[r][j];
            }
        }
        return sized(counts.length, events.length, size).withEvents(counts);
    }

    /** Returns a table without events. */
    static Cohorts sized(int periods, int categories, long size) {
        long[] row = new long[categories];
        Arrays.fill(row, size);
        return table(Stream.generate(() -> row).limit(periods).toArray(long[][]::new), new long[periods][categories]);
    }

    static Cohorts ordinary() {
        return read("ordinary-cohorts.csv");
    }

    /** Reads a test resource with the columns period, category, exposed and events, and after them any covariates. */
    static Cohorts read(String name) {
        List<String[]> lines;
        try (Stream<String> text = Files.lines(Path.of("src/test/resources", name))) {
            lines = text.map(line -> line.split(",", -1)).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<String[]> rows = lines.subList(1, lines.size());
        List<String> periods = rows.stream().map(row -> row[0]).distinct().toList();
        List<String> categories = rows.stream().map(row -> row[1]).distinct().toList();
        long[][] exposed = new long[periods.size()][categories.size()];
        long[][] events = new long[periods.size()][categories.size()];
        for (String[] row : rows) {
            exposed[periods.indexOf(row[0])][categories.indexOf(row[1])] = Long.parseLong(row[2]);
            events[periods.indexOf(row[0])][categories.indexOf(row[1])] = Long.parseLong(row[3]);
        }
        Cohorts table = Cohorts.of(periods, categories, exposed, events);
        for (int column = 4; column < lines.get(0).length; column++) {
            Double[] values = new Double[periods.size()];
            for (String[] row : rows) {
                values[periods.indexOf(row[0])] = Double.valueOf(row[column]);
            }
            table = table.withCovariate(lines.get(0)[column], List.of(values));
        }
        return table;
    }

    static boolean says(List<String> sentences, String words) {
        return sentences.stream().anyMatch(sentence -> sentence.contains(words));
    }

    private static List<String> labels(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }
}
