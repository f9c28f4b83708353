package org.maxfactor.io.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.internal.Words;

/**
 * Streams results as CSV with commas, decimal points and line feeds. A label that a spreadsheet would run as a formula
 * gets an apostrophe before it, which the readers here take off again. Numbers keep full precision.
 */
public final class CsvOutput {
    private final Appendable out;

    private CsvOutput(Appendable out) {
        this.out = out;
    }

    /** Returns a writer to a destination, which the caller flushes and closes. */
    public static CsvOutput to(Appendable out) {
        return new CsvOutput(out);
    }

    /**
     * Writes a row. A {@link Number} is a number; null, NaN and infinities are empty cells; all else is a label.
     *
     * @throws UncheckedIOException if the destination fails
     */
    public void row(List<? extends @Nullable Object> cells) {
        StringBuilder line = new StringBuilder();
        String separator = "";
        for (Object cell : cells) {
            line.append(separator).append(format(cell));
            separator = ",";
        }
        try {
            out.append(line.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String format(@Nullable Object cell) {
        if (cell instanceof Double || cell instanceof Float) {
            double value = ((Number) cell).doubleValue();
            return Double.isFinite(value) ? Words.plain(value) : "";
        }
        if (cell == null || cell instanceof Number) {
            return cell == null ? "" : cell.toString();
        }
        String label = protect(cell.toString());
        // Other separators are quoted too: a spreadsheet set to semicolons would start a new cell at one.
        boolean quoted = label.chars().anyMatch(c -> "\",;|\t\r\n".indexOf(c) >= 0);
        return quoted ? '"' + label.replace("\"", "\"\"") + '"' : label;
    }

    /** Puts an apostrophe before a label that a spreadsheet would run as a formula. */
    private static String protect(String label) {
        return startsFormula(label) ? "'" + label : label;
    }

    /** Takes off the apostrophe that protects a label, and undoes the form ="01" in which exports keep leading zeros. */
    public static String unprotect(String cell) {
        if (cell.startsWith("'") && startsFormula(cell)) {
            return cell.substring(1);
        }
        boolean formula = cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1;
        return formula ? cell.substring(2, cell.length() - 1) : cell;
    }

    /** Looks past apostrophes, so that a label that begins with one reads back as it was. */
    private static boolean startsFormula(String label) {
        int i = 0;
        while (i < label.length() && (label.charAt(i) == '\'' || label.charAt(i) == ' ')) {
            i++;
        }
        // A label that is a ditto mark would be read as the one above it.
        boolean ditto = label.substring(i).equals("\"") || (i == label.length() && label.endsWith("''"));
        return ditto || (i < label.length() && "=+-@\t\r".indexOf(label.charAt(i)) >= 0);
    }
}
