package org.maxfactor.api.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Category;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;

/**
 * The schema of a model's parameters: each kind with its name, its unit, its range, and how to read and replace it.
 *
 * <p>Model files, held values, standard errors, profiles and reports all go through this list, in this order. A kind
 * overrides the {@code get} and the {@code with} that suit its {@link Scope}.
 */
public enum ParameterKind {
    /** The shape of the family or of the aggregator. */
    SHAPE("shape", Scope.TYPE, "no unit") {
        @Override
        public boolean isIn(ModelType type) {
            return type.shape().isPresent();
        }

        @Override
        public Range range(ModelType type) {
            LatentFactorDistribution.Shape shape = type.shape().orElseThrow();
            return new Range(shape.lower(), shape.upper());
        }

        @Override
        public double get(ModelType type) {
            return type.shape().orElseThrow().value();
        }

        @Override
        public ModelType with(ModelType type, double value) {
            return type.withShape(value);
        }
    },

    /** The correlation of the global factor's normal scores in neighbouring periods. */
    PERSISTENCE("persistence", Scope.MODEL, "0 to 0.99") {
        @Override
        public Range range(ModelType type) {
            return new Range(0, Model.MAX_PERSISTENCE);
        }

        @Override
        public double get(Model model) {
            return model.persistence();
        }

        @Override
        public Model with(Model model, double value) {
            return model.withPersistence(value);
        }
    },

    /** The predictor where the factors and the covariates are 0. */
    LOCATION("location", Scope.CATEGORY, "link units") {
        @Override
        public double get(Category category, @Nullable String covariate) {
            return category.location();
        }

        @Override
        public Category with(Category category, @Nullable String covariate, double value) {
            return category.withLocation(value);
        }
    },

    /** How strongly the factors move a category. */
    SCALE("scale", Scope.CATEGORY, "link units") {
        @Override
        public Range range(ModelType type) {
            return new Range(0, Double.POSITIVE_INFINITY);
        }

        @Override
        public Range searchRange(ModelType type) {
            return new Range(0, MAX_FITTED_SCALE);
        }

        @Override
        public double get(Category category, @Nullable String covariate) {
            return category.scale();
        }

        @Override
        public Category with(Category category, @Nullable String covariate, double value) {
            return category.withScale(value);
        }
    },

    /** The part of a category's own factor. A group has one too. */
    SHARE("share", Scope.CATEGORY, "0 to 1") {
        @Override
        public boolean isIn(ModelType type) {
            return type.aggregator().hasShare();
        }

        @Override
        public Range range(ModelType type) {
            return new Range(0, 1);
        }

        @Override
        public double get(Category category, @Nullable String covariate) {
            return category.share();
        }

        @Override
        public Category with(Category category, @Nullable String covariate, double value) {
            return category.withShare(value);
        }
    },

    /** A category's slope on a covariate; NaN if it has none. */
    SLOPE("slope", Scope.COVARIATE, "link units per unit") {
        @Override
        public double get(Category category, @Nullable String covariate) {
            return category.slopes().getOrDefault(covariate, Double.NaN);
        }

        @Override
        public Category with(Category category, @Nullable String covariate, double value) {
            Map<String, Double> slopes = new LinkedHashMap<>(category.slopes());
            slopes.put(Objects.requireNonNull(covariate), value);
            return category.withSlopes(slopes);
        }
    };

    /** The largest scale that a fit gives. Some small tables have a likelihood that rises for ever with it. */
    public static final double MAX_FITTED_SCALE = 20;

    /** How many parameters of a kind a model has. */
    public enum Scope {
        /** One, which is part of the type. */
        TYPE,
        /** One, which is 0 unless it is stated. */
        MODEL,
        /** One for each category. */
        CATEGORY,
        /** One for each category and covariate. */
        COVARIATE
    }

    /**
     * The values that a parameter can take.
     *
     * @param lower the least, which may be infinite
     * @param upper the greatest, which may be infinite
     */
    public record Range(double lower, double upper) {}

