package org.maxfactor.report.html;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.report.document.Typeset;

/**
 * Lays out the map of which factor dominated, as shaded cells.
 *
 * @param model the name of the model
 * @param posterior its posterior, in which the factors compete
 */
record DominanceGrid(String model, Posterior posterior) {
    private static final int MOST_PERIODS = 160;
    private static final int MOST_TICKS = 9;
    private static final int SHADES = 5;

    Map<String, Object> context() {
        List<Posterior.Period> all = posterior.periods();
        List<Posterior.Period> periods = all.subList(Math.max(0, all.size() - MOST_PERIODS), all.size());
        int step = (periods.size() + MOST_TICKS - 1) / MOST_TICKS;
        return Map.of(
                "caption",
                "Under " + model + ", the probability that a category's own factor, and not the global one, set its"
                        + " event rate in a period."
                        + (all.size() > MOST_PERIODS ? " These are the last " + MOST_PERIODS + " periods." : ""),
                "periods",
                periods.size(),
                "ticks",
                IntStream.iterate(0, j -> j + step / 2 < periods.size(), j -> j + step)
                        .mapToObj(
                                j -> Map.of("text", periods.get(j).label(), "span", Math.min(step, periods.size() - j)))
                        .toList(),
                "rows",
                IntStream.range(0, posterior.categories().size())
                        .mapToObj(r -> Map.of(
                                "category",
                                posterior.categories().get(r),
                                "cells",
                                periods.stream().map(period -> cell(period, r)).toList()))
                        .toList());
    }

    private Map<String, Object> cell(Posterior.Period period, int r) {
        double won = period.cells().get(r).ownFactorWon();
        String place = posterior.categories().get(r) + ", " + period.label() + ": ";
        return Double.isNaN(won)
                ? Map.of("shade", "none", "tip", place + "no figure")
                : Map.of(
                        "shade",
                        Math.min(SHADES - 1, (int) (won * SHADES)),
                        "tip",
                        place + "own factor " + Typeset.fixed(100 * won, 0) + "%");
    }
}
