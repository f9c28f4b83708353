package org.maxfactor.io;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Tells the rows that people put around a table, such as units and footnotes, from its data. */
final class Remarks {
    private static final List<String> OPENINGS = List.of(
            "#", "*", "//", "```", "~~~", "\u2020", "\u00a9", "source", "note", "quelle", "copyright", "footnote");
    private static final Set<String> UNITS = Set.of(
            "",
            "count",
            "counts",
            "number",
            "no",
            "n",
            "units",
            "unit",
            "year",
            "years",
            "yyyy",
            "date",
            "text",
            "label",
            "name",
            "code",
            "percent",
            "pct",
            "fraction",
            "eur",
            "usd",
            "gbp",
            "chf",
            "thousands",
            "millions",
            "000",
            "000s");

    private Remarks() {}

    /** Returns whether a row has about the table's width, and numbers as data have. */
    static boolean isData(Row row, int width) {
        List<String> filled = row.filled();
        int numbers = 0;
        for (String cell : filled) {
            numbers += startsWithDigit(cell) && Numeral.of(cell).isNumber() ? 1 : 0;
        }
        return filled.size() >= Math.max(2, width - 1) && numbers >= 1 && 4 * numbers >= filled.size();
    }

    /** Returns whether a row holds nothing but units, or the rule under a Markdown table's header. */
    static boolean isUnits(Row row) {
        for (String cell : row.filled()) {
            // A key leaves out what stands in brackets.
            if (!UNITS.contains(Role.key(cell))) {
                return false;
            }
        }
        return row.filled().size() > 1 || !Labels.isMissing(row.filled().get(0));
    }

    static boolean saysThousands(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.contains("thousand")
                || lower.contains("million")
                || lower.contains("000s")
                || lower.contains("'000")
                || lower.contains("000)");
    }

    /**
     * Returns whether a row is a footnote or a comment. A damaged row of data must not pass for one.
     *
     * @param detached whether a blank line parts the row from the data above
     */
    static boolean isRemark(Row row, int[] values, int width, boolean detached) {
        int filledValues = 0;
        int numbers = 0;
        for (int column : values) {
            filledValues += row.cell(column).isEmpty() ? 0 : 1;
            numbers += startsWithDigit(row.cell(column))
                            || Numeral.of(row.cell(column)).isNumber()
                    ? 1
                    : 0;
        }
        List<String> filled = row.filled();
        String first = filled.get(0).toLowerCase(Locale.ROOT);
        boolean opening = OPENINGS.stream().anyMatch(first::startsWith);
        if (numbers == values.length && row.size() >= width) {
            return opening && first.contains(": ") && filled.size() < width;
        }
        boolean prose = count(first, ' ') >= 2
                && first.chars().filter(Character::isLetter).count() >= 8;
        boolean lacking = row.size() != width || filledValues == 0;
        if (opening
                && (lacking || first.contains(":") || (first.contains(" ") && !Character.isLetter(first.charAt(0))))) {
            return true;
        }
        boolean label = !startsWithDigit(first) && !PeriodLabels.looksLikeTime(first);
        if (filled.size() == 1) {
            boolean otherSeparator = Stream.of(',', ';', '\t').anyMatch(c -> count(first, c) == width - 1)
                    && Character.isDigit(first.charAt(first.length() - 1));
            return !otherSeparator && (prose || (label && (detached || first.contains(" "))));
        }
        if (prose || first.endsWith(":")) {
            return detached ? lacking : row.size() < width && numbers == 0;
        }
        return detached && label && filledValues == 0;
    }

    private static long count(String text, char wanted) {
        return text.chars().filter(c -> c == wanted).count();
    }

    private static boolean startsWithDigit(String cell) {
        return !cell.isEmpty()
                && (Character.isDigit(cell.charAt(0))
                        || (cell.length() > 1
                                && !Character.isLetter(cell.charAt(0))
                                && Character.isDigit(cell.charAt(1))));
    }
}