    /**
     * A place for one number in each category: a kind, and for a slope its covariate.
     *
     * @param kind any but one of the whole model
     * @param covariate null unless the kind's scope is {@link Scope#COVARIATE}
     */
    public record Column(ParameterKind kind, @Nullable String covariate) {
        /** Returns a category's value. */
        public double get(Category category) {
            return kind.get(category, covariate);
        }

        /** Returns the same, but 0 where the category has none, as on a covariate that does not move it. */
        public double getOrZero(Category category) {
            return Double.isNaN(get(category)) ? 0 : get(category);
        }

        /** Returns the category with another value, and all else the same. */
        public Category with(Category category, double value) {
            return kind.with(category, covariate, value);
        }
    }

    private final String key;
    private final Scope scope;
    private final String unit;

    ParameterKind(String key, Scope scope, String unit) {
        this.unit = unit;
        this.key = key;
        this.scope = scope;
    }

    /** Returns the kind with this {@link #key}, if there is one. */
    public static Optional<ParameterKind> named(String key) {
        return Arrays.stream(values()).filter(kind -> kind.key.equals(key)).findFirst();
    }

    /** Returns the kinds that have a scope. */
    public static List<ParameterKind> of(Scope scope) {
        return Arrays.stream(values()).filter(kind -> kind.scope == scope).toList();
    }

    /** Returns every number that a category holds where there are these covariates, in use under its type or not. */
    public static List<Column> columns(List<String> covariates) {
        List<Column> columns = new ArrayList<>();
        of(Scope.CATEGORY).forEach(kind -> columns.add(new Column(kind, null)));
        for (ParameterKind kind : of(Scope.COVARIATE)) {
            covariates.forEach(covariate -> columns.add(new Column(kind, covariate)));
        }
        return List.copyOf(columns);
    }

    /** Returns the parameters that each category of a model has. */
    public static List<Column> columns(Model model) {
        return columns(model.covariates()).stream()
                .filter(column -> column.kind.isIn(model.type()))
                .toList();
    }

    /** Returns the name in files, in results, and where a value is held. */
    public String key() {
        return key;
    }

    /** Returns the key in a model file. On covariates that is the plural, under which each has its own. */
    public String fileKey() {
        return scope == Scope.COVARIATE ? key + "s" : key;
    }

    /** Returns the name at the head of a column or an axis. */
    public String title() {
        return Character.toUpperCase(key.charAt(0)) + key.substring(1);
    }

    /** Returns what the values are measured in. */
    public String unit() {
        return unit;
    }

    /** Returns how many of these a model has. */
    public Scope scope() {
        return scope;
    }

    /** Returns whether models of a type have this kind. The other methods are for those that do. */
    public boolean isIn(ModelType type) {
        return true;
    }

    /** Returns the values that a model may have. */
    public Range range(ModelType type) {
        return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns the values among which a fit searches. */
    public Range searchRange(ModelType type) {
        return range(type);
    }

    /** Returns whether a model has only one of these. */
    public boolean isOfWholeModel() {
        return scope == Scope.TYPE || scope == Scope.MODEL;
    }

    /** Returns whether this is a parameter of the whole model that files and reports state for this one. */
    public boolean isStatedFor(Model model) {
        return scope == Scope.TYPE ? isIn(model.type()) : scope == Scope.MODEL && get(model) != 0;
    }

    /** Returns the value of a parameter of the whole model. */
    public double get(Model model) {
        return get(model.type());
    }

    /** Returns the model with another value of a parameter that is no part of its type. */
    public Model with(Model model, double value) {
        throw wrongScope();
    }

    /** Returns the value of a parameter of the type. */
    public double get(ModelType type) {
        throw wrongScope();
    }

    /** Returns a category's value; the covariate is null unless the scope has one. */
    public double get(Category category, @Nullable String covariate) {
        throw wrongScope();
    }

    /** Returns the type with another value of one of its parameters, and all else the same. */
    public ModelType with(ModelType type, double value) {
        throw wrongScope();
    }

    /** Returns the category with another value, and all else the same. */
    public Category with(Category category, @Nullable String covariate, double value) {
        throw wrongScope();
    }

    private IllegalArgumentException wrongScope() {
        return new IllegalArgumentException("The scope of the " + key + " is " + scope + ".");
    }
}
