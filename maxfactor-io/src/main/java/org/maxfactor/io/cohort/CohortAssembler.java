package org.maxfactor.io.cohort;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.source.Source;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;
import org.maxfactor.io.table.TimeAtRisk;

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
                true,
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
        if (!table.isTransposed()) {
            WideHeader.joinRows(table);
        }
        Columns columns = new Columns(table, CohortLayout.ROLES);
        Transposed across = table.isTransposed() ? new Transposed(table, columns, covariateNames) : null;
        Map<String, Integer> covariates = across == null ? CovariateFile.columns(columns, covariateNames) : Map.of();
        Set<String> given = across == null ? covariates.keySet() : across.covariates.keySet();
        for (String name : covariateNames) {
            if (!given.contains(name) && table.options.covariateFile == null) {
                throw table.headerError(
                        "there is no " + (across == null ? "column" : "row") + " for the covariate " + name
                                + ". Add one, or give a file with ",
                        Setting.COVARIATE_FILE,
                        ".");
            }
        }
        CohortLayout layout =
                across != null ? across.layout() : CohortLayout.of(table, columns, List.copyOf(covariates.values()));
        new CohortLookalikes(table, columns).check(layout.counts().get(0));
        columns.note();
        RowSums sums = new RowSums(table, columns, layout);
        CohortRows rows = new CohortRows(table, columns, layout, covariates, sums);
        if (across == null) {
            rows.read();
        } else {
            rows.read(across);
        }
        Observation law = layout.observation(table);
        Timeline timeline = new Timeline(table, layout.period().index(), rows.periods, rows.numbers.hasDecimalPoint());
        List<String> written = Spellings.merge(table, rows.categories, timeline.periods.values(), timeline.totals);
        List<String> allPeriods = List.copyOf(timeline.periods.keySet());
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
        if (law == Observation.RATE) {
            RatesAlone.settle(table, columns, periods);
        } else {
            new CountCheck(table).check(periods);
        }
        sums.fold(periods, layout.isPerRisk());
        List<String> present = categories(rows, written, periods);
        List<String> categories = law == Observation.RATE
                ? RatesAlone.withoutTotals(table, present)
                : Totals.dropCategories(table, columns, layout.category(), present, periods);
        categories.stream()
                .filter(rows.faultsOfTotals::containsKey)
                .map(rows.faultsOfTotals::get)
                .forEach(table.problems::addAll);
        if (table.options.periods == null && !layout.isPerRisk() && law != Observation.RATE) {
            timeline.totals.forEach(total -> Totals.checkPeriod(table, layout.category(), total, periods, categories));
        }
        table.noteTotals(timeline.totals.stream().map(total -> total.line).toList());
        Map<String, List<Double>> values = CovariateFile.values(table, given, periods);
        table.problems.throwIfAny(table.input);
        int exposed = layout.counts().get(0).exposed();
        double unit = law != Observation.POISSON || exposed == Columns.ABSENT
                ? 1
                : TimeAtRisk.periodsPerUnit(
                        table, across == null ? table.name(exposed) : across.exposedName(), allPeriods);
        Cohorts cohorts = rows.groups.addTo(
                build(
                        timeline.periods,
                        categories,
                        table.options.observation == Observation.RATE ? Observation.RATE : law,
                        unit),
                rows.summed);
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

    /** Makes the table, in which one unit of a time at risk is so many periods. */
    private Cohorts build(
            Map<String, PeriodAccumulator> periods, List<String> categories, Observation law, double unit) {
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
        List<String> labels = List.copyOf(periods.keySet());
        Function<ToDoubleFunction<PeriodAccumulator.Cell>, double[][]> grid = figure -> periods.values().stream()
                .map(period -> categories.stream()
                        .map(period.cells::get)
                        .mapToDouble(cell ->
                                cell == null ? (law == Observation.RATE ? Double.NaN : 0) : figure.applyAsDouble(cell))
                        .toArray())
                .toArray(double[][]::new);
        return switch (law) {
            case RATE -> Cohorts.ofRates(labels, categories, grid.apply(cell -> cell.events / cell.exposed));
            // Rounded, so that the order in which the policies were summed leaves no trace.
            case POISSON ->
                Cohorts.ofClaims(
                        labels,
                        categories,
                        grid.apply(cell -> BigDecimal.valueOf(cell.exposed * unit)
                                .round(new MathContext(cell.rows > 1 ? 11 : 17))
                                .doubleValue()),
                        whole(grid.apply(cell -> cell.events)));
            case BINOMIAL ->
                Cohorts.of(
                        labels,
                        categories,
                        whole(grid.apply(cell -> cell.exposed)),
                        whole(grid.apply(cell -> Math.min(cell.events, cell.exposed))));
        };
    }

    private static long[][] whole(double[][] counts) {
        return Arrays.stream(counts)
                .map(row -> Arrays.stream(row).mapToLong(count -> (long) count).toArray())
                .toArray(long[][]::new);
    }
}
