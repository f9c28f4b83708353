package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Observation;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.RateUnit;
import org.maxfactor.io.table.Table;

/** Finds the columns of a table that has rates and no sizes. */
final class RatesLayout {
    private final Table table;
    private final Columns columns;

    private RatesLayout(Table table, Columns columns) {
        this.table = table;
        this.columns = columns;
    }

    /** Returns the columns of rates, long or wide; none if the table has sizes or is of another kind. */
    static List<CohortLayout.Counts> find(Table table, Columns columns, @Nullable PeriodColumn period, int category) {
        Map<Role, String> stated = table.options.columns;
        boolean asked = table.options.observation == Observation.RATE;
        RatesLayout search = new RatesLayout(table, columns);
        boolean sized = stated.containsKey(Role.EXPOSED)
                ? columns.stated(Role.EXPOSED) != ABSENT
                : !search.hasOnlyRates()
                        && !(columns.candidates(Role.EXPOSED).isEmpty()
                                && columns.qualified(Role.EXPOSED, Role.USUAL).isEmpty());
        if ((table.options.observation != null && !asked)
                || stated.containsKey(Role.EVENTS)
                || (sized && !(asked && search.namesRate()))) {
            return List.of();
        }
        // Rows of risks repeat their periods, and may have a rate of interest or a pd beside their outcome.
        boolean perRisk = !stated.containsKey(Role.RATE)
                && (!columns.candidates(Role.OUTCOME).isEmpty()
                        || !Outcomes.candidates(table, columns).isEmpty()
                        || columns.candidates(Role.EVENTS).stream()
                                .anyMatch(column -> search.holdsOutcomes(column) && !search.hasPercentSigns(column)));
        boolean rowPerPeriod = period == null
                || 2 * table.sample().stream().map(period::label).distinct().count()
                        > table.sample().size();
        List<CohortLayout.Counts> found = perRisk ? List.of() : search.rates(asked, category == ABSENT && rowPerPeriod);
        for (int column : found.isEmpty() || asked ? List.<Integer>of() : columns.free()) {
            if (columns.sample.holdsCounts(column) && !table.numbersRows(column)) {
                columns.warnUnused(
                        column,
                        "a count",
                        "If it has the cohort sizes, name it with ",
                        columns.remedy(Role.EXPOSED, column),
                        ", which gives a better fit than rates alone.");
            }
        }
        return found;
    }

    private List<CohortLayout.Counts> rates(boolean asked, boolean mayBeWide) {
        if (namesRate()) {
            return List.of(new CohortLayout.Counts(null, ABSENT, columns.take(Role.RATE), Role.RATE));
        }
        List<Integer> numeric = columns.free().stream()
                .filter(column -> columns.sample.mayHoldNumbers(column)
                        || columns.sample.values(column).stream().anyMatch(RateUnit::hasBasisPointSign))
                .filter(column -> !namesDriver(table, table.name(column)))
                .toList();
        List<Integer> called = numeric.stream()
                .filter(column ->
                        WideHeader.category(table.name(column), Role.RATE).isPresent())
                .toList();

        List<Integer> found = called.size() > 1 && mayBeWide
                ? called
                : numeric.stream()
                        .filter(column ->
                                !table.numbersRows(column) || table.sample().size() < 3)
                        .toList();
        boolean told = asked
                || found.equals(called)
                || RateUnit.isStated(table)
                || found.stream()
                        .anyMatch(column -> RateUnit.named(table, table.name(column)) != null
                                || columns.sample.values(column).stream().anyMatch(RateUnit::hasBasisPointSign));
        boolean shown = found.stream().allMatch(columns.sample::mayHoldProportions)
                && found.stream().anyMatch(column -> CohortLayout.holdsRates(columns, column));
        boolean counts = !asked
                && !hasOnlyRates()
                && found.stream().anyMatch(column -> namesCounts(column) && !hasPercentSigns(column));
        if (found.isEmpty() || counts || !(told || shown) || (found.size() > 1 && !mayBeWide)) {
            return List.of();
        }
        if (!mayBeWide || (found.size() == 1 && namesCounts(found.get(0)))) {
            return List.of(new CohortLayout.Counts(null, ABSENT, columns.take(Role.RATE, found.get(0)), Role.RATE));
        }
        List<CohortLayout.Counts> wide = new ArrayList<>();
        for (int column : found) {
            columns.reserve(column);
            String name = table.name(column);
            wide.add(new CohortLayout.Counts(
                    WideHeader.category(name, Role.RATE).orElse(RateUnit.without(name)), ABSENT, column, Role.RATE));
        }
        table.notes.add("wide, with the rates of "
                + Labels.list(wide.stream().map(CohortLayout.Counts::category).toList(), 8));
        return wide;
    }

    private boolean namesRate() {
        return table.options.columns.containsKey(Role.RATE)
                || !columns.candidates(Role.RATE).isEmpty();
    }

    /** A grade may be called D or N, so a single letter names no count. */
    private boolean namesCounts(int column) {
        String name = table.name(column);
        return (name.length() > 1 && Role.EVENTS.fit(name) > Role.NONE)
                || WideHeader.category(name, Role.EVENTS).isPresent()
                || WideHeader.category(name, Role.EXPOSED).isPresent();
    }

    private boolean holdsOutcomes(int column) {
        return table.name(column).length() > 1
                ? !columns.sample.holdsCounts(column) && !CohortLayout.holdsRates(columns, column)
                : columns.sample.values(column).stream().allMatch(cell -> Outcomes.plain(cell) >= 0);
    }

    private boolean hasPercentSigns(int column) {
        return columns.sample.values(column).stream().anyMatch(cell -> cell.endsWith("%"));
    }

    /** Returns whether several columns hold rates and none anything else, so that "Consumer loans" is a category. */
    private boolean hasOnlyRates() {
        List<Integer> numeric =
                columns.free().stream().filter(columns.sample::mayHoldNumbers).toList();
        return numeric.size() > 1
                && columns.candidates(Role.EVENTS).isEmpty()
                && columns.candidates(Role.RATE).isEmpty()
                && numeric.stream()
                        .allMatch(column -> CohortLayout.holdsRates(columns, column)
                                && WideHeader.category(table.name(column), Role.EVENTS)
                                        .isEmpty());
    }

    /** Returns whether a name is that of a usual covariate, and so no category unless it is selected as one. */
    static boolean namesDriver(Table table, String name) {
        return Heading.of(name)
                        .says("unemp\\w*|unrate|gdp|bip|inflation|cpi|hpi|vix|growth|spreads?|(interest|policy) rates?")
                && !table.options.categories.contains(name);
    }
}
