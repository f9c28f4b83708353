package org.maxfactor.io.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.ParameterKind;

/** The keys of a model file. */
public final class ModelTree {
    /** The format of a model that needs no later one, so that every release opens it. */
    public static final int FIRST_FORMAT = 1;

    /** The newest format that is read. It is that of a model with persistence, groups or draws. */
    public static final int NEWEST_FORMAT = 2;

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
            "goodnessOfFit",
            "evaluatedAt",
            "profile",
            "bootstrap",
            "periods",
            "crossValidation",
            "bayes",
            "version",
            "settings",
            "dataHash");

    private ModelTree() {}

    /** Returns a model's keys in order, as a new map to which result keys may be added before {@link Json} writes it. */
    public static Map<String, @Nullable Object> of(Model model) {
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        tree.put("format", model.persistence() == 0 && model.groups().isEmpty() ? FIRST_FORMAT : NEWEST_FORMAT);
        tree.put("model", model.type().name());
        for (ParameterKind kind : ParameterKind.values()) {
            if (kind.isStatedFor(model)) {
                tree.put(kind.fileKey(), kind.get(model));
            }
        }
        if (!model.groups().isEmpty()) {
            tree.put(
                    "groups",
                    model.groups().stream()
                            .map(group -> new TreeMap<>(Map.of("name", group.name(), "share", group.share())))
                            .toList());
        }
        tree.put(
                "categories",
                model.categories().stream().map(category -> of(category, model)).toList());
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

    /**
     * Returns the keys under {@code settings} that keep a model's provenance. They stand there because every reader of
     * format 1 lets that key pass. The warnings' sentences belong under {@code warnings}.
     */
    public static Map<String, @Nullable Object> settings(Provenance provenance) {
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        tree.put(
                "periodLength",
                provenance.periodLength().map(PeriodLength::years).orElse(null));
        tree.put("periodCount", provenance.periods() == 0 ? null : provenance.periods());
        if (provenance.observation() != Observation.BINOMIAL) {
            tree.put("observation", provenance.observation().toString());
        }
        tree.put(
                "diagnostics", provenance.warnings().stream().map(ModelTree::of).toList());
        return tree;
    }

    private static Map<String, Object> of(Diagnostic diagnostic) {
        Message message = diagnostic.message();
        List<Object> parts = new ArrayList<>(List.of(message.texts().get(0)));
        for (int i = 0; i < message.remedies().size(); i++) {
            Remedy remedy = message.remedies().get(i);
            parts.add(new TreeMap<>(Map.of("setting", remedy.setting().name(), "values", remedy.values())));
            parts.add(message.texts().get(i + 1));
        }
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("code", diagnostic.code());
        tree.put("categories", diagnostic.categories());
        tree.put("figures", diagnostic.figures());
        tree.put("message", parts);
        return tree;
    }

    private static Map<String, Object> of(Category category, Model model) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("name", category.name());
        model.groupOf(category.name()).ifPresent(group -> tree.put("group", group.name()));
        Map<String, Map<String, Double>> onCovariates = new LinkedHashMap<>();
        for (ParameterKind.Column column :
                ParameterKind.columns(List.copyOf(category.slopes().keySet()))) {
            String key = column.kind().fileKey();
            if (column.covariate() != null) {
                onCovariates
                        .computeIfAbsent(key, first -> new LinkedHashMap<>())
                        .put(column.covariate(), column.get(category));
            } else if (column.kind() == ParameterKind.LOCATION && category.isCertain()) {
                tree.put("probability", category.location() < 0 ? 0 : 1);
            } else {
                tree.put(key, column.get(category));
            }
        }
        tree.putAll(onCovariates);
        return tree;
    }
}
