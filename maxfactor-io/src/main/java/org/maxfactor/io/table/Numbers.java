package org.maxfactor.io.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.source.ReadSettings.DecimalMark;

/** Reads the numbers of one table, under the decimal mark that the top of the table settles. */
public final class Numbers {
    /** What a column holds, which tells how 1,234 can be meant. */
    public enum Kind {
        COUNT,
        /** A time at risk, which is often fractional. */
        TIME,
        PROPORTION,
        AMOUNT,
        /** A covariate, which is taken in the unit in which it is written. */
        ANY
    }

    /**
     * A column of numbers.
     *
     * @param ceiling for events, the column of the exposed; otherwise -1
     */
    public record Column(int index, Kind kind, int ceiling) {
        public Column(int index, Kind kind) {
            this(index, kind, -1);
        }
    }

    private static final int EXACT_DIGITS = 15;
    private static final Message EITHER_MARK =
            Message.of(Remedy.Setting.DECIMAL_MARK.to("point"), " or ", Remedy.Setting.DECIMAL_MARK.to("comma"));

    private final Table table;
    private @Nullable DecimalMark mark;
    private boolean countsOpen;
    private char currency = ' ';

    public Numbers(Table table, List<Column> columns) {
        this.table = table;
        mark = table.options.decimalMark;
        if (mark == null) {
            mark = settle(columns);
            if (mark == DecimalMark.COMMA) {
                table.notes.add("decimal commas");
            } else if (mark == null && table.isCommaSeparated()) {
                // The separator implies a decimal point, but is too weak a reason to make 1.234 risks a fraction.
                mark = DecimalMark.POINT;
                countsOpen = !table.options.round;
            }
        }
    }

    public static Numbers ofCovariates(Table table, Collection<Integer> columns) {
        return new Numbers(
                table, columns.stream().map(i -> new Column(i, Kind.ANY)).toList());
    }

    public boolean hasDecimalPoint() {
        return mark == DecimalMark.POINT;
    }

    /** Returns a cell's number as written, without regard to a percent sign; or records its fault and returns NaN. */
    public double read(Row row, int column, Kind kind, Problems problems) {
        String cell = row.cell(column);
        double quick = quick(
                cell, mark == DecimalMark.COMMA ? ',' : mark == null || (countsOpen && kind == Kind.COUNT) ? '0' : '.');
        if (!Double.isNaN(quick)) {
            return quick;
        }
        BigDecimal value = exact(row, column, kind, problems);
        return value == null ? Double.NaN : value.doubleValue();
    }

    /** As {@link #read}, with the digits as written; null after a fault. */
    @Nullable
    public BigDecimal exact(Row row, int column, Kind kind, Problems problems) {
        String cell = row.cell(column);
        Numeral numeral = Numeral.of(cell);
        BigDecimal value = value(numeral, row.isStoredNumber(column));
        String fault = null;
        CellFault valueless = CellFault.of(cell);
        if (valueless != null) {
            fault = valueless.cause;
            problems.hint(valueless.hint);
        } else if (!numeral.isNumber()) {
            fault = "is not a number";
        } else if (numeral.isAmbiguous()
                && !row.isStoredNumber(column)
                && (mark == null || (countsOpen && kind == Kind.COUNT && cell.contains(".")))) {
            fault = "may have a thousands separator or a decimal mark";
            problems.hint("No other cell settles the decimal mark: give ", EITHER_MARK, ".");
        } else if (value == null) {
            fault = "is not a number where the decimal mark is a " + (mark == DecimalMark.COMMA ? "comma" : "point");
            problems.hint("Use one decimal mark throughout; ", EITHER_MARK, " states it.");
        } else if (Double.isInfinite(value.doubleValue())) {
            fault = "is too large";
        } else if (numeral.unit() == '%' && kind != Kind.PROPORTION && kind != Kind.ANY) {
            fault = "is a percentage, not "
                    + (kind == Kind.COUNT ? "a count" : kind == Kind.TIME ? "a time" : "an amount");
        } else if (numeral.unit() != '%' && numeral.unit() != ' ') {
            fault = currencyFault(numeral.unit(), kind);
        }
        if (fault != null) {
            problems.add(row.line, table.name(column), cell, fault);
            return null;
        }
        if (!row.isStoredNumber(column)) {
            remember(numeral);
        }
        if (numeral.unit() == '%' && kind == Kind.ANY) {
            table.notes.add(table.name(column) + " in percentage points (5% is 5)");
        }
        return value;
    }

    /** Returns a cell's number without recording anything; null if it is none. */
    @Nullable
    public BigDecimal peek(Row row, int column) {
        return value(Numeral.of(row.cell(column)), row.isStoredNumber(column));
    }

    private @Nullable BigDecimal value(Numeral numeral, boolean stored) {
        boolean comma = mark == DecimalMark.COMMA || (mark == null && numeral.withPoint() == null);
        return comma && !stored ? numeral.withComma() : numeral.withPoint();
    }

