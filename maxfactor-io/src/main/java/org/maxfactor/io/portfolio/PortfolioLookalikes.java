package org.maxfactor.io.portfolio;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.maxfactor.api.Message;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.ColumnSample;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Qualified;
import org.maxfactor.io.table.Table;
import org.maxfactor.io.table.TimeAtRisk;

/** Warns of a portfolio's columns that are not used, but look as if they would change the answer. */
final class PortfolioLookalikes {
    private final Table table;
    private final Columns columns;

    /** The columns of currencies, and what each has held so far. */
    private final List<Currencies> currencies = new ArrayList<>();

    private record Currencies(int column, Set<String> seen) {}

    PortfolioLookalikes(Table table, Columns columns) {
        this.table = table;
        this.columns = columns;
    }

    /** Looks for a portfolio's figures, but for those whose column the options have settled. */
    void check(int exposure) {
        Map<Role, String> stated = table.options.columns;
        boolean lossStated = stated.containsKey(Role.LGD) || stated.containsKey(Role.RECOVERY);
        // Amounts under a name such as EAD (EUR) have been converted.
        boolean converted = Heading.of(table.name(exposure)).has(Heading.CURRENCIES)
                || table.name(exposure).matches(".*\\p{Sc}.*");
        for (int column : columns.free()) {
            Heading name = Heading.of(table.name(column));
            boolean figure =
                    columns.sample.mayHoldNumbers(column) && (!name.has(Qualified.LABELS) || holdsFractions(column));
            if (figure
                    && name.says(Qualified.LGD + "|" + Qualified.RECOVERY + "|severity")
                    && name.has("sd std stdev stddev deviation sigma volatility vol variance var")) {
                if (!stated.containsKey(Role.LGD_SD)) {
                    columns.warnUnused(
                            column,
                            "the spread of an lgd",
                            "If it is the lgd's standard deviation, give ",
                            columns.remedy(Role.LGD_SD, column),
                            ".");
                }
            } else if (figure
                    && name.says(
                            Qualified.LGD + "|\\w*lgd\\w*|severity|haircut|loss (rate|percent|pct|fraction|given)")) {
                offer(column, Role.LGD, "an lgd", lossStated);
            } else if (figure
                    && name.says(
                            Qualified.RECOVERY + "|recover\\w*|rr|rec rate|salvage|recouvrement|recuperacion|recupero")
                    && !name.has("time lag months days")) {
                offer(column, Role.RECOVERY, "a recovery", lossStated);
            } else if (figure
                    && name.says(
                            Qualified.PD
                                    + "|prob|probabil\\w*|\\w*wahrscheinlichkeit|ausfall(rate|quote)|taux de defaut|hazard"
                                    + "|qx|dr|odr|p def(ault)?|(default|mortality|death|claim)"
                                    + " (rate|freq|frequency|likelihood|risk|percent|pct)|(likelihood|chance|risk) of default")) {
                offer(column, Role.PD, "a pd", stated.containsKey(Role.PD));
            } else if (figure
                    && name.says(TimeAtRisk.NAMES + "|horizon")
                    && !TimeAtRisk.isWholePeriod(table, columns, column)) {
                columns.warnUnused(column, "a time at risk", "Every risk is taken to be exposed for one whole period.");
            } else if (!converted && holdsCurrencies(column, name)) {
                currencies.add(new Currencies(column, new LinkedHashSet<>()));
            } else if (columns.of(Role.OBLIGOR) == ABSENT
                    && !stated.containsKey(Role.OBLIGOR)
                    && Obligors.mayBeNamed(name)
                    && repeats(column)) {
                columns.warnUnused(
                        column,
                        "an obligor with several rows",
                        "Each row defaults on its own. If those with one value default together, give ",
                        columns.remedy(Role.OBLIGOR, column),
                        ".");
            }
        }
    }

    private boolean holdsFractions(int column) {
        return columns.sample.values(column).stream()
                .anyMatch(cell ->
                        cell.endsWith("%") || (ColumnSample.greatest(cell) > 0 && ColumnSample.greatest(cell) < 1));
    }

    /** Returns whether some value stands in several rows, but not in all, as a lender's name would. */
    private boolean repeats(int column) {
        int values = columns.sample.values(column).size();
        return values > 1
                && values
                        < table.sample().stream()
                                .filter(row -> !Labels.isMissing(row.cell(column)))
                                .count();
    }

    private void offer(int column, Role role, String what, boolean settled) {
        if (!settled) {
            int used = columns.of(role == Role.RECOVERY && columns.of(role) == ABSENT ? Role.LGD : role);
            used = used == ABSENT && role == Role.LGD ? columns.of(Role.RECOVERY) : used;
            Message instead = used != ABSENT
                    ? Message.of("The column ", table.name(used), " is used instead.")
                    : Message.of(role == Role.PD ? "Every row has its category's pd." : "Every row has an lgd of 1.");
            Message use = columns.sample.mayHoldProportions(column)
                            && !Heading.of(table.name(column)).has("amount amt")
                    ? Message.of(
                            " If it is the ",
                            role == Role.PD ? "pd for one period" : role == Role.LGD ? "lgd" : "recovery rate",
                            ", give ",
                            columns.remedy(role, column),
                            ".")
                    : Message.of(" To be used, it must hold fractions or percentages.");
            columns.warnUnused(column, what, instead, use);
        }
    }

    private boolean holdsCurrencies(int column, Heading name) {
        if (name.has("currency currencies ccy curr cur crncy wahrung waehrung devise moneda valuta denomination")) {
            return !name.has("rate amount")
                    && columns.sample.values(column).stream()
                            .noneMatch(cell -> Numeral.of(cell).isNumber() && !cell.matches("\\d{3}"));
        }
        List<String> values = columns.sample.values(column);
        return !values.isEmpty()
                && values.stream()
                        .allMatch(cell -> cell.matches("\\p{Sc}")
                                || (cell.length() == 3
                                        && Heading.isAmong(cell.toLowerCase(Locale.ROOT), Heading.CURRENCIES)));
    }

    /** Takes in a row's currency, since a second one may first occur far below the sample. */
    void see(Row row) {
        for (int i = 0; i < currencies.size(); i++) {
            Currencies found = currencies.get(i);
            String cell = row.cell(found.column);
            if (!found.seen.contains(cell) && !Labels.isMissing(cell) && found.seen.size() < Limits.WORDS) {
                found.seen.add(cell);
            }
        }
    }

    /** Warns of each column in which the rows had several currencies. */
    void checkCurrencies() {
        for (Currencies found : currencies) {
            if (found.seen.stream().map(Labels::essence).distinct().count() > 1) {
                columns.warnUnused(
                        found.column,
                        "a currency, with the values " + Labels.list(found.seen, 6),
                        "The exposures are added as they stand: convert them to one currency, and name it in their"
                                + " header, as in \"exposure (EUR)\".");
            }
        }
    }
}
