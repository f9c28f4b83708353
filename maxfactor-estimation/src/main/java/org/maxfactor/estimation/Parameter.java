package org.maxfactor.estimation;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;

/**
 * Names a parameter. As text it is {@code shape}, {@code location:BB}, {@code scale:BB}, {@code share:BB} or {@code
 * slope:COVARIATE:BB}; without the category it stands for that parameter of every category.
 *
 * @param name one of the constants here, or the name of a customary parameter such as {@code mu}
 * @param covariate the covariate of a slope; otherwise null
 * @param category the category; null for the shape, or for all categories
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

    /** The family's shape. */
    public static final Parameter SHAPE = new Parameter("shape", null, null);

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
        String[] parts = text.split(":", text.startsWith(SLOPE) ? 3 : 2);
        String name = parts[0];
        if (text.equals(SHAPE.name)) {
            return SHAPE;
        }
        if (name.equals(SLOPE) && parts.length > 1) {
            return new Parameter(SLOPE, parts[1], parts.length > 2 ? parts[2] : null);
        }
        if (name.equals(LOCATION) || name.equals(SCALE) || name.equals(SHARE)) {
            return new Parameter(name, null, parts.length > 1 ? parts[1] : null);
        }
        throw new InputException("Unknown parameter " + text + ". Write shape, location:CATEGORY, scale:CATEGORY,"
                + " share:CATEGORY or slope:COVARIATE:CATEGORY; leave the category out to mean all of them.");
    }

    /** Returns the text form. */
    @Override
    public String toString() {
        return Stream.of(name, covariate, category).filter(Objects::nonNull).collect(Collectors.joining(":"));
    }
}
