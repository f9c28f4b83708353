package org.maxfactor.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.maxfactor.io.output.Terminal;
import org.maxfactor.report.document.Table;

/**
 * A table as text. Columns that do not fit the screen continue below, beside the first one again.
 */
final class Grid {
    private static final String GAP = "  ";

    private Grid() {}

    /** A column whose cells begin with its heading, which has two lines if {@code above} is not empty. */
    private record Column(String above, List<String> cells, boolean left, int width) {
        static Column of(Table.Column column) {
            List<String> cells = Stream.concat(Stream.of(column.heading()), column.cells().stream())
                    .map(Terminal::safe)
                    .toList();
            String above = Terminal.safe(column.above());
            return new Column(
                    above,
                    cells,
                    column.isLabel(),
                    cells.stream().mapToInt(Grid::width).reduce(Grid.width(above), Math::max));
        }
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

    static String render(List<Table.Column> table, int screenWidth) {
        List<Column> columns = table.stream().map(Column::of).toList();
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
