package org.maxfactor.io.portfolio;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.output.CsvOutput;
import org.maxfactor.io.table.CategoryColumn;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Qualified;
import org.maxfactor.io.table.Table;

/** Where a portfolio keeps what. A column that it lacks is {@link Columns#ABSENT}. */
final class PortfolioLayout {
    static final List<Role> ROLES = List.of(
            Role.CATEGORY,
            Role.EXPOSURE,
            Role.LGD,
            Role.LGD_SD,
            Role.RECOVERY,
            Role.COUNT,
            Role.PD,
            Role.OBLIGOR,
            Role.ID);

    /** What the exposure of a row with a count stands for. */
    enum Basis {
        EACH,
        TOTAL,
        /** The header does not say, so it is taken for each risk. */
        OPEN
    }

    final CategoryColumn category;
    final int exposure;
    final int lgd;
    final int lgdSd;
    final int recovery;
    final int count;
    final int pd;
    final int obligor;
    final int id;
    final Basis basis;

    private final Table table;
    private final Columns columns;

    PortfolioLayout(Table table, Columns columns, Collection<String> known) {
        this.table = table;
        this.columns = columns;
        Map<Role, String> stated = table.options.columns;
        category = category(known);
        exposure = columns.require(Role.EXPOSURE);
        lgdSd = columns.take(Role.LGD_SD);
        // To name one of lgd and recovery is to choose it.
        boolean onlyRecovery = columns.stated(Role.RECOVERY) != ABSENT && !stated.containsKey(Role.LGD);
        lgd = onlyRecovery ? ABSENT : columns.take(Role.LGD);
        recovery = recovery();
        int named = columns.take(Role.COUNT);
        pd = columns.take(Role.PD);
        obligor = Obligors.column(table, columns);
        id = columns.take(Role.ID, id());
        columns.take(Role.OBLIGOR, obligor);
        Basis said = basis(Heading.of(table.name(exposure).replace("/", " per ")));
        count = named != ABSENT || stated.containsKey(Role.COUNT) ? named : otherCount(said);
        basis = settle(said);
    }

    /** Of the columns that could be the category, prefers the only one that holds the model's. */
    private CategoryColumn category(Collection<String> known) {
        if (table.options.columns.containsKey(Role.CATEGORY)) {
            CategoryColumn stated = CategoryColumn.take(table, columns);
            if (stated.isAbsent() && known.size() != 1) {
                throw columns.missing(Role.CATEGORY);
            }
            return stated;
        }
        Set<String> spellings = known.stream().map(Labels::essence).collect(Collectors.toSet());
        for (List<Integer> found :
                List.of(columns.candidates(Role.CATEGORY), columns.qualified(Role.CATEGORY, Role.WEAK))) {
            List<Integer> fitting = found.stream()
                    .filter(column -> columns.sample.values(column).stream()
                            .anyMatch(cell -> spellings.contains(Labels.essence(CsvOutput.unprotect(cell)))))
                    .toList();
            if (!fitting.isEmpty()) {
                return CategoryColumn.of(columns.take(Role.CATEGORY, columns.only(Role.CATEGORY, fitting)));
            }
        }
        // A pivot table calls the column Row Labels.
        List<Integer> holding = columns.free().stream()
                .filter(column ->
                        known.size() > 1 && columns.candidates(Role.CATEGORY).isEmpty() && holdsOnly(column, known))
                .toList();
        if (holding.size() == 1) {
            return CategoryColumn.of(columns.take(Role.CATEGORY, holding.get(0)));
        }
        return CategoryColumn.of(known.size() == 1 ? columns.take(Role.CATEGORY) : columns.require(Role.CATEGORY));
    }

    /** Returns whether a column's labels, less any totals, are categories. Numbers may be so by chance. */
    private boolean holdsOnly(int column, Collection<String> known) {
        List<String> labels = columns.sample.values(column).stream()
                .filter(cell -> !Labels.isTotal(cell) && !Labels.isStatistic(cell))
                .toList();
        return !labels.isEmpty() && known.containsAll(labels) && !columns.sample.mayHoldNumbers(column);
    }

    /** A column called recovery may hold amounts, and is then no rate. */
    private int recovery() {
        if (table.options.columns.containsKey(Role.RECOVERY)) {
            return columns.take(Role.RECOVERY);
        }
        List<Integer> found = columns.candidates(Role.RECOVERY).stream()
                .filter(column -> lgd == ABSENT
                        || (columns.sample.mayHoldProportions(column)
                                && !columns.sample.values(column).isEmpty()))
                .filter(column -> !Heading.of(table.name(column)).has(Heading.CURRENCIES))
                .toList();
        return table.options.columns.containsKey(Role.LGD) || (lgd != ABSENT && found.size() > 1)
                ? ABSENT
                : columns.take(Role.RECOVERY, columns.only(Role.RECOVERY, found));
    }

