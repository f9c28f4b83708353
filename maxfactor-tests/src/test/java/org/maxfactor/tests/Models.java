package org.maxfactor.tests;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;

/** Builds small models and tables for the tests of the engine, which has the example plug-in too. */
final class Models {
    static final Providers PROVIDERS = Providers.withPlugins(Fixtures.WEIBULL_PLUGIN);
    static final Engine ENGINE = Engine.create(PROVIDERS, 2, Progress.NONE);

    private Models() {}

    /** Returns every family with every aggregator, and with its own and every named link. */
    static List<ModelType> everyType() {
        List<ModelType> types = new ArrayList<>();
        for (LatentFactorDistribution family : PROVIDERS.families()) {
            for (Aggregator aggregator : PROVIDERS.aggregators()) {
                types.add(ModelType.of(family, aggregator));
                PROVIDERS.links().forEach(link -> types.add(ModelType.of(family, aggregator, link)));
            }
        }
        return types.stream().distinct().toList();
    }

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

    static Model model(JsonNode file) {
        ModelType type = PROVIDERS.type(file.get("model").asText());
        return Model.of(
                file.has("shape") ? type.withShape(file.get("shape").asDouble()) : type,
                file.get("categories")
                        .valueStream()
                        .map(c -> Category.of(
                                c.get("name").asText(),
                                c.get("location").asDouble(),
                                c.get("scale").asDouble(),
                                c.get("share").asDouble()))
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

    static Cohorts speculative() {
        return CohortReader.read(Fixtures.realTable("sp-1982-2000-speculative.csv"));
    }

    static boolean says(List<String> sentences, String words) {
        return sentences.stream().anyMatch(sentence -> sentence.contains(words));
    }

    private static List<String> labels(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }
}
