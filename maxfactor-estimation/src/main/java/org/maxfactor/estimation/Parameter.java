package org.maxfactor.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Category;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.api.internal.ParameterKind.Scope;

/**
 * Names a parameter. As text it is {@code shape}, {@code persistence}, {@code location:BB}, {@code scale:BB}, {@code share:BB}, {@code
 * slope:COVARIATE:BB} or {@code assetCorrelation:BB}; without the category it stands for that parameter of every category.
 *
 * @param name one of the constants here, or the name of a customary parameter such as {@code mu}
 * @param covariate the covariate of a slope; otherwise null
 * @param category the category, or the group of a share; null for one of the whole model, or for all categories
 */
public record Parameter(
        String name, @Nullable String covariate, @Nullable String category) {
    /** The name of a category's location. */
    public static final String LOCATION = "location";

    /** The name of a category's scale. */
    public static final String SCALE = "scale";

    /** The name of a category's share. */
    public static final String SHARE = "share";

    /** The name of a category's slope on a covariate. */
    public static final String SLOPE = "slope";

    /** The name of a category's event probability, which a posterior gives and a prior is placed on. */
    public static final String PROBABILITY = "probability";

    /** The name of a category's asset correlation: its scale in other terms, in the models that have one. */
    public static final String ASSET_CORRELATION = "assetCorrelation";

    /** The shape of the family or of the aggregator. */
    public static final Parameter SHAPE = new Parameter(ParameterKind.SHAPE.key(), null, null);

    /** The persistence of the global factor. */
    public static final Parameter PERSISTENCE = new Parameter(ParameterKind.PERSISTENCE.key(), null, null);

    /** Returns a parameter of one category. */
    public static Parameter of(String name, String category) {
        return new Parameter(name, null, category);
    }

    /** Returns a category's slope on a covariate. */
    public static Parameter slope(String covariate, String category) {
        return new Parameter(SLOPE, covariate, category);
    }

    /**
     * Reads the text form.
     *
     * @throws InputException if the text names no parameter
     */
    public static Parameter parse(String text) {
        String[] named = text.split(":", 2);
        if (named[0].equals(ASSET_CORRELATION)) {
            return new Parameter(ASSET_CORRELATION, null, named.length > 1 ? named[1] : null);
        }
        ParameterKind kind = ParameterKind.named(named[0]).orElseThrow(() -> unknown(text));
        boolean onCovariate = kind.scope() == Scope.COVARIATE;
        String[] parts = text.split(":", onCovariate ? 3 : 2);
        if (parts.length == 1 ? onCovariate : kind.isOfWholeModel()) {
            throw unknown(text);
        }
        int category = onCovariate ? 2 : 1;
        return new Parameter(
                kind.key(), onCovariate ? parts[1] : null, parts.length > category ? parts[category] : null);
    }

    /**
     * Returns this parameter's value in a model. It may be a customary one; a slope that the category lacks is NaN.
     *
     * @throws InputException if this is no single parameter of the model
     */
    public double valueIn(Model model) {
        ModelType type = model.type();
        Optional<ParameterKind> kind = ParameterKind.named(name);
        boolean ofModel = kind.filter(ParameterKind::isOfWholeModel).isPresent();
        if (ofModel && category == null && kind.orElseThrow().isIn(type)) {
            return kind.orElseThrow().get(model);
        }
        for (Group group : model.groups()) {
            if (name.equals(SHARE) && group.name().equals(category)) {
                return group.share();
            }
        }
        if (!ofModel && category != null) {
            Category owner = model.categories().get(model.indexOf(category));
            if (kind.isPresent()) {
                return kind.get().get(owner, covariate);
            }
            if (name.equals(ASSET_CORRELATION) && type.assetCorrelation().isPresent()) {
                return type.assetCorrelation().orElseThrow().ofScale(owner.scale());
            }
            Optional<CustomaryForm> form =
                    type.customaryForm().filter(found -> found.names().contains(name));
            if (form.isPresent()) {
                return form.get().of(owner)[form.get().names().indexOf(name)];
            }
        }
        throw new InputException(type + " has no single parameter " + this + ".");
    }

    /** Returns the values that this parameter can take under a type: the whole line if it is a customary one. */
    public Interval range(ModelType type) {
        if (name.equals(ASSET_CORRELATION)) {
            return new Interval(0, 1);
        }
        return ParameterKind.named(name)
                .filter(kind -> kind.isIn(type))
                .map(kind ->
                        new Interval(kind.range(type).lower(), kind.range(type).upper()))
                .orElse(new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    private static InputException unknown(String text) {
        List<String> forms = Arrays.stream(ParameterKind.values())
                .map(kind -> kind.key()
                        + switch (kind.scope()) {
                            case TYPE, MODEL -> "";
                            case CATEGORY -> ":CATEGORY";
                            case COVARIATE -> ":COVARIATE:CATEGORY";
                        })
                .toList();
        return new InputException("Unknown parameter " + text + ". Write "
                + String.join(", ", forms.subList(0, forms.size() - 1)) + " or " + forms.get(forms.size() - 1)
                + "; leave the category out to mean all of them. A scale may also be held as " + ASSET_CORRELATION
                + ".");
    }

    /** Returns the text form. */
    @Override
    public String toString() {
        return Stream.of(name, covariate, category).filter(Objects::nonNull).collect(Collectors.joining(":"));
    }
}
