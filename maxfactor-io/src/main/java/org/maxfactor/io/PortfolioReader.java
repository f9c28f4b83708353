package org.maxfactor.io;

import static org.maxfactor.io.Columns.ABSENT;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.Numbers.Kind;

/**
 * Reads a portfolio: category and exposure, and optionally id (by default the line number), lgd, count and pd. A row
 * with an empty pd has its category's.
 */
public final class PortfolioReader {
    private static final List<Role> ROLES =
            List.of(Role.CATEGORY, Role.EXPOSURE, Role.LGD, Role.COUNT, Role.PD, Role.ID);

    private final Table table;
    private final Collection<String> known;
    private final Map<String, String> categories = new HashMap<>();
    private final List<Portfolio.Row> rows = new ArrayList<>();
    private final int category;
    private final int exposure;
    private final int lgd;
    private final int count;
    private final int pd;
    private final int id;
    private final Numbers numbers;
    private final boolean lgdInPercent;
    private final boolean pdInPercent;
    private double exposureSum;
    private double pooledSum;
    private long rounded;

    private PortfolioReader(Table table, Collection<String> known) {
        this.table = table;
        this.known = known;
        known.forEach(name -> categories.put(name, name));
        Columns columns = new Columns(table, ROLES);
        category = categoryColumn(table, columns, known);
        exposure = columns.require(Role.EXPOSURE);
        lgd = columns.take(Role.LGD);
        count = columns.take(Role.COUNT);
        pd = columns.take(Role.PD);
        // An id changes no figure, so the first of several will do.
        id = columns.take(
                Role.ID,
                table.options.columns.containsKey(Role.ID)
                        ? columns.stated(Role.ID)
                        : columns.candidates(Role.ID).stream().findFirst().orElse(ABSENT));
        requireNoStandIn(table, columns, Role.LGD, lgd, ".*lgd.*|recovery(rate)?(pct|percent)?");
        requireNoStandIn(table, columns, Role.PD, pd, "pd(\\d.*|ttc|pit)|(.*\\d[a-z]*|ttc|pit)pd");
        requireNoStandIn(table, columns, Role.COUNT, count, "number|no|nr|num");
        columns.note();
        if (category == ABSENT) {
            table.notes.add(
                    "no category column, so every row is " + known.iterator().next());
        }
        numbers = new Numbers(
                table,
                List.of(
                                new Numbers.Column(exposure, Kind.AMOUNT), new Numbers.Column(count, Kind.COUNT),
                                new Numbers.Column(lgd, Kind.PROPORTION), new Numbers.Column(pd, Kind.PROPORTION))
                        .stream()
                        .filter(column -> column.index() != ABSENT)
                        .toList());
        lgdInPercent = inPercent(table, numbers, Role.LGD, lgd);
        pdInPercent = inPercent(table, numbers, Role.PD, pd);
    }

    /**
     * Reads a file that needs no options.
     *
     * @throws InputException if the file cannot be read, has bad rows or is ambiguous
     */
    public static Portfolio read(Path file) {
        return read(Input.of(file), ReadOptions.defaults(), List.of());
    }

    /**
     * Reads a table. The options that select categories and periods do not apply: no risk is ever left out.
     *
     * @param categories the model's categories, among which each row's must be; empty to accept any
     * @throws InputException if the input cannot be read, has bad rows or is ambiguous
     */
    public static Portfolio read(Input input, ReadOptions options, Collection<String> categories) {
        return Table.read(
                input,
                options,
                cell -> Columns.fitsAny(cell, ROLES),
                table -> new PortfolioReader(table, categories).read());
    }

    private Portfolio read() {
        table.forEach(new int[] {exposure}, row -> categories.containsKey(row.label(category)), this::add);
        table.problems.throwIfAny(table.input);
        if (rows.isEmpty()) {
            throw table.input.error("the portfolio has no risks.");
        }
        if (rounded > 0) {
            table.notes.add("rounded " + Words.count(rounded, "count", "counts"));
        }
        return new Portfolio(rows);
    }

    /** Refuses to fall back on a role's default while a column that may well be meant for it goes unused. */
    private static void requireNoStandIn(Table table, Columns columns, Role role, int column, String keys) {
        if (column != ABSENT || table.options.columns.containsKey(role)) {
            return;
        }
        for (int i = 0; i < table.names().size(); i++) {
            String name = table.name(i);
            if (columns.isFree(i) && Role.key(name).matches(keys) && !(role == Role.COUNT && table.numbersRows(i))) {
                String remedy = Role.key(name).startsWith("recovery")
                        ? "Add a column lgd with 1 less the recovery rate"
                        : "If it is, give --columns " + role + "=" + name;
                throw table.headerError("the column " + name + " may be meant for the " + role + ". " + remedy
                        + "; to do without, give --columns " + role + "=none.");
            }
        }
    }

    /** Of several columns that could be the category, takes the only one that holds the model's. */
    private static int categoryColumn(Table table, Columns columns, Collection<String> known) {
        List<Integer> fitting = columns.candidates(Role.CATEGORY).stream()
                .filter(column -> table.sample().stream().anyMatch(row -> known.contains(row.label(column))))
                .toList();
        if (fitting.size() == 1 && !table.options.columns.containsKey(Role.CATEGORY)) {
            return columns.take(Role.CATEGORY, fitting.get(0));
        }
        return known.size() == 1 ? columns.take(Role.CATEGORY) : columns.require(Role.CATEGORY);
    }

