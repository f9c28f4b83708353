package org.maxfactor.io;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Periods;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.cohort.CovariateFile;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.PeriodLabels;
import org.maxfactor.io.table.Table;

/** Reads named scenarios: a row for each, with its name and a column for each covariate. */
public final class ScenarioReader {
    private static final int MOST = 10_000;

    private ScenarioReader() {}

    /**
     * Returns each scenario's values by covariate, in the order of the rows.
     *
     * @param covariates the covariates to read, each of which must have a column; empty to read every column
     * @throws InputException if the input cannot be read, a name is repeated, or a value is missing or no number
     */
    public static Map<String, Map<String, Double>> read(Input input, ReadOptions options, List<String> covariates) {
        Map<String, Map<String, Double>> scenarios = new LinkedHashMap<>();
        read(input, options, covariates, false).forEach((name, periods) -> scenarios.put(name, periods.get(0)));
        return Collections.unmodifiableMap(scenarios);
    }

    /**
     * Returns each scenario's values in each period. In a table with a column of periods, a scenario has a row for each,
     * and they must rise in regular steps. In any other it has one row, which gives a list of one.
     *
     * @throws InputException as {@link #read(Input, ReadOptions, List)} does, or if a period is repeated or left out
     */
    public static Map<String, List<Map<String, Double>>> readPaths(
            Input input, ReadOptions options, List<String> covariates) {
        return read(input, options, covariates, true);
    }

    private static Map<String, List<Map<String, Double>>> read(
            Input input, ReadOptions options, List<String> covariates, boolean paths) {
        return Table.read(
                input.source,
                options.settings,
                cell -> Role.SCENARIO.fit(cell) > Role.NONE
                        || covariates.stream().anyMatch(cell::equalsIgnoreCase),
                table -> read(table, covariates, paths));
    }

    private static Map<String, List<Map<String, Double>>> read(Table table, List<String> covariates, boolean paths) {
        Columns columns = new Columns(table, paths ? List.of(Role.SCENARIO, Role.PERIOD) : List.of(Role.SCENARIO));
        Map<String, Integer> found = CovariateFile.columns(columns, covariates);
        List<String> absent =
                covariates.stream().filter(name -> !found.containsKey(name)).toList();
        if (!absent.isEmpty()) {
            throw table.headerError("there is no column for the covariate " + Labels.list(absent, 10) + ".");
        }
        found.values().forEach(columns::reserve);
        boolean first = columns.find(Role.SCENARIO) == Columns.ABSENT && columns.isFree(0) && !covariates.isEmpty();
        int name = first ? columns.take(Role.SCENARIO, 0) : columns.require(Role.SCENARIO);
        int period = paths ? columns.find(Role.PERIOD) : Columns.ABSENT;
        if (period != Columns.ABSENT) {
            columns.take(Role.PERIOD, period);
        }
        for (int i = 0; i < table.names().size() && covariates.isEmpty(); i++) {
            if (columns.isFree(i) && !table.names().get(i).isEmpty()) {
                found.put(table.name(i), columns.named(table.name(i)));
                columns.reserve(i);
            }
        }
        if (found.isEmpty()) {
            throw table.headerError("there is no column of a covariate.");
        }
        columns.note();
        Numbers numbers = Numbers.ofCovariates(table, found.values());
        Map<String, Map<String, Map<String, Double>>> scenarios = new LinkedHashMap<>();
        Map<List<String>, Long> lines = new HashMap<>();
        table.forEach(
                found.values().stream().mapToInt(i -> i).toArray(),
                row -> row.size() >= table.names().size() && !row.cell(0).contains(":"),
                row -> {
                    String label = row.label(name);
                    String when = period == Columns.ABSENT ? "" : row.label(period);
                    Long earlier = lines.putIfAbsent(List.of(label, when), row.line);
                    if (label.isEmpty() || earlier != null) {
                        table.problems.add(
                                row.line,
                                table.name(name),
                                label,
                                label.isEmpty()
                                        ? "must name the scenario"
                                        : "is repeated" + (when.isEmpty() ? "" : " for the period " + when)
                                                + ": it is also in line " + earlier);
                    }
                    if (lines.size() > MOST) {
                        throw table.input.error(
                                row.line, "the file has more than the limit of " + MOST + " rows of scenarios.");
                    }
                    Map<String, Double> values = new LinkedHashMap<>();
                    found.forEach((covariate, column) ->
                            values.put(covariate, value(table, numbers, row, covariate, column)));
                    scenarios
                            .computeIfAbsent(label, key -> new LinkedHashMap<>())
                            .put(when, Collections.unmodifiableMap(values));
                });
        table.problems.throwIfAny(table.input);
        Map<String, List<Map<String, Double>>> all = new LinkedHashMap<>();
        scenarios.forEach((label, periods) -> {
            List<String> written = List.copyOf(periods.keySet());
            PeriodLabels usual = PeriodLabels.of(written, table, true);
            if (written.size() > 1
                    && !isUnbroken(written.stream().map(usual::normalise).toList())) {
                throw table.input.error(
                        lines.getOrDefault(List.of(label, written.get(0)), 0L),
                        "the periods of the scenario " + Labels.quote(label)
                                + " must follow one another without a gap, but are " + Labels.list(written, 10) + ".");
            }
            all.put(label, List.copyOf(periods.values()));
        });
        return Collections.unmodifiableMap(all);
    }

    private static boolean isUnbroken(List<String> periods) {
        try {
            return Periods.steps(periods, Optional.empty()).stream().allMatch(step -> step == 1);
        } catch (InputException irregular) {
            return false;
        }
    }

    /** The value of the trend may be the label of a period, such as 2025Q3. */
    private static double value(Table table, Numbers numbers, Row row, String covariate, int column) {
        String cell = row.cell(column);
        OptionalDouble time =
                covariate.equals(Cohorts.TREND) && !Numeral.of(cell).isNumber()
                        ? Periods.time(cell)
                        : OptionalDouble.empty();
        return time.orElseGet(() -> numbers.read(row, column, Numbers.Kind.ANY, table.problems));
    }
}
