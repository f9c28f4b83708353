package org.maxfactor.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One category's parameters in Q = link(location + sum of slope * covariate + scale * X).
 *
 * @param name the category's label
 * @param location the predictor where X and all covariates are 0; negative infinity if the category never has an
 *     event, and positive infinity if it always has
 * @param scale how strongly the factors move the category, at least 0
 * @param share the part of the category's own factor, from 0 to 1
 * @param slopes the slope on each covariate, by name
 */
public record Category(String name, double location, double scale, double share, Map<String, Double> slopes) {

    /** Checks the ranges, and copies the slopes. */
    public Category {
        InputException.requireWithin(
                "The location of " + name, location, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        InputException.requireWithin("The scale of " + name, scale, 0, Double.MAX_VALUE);
        InputException.requireWithin("The share of " + name, share, 0, 1);
        slopes.forEach((covariate, slope) -> InputException.requireWithin(
                "The slope of " + name + " on " + covariate, slope, -Double.MAX_VALUE, Double.MAX_VALUE));
        slopes = Collections.unmodifiableMap(new LinkedHashMap<>(slopes));
    }

    /** Returns a category without covariates. */
    public static Category of(String name, double location, double scale, double share) {
        return new Category(name, location, scale, share, Map.of());
    }

    /** Returns whether the event probability is 0 or 1 whatever the factors are. */
    public boolean isCertain() {
        return Double.isInfinite(location);
    }

    /** Returns this category at another location. */
    public Category withLocation(double location) {
        return new Category(name, location, scale, share, slopes);
    }

    /** Returns this category with another scale. */
    public Category withScale(double scale) {
        return new Category(name, location, scale, share, slopes);
    }

    /** Returns this category with another share. */
    public Category withShare(double share) {
        return new Category(name, location, scale, share, slopes);
    }

    /** Returns this category with other slopes. */
    public Category withSlopes(Map<String, Double> slopes) {
        return new Category(name, location, scale, share, slopes);
    }

    /**
     * Returns the sum of slope * covariate.
     *
     * @throws InputException if the value of a covariate is missing
     */
    public double shift(Map<String, Double> covariates) {
        double shift = 0;
        for (Map.Entry<String, Double> slope : slopes.entrySet()) {
            Double value = covariates.get(slope.getKey());
            if (value == null || !Double.isFinite(value)) {
                throw new InputException(
                        "The model depends on the covariate " + slope.getKey() + ", which has no value here.");
            }
            shift += slope.getValue() * value;
        }
        return shift;
    }
}
