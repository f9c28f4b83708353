package org.maxfactor.api;

import java.util.List;
import java.util.OptionalDouble;
import org.maxfactor.api.internal.Words;

/**
 * The risks whose loss is to be forecast.
 *
 * @param rows the risks, or pools of equal risks
 * @param obligors none if the rows are all distinct risks; otherwise each row's obligor, or "" for a row that stands
 *     alone. The rows of one obligor have their event together
 * @param lgdCorrelation c, from 0 to {@link #MAX_LGD_CORRELATION}. When the global factor has the normal score U, a row's
 *     mean lgd is Phi(Phi^-1(lgd) sqrt(1 + b^2) + b U), where b = sqrt(c / (1 - c))
 */
public record Portfolio(List<Row> rows, List<String> obligors, double lgdCorrelation) {
    /** The highest lgd correlation. At 1 every lgd would be 0 or 1. */
    public static final double MAX_LGD_CORRELATION = 0.99;

    /** Checks that there is a row, and that the obligors match the rows. */
    public Portfolio {
        rows = List.copyOf(rows);
        if (rows.isEmpty()) {
            throw new InputException("A portfolio needs at least one row.");
        }
        InputException.requireWithin("The lgd correlation", lgdCorrelation, 0, MAX_LGD_CORRELATION);
        obligors = List.copyOf(obligors);
        if (!obligors.isEmpty() && obligors.size() != rows.size()) {
            throw new InputException("There are " + obligors.size() + " obligors for " + rows.size() + " rows.");
        }
    }

    /** Creates a portfolio whose lgds do not move with the global factor. */
    public Portfolio(List<Row> rows, List<String> obligors) {
        this(rows, obligors, 0);
    }

    /** Creates a portfolio of distinct risks. */
    public Portfolio(List<Row> rows) {
        this(rows, List.of());
    }

    /** Returns these rows with an lgd that is highest when the global factor is worst. */
    public Portfolio withLgdCorrelation(double correlation) {
        return new Portfolio(rows, obligors, correlation);
    }

    /**
     * Returns these rows with one standard deviation for every lgd between 0 and 1.
     *
     * @throws InputException if no beta law with some row's lgd as its mean has that standard deviation
     */
    public Portfolio withLgdSd(double sd) {
        return new Portfolio(rows.stream().map(row -> row.withLgdSd(sd)).toList(), obligors, lgdCorrelation);
    }

    /** Returns these rows with every lgd fixed at its mean. */
    public Portfolio withFixedLgd() {
        return hasFixedLgd() ? this : withLgdSd(0).withLgdCorrelation(0);
    }

    /** Returns whether an event always loses the same: no lgd is random, or moves with the global factor. */
    public boolean hasFixedLgd() {
        return rows.stream().noneMatch(this::varies);
    }

    /** Returns whether what an event of one of the rows loses is uncertain. */
    public boolean varies(Row row) {
        return (row.lgdSd > 0 || lgdCorrelation > 0) && row.lgd < 1 && row.count > 0 && row.loss() > 0;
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
     * @param lgdSd if not 0, each risk's lgd has a beta law with this standard deviation, and {@code lgd} as its mean. It is
     *     below {@link #lgdSdBound}. An lgd of 0 or 1 stays fixed, and has 0 here. Where an lgd correlation moves the mean
     *     m, the variance stays the same fraction of m (1 - m)
     */
    public record Row(
            String id, String category, double exposure, double lgd, long count, OptionalDouble pd, double lgdSd) {

        /** Keeps a standard deviation that equals its bound in decimals from passing in binary. */
        private static final double ROUNDING = 1e-12;

        /** Checks the ranges. */
        public Row {
            InputException.requireWithin("A row's exposure", exposure, 0, Double.MAX_VALUE);
            InputException.requireWithin("A row's lgd", lgd, 0, 1);
            InputException.requireWithin("A row's count", (double) count, 0, Cohorts.MAX_EXPOSED);
            pd.ifPresent(p -> InputException.requireWithin("A row's pd", p, 0, 1));
            InputException.requireWithin("The standard deviation of an lgd", lgdSd, 0, 1);
            lgdSd = lgd == 0 || lgd == 1 ? 0 : lgdSd;
            if (!allows(lgd, lgdSd)) {
                throw new InputException("The row " + id + " has an lgd of " + Words.plain(lgd)
                        + ", and no beta law with that mean has a standard deviation of " + Words.plain(lgdSd)
                        + ". It must be below " + Words.plain(lgdSdBound(lgd)) + ".");
            }
        }

        /** Creates a row whose lgd is not random. */
        public Row(String id, String category, double exposure, double lgd, long count, OptionalDouble pd) {
            this(id, category, exposure, lgd, count, pd, 0);
        }

        /** Returns sqrt(lgd (1 - lgd)), which only an lgd that is always 0 or 1 has as its standard deviation. */
        public static double lgdSdBound(double lgd) {
            return Math.sqrt(lgd * (1 - lgd));
        }

        /** Returns whether a row with this lgd can be given this standard deviation. */
        public static boolean allows(double lgd, double sd) {
            return lgd == 0 || lgd == 1 || sd < lgdSdBound(lgd) * (1 - ROUNDING);
        }

        /** Returns this row with another standard deviation of its lgd. */
        public Row withLgdSd(double sd) {
            return sd == lgdSd ? this : new Row(id, category, exposure, lgd, count, pd, sd);
        }

        /** Returns one risk that loses its whole exposure, with its category's event probability. */
        public static Row of(String id, String category, double exposure) {
            return new Row(id, category, exposure, 1, 1, OptionalDouble.empty());
        }

        /** Returns what one event loses at the mean lgd: exposure * lgd. */
        public double loss() {
            return exposure * lgd;
        }
    }
}
