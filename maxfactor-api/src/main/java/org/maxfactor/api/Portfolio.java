package org.maxfactor.api;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The risks whose loss is to be forecast.
 *
 * @param rows the risks, or pools of equal risks
 * @param obligors none if the rows are all distinct risks; otherwise each row's obligor, or "" for a row that stands
 *     alone. The rows of one obligor have their event together
 */
public record Portfolio(List<Row> rows, List<String> obligors) {

    /** Checks that there is a row, and that the obligors match the rows. */
    public Portfolio {
        rows = List.copyOf(rows);
        if (rows.isEmpty()) {
            throw new InputException("A portfolio needs at least one row.");
        }
        obligors = List.copyOf(obligors);
        if (!obligors.isEmpty() && obligors.size() != rows.size()) {
            throw new InputException("There are " + obligors.size() + " obligors for " + rows.size() + " rows.");
        }
    }

    /** Creates a portfolio of distinct risks. */
    public Portfolio(List<Row> rows) {
        this(rows, List.of());
    }

    /** Returns whether any row has a probability of its own. */
    public boolean hasOwnPds() {
        return rows.stream().anyMatch(row -> row.pd().isPresent());
    }

    /** Returns the sum of count * exposure over the rows. */
    public double totalExposure() {
        return rows.stream()
                .mapToDouble(row -> (double) row.count() * row.exposure())
                .sum();
    }

    /**
     * One risk, or a pool of equal risks.
     *
     * @param id the row's label in lists of contributions
     * @param category the model's category whose factor, scale and share the row has
     * @param exposure the amount at risk, for each risk of the pool
     * @param lgd the fraction of the exposure that an event loses
     * @param count the number of risks
     * @param pd if present, the event probability, which moves the row's location from its category's
     */
    public record Row(String id, String category, double exposure, double lgd, long count, OptionalDouble pd) {

        /** Checks the ranges. */
        public Row {
            InputException.requireWithin("A row's exposure", exposure, 0, Double.MAX_VALUE);
            InputException.requireWithin("A row's lgd", lgd, 0, 1);
            InputException.requireWithin("A row's count", (double) count, 0, Cohorts.MAX_EXPOSED);
            pd.ifPresent(p -> InputException.requireWithin("A row's pd", p, 0, 1));
        }

        /** Returns one risk that loses its whole exposure, with its category's event probability. */
        public static Row of(String id, String category, double exposure) {
            return new Row(id, category, exposure, 1, 1, OptionalDouble.empty());
        }

        /** Returns what one event loses: exposure * lgd. */
        public double loss() {
            return exposure * lgd;
        }
    }
}
