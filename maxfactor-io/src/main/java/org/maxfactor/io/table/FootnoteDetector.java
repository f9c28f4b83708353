package org.maxfactor.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;

/** Tells the rows that people put around a table, such as units and footnotes, from its data. */
public final class FootnoteDetector {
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
            "bp",
            "bps",
            "basispoints",
            "fraction",
            "eur",
            "usd",
            "gbp",
            "chf",
            "thousands",
            "millions",
            "000",
            "000s");

    /** Compiled only when a row may be a remark. */
    private static final class Forms {
        static final Pattern RULE = Pattern.compile("[-=_+*~ \u2014\u2500]{3,}");

        /** How a database ends its output, a numbered footnote, a heading, and the mark of the end. */
        static final Pattern FOOTER = Pattern.compile(
                "\\W{0,3}\\d[\\d,.' ]{0,15} (rows?|records?|lines?|zeilen?|lignes?)\\b.*"
                        + "|([(\\[]?\\d{1,2}[.)\\]/]|[(\\[]?[a-z][)\\]]) ?\\p{L}{2}.*"
                        + "|\\p{L}[^:]*:|\\W*(end|eof)\\W*",
                Pattern.DOTALL);

        /** How a reporting tool signs its output. */
        static final Pattern SIGNATURE = Pattern.compile(
                "(report )?(generated|exported|printed|created|extracted|downloaded|prepared|run)( (on|at|by|from)\\b.*)?"
                        + "|(strictly )?confidential|internal|restricted|unaudited|disclaimer|trailer");

        static final Pattern SOURCE = Pattern.compile("(sources?|quellen?) ?:");
    }

    private FootnoteDetector() {}

    /** Returns whether a row is a comment or a rule, whatever its other cells hold. */
    static boolean isCommentOrRule(Row row) {
        String first = row.cell(0);
        return first.startsWith("# ")
                || (first.length() >= 3
                        && first.charAt(0) == first.charAt(1)
                        && !Character.isLetterOrDigit(first.charAt(0))
                        && row.filled().stream()
                                .allMatch(cell -> Forms.RULE.matcher(cell).matches()));
    }

    /** Returns whether a row that follows a remark below the data is more of the same: words, and no row of figures. */
    static boolean continuesFooter(Row row, int[] values, int width) {
        List<String> filled = row.filled();
        String first = filled.get(0);
        if (filled.size() == 1) {
            return !hasFault(row, values) && !isShifted(first, width) && letters(first) >= 3;
        }
        boolean figures = Arrays.stream(values)
                .allMatch(column -> Numeral.of(row.cell(column)).isNumber());
        boolean sentence = count(first, ' ') >= 2 && letters(first) >= 8;
        return sentence
                && row.isText()
                && row.size() != width
                && (!figures
                        || Forms.FOOTER.matcher(first.toLowerCase(Locale.ROOT)).matches());
    }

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

    public static boolean saysThousands(String name) {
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
        if (hasFault(row, values)) {
            return false;
        }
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
        boolean opening = OPENINGS.stream().anyMatch(first::startsWith) && CellFault.of(filled.get(0)) == null;
        if (numbers == values.length && row.size() >= width) {
            // "Note: as reported in March, 2003" has all the cells of a table of two columns.
            return opening
                    && first.contains(": ")
                    && (filled.size() < width
                            || Forms.SOURCE.matcher(first).lookingAt()
                            || (first.matches("(?s)notes?:.*")
                                    && PeriodLabels.looksLikeTime(filled.get(filled.size() - 1))));
        }
        if (filled.size() == 1
                && !isShifted(first, width)
                && Forms.FOOTER.matcher(first).matches()) {
            return true;
        }
        if (filled.size() <= 2
                && filled.size() < width
                && numbers < values.length
                && Forms.SIGNATURE.matcher(first).matches()) {
            return true;
        }
        // A firm may be called Source Energy, and a row may leave its last cells out.
        opening &= numbers < values.length || first.contains(":") || !Character.isLetter(first.charAt(0));
        boolean prose = count(first, ' ') >= 2 && letters(first) >= 8;
        boolean lacking = row.size() != width || filledValues == 0;
        if (opening
                && (lacking || first.contains(":") || (first.contains(" ") && !Character.isLetter(first.charAt(0))))) {
            return true;
        }
        boolean label = !startsWithDigit(first) && !PeriodLabels.looksLikeTime(first);
        if (filled.size() == 1) {
            return !isShifted(first, width) && (prose || (label && (detached || first.contains(" "))));
        }
        if (prose || first.endsWith(":")) {
            return detached ? lacking : row.size() < width && numbers == 0;
        }
        return detached && label && filledValues == 0;
    }

    /** Returns whether one cell holds a whole row, written with another separator. */
    private static boolean isShifted(String cell, int width) {
        return Stream.of(',', ';', '\t').anyMatch(c -> count(cell, c) == width - 1)
                && Character.isDigit(cell.charAt(cell.length() - 1));
    }

    /** A formula or an error stands where a figure belongs, and not in a footnote. */
    private static boolean hasFault(Row row, int[] values) {
        for (int column : values) {
            if (CellFault.of(row.cell(column)) != null) {
                return true;
            }
        }
        return false;
    }

    private static long letters(String text) {
        return text.chars().filter(Character::isLetter).count();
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
