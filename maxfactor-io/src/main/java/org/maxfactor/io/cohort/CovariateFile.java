package org.maxfactor.io.cohort;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.source.Source;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.Table;

/** Reads a table with a row for each period or date, and a column for each covariate. */
public final class CovariateFile {
    private CovariateFile() {}

    /** Returns the values in the given periods of those named covariates that the file has; of all if none is named. */
    static Map<String, List<Double>> read(
            Source file, ReadSettings options, List<String> names, List<String> periods, PeriodSpans spans) {
        String stated = options.columns.getOrDefault(Role.PERIOD, "");
        return Table.read(
                file,
                options.forCovariateFile(),
                cell -> Role.PERIOD.fit(cell) > Role.NONE
                        || cell.equalsIgnoreCase(stated)
                        || names.stream().anyMatch(cell::equalsIgnoreCase),
                table -> read(table, stated, names, periods, spans));
    }

    private static Map<String, List<Double>> read(
            Table table, String statedPeriod, List<String> names, List<String> periods, PeriodSpans spans) {
        Columns columns = new Columns(table, List.of());
        Map<String, Integer> found = columns(columns, names);
        found.values().forEach(columns::reserve);
        PeriodColumn period = period(table, columns, statedPeriod, List.copyOf(found.values()));
        for (int i = 0; i < table.names().size() && names.isEmpty(); i++) {
            String name = table.names().get(i);
            boolean words = !columns.sample.values(i).isEmpty() && !columns.sample.mayHoldNumbers(i);
            if (columns.isFree(i) && !name.isEmpty() && !name.equals(Cohorts.TREND) && !words) {
                found.put(name, columns.named(name));
                columns.reserve(i);
            }
        }
        if (found.isEmpty()) {
            throw table.headerError(
                    names.isEmpty()
                            ? "there is no column of a covariate."
                            : "there is no column for the covariate " + Labels.list(names, 10) + ".");
        }
        if (names.isEmpty()) {
            table.notes.add("the covariates " + Labels.list(found.keySet(), 10));
        }
        columns.note();
        Numbers numbers = Numbers.ofCovariates(table, found.values());
        Map<String, PeriodAccumulator> written = new LinkedHashMap<>();
        table.forEach(found.values().stream().mapToInt(i -> i).toArray(), row -> false, row -> {
            if (written.size() > Limits.PERIOD_LABELS) {
                throw table.input.error(
                        row.line, "the table has more than the limit of " + Limits.PERIOD_LABELS + " periods.");
            }
            PeriodAccumulator tally =
                    written.computeIfAbsent(period.label(row), label -> new PeriodAccumulator(label, row.line));
            found.forEach((name, column) -> tally.read(name, row, column, numbers));
        });
        Timeline timeline = new Timeline(table, period.index(), written, numbers.hasDecimalPoint());
        Map<String, List<Double>> values = new CovariateJoin(table, timeline, spans).values(found.keySet(), periods);
        table.problems.throwIfAny(table.input);
        return values;
    }

    private static PeriodColumn period(Table table, Columns columns, String stated, List<Integer> covariates) {
        int named = stated.isEmpty() ? Columns.ABSENT : columns.named(stated);
        if (named != Columns.ABSENT) {
            return new PeriodColumn(columns.take(Role.PERIOD, named), Columns.ABSENT, false);
        }
        PeriodColumn period;
        try {
            period = PeriodColumn.find(table, columns, covariates);
        } catch (InputException e) {
            // A column that is stated for the period must be the cohort table's too, so that is no remedy here.
            throw table.headerError("more than one column could be the period. Call the right one period.");
        }
        if (period == null && !table.names().get(0).isEmpty()) {
            throw table.headerError(
                    "no column is recognised as the period. Call it period, or as the cohort table does.");
        }
        return period != null ? period : PeriodColumn.unnamed(table, columns, true);
    }

    /** Returns the column of each covariate that the table has. */
    public static Map<String, Integer> columns(Columns columns, List<String> names) {
        Map<String, Integer> found = new LinkedHashMap<>();
        for (String name : names) {
            int column = columns.named(name);
            if (column != Columns.ABSENT) {
                found.put(name, column);
            }
        }
        return found;
    }

    /** Returns each covariate's value in each period, and records those that are missing. */
    static Map<String, List<Double>> values(Table table, Iterable<String> names, Iterable<PeriodAccumulator> periods) {
        Map<String, List<Double>> all = new LinkedHashMap<>();
        for (String name : names) {
            List<Double> values = new ArrayList<>();
            for (PeriodAccumulator period : periods) {
                PeriodAccumulator.Covariate covariate = period.covariates.get(name);
                if (covariate == null) {
                    table.problems.add(
                            period.line,
                            "the covariate " + name + " has no value in period " + Labels.shorten(period.label));
                } else {
                    values.add(covariate.value());
                }
            }
            all.put(name, values);
        }
        return all;
    }
}
