package org.maxfactor.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.maxfactor.api.internal.Words;

/**
 * What each period's counts say about the factors that drove it, with the model's parameters taken as known.
 *
 * @param categories the table's categories
 * @param level the level of the intervals, which are central
 * @param periods one entry for each of the table's periods
 */
public record Posterior(List<String> categories, double level, List<Period> periods) {
    private static final int MOST_NAMED = 5;

    /** A period is named if its global factor ranks above this, or if an own factor won with this probability. */
    private static final double BAD_PERIOD = 0.85;

    private static final double CLEARLY_OWN = 0.8;

    /** Copies the lists. */
    public Posterior {
        categories = List.copyOf(categories);
        periods = List.copyOf(periods);
    }

    /**
     * One period. Its figures are NaN if the model holds its counts to be impossible.
     *
     * @param label the period's label
     * @param globalFactor the posterior mean of the global factor
     * @param globalInterval its interval
     * @param globalPercentile the posterior mean of the global factor's rank among all periods, from 0 to 1
     * @param cells one entry for each category
     */
    public record Period(
            String label, double globalFactor, Interval globalInterval, double globalPercentile, List<Cell> cells) {
        /** Copies the list. */
        public Period {
            cells = List.copyOf(cells);
        }
    }

    /**
     * One category in one period. Its figures are NaN if the cell is missing.
     *
     * @param probability the posterior mean of the period's event probability Q
     * @param interval its interval
     * @param ownFactorWon the posterior probability that the category's own factor was the worse; NaN where the factors
     *     do not compete
     * @param groupFactorWon the same of its group's factor; NaN too if it has no group. The global factor has the rest
     */
    public record Cell(double probability, Interval interval, double ownFactorWon, double groupFactorWon) {
        /** Creates the cell of a category without a group. */
        public Cell(double probability, Interval interval, double ownFactorWon) {
            this(probability, interval, ownFactorWon, Double.NaN);
        }
    }

    /** Names the periods in which the global factor was worst, and those that a category's own factor clearly drove. */
    public List<String> notablePeriods() {
        List<String> sentences = new ArrayList<>();
        List<String> worst = periods.stream()
                .filter(period -> period.globalPercentile > BAD_PERIOD)
                .sorted(Comparator.comparingDouble(period -> -period.globalPercentile))
                .map(period -> period.label + " (worse than " + percent(period.globalPercentile) + " of periods)")
                .toList();
        if (!worst.isEmpty()) {
            sentences.add("The global factor was worst in " + Words.list(worst, 3) + ".");
        }
        List<Integer> driven = IntStream.range(0, categories.size())
                .filter(r -> !ownPeriods(r).isEmpty())
                .boxed()
                .toList();
        for (int r : driven.subList(0, Math.min(MOST_NAMED, driven.size()))) {
            sentences.add("The own factor of " + categories.get(r) + " drove it in "
                    + Words.list(ownPeriods(r), MOST_NAMED) + ".");
        }
        if (driven.size() > MOST_NAMED) {
            sentences.add("Own factors drove some periods of " + (driven.size() - MOST_NAMED) + " more categories.");
        }
        List<String> shared = groupCells();
        if (!shared.isEmpty()) {
            sentences.add("A group's factor drove " + Words.list(shared, MOST_NAMED) + ".");
        }
        return sentences;
    }

    /** Returns the cells that a group's factor drove, first those that lie furthest above their category's mean. */
    private List<String> groupCells() {
        record Driven(String name, double multiple) {}
        List<Driven> cells = new ArrayList<>();
        for (int r = 0; r < categories.size(); r++) {
            int category = r;
            double mean = periods.stream()
                    .mapToDouble(period -> period.cells.get(category).probability)
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
            for (Period period : periods) {
                Cell cell = period.cells.get(r);
                if (cell.groupFactorWon >= CLEARLY_OWN) {
                    cells.add(new Driven(categories.get(r) + " in " + period.label, cell.probability / mean));
                }
            }
        }
        return cells.stream()
                .sorted(Comparator.comparingDouble(cell -> -cell.multiple))
                .map(Driven::name)
                .toList();
    }

    /** Returns the periods that a category's own factor drove, the worst first; none if it drove them all. */
    private List<String> ownPeriods(int r) {
        if (periods.stream().noneMatch(period -> period.cells.get(r).ownFactorWon < CLEARLY_OWN)) {
            return List.of();
        }
        return periods.stream()
                .filter(period -> period.cells.get(r).ownFactorWon >= CLEARLY_OWN)
                .sorted(Comparator.comparingDouble(period -> -period.cells.get(r).probability))
                .map(period -> period.label + " (" + percent(period.cells.get(r).ownFactorWon) + " sure)")
                .toList();
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.0f%%", Math.min(99, 100 * fraction));
    }
}
