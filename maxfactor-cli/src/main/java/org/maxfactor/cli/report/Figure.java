package org.maxfactor.cli.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Charts that share a caption and a legend.
 *
 * @param caption what they show
 * @param charts the panels
 */
record Figure(String caption, List<Chart> charts) {
    /** More panels than this are slow to draw, and nobody reads them. */
    static final int MOST_CHARTS = 48;

    /** Returns a panel for each item, as far as there is room. */
    static <T> Figure of(String caption, List<T> items, Function<T, Chart> chart) {
        return new Figure(
                items.size() > MOST_CHARTS
                        ? caption + " These are the first " + MOST_CHARTS + " of " + items.size() + " panels."
                        : caption,
                items.stream().limit(MOST_CHARTS).map(chart).toList());
    }

    Map<String, Object> context() {
        return Map.of(
                "caption",
                caption,
                "columns",
                charts.size() == 4 ? 2 : Math.min(3, charts.size()),
                "charts",
                charts.stream().map(Chart::context).toList());
    }
}
