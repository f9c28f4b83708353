package org.maxfactor.io.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.source.Source;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;

/** Takes a table through every step from its rows to checked cohorts. */
public final class CohortAssembler {
    private record Dated(Cohorts cohorts, PeriodSpans spans) {}

    private final Table table;

    private CohortAssembler(Table table) {
        this.table = table;
    }

    /** Reads a table, with the covariates that the options name. */
    public static Cohorts read(Source input, ReadSettings options) {
        List<String> names = options.covariates.stream()
                .filter(name -> !name.equals(Cohorts.TREND))
                .toList();
        Dated read = Table.read(
                input,
                options,
                cell -> Columns.fitsAny(cell, CohortLayout.ROLES) || WideHeader.isWideName(cell),
                table -> new CohortAssembler(table).read(names));
        return options.covariateFile == null
                ? read.cohorts
                : join(read.cohorts, read.spans, options.covariateFile, options, names);
    }

    private static Cohorts join(
            Cohorts cohorts, PeriodSpans spans, Source file, ReadSettings options, List<String> names) {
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
        new CohortLookalikes(table, columns).check(layout.counts().get(0));
        columns.note();
        RowSums sums = new RowSums(table, columns, layout);
        CohortRows rows = new CohortRows(table, layout, covariates, sums);
        Timeline timeline = new Timeline(table, layout.period().index(), rows.periods, rows.numbers.hasDecimalPoint());
        List<String> written = Spellings.merge(table, rows.categories, timeline.periods.values(), timeline.totals);
        if (table.options.periods != null) {
            timeline.select(table.options.periods);
        }
        List<PeriodAccumulator> periods = List.copyOf(timeline.periods.values());
        periods.forEach(period -> table.problems.addAll(period.problems));
        if (rows.outcomes != null) {
            rows.outcomes.finish();
        }
        if (periods.stream().anyMatch(period -> period.repeats)) {
            table.problems.hint(RowSums.advice(table, columns, layout));
        }
        new CountCheck(table).check(periods);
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
        table.noteTotals(timeline.totals.stream().map(total -> total.line).toList());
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
    private List<String> categories(CohortRows rows, List<String> written, List<PeriodAccumulator> periods) {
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

    private Cohorts build(Map<String, PeriodAccumulator> periods, List<String> categories) {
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
        for (PeriodAccumulator period : periods.values()) {
            for (int r = 0; r < categories.size(); r++) {
                PeriodAccumulator.Cell cell = period.cells.get(categories.get(r));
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
