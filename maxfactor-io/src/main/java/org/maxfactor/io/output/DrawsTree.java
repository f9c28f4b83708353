package org.maxfactor.io.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.api.internal.Words;

/**
 * The draws of a model file. Each model's stand as one model, in which a number that varies is a list with an entry for
 * each draw. So a new kind of parameter needs nothing here.
 */
public final class DrawsTree {
    /** The most numbers in a file's draws. In full precision they fill most of the bytes that a model file may have. */
    public static final int MAX_NUMBERS = 10_000_000;

    private DrawsTree() {}

    /**
     * Adds draws to a model's tree, which makes it format 2.
     *
     * @throws InputException if they are more than a file may hold
     */
    public static void addTo(Map<String, @Nullable Object> tree, PosteriorDraws draws) {
        Transposer transposer = new Transposer();
        Map<String, List<Mixture.Draw>> byModel = draws.mixture().draws().stream()
                .collect(Collectors.groupingBy(
                        draw -> draw.model().type().name(), LinkedHashMap::new, Collectors.toList()));
        List<Object> models = new ArrayList<>();
        for (List<Mixture.Draw> own : byModel.values()) {
            boolean persistent = own.stream().anyMatch(draw -> draw.model().persistence() > 0);
            Map<String, @Nullable Object> columns = transposer.ofMaps(own.stream()
                    .map(draw -> parameters(draw.model(), persistent))
                    .toList());
            columns.put(
                    "weights",
                    transposer.counted(
                            own.stream().mapToDouble(Mixture.Draw::weight).toArray()));
            models.add(columns);
        }
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("prior", draws.prior());
        entry.put("models", models);
        tree.put("format", ModelTree.NEWEST_FORMAT);
        tree.put("draws", entry);
    }

    /** A draw has the covariates' ranges of the model that it stands beside. */
    private static Map<String, @Nullable Object> parameters(Model model, boolean persistent) {
        Map<String, @Nullable Object> tree = ModelTree.of(model);
        tree.keySet().removeAll(List.of("format", "covariates"));
        if (persistent) {
            // A model leaves a persistence of 0 out, but a column needs every draw's.
            tree.put(ParameterKind.PERSISTENCE.fileKey(), model.persistence());
        }
        return tree;
    }

    /** Turns a list of trees of one form into one tree of lists. */
    private static final class Transposer {
        private long numbers;

        Map<String, @Nullable Object> ofMaps(List<? extends Map<?, ?>> maps) {
            Map<String, @Nullable Object> merged = new LinkedHashMap<>();
            if (maps.stream().anyMatch(map -> !map.keySet().equals(maps.get(0).keySet()))) {
                throw new InputException("A model's draws can be saved only if all of them have the same parameters.");
            }
            for (Object key : maps.get(0).keySet()) {
                merged.put(
                        String.valueOf(key),
                        of(maps.stream()
                                .<Object>map(map -> Objects.requireNonNull(map.get(key)))
                                .toList()));
            }
            return merged;
        }

        private Object of(List<Object> values) {
            Object first = values.get(0);
            if (first instanceof Map) {
                return ofMaps(values.stream().map(value -> (Map<?, ?>) value).toList());
            }
            if (first instanceof List<?> list) {
                return IntStream.range(0, list.size())
                        .mapToObj(i -> of(values.stream()
                                .<Object>map(value -> ((List<?>) value).get(i))
                                .toList()))
                        .toList();
            }
            return values.stream().allMatch(first::equals)
                    ? first
                    : counted(values.stream()
                            .mapToDouble(value -> ((Number) value).doubleValue())
                            .toArray());
        }

        double[] counted(double[] column) {
            numbers += column.length;
            if (numbers > MAX_NUMBERS) {
                throw new InputException("The draws have more than the " + Words.count(MAX_NUMBERS)
                        + " numbers that a model file may hold. Use fewer draws.");
            }
            return column;
        }
    }
}
