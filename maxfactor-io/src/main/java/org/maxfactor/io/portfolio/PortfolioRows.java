package org.maxfactor.io.portfolio;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.source.Source;
import org.maxfactor.io.table.ColumnSample;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.Numbers.Kind;
import org.maxfactor.io.table.Qualified;
import org.maxfactor.io.table.Table;

/** Streams the rows of a table into a portfolio. */
public final class PortfolioRows {
    /** An lgd and a recovery agree if their sum misses 1 by no more than rounding to whole percent explains. */
    private static final double AGREEMENT = 0.00501;

    private record Held(String name, PortfolioTotals.Sum sum) {}

    private final Table table;
    private final Collection<String> known;
    private final Columns columns;
    private final PortfolioLayout layout;
    private final PortfolioLookalikes lookalikes;
    private final Numbers numbers;
    private final Proportion lgd;
    private final LgdSpreads spreads;
    private final Proportion recovery;
    private final Proportion pd;
    private final Obligors obligors;
    private final PortfolioTotals totals;

    /** The categories, under each spelling met so far. */
    private final Map<String, Held> categories = new HashMap<>();

    private final Map<String, List<String>> knownByEssence;
    private final List<Portfolio.Row> rows = new ArrayList<>();
    private boolean hasPools;
    private long rounded;

    private PortfolioRows(Table table, Collection<String> known) {
        this.table = table;
        this.known = known;
        knownByEssence = known.stream().distinct().collect(Collectors.groupingBy(Labels::essence));
        columns = new Columns(table, PortfolioLayout.ROLES);
        layout = new PortfolioLayout(table, columns, known);
        lookalikes = new PortfolioLookalikes(table, columns);
        lookalikes.check(layout.exposure);
        columns.note();
        if (layout.category.isAbsent()) {
            table.notes.add(
                    "no category column, so every row is " + known.iterator().next());
        }
        numbers = new Numbers(
                table,
                Stream.of(
                                new Numbers.Column(layout.exposure, Kind.AMOUNT),
                                new Numbers.Column(layout.count, Kind.COUNT),
                                new Numbers.Column(layout.lgd, Kind.PROPORTION),
                                new Numbers.Column(layout.lgdSd, Kind.PROPORTION),
                                new Numbers.Column(layout.recovery, Kind.PROPORTION),
                                new Numbers.Column(layout.pd, Kind.PROPORTION))
                        .filter(column -> column.index() != ABSENT)
                        .toList());
        lgd = new Proportion(table, numbers, Role.LGD, layout.lgd);
        spreads = new LgdSpreads(table, columns, new Proportion(table, numbers, Role.LGD_SD, layout.lgdSd));
        recovery = new Proportion(table, numbers, Role.RECOVERY, layout.recovery);
        pd = new Proportion(table, numbers, Role.PD, layout.pd);
        if (layout.recovery != ABSENT && layout.lgd == ABSENT) {
            table.notes.add("lgd as 1 less the recovery");
        }
        obligors = new Obligors(table, columns, layout);
        totals = new PortfolioTotals(table, layout, numbers);
        known.forEach(name -> categories.put(name, new Held(name, totals.newCategory())));
    }

    /** Reads a table whose rows must have these categories, if any are given. */
    public static Portfolio read(Source input, ReadSettings options, Collection<String> categories) {
        return Table.read(
                input, options, PortfolioRows::isColumnName, table -> new PortfolioRows(table, categories).read());
    }

    private static boolean isColumnName(String cell) {
        if (Columns.fitsAny(cell, PortfolioLayout.ROLES)) {
            return true;
        }
        Heading name = Heading.of(cell);
        return name.words().size() <= 5
                && Stream.of(Role.EXPOSURE, Role.LGD, Role.RECOVERY, Role.PD, Role.CATEGORY)
                        .anyMatch(role -> Qualified.fit(role, name) > (role == Role.CATEGORY ? Role.WEAK : Role.NONE));
    }

    private Portfolio read() {
        table.forEach(
                new int[] {layout.exposure}, row -> categories.containsKey(layout.category.label(row)), this::add);
        totals.finish();
        spreads.finish();
        table.problems.throwIfAny(table.input);
        if (rows.isEmpty()) {
            throw table.input.error("the portfolio has no risks.");
        }
        List<String> owners = obligors.finish();
        table.problems.throwIfAny(table.input);
        if (rounded > 0) {
            table.notes.add("rounded " + Words.count(rounded, "count", "counts"));
        }
        if (layout.basis == PortfolioLayout.Basis.OPEN && hasPools && !totals.showsAmountsForEach()) {
            String name = table.name(layout.exposure);
            columns.warn(
                    "pool-amount-unclear",
                    "the column " + name + " is taken as the amount of each risk, and multiplied by "
                            + table.name(layout.count) + ". If it is each pool's total, give ",
                    Setting.POOL_TOTALS,
                    "; if not, call it \"exposure per risk\".");
        }
        lookalikes.checkCurrencies();
        columns.sendWarnings();
        return new Portfolio(rows, owners);
    }