    /** An id changes no figure, so the first of several will do; an obligor's only if it tells the rows apart. */
    private int id() {
        if (table.options.columns.containsKey(Role.ID)) {
            return columns.stated(Role.ID);
        }
        List<Integer> found = columns.candidates(Role.ID);
        boolean repeats = obligor != ABSENT
                && columns.sample.values(obligor).size() < table.sample().size();
        return found.stream()
                .filter(column -> !(repeats && found.size() > 1 && column == obligor))
                .findFirst()
                .orElse(ABSENT);
    }

    private static Basis basis(Heading name) {
        if (name.says("(per|each|by) (pool|grade|rating|segment|category|class|group|bucket|band|row)")) {
            return name.has("average avg mean") ? Basis.EACH : Basis.TOTAL;
        }
        if (name.has("average avg mean typical each individual apiece unit")
                || name.says("(per|single) (" + Qualified.RISK.replace(' ', '|') + "|capita|exposure|item|position)")) {
            return Basis.EACH;
        }
        boolean total = name.without("sums? (insured|assured|at risk)|insured sum")
                .has(
                        "total totals tot sum summed aggregate aggregated agg combined overall pool pooled portfolio gesamt gesamtbetrag summe totale");
        return total ? Basis.TOTAL : Basis.OPEN;
    }

    /**
     * Takes a count under another name, such as accounts, where the rows are plainly pools. Beside a loan's or an
     * obligor's id, such a column is a fact about one risk.
     */
    private int otherCount(Basis said) {
        for (int column : columns.free()) {
            String name = table.name(column);
            if (Role.key(name).matches("number|no|nr|num") && !table.numbersRows(column)) {
                throw table.headerError(
                        "the column " + name + " may be meant for the count. If it is, give ",
                        columns.remedy(Role.COUNT, column),
                        "; to do without, give ",
                        Setting.COLUMNS.to("count", "none"),
                        ".");
            }
        }
        List<Integer> found = columns.qualified(Role.COUNT, Role.USUAL);
        boolean single = obligor != ABSENT
                || (id != ABSENT && Heading.of(table.name(id)).without("name").has(Qualified.RISK));

        if (table.options.poolTotals || (!single && !found.isEmpty() && said != Basis.OPEN)) {
            return columns.take(Role.COUNT, columns.only(Role.COUNT, found));
        }
        for (int column : single ? List.<Integer>of() : found.isEmpty() ? possibleCounts(said) : found) {
            columns.warnUnused(
                    column,
                    "the number of risks in a pool",
                    "Each row is taken as one risk. If it is a pool, give ",
                    columns.remedy(Role.COUNT, column),
                    ", and also ",
                    Setting.POOL_TOTALS,
                    " if " + table.name(exposure) + " is the pool's total.");
        }
        return ABSENT;
    }

    /** Where rows have no ids, whole numbers may be a count if their name or that of the exposure suggests it. */
    private List<Integer> possibleCounts(Basis said) {
        boolean rowPerCategory = !category.isAbsent()
                && table.sample().stream().map(category::label).distinct().count()
                        == table.sample().size();
        return columns.free().stream()
                .filter(column -> id == ABSENT && !table.numbersRows(column) && columns.sample.holdsCounts(column))
                .filter(column -> {
                    Heading name = Heading.of(table.name(column));
                    boolean counts = name.has("units items size quantity")
                            || name.says("(number|no|count) of .*|anzahl .*|nombre de .*|number");
                    return rowPerCategory
                            && !name.has(Qualified.LABELS + " " + Qualified.TIMES + " year term age")
                            && (counts || said != Basis.OPEN);
                })
                .toList();
    }

    private Basis settle(Basis said) {
        String name = table.name(exposure);
        if (count == ABSENT) {
            if (table.options.poolTotals) {
                throw table.headerError(
                        Setting.POOL_TOTALS,
                        " divides each exposure by the number of risks in its pool, but no column is recognised as"
                                + " that count. Name it with ",
                        Setting.COLUMNS.to("count", "NAME"),
                        "; if each row is one risk, leave the option out.");
            }
            return Basis.EACH;
        }
        if (table.options.poolTotals && said == Basis.EACH) {
            columns.warn(
                    "pool-totals-against-header",
                    "the name " + name + " says that the amount is for each risk, but ",
                    Setting.POOL_TOTALS,
                    " has divided it by " + table.name(count) + ".");
        }
        if (table.options.poolTotals || said == Basis.TOTAL) {
            table.notes.add(name + " as each pool's total, divided by " + table.name(count));
            return Basis.TOTAL;
        }
        // The roles' own names have their documented meaning.
        boolean own = Role.EXPOSURE.fit(name) == Role.OWN
                && Role.key(table.name(count)).equals("count");
        return own ? Basis.EACH : said;
    }
}
