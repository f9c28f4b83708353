package org.maxfactor.api;

import java.util.List;
import java.util.Map;

/** The location and the scale under other names. */
record RenamedForm(String location, String scale) implements CustomaryForm {

    @Override
    public List<String> names() {
        return List.of(location, scale);
    }

    @Override
    public double[] of(Category category) {
        return new double[] {category.location(), category.scale()};
    }

    @Override
    public Category toCategory(String name, Map<String, Double> values) {
        return Category.of(
                name,
                CustomaryForm.require(name, values, location, Double.NEGATIVE_INFINITY),
                CustomaryForm.require(name, values, scale, 0),
                0);
    }
}
