package org.maxfactor.io.portfolio;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.Table;

/** Tells a portfolio's rows of totals and subtotals from its risks, by their labels and their amounts. */
final class PortfolioTotals {
    /** A subtotal may reach back over this many others. */
    private static final int REACH = 1000;

    /** The exposures of some rows, as written and times their counts. */
    static final class Sum {
        private double written;
        private double pooled;
        private long rows;

        private void add(double amount, double whole) {
            written += amount;
            pooled += whole;
            rows++;
        }

        private Sum less(Sum other) {
            Sum rest = new Sum();
            rest.written = written - other.written;
            rest.pooled = pooled - other.pooled;
            rest.rows = rows - other.rows;
            return rest;
        }
    }

    private final Table table;
    private final PortfolioLayout layout;
    private final Numbers numbers;
    private final Sum all = new Sum();
    private final List<Sum> categories = new ArrayList<>();

    /** The sum of all rows above each total. */
    private final List<Sum> marks = new ArrayList<>(List.of(new Sum()));

    private final List<Long> lines = new ArrayList<>();
    private Sum sinceTotal = new Sum();
    private @Nullable Row leading;
    private boolean showsAmountsForEach;

    PortfolioTotals(Table table, PortfolioLayout layout, Numbers numbers) {
        this.table = table;
        this.layout = layout;
        this.numbers = numbers;
    }

    /** Returns the sum of a further category. */
    Sum newCategory() {
        Sum sum = new Sum();
        if (categories.size() < REACH) {
            categories.add(sum);
        }
        return sum;
    }

    void add(Sum category, double amount, double whole) {
        all.add(amount, whole);
        sinceTotal.add(amount, whole);
        category.add(amount, whole);
    }

    /** Returns whether a total is the sum of count times exposure, which settles what the exposures stand for. */
    boolean showsAmountsForEach() {
        return showsAmountsForEach;
    }

    /** Takes a row that names no category if it is a total. One called Total must be a sum, or it is a fault. */
    boolean takeUncategorised(Row row) {
        String category = layout.category.label(row);
        if (!layout.category.isAbsent()
                && all.rows > 0
                && Labels.isStatistic(category.isEmpty() ? row.filled().get(0) : category)) {
            table.notes.add(
                    "left out the " + (category.isEmpty() ? row.filled().get(0) : category) + " in line " + row.line);
            return true;
        }
        boolean called = false;
        boolean perhaps = layout.id != ABSENT || !layout.category.isAbsent();
        boolean labelled = false;
        for (int i = 0; i < row.size(); i++) {
            String cell = row.cell(i);
            called |= Labels.isTotal(cell);
            labelled |= Labels.mentionsTotal(cell);
            perhaps &= cell.isEmpty()
                    || (i != layout.id && i != layout.category.first() && !Character.isLetter(cell.charAt(0)));
        }
        if (called && all.rows == 0 && leading == null) {
            leading = row;
            return true;
        }
        if (!called && !labelled && !(perhaps && all.rows > 1)) {
            return false;
        }
        BigDecimal total = numbers.peek(row, layout.exposure);
        boolean sums = total != null
                && (categories.stream().anyMatch(sum -> matches(total, sum))
                        || matches(total, all)
                        || marks.subList(Math.max(0, marks.size() - REACH), marks.size()).stream()
                                .anyMatch(mark -> matches(total, all.less(mark))));
        if (sums || (called && total == null)) {
            leaveOut(row);
        } else if (called) {
            mismatch(row, "above");
        }
        return sums || called;
    }

    /**
     * Takes a row with a category if it is a subtotal. A firm called Total has a category too, so the row must sum at
     * least two others, or be called a subtotal.
     */
    boolean takeCategorised(Row row, Sum category, double amount) {
        for (int k = 0; k < 3; k++) {
            Sum sum = k == 0 ? category : k == 1 ? sinceTotal : all;
            // Amounts are compared first, since that is quick.
            double gap = Math.min(Math.abs(amount - sum.written), Math.abs(amount - sum.pooled));
            if (sum.rows > 0 && amount > 0 && gap <= 1e-3 * amount + 1 && isCalledTotal(row, sum.rows)) {
                BigDecimal total = numbers.peek(row, layout.exposure);
                if (total != null && matches(total, sum)) {
                    leaveOut(row);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isCalledTotal(Row row, long rows) {
        String category = layout.category.label(row);
        boolean afterSeveral = rows > 1 || !lines.isEmpty();
        return row.filled().stream()
                .filter(cell -> !cell.equals(category))
                .anyMatch(cell -> afterSeveral
                        ? (Labels.mentionsTotal(cell) || Labels.isSum(cell))
                        : (Labels.mentionsTotal(cell)
                                && (Role.key(cell).contains("subtotal") || Heading.isAmong(category, cell))));
    }

    private boolean matches(BigDecimal total, Sum sum) {
        double slack = 1e-9 * all.pooled + Math.pow(10, -Math.max(total.scale(), 0)) * Math.sqrt((double) sum.rows);
        boolean written = Math.abs(total.doubleValue() - sum.written) <= slack;
        boolean pooled = Math.abs(total.doubleValue() - sum.pooled) <= slack;
        showsAmountsForEach |= pooled && !written;
        return sum.rows > 0 && (written || pooled);
    }

    private void leaveOut(Row row) {
        lines.add(row.line);
        marks.add(all.less(new Sum()));
        sinceTotal = new Sum();
    }

    private void mismatch(Row row, String where) {
        if (table.problems.count() == 0) {
            table.problems.add(
                    row.line,
                    table.name(layout.exposure),
                    row.cell(layout.exposure),
                    "is called a total, but the rows " + where + " sum to " + Words.plain(all.pooled));
        }
    }

    /** Checks a total that stands above the rows, and notes what was left out. */
    void finish() {
        if (leading != null) {
            BigDecimal total = numbers.peek(leading, layout.exposure);
            if (total != null && !matches(total, all)) {
                mismatch(leading, "below");
            }
            lines.add(0, leading.line);
        }
        table.noteTotals(lines);
    }
}
