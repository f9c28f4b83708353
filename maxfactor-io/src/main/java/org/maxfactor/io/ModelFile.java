package org.maxfactor.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Category;
import org.maxfactor.api.CovariateRange;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.Providers;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.model.CategoryEntry;
import org.maxfactor.io.model.GroupEntries;
import org.maxfactor.io.model.JsonNode;
import org.maxfactor.io.model.ProvenanceEntry;
import org.maxfactor.io.output.DrawsTree;
import org.maxfactor.io.output.Json;
import org.maxfactor.io.output.ModelTree;
import org.maxfactor.io.output.OutputFile;

/** A model as JSON, which a fit saves and people write by hand. */
public final class ModelFile {
    private static final List<String> MODEL_KEYS =
            keys(List.of("format", "model"), List.of("groups", "categories", "covariates", "draws"));
    private static final List<String> DRAWN_KEYS = keys(List.of("model"), List.of("groups", "categories", "weights"));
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
        Map<String, JsonNode.Lists> lists =
                new HashMap<>(Map.of("fits", JsonNode.Lists.DROPPED, "draws", JsonNode.Lists.COLUMNS));
        ModelTree.RESULT_KEYS.forEach(key -> lists.put(key, JsonNode.Lists.DROPPED));
        lists.keySet().removeAll(List.of("warnings", "settings"));
        JsonNode root = JsonNode.parse(input.source, lists);
        if (root.members().containsKey("fits")) {
            throw new InputException(Diagnostic.error(
                    "several-fits",
                    input.name(),
                    ": this is the whole JSON output of a fit, with several models, not a model file. Write the best model to a file with ",
                    Remedy.Setting.SAVE.to("FILE"),
                    "."));
        }
        if (root.members().containsKey("format")) {
            checkFormat(root.member("format"));
        }
        List<String> keys = new ArrayList<>(MODEL_KEYS);
        keys.addAll(ModelTree.RESULT_KEYS);
        root.allowOnly(keys, MODEL_KEYS);
        ModelType type = type(root, providers);
        List<ModelSpec.Entry> entries = entries(root, type);
        Map<String, CovariateRange> ranges = ranges(root);
        Optional<PosteriorDraws> draws = Optional.ofNullable(root.members().get("draws"))
                .map(node -> {
                    PosteriorDraws read = draws(node, ranges, providers);
                    return node.at(() -> read.beside(Model.of(
                            type,
                            entries.stream().map(ModelSpec.Entry::category).toList())));
                });
        Model structure = structured(
                root,
                Model.of(type, entries.stream().map(ModelSpec.Entry::category).toList()));
        return new ModelSpec(
                type, entries, ranges, ProvenanceEntry.read(root), draws, structure.persistence(), structure.groups());
    }

    /** Returns a model with the persistence and the groups that its entry states. */
    private static Model structured(JsonNode root, Model flat) {
        Model model = flat;
        for (ParameterKind kind : ParameterKind.of(ParameterKind.Scope.MODEL)) {
            JsonNode node = root.members().get(kind.fileKey());
            if (node != null && !node.isNull()) {
                Model before = model;
                double value = node.number();
                model = node.at(() -> kind.with(before, value));
            }
        }
        return GroupEntries.addTo(model, root);
    }

    private static PosteriorDraws draws(JsonNode node, Map<String, CovariateRange> ranges, Providers providers) {
        node.allowOnly(List.of("prior", "models"), List.of("prior", "models"));
        List<Mixture.Draw> draws = new ArrayList<>();
        for (JsonNode columns : node.member("models").items()) {
            columns.allowOnly(DRAWN_KEYS, DRAWN_KEYS);
            JsonNode weights = columns.member("weights");
            int count = weights.column().length;
            if (draws.size() + count > Mixture.MAX_DRAWS) {
                throw weights.error("there are more than the limit of " + Words.count(Mixture.MAX_DRAWS) + " draws.");
            }
            for (int d = 0; d < count; d++) {
                JsonNode row = columns.row(d, count);
                ModelType type = type(row, providers);
                List<Category> categories = new ArrayList<>();
                for (ModelSpec.Entry entry : entries(row, type)) {
                    if (entry.probability().isPresent()) {
                        throw row.member("categories")
                                .error("a draw needs each category's \"location\" and \"scale\".");
                    }
                    categories.add(entry.category());
                }
                double weight = weights.column()[d];
                Model model = structured(row, new Model(type, categories, ranges));
                draws.add(weights.at(() -> new Mixture.Draw(weight, model)));
            }
        }
        return new PosteriorDraws(
                node.at(() -> new Mixture(draws)), node.member("prior").string());
    }

    private static List<ModelSpec.Entry> entries(JsonNode root, ModelType type) {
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
        return entries;
    }

    /**
     * Writes a model in full precision, with its provenance, whole or not at all.
     *
     * @throws InputException if the file cannot be written
     */
    public static void write(Model model, Path file) {
        OutputFile.write(file, Json.write(tree(model)));
    }

    /**
     * Writes a model with the draws of its posterior, which makes the file format 2.
     *
     * @throws InputException if the draws have other categories or covariates, or the file cannot be written
     */
    public static void write(Model model, PosteriorDraws draws, Path file) {
        Map<String, @Nullable Object> tree = tree(model);
        DrawsTree.addTo(tree, draws.beside(model));
        OutputFile.write(file, Json.write(tree));
    }

    private static Map<String, @Nullable Object> tree(Model model) {
        Map<String, @Nullable Object> tree = ModelTree.of(model);
        Provenance provenance = model.provenance();
        if (!provenance.equals(Provenance.none())) {
            tree.put("warnings", Diagnostic.sentences(provenance.warnings(), Diagnostic.Severity.WARNING));
            tree.put("settings", ModelTree.settings(provenance));
        }
        return tree;
    }

    private static void checkFormat(JsonNode node) {
        double format = node.number();
        if (format > ModelTree.NEWEST_FORMAT) {
            throw node.error("the file has format " + Words.plain(format) + ", which is newer than the format "
                    + ModelTree.NEWEST_FORMAT + " that this version reads. Use a newer maxfactor.");
        }
        if (format < ModelTree.FIRST_FORMAT || format != Math.rint(format)) {
            throw node.error("\"format\" must be " + ModelTree.FIRST_FORMAT + " or " + ModelTree.NEWEST_FORMAT
                    + ", but is " + Words.plain(format) + ".");
        }
    }

    private static ModelType type(JsonNode root, Providers providers) {
        JsonNode model = root.member("model");
        String name = model.string();
        ModelType type = model.at(() -> providers.type(name));
        for (ParameterKind kind : ParameterKind.of(ParameterKind.Scope.TYPE)) {
            JsonNode node = root.members().get(kind.fileKey());
            if (node != null && !node.isNull()) {
                ModelType before = type;
                double value = node.number();
                type = node.at(() -> kind.with(before, value));
            } else if (kind.isIn(type)) {
                throw model.error("the model " + type + " needs the key \"" + kind.fileKey() + "\".");
            }
        }
        return type;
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

    /** Returns keys with those of the whole model's parameters between them. */
    private static List<String> keys(List<String> before, List<String> after) {
        return Stream.of(
                        before.stream(),
                        Arrays.stream(ParameterKind.values())
                                .filter(ParameterKind::isOfWholeModel)
                                .map(ParameterKind::fileKey),
                        after.stream())
                .flatMap(keys -> keys)
                .toList();
    }
}
