package org.maxfactor.io.parse;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;

/**
 * The rows of delimited text. Quotation marks enclose a cell as RFC 4180 has it, but for a lone mark: one that is never
 * closed, or that would swallow lines which are rows themselves. That mark is a character of its cell.
 */
public final class TextRows implements Row.Source {
    private static final char QUOTE = '"';
    private static final int OPEN = -1;
    private static final Map<Character, String> NAMES =
            Map.of('\t', "tabs", ';', "semicolons", '|', "bars", ' ', "spaces");

    /** How far a quotation mark that opens a cell may reach. */
    private enum Reach {
        /** To a later line. */
        LINES,
        /** To the end of its line, and nowhere if it is all that its cell holds. */
        LINE
    }

    public final char separator;
    private final Source input;
    private final ReadLog notes;
    private final TextLines lines;
    private int previousSize;

    /** The size of the last row of several cells. */
    private int width;

    private int widest;
    private boolean noted;

    public TextRows(Source input, Reader text, ReadLog notes) {
        this.input = input;
        this.notes = notes;
        lines = new TextLines(text);
        separator = Separator.of(lines.head());
        if (separator != ',') {
            notes.add("separated by " + NAMES.get(separator));
        }
    }

    @Override
    public @Nullable Row next() {
        String line = lines.next();
        if (line == null) {
            return null;
        }
        long number = lines.number();
        String[] cells = simple(line);
        Row row = cells != null ? new Row(number, cells, null) : quoted(line, number);
        if (row.size() > Limits.COLUMNS) {
            throw input.error(number, "the row has more than " + Limits.COLUMNS + " cells.");
        }
        width = row.size() > 1 ? row.size() : width;
        widest = Math.max(widest, width);
        return row;
    }

    /** Cuts nearly every line, and quickly; null if a quotation mark does more than enclose a plain cell. */
    private String @Nullable [] simple(String line) {
        String[] cells = new String[Math.max(previousSize, 1)];
        int count = 0;
        int mark = line.indexOf(QUOTE);
        for (int start = 0; start <= line.length(); count++) {
            int end = cellEnd(line, start);
            String cell;
            if (mark < 0 || mark > end) {
                cell = line.substring(start, end);
            } else if (mark == start && line.indexOf(QUOTE, start + 1) == end - 1 && end > start + 1) {
                cell = line.substring(start + 1, end - 1);
                mark = line.indexOf(QUOTE, end);
            } else {
                return null;
            }
            if (count == cells.length) {
                cells = Arrays.copyOf(cells, 2 * count);
            }
            cells[count] = Labels.trim(cell);
            start = end + 1;
        }
        previousSize = count;
        return count == cells.length ? cells : Arrays.copyOf(cells, count);
    }

    private Row quoted(String line, long number) {
        Split split = new Split(line, Reach.LINES);
        if (split.lone || (split.ditto && split.further == 0)) {
            // Two ditto marks in a row look like the quotation marks around the cells between them.
            Split single = new Split(line, Reach.LINE);
            split = split.lone || single.cells.size() <= widest ? single : split;
        }
        for (int i = 0; i < split.further; i++) {
            String taken = lines.next();
            if (!noted && taken != null && new Split(taken, Reach.LINE).cells.size() >= Math.max(width, 3)) {
                noted = true;
                notes.add("line " + lines.number() + " as part of a quoted cell above it");
            }
        }
        Row row = new Row(number, split.cells.toArray(String[]::new), null);
        if (split.lone) {
            notes.add("lone quotation marks as text");
            row.markLoneQuote();
        }
        return row;
    }

    /** One way to cut a line into cells. */
    private final class Split {
        final List<String> cells = new ArrayList<>();

        /** The number of lines beyond the first that the cells take up. */
        int further;

        /** Whether some cell begins with a mark that encloses nothing. */
        boolean lone;

        /** Whether some cell begins with a mark that a separator or the line's end follows. */
        boolean ditto;

