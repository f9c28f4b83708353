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
    private static final double SURE = 0.75;

    Map<String, Object> context() {
        List<Posterior.Period> all = posterior.periods();
        List<Posterior.Period> periods = all.subList(Math.max(0, all.size() - MOST_PERIODS), all.size());
        boolean grouped = hasGroups();
        int step = (periods.size() + MOST_TICKS - 1) / MOST_TICKS;
        return Map.of(
                "caption",
                "Under " + model
                        + (grouped
                                ? ", which factor most probably set a category's event rate in a period: its own, its group's or the global one. A paler cell is less sure."
                                : ", the probability that a category's own factor, and not the global one, set its event rate in a period.")
                        + (all.size() > MOST_PERIODS ? " These are the last " + MOST_PERIODS + " periods." : ""),
                "grouped",
                grouped,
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
                                periods.stream()
                                        .map(period -> cell(period, r, grouped))
                                        .toList()))
                        .toList());
    }

    private Map<String, Object> cell(Posterior.Period period, int r, boolean grouped) {
        double won = period.cells().get(r).ownFactorWon();
        String place = posterior.categories().get(r) + ", " + period.label() + ": ";
        if (grouped && !Double.isNaN(won)) {
            double group = Double.isNaN(period.cells().get(r).groupFactorWon())
                    ? 0
                    : period.cells().get(r).groupFactorWon();
            double global = Math.max(0, 1 - won - group);
            double most = Math.max(won, Math.max(group, global));
            return Map.of(
                    "shade",
                            (most == won ? "own" : most == group ? "group" : "global") + (most < SURE ? " unsure" : ""),
                    "tip",
                            place + "own factor " + Typeset.fixed(100 * won, 0) + "%, group "
                                    + Typeset.fixed(100 * group, 0) + "%, global " + Typeset.fixed(100 * global, 0)
                                    + "%");
        }
        return Double.isNaN(won)
                ? Map.of("shade", "none", "tip", place + "no figure")
                : Map.of(
                        "shade",
                        Math.min(SHADES - 1, (int) (won * SHADES)),
                        "tip",
                        place + "own factor " + Typeset.fixed(100 * won, 0) + "%");
    }

    private boolean hasGroups() {
        return posterior.periods().stream()
                .anyMatch(period -> period.cells().stream().anyMatch(cell -> !Double.isNaN(cell.groupFactorWon())));
    }
}