    private void remember(Numeral numeral) {
        if (mark == null && (numeral.withPoint() == null || numeral.withComma() == null)) {
            mark = numeral.withPoint() == null ? DecimalMark.COMMA : DecimalMark.POINT;
            if (mark == DecimalMark.COMMA) {
                table.notes.add("decimal commas");
            }
        } else if (numeral.isAmbiguous() && numeral.withPoint() != null && numeral.withComma() != null) {
            boolean pointIsLarger =
                    numeral.withPoint().abs().compareTo(numeral.withComma().abs()) > 0;
            if (pointIsLarger == (mark == DecimalMark.POINT)) {
                table.notes.add((pointIsLarger ? "commas" : "points") + " between thousands");
            }
        }
    }

    private @Nullable String currencyFault(char sign, Kind kind) {
        if (kind != Kind.AMOUNT && kind != Kind.ANY) {
            return "is an amount of money";
        }
        if (kind == Kind.AMOUNT && currency == ' ') {
            currency = sign;
        }
        return kind == Kind.ANY || sign == currency ? null : "is not in " + currency + ", as the amounts above are";
    }

    /** Parses digits with at most one decimal mark. Both operands of the division are exact, so it rounds once. */
    private static double quick(String cell, char mark) {
        long digits = 0;
        int count = 0;
        double scale = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                count++;
                scale *= 10;
            } else if (c == mark && scale == 0 && mark != '0') {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        if (count > EXACT_DIGITS && count < 30) {
            return Double.parseDouble(mark == ',' ? cell.replace(',', '.') : cell);
        }
        return count == 0 || count > EXACT_DIGITS ? Double.NaN : (double) digits / Math.max(scale, 1);
    }

    /** Looks at the columns in use, then at what counts can be, then at the other columns of numbers. */
    private @Nullable DecimalMark settle(List<Column> columns) {
        DecimalMark settled = vote(columns);
        if (settled == null) {
            settled = fromCounts(columns);
        }
        if (settled == null && !table.isCommaSeparated()) {
            List<Column> others = new ArrayList<>();
            for (int i = 0; i < table.names().size(); i++) {
                int index = i;
                if (table.sample().stream()
                        .allMatch(row -> row.cell(index).isEmpty()
                                || Numeral.of(row.cell(index)).isNumber())) {
                    others.add(new Column(i, Kind.ANY));
                }
            }
            settled = vote(others);
        }
        return settled;
    }

    /** Counts the cells that only one mark can read. A proportion is never in the thousands. */
    private @Nullable DecimalMark vote(List<Column> columns) {
        int points = 0;
        int commas = 0;
        for (Row row : table.sample()) {
            for (Column column : columns) {
                String cell = row.cell(column.index());
                if ((cell.contains(".") || cell.contains(",")) && !row.isStoredNumber(column.index())) {
                    Numeral numeral = Numeral.of(cell);
                    boolean proportion = column.kind() == Kind.PROPORTION;
                    if (numeral.isNumber() && (!numeral.isAmbiguous() || proportion)) {
                        boolean point = numeral.isAmbiguous() ? cell.contains(".") : numeral.withPoint() != null;
                        points += point ? 1 : 0;
                        commas += point ? 0 : 1;
                    }
                }
            }
        }
        return points + commas == 0 ? null : points >= commas ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /**
     * A mark in a count separates thousands if a row would otherwise have more events than exposed; or if the same
     * column also has whole numbers, all of them below a thousand.
     */
    private @Nullable DecimalMark fromCounts(List<Column> columns) {
        DecimalMark suggested = null;
        boolean ungrouped = false;
        for (Column column : columns) {
            String example = null;
            boolean small = false;
            for (Row row : column.kind() == Kind.COUNT ? table.sample() : List.<Row>of()) {
                String cell = row.cell(column.index());
                double whole = quick(cell, '0');
                ungrouped |= whole >= 1000;
                small |= whole >= 100;
                if (Double.isNaN(whole) && isAmbiguous(row, column.index())) {
                    example = cell;
                }
            }
            if (example != null && small) {
                suggested = opposite(example);
            }
            for (Row row : column.ceiling() >= 0 ? table.sample() : List.<Row>of()) {
                String exposed = row.cell(column.ceiling());
                if (isAmbiguous(row, column.ceiling())
                        && quick(row.cell(column.index()), '0') > quick(exposed.replace(',', '.'), '.')) {
                    return opposite(exposed);
                }
            }
        }
        return ungrouped || table.options.round || table.isCommaSeparated() ? null : suggested;
    }

    private static boolean isAmbiguous(Row row, int column) {
        String cell = row.cell(column);
        return (cell.contains(".") || cell.contains(","))
                && !row.isStoredNumber(column)
                && Numeral.of(cell).isAmbiguous();
    }

    private static DecimalMark opposite(String grouped) {
        return grouped.contains(".") ? DecimalMark.COMMA : DecimalMark.POINT;
    }
}