        private final String first;
        private final Reach reach;
        private String line;
        private @Nullable List<String> asRow;

        Split(String first, Reach reach) {
            this.first = first;
            this.reach = reach;
            line = first;
            for (int start = 0; start <= line.length() && !(lone && reach == Reach.LINES); ) {
                int mark = skipSpaces(line, start);
                int end = mark < line.length() && line.charAt(mark) == QUOTE ? enclosed(mark) : OPEN;
                if (end == OPEN) {
                    end = cellEnd(line, start);
                    cells.add(Labels.trim(line.substring(start, end)));
                }
                start = end + 1;
            }
        }

        /** Adds the cell that a mark opens, and returns its end; or finds that the mark is a lone one. */
        private int enclosed(int mark) {
            boolean alone = endsCell(line, mark + 1);
            ditto |= alone;
            String part = line;
            int from = mark + 1;
            int close = alone && reach == Reach.LINE ? OPEN : closingMark(part, from);
            int distance = further;
            StringBuilder above = new StringBuilder(0);
            while (close == OPEN && reach == Reach.LINES && above.length() <= Limits.LINE_CHARACTERS) {
                above.append(part, from, part.length()).append('\n');
                String next = lines.peek(distance++);
                if (next == null || isRowLikeTheFirst(next)) {
                    break;
                }
                part = next;
                from = 0;
                close = closingMark(part, 0);
            }
            if (close == OPEN || !endsCell(part, close + 1)) {
                lone = true;
                return OPEN;
            }
            String cell = above.isEmpty()
                    ? part.substring(from, close)
                    : above.append(part, from, close).toString();
            cells.add(Labels.trim(cell.replace("\"\"", "\"")));
            line = part;
            further = distance;
            return skipSpaces(part, close + 1);
        }

        /** Returns whether the first line is a whole row, and another has its figures in the same columns. */
        private boolean isRowLikeTheFirst(String other) {
            if (asRow == null) {
                asRow = new Split(first, Reach.LINE).cells;
            }
            if (asRow.size() < width && !ditto) {
                return false;
            }
            List<String> next = new Split(other, Reach.LINE).cells;
            int figures = 0;
            int shared = 0;
            int dittos = 0;
            for (int i = 0; i < asRow.size(); i++) {
                String below = i < next.size() ? next.get(i) : "";
                if (isFigure(asRow.get(i))) {
                    figures++;
                    shared += isFigure(below) ? 1 : 0;
                    dittos += isFigure(below) && (Dittos.isMark(below) || Dittos.isMark(asRow.get(i))) ? 1 : 0;
                }
            }
            // Numbers that match a row with a ditto mark are enough even if one row leaves its last cell out.
            boolean whole = (ditto && shared > dittos)
                    ? next.size() >= Math.min(asRow.size(), width) - 1
                    : Math.min(asRow.size(), next.size()) >= Math.max(width, 2);
            return whole && (ditto ? shared > 0 : 2 * shared > figures);
        }
    }

    private static boolean isFigure(String cell) {
        return cell.equals("\"") || Numeral.of(cell).isNumber();
    }

    /** Returns the position of the first quotation mark that is not doubled. */
    private static int closingMark(String line, int from) {
        int mark = line.indexOf(QUOTE, from);
        while (mark >= 0 && mark + 1 < line.length() && line.charAt(mark + 1) == QUOTE) {
            mark = line.indexOf(QUOTE, mark + 2);
        }
        return mark < 0 ? OPEN : mark;
    }

    private int cellEnd(String line, int start) {
        int end = line.indexOf(separator, start);
        return end < 0 ? line.length() : end;
    }

    private boolean endsCell(String line, int position) {
        int end = skipSpaces(line, position);
        return end == line.length() || line.charAt(end) == separator;
    }

    private int skipSpaces(String line, int position) {
        int end = position;
        while (end < line.length() && line.charAt(end) <= ' ' && line.charAt(end) != separator) {
            end++;
        }
        return end;
    }
}
