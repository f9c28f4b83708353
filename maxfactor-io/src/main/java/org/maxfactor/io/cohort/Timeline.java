package org.maxfactor.io.cohort;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.maxfactor.api.Periods;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.table.PeriodLabels;
import org.maxfactor.io.table.Table;

/** The periods of a table under their usual labels and in order, apart from the rows that are no periods. */
final class Timeline {
    /** The day from which a spreadsheet counts its dates. */
    private static final LocalDate SERIAL_ORIGIN = LocalDate.of(1899, 12, 30);

    final Map<String, PeriodAccumulator> periods = new LinkedHashMap<>();
    final List<PeriodAccumulator> totals = new ArrayList<>();

    /** The days that the periods cover, whichever of them are selected. */
    final PeriodSpans spans;

    private final Table table;
    private final PeriodLabels labels;
    private final boolean timed;
    private final boolean serialDates;

    Timeline(Table table, int column, Map<String, PeriodAccumulator> written, boolean decimalPoint) {
        this.table = table;
        labels = PeriodLabels.of(written.keySet(), table, decimalPoint);
        // 20073 may be a year and a quarter, so serial numbers start in 1957.
        serialDates = Role.key(table.name(column)).contains("date")
                && written.keySet().stream()
                        .allMatch(label -> label.matches("(2[1-9]|[3-5]\\d)\\d{3}") || Labels.isTotal(label));
        Map<String, PeriodAccumulator> merged = merge(written.values());
        Map<String, Double> times = new HashMap<>();
        for (String label : merged.keySet()) {
            OptionalDouble time = labels.areSplitYears() ? Periods.time(label.substring(0, 4)) : Periods.time(label);
            time.ifPresent(value -> times.put(label, value));
        }
        timed = 2 * times.size() >= merged.size();
        List<String> order = new ArrayList<>();
        merged.forEach((label, tally) -> {
            if (Labels.isMissing(label) || label.startsWith("#") || (timed && !times.containsKey(label))) {
                table.problems.add(
                        tally.line,
                        table.name(column),
                        label,
                        timed ? "is not a year, a quarter or a date, as the other periods are" : "is not a period");
                table.problems.addAll(tally.problems);
            } else {
                order.add(label);
            }
        });
        if (timed) {
            order.sort(Comparator.comparingDouble(label -> times.getOrDefault(label, 0.0)));
        }
        String previous = null;
        for (String label : order) {
            PeriodAccumulator tally = Objects.requireNonNull(merged.get(label));
            if (timed && previous != null && Objects.equals(times.get(previous), times.get(label))) {
                table.problems.add(
                        tally.line,
                        table.name(column),
                        tally.label,
                        "begins at the same time as the period " + Labels.quote(previous));
            }
            periods.put(label, tally);
            previous = label;
        }
        boolean calledFiscal = Role.key(table.name(column)).matches("fy|.*(fiscal|financial).*")
                || written.keySet().stream().anyMatch(label -> label.regionMatches(true, 0, "FY", 0, 2));
        // A month or a date is the calendar's, whatever the column is called.
        spans = new PeriodSpans(
                periods.keySet(),
                labels.areSplitYears()
                        || (calledFiscal && order.stream().noneMatch(label -> label.matches("\\d{4}-\\d\\d.*"))));
    }

    private Map<String, PeriodAccumulator> merge(Collection<PeriodAccumulator> written) {
        Map<String, PeriodAccumulator> merged = new LinkedHashMap<>();
        boolean noted = false;
        for (PeriodAccumulator tally : written) {
            if (Labels.isTotal(tally.label)) {
                totals.add(tally);
            } else if (Labels.isStatistic(tally.label)) {
                table.notes.add("left out the " + tally.label + " in line " + tally.line);
            } else {
                String label = serialDates
                        ? SERIAL_ORIGIN.plusDays(Long.parseLong(tally.label)).toString()
                        : labels.normalise(tally.label);
                if (!noted && !label.equals(tally.label)) {
                    table.notes.add("periods such as " + tally.label + " as " + label);
                    noted = true;
                }
                PeriodAccumulator earlier = merged.putIfAbsent(label, tally);
                if (earlier != null) {
                    earlier.addAll(tally);
                }
            }
        }
        return merged;
    }

    /** Keeps the periods of a selection. */
    void select(String selection) {
        if (!periods.isEmpty()) {
            boolean byTime = timed && !labels.areSplitYears();
            periods.keySet()
                    .retainAll(Set.copyOf(new PeriodSelection(table, labels, List.copyOf(periods.keySet()), byTime)
                            .apply(selection)));
        }
    }
}
