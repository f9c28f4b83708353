package org.maxfactor.api;

import java.util.List;
import java.util.Map;

/** Another way to state a category's location, scale and share, such as the paper's mu, nu and sigma. */
public interface CustomaryForm {

    /** Returns the names of the parameters. */
    List<String> names();

    /** Returns the parameters in the order of {@link #names()}; negative infinity marks a factor with no part. */
    double[] of(Category category);

    /**
     * Returns the category that these parameters describe, without slopes.
     *
     * @param values the parameters by name; that of the own factor may be left out, for a share of 0
     * @throws InputException if a parameter is missing or out of range
     */
    Category toCategory(String name, Map<String, Double> values);

    /** Returns the form of a model without shares, which only gives the location and the scale other names. */
    static CustomaryForm renaming(String location, String scale) {
        return new RenamedForm(location, scale);
    }

    /**
     * Returns a category's parameter from the values given to {@link #toCategory}.
     *
     * @throws InputException if it is missing, or below {@code lower}
     */
    static double require(String category, Map<String, Double> values, String parameter, double lower) {
        Double value = values.get(parameter);
        if (value == null) {
            throw new InputException("The category " + category + " has no " + parameter + ".");
        }
        double upper = Double.isInfinite(lower) ? Double.POSITIVE_INFINITY : Double.MAX_VALUE;
        return InputException.requireWithin("The " + parameter + " of " + category, value, lower, upper);
    }
}
