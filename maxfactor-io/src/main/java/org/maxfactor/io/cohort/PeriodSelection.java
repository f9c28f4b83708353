package org.maxfactor.io.cohort;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Periods;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.table.PeriodLabels;
import org.maxfactor.io.table.Table;

/** Applies --periods: a list of labels and of ranges FROM:TO, either end of which may be left out. */
final class PeriodSelection {
    private final Table table;
    private final PeriodLabels labels;
    private final List<String> periods;
    private final boolean timed;

    /** Takes the table's periods in their order; {@code timed} says that each tells a time. */
    PeriodSelection(Table table, PeriodLabels labels, List<String> periods, boolean timed) {
        this.table = table;
        this.labels = labels;
        this.periods = periods;
        this.timed = timed;
    }

    List<String> apply(String selection) {
        Set<String> chosen = new HashSet<>();
        for (String item : selection.split(",", -1)) {
            String[] ends = periods.contains(item.strip()) ? new String[] {item} : item.split(":", -1);
            if (ends.length > 2 || item.isBlank()) {
                throw ReadSettings.invalid(
                        Setting.PERIODS,
                        " takes labels and ranges, as in 1982:2000 or 2007Q3,2009Q1:, not " + Labels.quote(selection)
                                + ".");
            }
            List<String> found =
                    range(labels.normalise(ends[0].strip()), labels.normalise(ends[ends.length - 1].strip()));
            if (found.isEmpty()) {
                throw none(item);
            }
            chosen.addAll(found);
        }
        return periods.stream().filter(chosen::contains).toList();
    }

    private List<String> range(String from, String to) {
        List<String> found = new ArrayList<>();
        for (int j = 0; j < periods.size(); j++) {
            if ((from.isEmpty() || compare(j, from) >= 0) && (to.isEmpty() || compare(j, to) <= 0)) {
                found.add(periods.get(j));
            }
        }
        return found;
    }

    /** Compares a period with a bound; 0 if it lies within the bound, as a quarter lies within its year. */
    private int compare(int position, String bound) {
        if (!timed) {
            if (!periods.contains(bound)) {
                throw none(bound);
            }
            return Integer.compare(position, periods.indexOf(bound));
        }
        OptionalDouble time = Periods.time(bound);
        if (time.isEmpty()) {
            throw none(bound);
        }
        String period = coarsen(periods.get(position), bound);
        return Double.compare(Periods.time(period).orElseThrow(), time.getAsDouble());
    }

    /** Returns the year, quarter or month of a period, whichever the bound is. */
    private static String coarsen(String period, String bound) {
        boolean date = period.length() >= 7 && period.charAt(4) == '-';
        if (bound.length() == 4 && (date || period.contains("Q"))) {
            return period.substring(0, 4);
        }
        if (date && bound.contains("Q")) {
            return period.substring(0, 4) + "Q" + (Integer.parseInt(period.substring(5, 7)) + 2) / 3;
        }
        if (period.contains("Q") && bound.length() >= 7 && bound.charAt(4) == '-') {
            int month = 3 * (period.charAt(5) - '1') + 1;
            return period.substring(0, 4) + (month < 10 ? "-0" : "-") + month;
        }
        return date && bound.length() == 7 ? period.substring(0, 7) : period;
    }

    private InputException none(String item) {
        return table.input.refusal(
                "unknown-period",
                Setting.PERIODS,
                " " + Labels.shorten(item.strip())
                        + " selects no period. The table runs from " + Labels.shorten(periods.get(0)) + " to "
                        + Labels.shorten(periods.get(periods.size() - 1)) + ".");
    }
}
