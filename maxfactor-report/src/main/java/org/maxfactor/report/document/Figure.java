package org.maxfactor.report.document;

import java.util.List;
import java.util.function.Function;

/**
 * Charts that share a caption and a legend.
 *
 * @param caption what they show
 * @param charts the panels
 */
public record Figure(String caption, List<Chart> charts) implements Block {
    /** More panels than this are slow to draw, and nobody reads them. */
    private static final int MOST_CHARTS = 48;

    /** Returns a panel for each item, as far as there is room. */
    public static <T> Figure of(String caption, List<T> items, Function<T, Chart> chart) {
        return new Figure(
                items.size() > MOST_CHARTS
                        ? caption + " These are the first " + MOST_CHARTS + " of " + items.size() + " panels."
                        : caption,
                items.stream().limit(MOST_CHARTS).map(chart).toList());
    }
}
