package org.maxfactor.io.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.maxfactor.api.Category;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Labels;

/** Reads one category of a model file, in whichever of its forms it is given. */
public final class CategoryEntry {
    private static final List<String> LEVELS = List.of("location", "probability");
    private static final List<String> SPREADS = List.of("scale", "defaultCorrelation", "assetCorrelation");

    private final JsonNode node;
    private final ModelType type;
    private final String name;

    private CategoryEntry(JsonNode node, ModelType type, String name) {
        this.node = node;
        this.type = type;
        this.name = name;
    }

    public static ModelSpec.Entry read(JsonNode node, ModelType type) {
        List<String> own = Stream.of(LEVELS, SPREADS, keys(ParameterKind.Scope.CATEGORY))
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<String> customary = type.customaryForm().map(CustomaryForm::names).orElse(List.of());
        List<String> all = new ArrayList<>(List.of("name", "group"));
        all.addAll(own);
        all.addAll(customary);
        all.addAll(keys(ParameterKind.Scope.COVARIATE));
        node.allowOnly(all, all);
        String name = Labels.trim(node.member("name").string());
        if (name.isEmpty()) {
            throw node.error("the \"name\" of a category is empty.");
        }
        CategoryEntry entry = new CategoryEntry(node, type, name);
        List<String> given = entry.given(customary);
        if (given.isEmpty()) {
            return entry.fromOwnForm();
        }
        if (!entry.given(own).isEmpty()) {
            given.addAll(entry.given(own));
            throw entry.error("mixes two forms of the parameters: " + quoted(given) + ". Keep one form.");
        }
        return entry.fromCustomaryForm(type.customaryForm().orElseThrow(), given);
    }

    private ModelSpec.Entry fromCustomaryForm(CustomaryForm form, List<String> given) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String key : given) {
            // JSON has no negative infinity, which marks a factor with no part.
            if (!node.member(key).isNull()) {
                values.put(key, node.member(key).number());
            }
        }
        return ModelSpec.Entry.of(withStated(node.at(() -> form.toCategory(name, values))));
    }

    private ModelSpec.Entry fromOwnForm() {
        OptionalDouble probability = number("probability");
        boolean certain = probability.isPresent() && (probability.getAsDouble() == 0 || probability.getAsDouble() == 1);
        requireOne(LEVELS, false);
        requireOne(SPREADS, certain);
        OptionalDouble share = number("share");
        double scale = scale();
        boolean still = scale == 0 && number("defaultCorrelation").orElse(0) == 0;
        if (share.isEmpty() && type.aggregator().hasShare() && !certain && !still) {
            throw error("needs a \"share\" under " + type + ": the part of its own factor, from 0 to 1.");
        }
        if (share.orElse(0) != 0 && !type.aggregator().hasShare()) {
            throw error("has no factor of its own under " + type + ", so its \"share\" must be 0.");
        }
        double location =
                !certain ? 0 : probability.getAsDouble() == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        Category category = withStated(node.at(() -> Category.of(name, location, scale, 0)));
        OptionalDouble correlation = number("defaultCorrelation");
        return node.at(() -> {
            ModelSpec.Entry checked = new ModelSpec.Entry(category, probability, correlation);
            return certain ? ModelSpec.Entry.of(category) : checked;
        });
    }

    private double scale() {
        OptionalDouble correlation = number("assetCorrelation");
        if (correlation.isEmpty()) {
            return number("scale").orElse(0);
        }
        if (type.assetCorrelation().isEmpty()) {
            throw error("has an \"assetCorrelation\", which has no meaning under " + type
                    + ". Give \"defaultCorrelation\" or \"scale\".");
        }
        double value = correlation.getAsDouble();
        if (!(value >= 0 && value < 1)) {
            throw error("must have an \"assetCorrelation\" from 0 to below 1, but has " + Words.plain(value) + ".");
        }
        return node.at(() -> type.assetCorrelation().orElseThrow().toScale(value));
    }

    /** Returns the category with every parameter that the entry states under the schema's own key. */
    private Category withStated(Category start) {
        Map<ParameterKind.Column, Double> stated = new LinkedHashMap<>();
        for (ParameterKind kind : ParameterKind.values()) {
            JsonNode member = node.members().get(kind.fileKey());
            if (member != null && kind.scope() == ParameterKind.Scope.COVARIATE) {
                member.members()
                        .forEach((covariate, value) ->
                                stated.put(new ParameterKind.Column(kind, covariate), value.number()));
            } else if (member != null) {
                stated.put(new ParameterKind.Column(kind, null), member.number());
            }
        }
        return node.at(() -> {
            Category category = start;
            for (Map.Entry<ParameterKind.Column, Double> value : stated.entrySet()) {
                category = value.getKey().with(category, value.getValue());
            }
            return category;
        });
    }

    private static List<String> keys(ParameterKind.Scope scope) {
        return ParameterKind.of(scope).stream().map(ParameterKind::fileKey).toList();
    }

    private void requireOne(List<String> keys, boolean optional) {
        List<String> given = given(keys);
        if (given.size() > 1) {
            throw error("has " + quoted(given) + ", which state the same thing. Keep one.");
        }
        if (given.isEmpty() && !optional) {
            throw error("needs one of " + quoted(keys) + ".");
        }
    }

    private List<String> given(List<String> keys) {
        List<String> given = new ArrayList<>(keys);
        given.retainAll(node.members().keySet());
        return given;
    }

    private OptionalDouble number(String key) {
        return node.members().containsKey(key)
                ? OptionalDouble.of(node.member(key).number())
                : OptionalDouble.empty();
    }

    private static String quoted(List<String> keys) {
        int last = keys.size() - 1;
        return "\"" + String.join("\", \"", keys.subList(0, last)) + "\" and \"" + keys.get(last) + "\"";
    }

    private InputException error(String cause) {
        return node.error("the category " + Labels.quote(name) + " " + cause);
    }
}