    private void add(Row row) {
        String name = layout.category.isAbsent() ? known.iterator().next() : layout.category.label(row);
        Held category = categories.get(name);
        boolean categorised =
                category != null && !layout.category.isAbsent() && row.origin(layout.category.first()) == 0;
        // Without a model, a label that is new is a category unless it speaks of a total.
        boolean fresh = category == null
                && known.isEmpty()
                && !name.isEmpty()
                && !Labels.isTotal(name)
                && !Labels.mentionsTotal(name);
        category = category == null && !known.isEmpty() ? slip(name) : category;
        boolean slipped = category != null && !category.name.equals(name);
        if (!categorised && !fresh && !slipped && totals.takeUncategorised(row)) {
            return;
        }
        category = category == null ? unknown(row, name) : category;
        Problems problems = table.problems;
        double amount = numbers.read(row, layout.exposure, Kind.AMOUNT, problems);
        if (amount < 0) {
            problems.add(row.line, table.name(layout.exposure), row.cell(layout.exposure), "is negative");
        }
        if (category != null && totals.takeCategorised(row, category.sum, amount)) {
            return;
        }
        double loss = loss(row);
        double spread = spreads.read(row, loss);
        long risks = layout.count == ABSENT ? 1 : count(row);
        OptionalDouble probability = pd.isGiven(row) ? OptionalDouble.of(pd.read(row)) : OptionalDouble.empty();
        if (layout.pd != ABSENT && probability.isEmpty()) {
            table.notes.add("rows without a pd have their category's");
        }
        boolean total = layout.basis == PortfolioLayout.Basis.TOTAL;
        if (total && risks == 0 && amount > 0 && ColumnSample.least(row.cell(layout.count)) >= 0) {
            problems.add(
                    row.line,
                    table.name(layout.exposure),
                    row.cell(layout.exposure),
                    "is the total of a pool without risks");
        }
        if (rows.size() == Limits.PORTFOLIO_ROWS) {
            throw table.input.error(
                    row.line,
                    "the portfolio has more than the limit of " + Limits.PORTFOLIO_ROWS
                            + " rows. Pool equal risks with a column count.");
        }
        if (category != null) {
            totals.add(category.sum, amount, total ? amount : amount * (double) risks);
        }
        if (category != null && problems.count() == 0) {
            String label = row.cell(layout.id).isEmpty() ? table.options.idPrefix + row.line : row.label(layout.id);
            double each = total && risks > 0 ? amount / (double) risks : amount;
            rows.add(new Portfolio.Row(label, category.name, each, loss, risks, probability, spread));
            hasPools |= risks > 1;
            obligors.add(row, risks);
            lookalikes.see(row);
        }
    }

    /** Returns the model's only category from which a label differs as by a slip in typing, if there is one. */
    private @Nullable Held slip(String name) {
        List<String> alike = knownByEssence.getOrDefault(Labels.essence(name), List.of());
        Held category = alike.size() == 1 ? categories.get(alike.get(0)) : null;
        if (category != null && categories.size() < known.size() + Limits.WORDS) {
            categories.put(name, category);
            table.notes.add(Labels.quote(name) + " as the category " + Labels.quote(category.name));
        }
        return category;
    }

    /** Returns a new category if any is accepted; otherwise records the fault. */
    private @Nullable Held unknown(Row row, String name) {
        if (known.isEmpty() && !name.isEmpty()) {
            return categories.computeIfAbsent(name, same -> new Held(same, totals.newCategory()));
        }
        table.problems.add(
                row.line,
                layout.category.name(table),
                name,
                name.isEmpty() ? "must name the category" : "is not a category of the model");
        if (!known.isEmpty()) {
            table.problems.hint(
                    "The model has " + Labels.list(known, 30) + ". If another column holds these, name it with ",
                    Setting.COLUMNS.to("category", "NAME"),
                    ".");
        }
        return null;
    }

    private double loss(Row row) {
        if (layout.recovery == ABSENT || (layout.lgd != ABSENT && !recovery.isGiven(row))) {
            return layout.lgd == ABSENT ? 1 : lgd.read(row);
        }
        long faults = table.problems.count();
        double rest = recovery.readComplement(row);
        if (!lgd.isGiven(row)) {
            return rest;
        }
        double loss = lgd.read(row);
        if (Math.abs(loss - rest) > AGREEMENT) {
            table.problems.add(
                    row.line,
                    table.name(layout.recovery),
                    row.cell(layout.recovery),
                    "is not 1 less the " + table.name(layout.lgd) + " of " + Labels.shorten(row.cell(layout.lgd)));
        }
        if (table.problems.count() > faults) {
            table.problems.hint(
                    "Choose one of the two columns, with ",
                    columns.remedy(Role.LGD, layout.lgd),
                    " or ",
                    columns.remedy(Role.RECOVERY, layout.recovery),
                    ".");
        }
        return loss;
    }

    private long count(Row row) {
        int count = layout.count;
        double value = numbers.read(row, count, Kind.COUNT, table.problems);
        if (value < 0 || value > Cohorts.MAX_EXPOSED) {
            table.problems.add(row.line, table.name(count), row.cell(count), "is not from 0 to " + Cohorts.MAX_EXPOSED);
        } else if (Math.abs(value - Math.rint(value)) > 0) {
            rounded++;
            if (!table.options.round) {
                table.problems.add(row.line, table.name(count), row.cell(count), "is not a whole number");
                table.problems.hint(Setting.ROUND, " rounds fractional counts.");
            }
        }
        return Math.round(value);
    }
}
