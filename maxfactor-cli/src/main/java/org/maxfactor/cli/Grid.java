package org.maxfactor.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxfactor.io.output.Terminal;

/**
 * A text table, built column by column. Columns that do not fit the screen continue below, beside the first one again.
 */
final class Grid {
    private static final String GAP = "  ";

    private final List<Column> columns = new ArrayList<>();

    /** A column whose cells begin with its heading, which has two lines if {@code above} is not empty. */
    private record Column(String above, List<String> cells, boolean left, int width) {}

    /** The rows of a table, from each of which every column takes a cell. */
    static final class Of<T> {
        final Grid grid = new Grid();
        private final List<T> rows;

        private Of(List<T> rows) {
            this.rows = rows;
        }

        /** Adds a column of words. */
        Of<T> label(String heading, Function<T, String> cell) {
            return add("", heading, cell, true);
        }

        /** Adds a column of figures. */
        Of<T> column(String heading, Function<T, String> cell) {
            return add("", heading, cell, false);
        }

        /** Adds a column of figures, with a heading of two lines. */
        Of<T> column(String above, String heading, Function<T, String> cell) {
            return add(above, heading, cell, false);
        }

        private Of<T> add(String above, String heading, Function<T, String> cell, boolean left) {
            List<String> cells = new ArrayList<>(List.of(Terminal.safe(heading)));
            rows.forEach(row -> cells.add(Terminal.safe(cell.apply(row))));
            String safeAbove = Terminal.safe(above);
            int width = cells.stream().mapToInt(Grid::width).reduce(width(safeAbove), Math::max);
            grid.columns.add(new Column(safeAbove, cells, left, width));
            return this;
        }
    }

    static <T> Of<T> of(List<T> rows) {
        return new Of<>(rows);
    }

    /** Returns a table with a row for each label, whose columns are functions of the row's position. */
    static Of<Integer> ofLabels(String heading, List<String> labels) {
        return of(IntStream.range(0, labels.size()).boxed().toList()).label(heading, labels::get);
    }

    /** Returns the columns that a text takes on a terminal: none for an accent, two for an East Asian character. */
    static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean wide = (c >= 0x2e80 && c <= 0xa4cf) || (c >= 0xac00 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60);
            width += wide ? 2 : Character.getType(c) == Character.NON_SPACING_MARK ? 0 : 1;
        }
        return width;
    }

    String render(int screenWidth) {
        List<String> blocks = new ArrayList<>();
        int next = 1;
        do {
            List<Column> block = new ArrayList<>(List.of(columns.get(0)));
            int used = GAP.length() + columns.get(0).width;
            while (next < columns.size()) {
                used += GAP.length() + columns.get(next).width;
                if (used > screenWidth && block.size() > 1) {
                    break;
                }
                block.add(columns.get(next++));
            }
            blocks.add(render(block));
        } while (next < columns.size());
        return String.join("\n", blocks);
    }

    private static String render(List<Column> block) {
        StringBuilder text = new StringBuilder();
        boolean twoLines = block.stream().anyMatch(column -> !column.above.isEmpty());
        for (int row = twoLines ? -1 : 0; row < block.get(0).cells.size(); row++) {
            StringBuilder line = new StringBuilder();
            for (Column column : block) {
                String cell = row < 0 ? column.above : column.cells.get(row);
                String padding = " ".repeat(column.width - width(cell));
                line.append(GAP).append(column.left ? cell + padding : padding + cell);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
