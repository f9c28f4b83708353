package org.maxfactor.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;

/**
 * Reads cohorts from delimited text or a workbook: long, wide, one category, rates with cohort sizes, or one row per
 * risk. Categories keep the order of the input or of the selection. Periods are sorted if they tell a time.
 */
public final class CohortReader {
    private record Dated(Cohorts cohorts, PeriodSpans spans) {}

    private final Table table;
    private long rounded;

    private CohortReader(Table table) {
        this.table = table;
    }

    /**
     * Reads a file that needs no options.
     *
     * @throws InputException if the file cannot be read, has bad rows or is ambiguous
     */
    public static Cohorts read(Path file) {
        return read(Input.of(file), ReadOptions.defaults());
    }

    /**
     * Reads a table, with the covariates that the options name.
     *
     * @throws InputException if the input cannot be read, has bad rows or is ambiguous
     */
    public static Cohorts read(Input input, ReadOptions options) {
        List<String> names = options.covariates.stream()
                .filter(name -> !name.equals(Cohorts.TREND))
                .toList();
        Dated read = Table.read(
                input,
                options,
                cell -> Columns.fitsAny(cell, CohortLayout.ROLES) || WideHeader.isWideName(cell),
                table -> new CohortReader(table).read(names));
        return options.covariateFile == null
                ? read.cohorts
                : join(read.cohorts, read.spans, options.covariateFile, options, names);
    }

    private static Cohorts join(
            Cohorts cohorts, PeriodSpans spans, Input file, ReadOptions options, List<String> names) {
        Map<String, List<Double>> values = CovariateFile.read(file, options, names, cohorts.periods(), spans);
        Cohorts joined = cohorts;
        for (String name : names.isEmpty() ? List.copyOf(values.keySet()) : names) {
            List<Double> inFile = values.get(name);
            List<Double> inTable = cohorts.covariates().get(name);
            if (inFile == null && inTable == null) {
                throw file.error("neither this file nor the cohort table has a column for the covariate " + name + ".");
            }
            if (inFile != null && inTable != null && !inFile.equals(inTable)) {
                throw file.error("the covariate " + name + " is also a column of the cohort table, with other values.");
            }
            joined = inFile == null ? joined : joined.withCovariate(name, inFile);
        }
        return joined;
    }

    private Dated read(List<String> covariateNames) {
        WideHeader.joinRows(table);
        Columns columns = new Columns(table, CohortLayout.ROLES);
        Map<String, Integer> covariates = CovariateFile.columns(columns, covariateNames);
        for (String name : covariateNames) {
            if (!covariates.containsKey(name) && table.options.covariateFile == null) {
                throw table.headerError(
                        "there is no column for the covariate " + name + ". Add one, or give a file with ",
                        Setting.COVARIATE_FILE,
                        ".");
            }
        }
        CohortLayout layout = CohortLayout.of(table, columns, List.copyOf(covariates.values()));
        new Lookalikes(table, columns).inCohorts(layout.counts().get(0));
        columns.note();
        RowSums sums = new RowSums(table, columns, layout);
        CohortRows rows = new CohortRows(table, layout, covariates, sums);
        Timeline timeline = new Timeline(table, layout.period().index(), rows.periods, rows.numbers.hasDecimalPoint());
        List<String> written = Spellings.merge(table, rows.categories, timeline.periods.values(), timeline.totals);
        if (table.options.periods != null) {
            timeline.select(table.options.periods);
        }
        List<Tally> periods = List.copyOf(timeline.periods.values());
        periods.forEach(period -> table.problems.addAll(period.problems));
        if (rows.outcomes != null) {
            rows.outcomes.finish();
        }
        if (periods.stream().anyMatch(period -> period.repeats)) {
            table.problems.hint(RowSums.advice(table, columns, layout));
        }
        checkCounts(periods);
        sums.fold(periods, layout.isPerRisk());
        List<String> categories =
                Totals.dropCategories(table, columns, layout.category(), categories(rows, written, periods), periods);
        categories.stream()
                .filter(rows.faultsOfTotals::containsKey)
                .map(rows.faultsOfTotals::get)
                .forEach(table.problems::addAll);
        if (table.options.periods == null && !layout.isPerRisk()) {
            timeline.totals.forEach(total -> Totals.checkPeriod(table, layout.category(), total, periods, categories));
        }
        Totals.noteLines(
                table, timeline.totals.stream().map(total -> total.line).toList());
        Map<String, List<Double>> values = CovariateFile.values(table, covariates.keySet(), periods);
        table.problems.throwIfAny(table.input);
        Cohorts cohorts = build(timeline.periods, categories);
        for (Map.Entry<String, List<Double>> covariate : values.entrySet()) {
            cohorts = cohorts.withCovariate(covariate.getKey(), covariate.getValue());
        }
        columns.sendWarnings();
        return new Dated(cohorts, timeline.spans);
    }

