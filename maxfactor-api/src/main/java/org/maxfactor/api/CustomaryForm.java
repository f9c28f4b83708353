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
     * @param values the parameters by name; one that marks a factor with no part may be left out
     * @throws InputException if a parameter is missing or out of range
     */
    Category toCategory(String name, Map<String, Double> values);
}
