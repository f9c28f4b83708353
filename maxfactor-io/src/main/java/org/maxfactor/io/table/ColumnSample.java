package org.maxfactor.io.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;

/** What the first rows of a table show of each column's values. */
public record ColumnSample(Table table) {
    /** Returns the distinct values of a column in the sample, less those that are missing. */
    public List<String> values(int column) {
        return table.sample().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Labels.isMissing(cell))
                .distinct()
                .toList();
    }

    /** Returns whether a column has a number, or may have one below the sample. */
    public boolean mayHoldNumbers(int column) {
        List<String> values = values(column);
        return values.isEmpty()
                ? table.sample().size() >= Limits.SAMPLE_ROWS - Limits.HEADER_ROWS
                : values.stream().anyMatch(cell -> Numeral.of(cell).isNumber() || CellFault.of(cell) != null);
    }

    /** Returns whether a column may hold fractions or percentages, and not amounts. */
    public boolean mayHoldProportions(int column) {
        List<String> values = values(column);
        return mayHoldNumbers(column)
                && 10 * values.stream().filter(cell -> least(cell) > 100).count() <= values.size();
    }

    /** Returns whether a column has whole numbers, and not only 0 and 1. */
    public boolean holdsCounts(int column) {
        List<String> values = values(column).stream()
                .filter(cell -> Numeral.of(cell).isNumber())
                .toList();
        return values.stream().anyMatch(cell -> greatest(cell) > 1)
                && values.stream().allMatch(cell -> greatest(cell) % 1 == 0);
    }

    /** Returns whether a column's name and values are those of a number of risks. */
    public boolean countsRisks(int column) {
        Heading name = Heading.of(table.name(column));
        boolean named = Heading.isAmong(name.toString(), "count counts cnt n number num freq frequency")
                || Role.COUNT.fit(table.name(column)) > Role.WEAK
                || Role.EXPOSED.fit(table.name(column)) == Role.OWN
                || Qualified.fit(Role.COUNT, name) > Role.NONE;
        return named && mayHoldNumbers(column) && !table.numbersRows(column);
    }

    /** Returns the lesser of a cell's readings under the two decimal marks; NaN if it is no number. */
    public static double least(String cell) {
        return readings(cell).min().orElse(Double.NaN);
    }

    public static double greatest(String cell) {
        return readings(cell).max().orElse(Double.NaN);
    }

    private static DoubleStream readings(String cell) {
        Numeral numeral = Numeral.of(cell);
        return Stream.concat(Stream.ofNullable(numeral.withPoint()), Stream.ofNullable(numeral.withComma()))
                .mapToDouble(BigDecimal::doubleValue);
    }
}