    /** Returns the selected categories, or else those that the selected periods have. */
    private List<String> categories(CohortRows rows, List<String> written, List<Tally> periods) {
        List<String> present = written.stream()
                .filter(category -> periods.stream().anyMatch(period -> period.cells.containsKey(category)))
                .toList();
        List<String> unknown = table.options.categories.stream()
                .filter(name -> !present.contains(name))
                .toList();
        if (!unknown.isEmpty()) {
            table.problems.throwIfAny(table.input);
            List<String> all = new ArrayList<>(present);
            all.addAll(rows.unselected);
            throw table.input.refusal(
                    "unknown-category",
                    Setting.CATEGORIES,
                    " names " + Labels.list(unknown, 20) + ", which the "
                            + (rows.categories.containsAll(unknown) ? "selected periods do" : "table does")
                            + " not have. The categories are " + Labels.list(all, 30) + ".");
        }
        return table.options.categories.isEmpty() ? present : table.options.categories;
    }

    private void checkCounts(List<Tally> periods) {
        List<Tally.Cell> cells = new ArrayList<>();
        periods.forEach(period -> period.cells.values().forEach(cell -> cells.addAll(cell.parts())));
        Rates.recover(table, cells);
        boolean likeRates = looksLikeRates(cells);
        for (Tally.Cell cell : cells) {
            if (cell.faulty || Double.isNaN(cell.exposed)) {
                continue;
            }
            CohortLayout.Counts columns = cell.columns;
            String exposed = table.name(columns.exposed() == Columns.ABSENT ? columns.events() : columns.exposed());
            long faults = table.problems.count();
            if (cell.exposed > Cohorts.MAX_EXPOSED) {
                table.problems.add(
                        cell.line,
                        exposed,
                        Words.plain(cell.exposed),
                        "is above the limit of " + Cohorts.MAX_EXPOSED + " risks in a cohort");
            } else if (cell.events > cell.exposed * (1 + 1e-12)) {
                table.problems.add(
                        cell.line,
                        table.name(columns.events()),
                        Words.plain(cell.events),
                        "is more than the " + Words.plain(cell.exposed) + " exposed");
            } else {
                cell.exposed = whole(cell, cell.exposed, exposed, false);
                cell.events = whole(cell, cell.events, table.name(columns.events()), likeRates);
            }
            cell.faulty = table.problems.count() > faults;
        }
        if (table.options.round) {
            table.notes.add("rounded " + Words.count(rounded, "count", "counts"));
        }
    }

    /** Events may be rates if none is above 100 and many are fractional; a few halves are weighted counts. */
    private static boolean looksLikeRates(List<Tally.Cell> cells) {
        double[] events = cells.stream()
                .filter(cell -> cell.columns.measure() == Role.EVENTS && cell.events > 0)
                .mapToDouble(cell -> cell.events)
                .toArray();
        return events.length > 0
                && Arrays.stream(events).allMatch(count -> count <= 100)
                && 2 * Arrays.stream(events).filter(count -> count % 1 > 0).count() >= events.length;
    }

    private double whole(Tally.Cell cell, double count, String column, boolean likeRates) {
        double whole = Math.floor(count + 0.5);
        // A formula in a spreadsheet may miss a whole number in the last digits.
        if (Math.abs(count - whole) > 1e-13 * Math.max(whole, 1000)) {
            cell.rounded = true;
            rounded++;
            if (!table.options.round) {
                table.problems.add(cell.line, column, Words.plain(count), "is not a whole number");
                table.problems.hint(
                        likeRates
                                ? Message.of(
                                        "Fractional events look like rates or percentages. If they are, ",
                                        cell.columns.asRates(table),
                                        "; if they are counts, ",
                                        Setting.ROUND,
                                        " rounds them.")
                                : Message.of(Setting.ROUND, " rounds fractional counts."));
            }
        }
        return whole;
    }

    private Cohorts build(Map<String, Tally> periods, List<String> categories) {
        if (periods.isEmpty() || categories.isEmpty()) {
            throw table.input.error("the table has no cohorts, only totals.");
        }
        if (periods.size() > Cohorts.MAX_PERIODS || categories.size() > Cohorts.MAX_CATEGORIES) {
            throw table.input.refusal(
                    "too-large",
                    "the table has " + periods.size() + " periods and " + categories.size()
                            + " categories, but the limits are " + Cohorts.MAX_PERIODS + " and "
                            + Cohorts.MAX_CATEGORIES
                            + ". Select with ",
                    Setting.PERIODS,
                    " or ",
                    Setting.CATEGORIES,
                    ".");
        }
        long[][] exposed = new long[periods.size()][categories.size()];
        long[][] events = new long[periods.size()][categories.size()];
        int j = 0;
        for (Tally period : periods.values()) {
            for (int r = 0; r < categories.size(); r++) {
                Tally.Cell cell = period.cells.get(categories.get(r));
                if (cell != null) {
                    exposed[j][r] = (long) cell.exposed;
                    events[j][r] = (long) Math.min(cell.events, cell.exposed);
                }
            }
            j++;
        }
        return Cohorts.of(List.copyOf(periods.keySet()), categories, exposed, events);
    }
}
