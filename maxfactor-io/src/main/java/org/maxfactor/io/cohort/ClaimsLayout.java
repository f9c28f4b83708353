package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;
import org.maxfactor.io.table.TimeAtRisk;

/** Finds the columns of a long table of claims on time at risk. */
final class ClaimsLayout {
    private ClaimsLayout() {}

    /** Returns the time and the claims; null if the table has no one column of each, and must be read as others are. */
    static CohortLayout.@Nullable Counts find(Table table, Columns columns, int category) {
        boolean stated = table.options.columns.containsKey(Role.EXPOSED);
        if ((category == ABSENT
                        && !stated
                        && WideHeader.pairs(table, columns, new ArrayList<>()).size()
                                > (columns.candidates(Role.EVENTS).isEmpty() ? 0 : 1))
                || table.options.columns.containsKey(Role.RATE)) {
            return null;
        }
        int time = TimeAtRisk.column(table, columns);
        boolean outcomes = !table.options.eventWords.isEmpty() || table.options.columns.containsKey(Role.OUTCOME);
        int events = outcomes ? ABSENT : columns.find(Role.EVENTS);
        if (time == ABSENT) {
            if (events == ABSENT
                    || !(stated || (columns.candidates(Role.EXPOSED).isEmpty() && namesRisks(table, columns)))) {
                return null;
            }
            table.notes.add("each row as one risk for a whole period");
        }
        columns.take(Role.EXPOSED, time);
        if (!outcomes && events == ABSENT) {
            events = columns.only(Role.EVENTS, columns.qualified(Role.EVENTS, Role.USUAL));
        }
        if (events != ABSENT && !Outcomes.holdsWords(table, events) && !holdsYesAndNo(columns, events)) {
            return new CohortLayout.Counts(null, time, columns.take(Role.EVENTS, events), Role.EVENTS);
        }
        int outcome = events != ABSENT
                ? events
                : table.options.eventWords.isEmpty() || table.options.columns.containsKey(Role.OUTCOME)
                        ? columns.find(Role.OUTCOME)
                        : columns.only(Role.OUTCOME, Outcomes.candidates(table, columns));
        if (outcome != ABSENT) {
            table.notes.add("one row per risk, summed");
            return new CohortLayout.Counts(null, time, columns.take(Role.OUTCOME, outcome), Role.OUTCOME);
        }
        int frequency = columns.take(Role.RATE);
        if (frequency == ABSENT) {
            throw columns.missing(Role.EVENTS);
        }
        return new CohortLayout.Counts(null, time, frequency, Role.RATE);
    }

    /**
     * Returns whether the rows are policies, to be summed: they name a risk, or are several times as many as their cohorts.
     * Otherwise a repeated row may be a copy, and stays a fault.
     */
    static boolean hasRowPerPolicy(Table table, Columns columns, CohortLayout layout) {
        long cohorts = table.sample().stream()
                .map(row ->
                        List.of(layout.period().label(row), layout.category().label(row)))
                .distinct()
                .count();
        return layout.counts().get(0).exposed() == ABSENT
                || namesRisks(table, columns)
                || 5 * cohorts <= table.sample().size();
    }

    private static boolean namesRisks(Table table, Columns columns) {
        return !columns.candidates(Role.ID).isEmpty()
                || columns.free().stream()
                        .anyMatch(column -> Role.key(table.name(column)).matches("idpol|polic?y?(no|nr|num)"));
    }

    private static boolean holdsYesAndNo(Columns columns, int column) {
        List<String> values = columns.sample.values(column);
        return !values.isEmpty()
                && values.stream()
                        .allMatch(cell ->
                                Outcomes.plain(cell) >= 0 && !Numeral.of(cell).isNumber());
    }
}
