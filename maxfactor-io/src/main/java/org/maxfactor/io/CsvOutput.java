package org.maxfactor.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /** Writes a row, as {@link #row(List)} does. */
    public void row(@Nullable Object... cells) {
        row(Arrays.asList(cells));
    }

    private static String format(@Nullable Object cell) {
        if (cell instanceof Double || cell instanceof Float) {
            double value = ((Number) cell).doubleValue();
            return Double.isFinite(value) ? Labels.plain(value) : "";
        }
        if (cell == null || cell instanceof Number) {
            return cell == null ? "" : cell.toString();
        }
        String label = Labels.protect(cell.toString());
        // Other separators are quoted too: a spreadsheet set to semicolons would start a new cell at one.
        boolean quoted = label.chars().anyMatch(c -> "\",;|\t\r\n".indexOf(c) >= 0);
        return quoted ? '"' + label.replace("\"", "\"\"") + '"' : label;
    }
}