    /** Unmarked values are percentages only if none could be a fraction: one 1.5 among fractions is a mistake. */
    private static boolean inPercent(Table table, Numbers numbers, Role role, int column) {
        Boolean stated = table.options.percent.get(role);
        if (column == ABSENT || stated != null) {
            return Boolean.TRUE.equals(stated);
        }
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (Row row : table.sample()) {
            BigDecimal value = row.cell(column).endsWith("%") ? null : numbers.peek(row, column);
            if (value != null && value.signum() > 0) {
                least = Math.min(least, value.doubleValue());
                most = Math.max(most, value.doubleValue());
            }
        }
        boolean named = Role.saysPercent(table.name(column));
        if (named && role == Role.LGD && most > 0 && most <= 1) {
            throw table.headerError("the name " + table.name(column)
                    + " says percent, but no value is above 1. Give --percent lgd or --fraction lgd.");
        }
        boolean percent = named || (least > 1 && most > 2);
        if (percent) {
            table.notes.add(role + " in percent");
        }
        return percent;
    }

    private void add(Row row) {
        String name = category == ABSENT ? known.iterator().next() : row.label(category);
        if (isTotal(row, name)) {
            return;
        }
        Problems problems = table.problems;
        String interned = known.isEmpty() && !name.isEmpty()
                ? categories.computeIfAbsent(name, same -> same)
                : categories.get(name);
        if (interned == null) {
            problems.add(
                    row.line,
                    table.name(category),
                    name,
                    name.isEmpty() ? "must name the category" : "is not a category of the model");
            if (!known.isEmpty()) {
                problems.hint("The model has " + Labels.list(known, 30)
                        + ". If another column holds these, name it with --columns category=NAME.");
            }
        }
        double amount = numbers.read(row, exposure, Kind.AMOUNT, problems);
        if (amount < 0) {
            problems.add(row.line, table.name(exposure), row.cell(exposure), "is negative");
        }
        double loss = lgd == ABSENT ? 1 : proportion(row, lgd, Role.LGD, lgdInPercent);
        long risks = count == ABSENT ? 1 : count(row);
        boolean ownPd = pd != ABSENT && !row.cell(pd).isEmpty() && !row.cell(pd).equals("NA");
        OptionalDouble probability =
                ownPd ? OptionalDouble.of(proportion(row, pd, Role.PD, pdInPercent)) : OptionalDouble.empty();
        if (pd != ABSENT && !ownPd) {
            table.notes.add("rows without a pd have their category's");
        }
        exposureSum += amount;
        pooledSum += amount * (double) risks;
        if (rows.size() == Limits.PORTFOLIO_ROWS) {
            throw table.input.error(
                    row.line,
                    "the portfolio has more than the limit of " + Limits.PORTFOLIO_ROWS
                            + " rows. Pool equal risks with a column count.");
        }
        if (interned != null && problems.count() == 0) {
            String label = row.cell(id).isEmpty() ? Long.toString(row.line) : row.label(id);
            rows.add(new Portfolio.Row(label, interned, amount, loss, risks, probability));
        }
    }

    /** A row called Total is left out if it sums the rows above; a firm called Total has a category, and stays. */
    private boolean isTotal(Row row, String name) {
        boolean categorised = category != ABSENT
                && !name.isEmpty()
                && row.origin(category) == 0
                && (categories.containsKey(name) || !Labels.isTotal(name));
        if (categorised
                || rows.isEmpty()
                || row.filled().stream().noneMatch(cell -> Labels.isTotal(cell) && !categories.containsKey(cell))) {
            return false;
        }
        BigDecimal total = numbers.peek(row, exposure);
        double slack = 1e-9 * pooledSum
                + (total == null ? 0 : Math.pow(10, -Math.max(total.scale(), 0)) * Math.sqrt(rows.size()));
        if (total == null
                || Math.abs(total.doubleValue() - exposureSum) <= slack
                || Math.abs(total.doubleValue() - pooledSum) <= slack) {
            table.notes.add("left out the total in line " + row.line);
        } else if (table.problems.count() == 0) {
            table.problems.add(
                    row.line,
                    table.name(exposure),
                    row.cell(exposure),
                    "is called a total, but the rows above sum to " + Words.plain(pooledSum));
        }
        return true;
    }

    private double proportion(Row row, int column, Role role, boolean inPercent) {
        double value = numbers.read(row, column, Kind.PROPORTION, table.problems);
        boolean percent = inPercent || row.cell(column).endsWith("%");
        if (value < 0 || value > (percent ? 100 : 1)) {
            table.problems.add(
                    row.line, table.name(column), row.cell(column), "is not from 0 to " + (percent ? "100%" : "1"));
            if (!percent && value > 1 && value <= 100) {
                table.problems.hint("If the whole column " + table.name(column)
                        + " is in percent, say so with --percent " + role + ".");
            }
        }
        // Moving the decimal point gives the same double as the fraction written out; dividing by 100 may not.
        return percent && !Double.isNaN(value)
                ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
                : value;
    }

    private long count(Row row) {
        double value = numbers.read(row, count, Kind.COUNT, table.problems);
        if (value < 0 || value > Cohorts.MAX_EXPOSED) {
            table.problems.add(row.line, table.name(count), row.cell(count), "is not from 0 to " + Cohorts.MAX_EXPOSED);
        } else if (Math.abs(value - Math.rint(value)) > 0) {
            rounded++;
            if (!table.options.round) {
                table.problems.add(row.line, table.name(count), row.cell(count), "is not a whole number");
                table.problems.hint("--round rounds fractional counts.");
            }
        }
        return Math.round(value);
    }
}
