package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import org.maxfactor.api.Message;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.ColumnSample;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Qualified;
import org.maxfactor.io.table.Table;
import org.maxfactor.io.table.TimeAtRisk;

/** Warns of a cohort table's columns that are not used, but look as if they would change the answer. */
record CohortLookalikes(Table table, Columns columns) {
    /** Looks for a time at risk, and for a number of risks beside rows that count as one each. */
    void check(CohortLayout.Counts counts) {
        for (int column : columns.free()) {
            Heading name = Heading.of(table.name(column));
            if (!columns.sample.mayHoldNumbers(column)
                    || name.has(Qualified.LABELS)
                    || TimeAtRisk.isWholePeriod(table, columns, column)) {
                continue;
            }
            if (counts.isRateAlone()) {
                continue;
            }
            if (name.says(TimeAtRisk.NAMES)
                    || ((name.has("exposure exposures expo duration time fraction jahreseinheiten")
                                    || name.hasOnly("days months"))
                            && holdsTimes(column, counts))) {
                columns.warnUnused(
                        column,
                        "a time at risk",
                        table.options.observation == Observation.POISSON
                                ? Message.of(
                                        "If it is the one to use, give ", columns.remedy(Role.EXPOSED, column), ".")
                                : Message.of(
                                        "Every risk counts as exposed for its whole period, so the probabilities are too low if some were exposed for less. ",
                                        Setting.OBSERVATION.to("poisson"),
                                        " uses the time."));
            } else if (counts.exposed() == ABSENT
                    && !table.options.columns.containsKey(Role.EXPOSED)
                    && (columns.sample.countsRisks(column)
                            || (name.hasOnly("total cases weight weights wt obs records")
                                    && columns.sample.holdsCounts(column)))) {
                columns.warnUnused(
                        column,
                        "a number of risks",
                        "Each row counts as one risk. If it stands for that many, give ",
                        Setting.COLUMNS.to(
                                "outcome", columns.reference(counts.events()), "exposed", columns.reference(column)),
                        ".");
            }
        }
    }

    /**
     * An exposure may be money. It is taken for a time if no risk has more than a year of it, or, outside credit, more
     * than a year's months or days.
     */
    private boolean holdsTimes(int column, CohortLayout.Counts counts) {
        double most = 0;
        boolean whole = counts.exposed() != ABSENT;
        for (Row row : table.sample()) {
            double value = ColumnSample.least(row.cell(column));
            double risks = counts.exposed() == ABSENT ? 1 : ColumnSample.greatest(row.cell(counts.exposed()));
            if (value > 0 && risks > 0) {
                most = Math.max(most, value / risks);
                whole &= row.cell(column).equals(row.cell(counts.exposed()));
            }
        }
        boolean credit = Heading.of(table.name(counts.events())).says("default\\w*|bads?|charge\\w*|loan");
        boolean money = Heading.of(table.name(column)).has("amount default " + Heading.CURRENCIES);
        if (whole || money || most == 0) {
            return false;
        }
        return credit ? most <= 1.01 && counts.exposed() == ABSENT : most <= 12 || (most >= 360 && most <= 366);
    }
}
