package org.maxfactor.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Category;
import org.maxfactor.api.CovariateRange;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;

/** A model as JSON, which a fit saves and people write by hand. */
public final class ModelFile {
    /** The format that is written, and the newest that is read. */
    public static final int FORMAT = 1;

    /** The top-level keys that hold results. A reader passes over these, and refuses any other unknown key. */
    public static final List<String> RESULT_KEYS = List.of(
            "logLikelihood",
            "parameterCount",
            "aic",
            "bic",
            "converged",
            "warnings",
            "notes",
            "probability",
            "jointProbability",
            "defaultCorrelation",
            "relativeRisk",
            "assetCorrelation",
            "parameters",
            "customaryParameters",
            "quadratureError",
            "fixed",
            "evaluatedAt",
            "profile",
            "bootstrap",
            "periods",
            "crossValidation",
            "version",
            "settings",
            "dataHash");

    private static final List<String> MODEL_KEYS = List.of("format", "model", "shape", "categories", "covariates");
    private static final List<String> RANGE_KEYS = List.of("min", "max", "last");

    private ModelFile() {}

    /**
     * Reads a file.
     *
     * @throws InputException if it cannot be read or is no valid model; the message names the line and the key
     */
    public static ModelSpec read(Path file, Providers providers) {
        return read(Input.of(file), providers);
    }

    /**
     * Reads a file or a stream. A {@code probability} and a {@code defaultCorrelation} are left for the engine to solve.
     *
     * @throws InputException if it cannot be read or is no valid model; the message names the line and the key
     */
    public static ModelSpec read(Input input, Providers providers) {
        List<String> unread = new ArrayList<>(RESULT_KEYS);
        unread.add("fits");
        JsonNode root = JsonNode.parse(input, unread);
        if (root.members().containsKey("fits")) {
            throw input.error(
                    "this is the whole output of fit --json, with several fits, not a model file. Write the best model to a file with fit --save FILE.");
        }
        if (root.members().containsKey("format")) {
            checkFormat(root.member("format"));
        }
        List<String> keys = new ArrayList<>(MODEL_KEYS);
        keys.addAll(RESULT_KEYS);
        root.allowOnly(keys, MODEL_KEYS);
        ModelType type = type(root, providers);
        List<ModelSpec.Entry> entries = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (JsonNode node : root.member("categories").items()) {
            ModelSpec.Entry entry = CategoryEntry.read(node, type);
            if (!names.add(entry.category().name())) {
                throw node.error("the category " + Labels.quote(entry.category().name()) + " stands twice.");
            }
            entries.add(entry);
        }
        if (entries.isEmpty()) {
            throw root.member("categories").error("\"categories\" is empty, but a model needs at least one.");
        }
        return new ModelSpec(type, entries, ranges(root));
    }

    /** Returns a model's keys in order, as a new map to which result keys may be added before {@link Json} writes it. */
    public static Map<String, @Nullable Object> toTree(Model model) {
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        tree.put("format", FORMAT);
        tree.put("model", model.type().name());
        model.type().family().shape().ifPresent(shape -> tree.put("shape", shape.value()));
        tree.put(
                "categories", model.categories().stream().map(ModelFile::toTree).toList());
        Map<String, Object> ranges = new LinkedHashMap<>();
        model.fittedRanges().forEach((name, range) -> {
            Map<String, Double> values = new LinkedHashMap<>();
            values.put("min", range.min());
            values.put("max", range.max());
            values.put("last", range.last());
            ranges.put(name, values);
        });
        if (!ranges.isEmpty()) {
            tree.put("covariates", ranges);
        }
        return tree;
    }

    private static Map<String, Object> toTree(Category category) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("name", category.name());
        if (category.isCertain()) {
            tree.put("probability", category.location() < 0 ? 0 : 1);
        } else {
            tree.put("location", category.location());
        }
        tree.put("scale", category.scale());
        tree.put("share", category.share());
        if (!category.slopes().isEmpty()) {
            tree.put("slopes", category.slopes());
        }
        return tree;
    }

    private static void checkFormat(JsonNode node) {
        double format = node.number();
        if (format > FORMAT) {
            throw node.error("the file has format " + Labels.plain(format) + ", which is newer than the format "
                    + FORMAT + " that this version reads. Use a newer maxfactor.");
        }
        if (format != FORMAT) {
            throw node.error("\"format\" must be " + FORMAT + ", but is " + Labels.plain(format) + ".");
        }
    }

    private static ModelType type(JsonNode root, Providers providers) {
        JsonNode model = root.member("model");
        String name = model.string();
        ModelType type = model.at(() -> providers.type(name));
        JsonNode shape = root.members().get("shape");
        if (shape == null || shape.isNull()) {
            if (type.family().shape().isPresent()) {
                throw model.error("the model " + type + " needs the key \"shape\".");
            }
            return type;
        }
        double value = shape.number();
        return shape.at(() -> type.withShape(value));
    }

    private static Map<String, CovariateRange> ranges(JsonNode root) {
        Map<String, CovariateRange> ranges = new LinkedHashMap<>();
        if (root.members().containsKey("covariates")) {
            root.member("covariates").members().forEach((name, node) -> {
                node.allowOnly(RANGE_KEYS, RANGE_KEYS);
                double min = node.member("min").number();
                double max = node.member("max").number();
                double last = node.member("last").number();
                ranges.put(name, node.at(() -> new CovariateRange(min, max, last)));
            });
        }
        return ranges;
    }
}
