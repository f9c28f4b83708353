package org.maxfactor.cli;

import java.util.List;
import org.maxfactor.io.output.Terminal;

/** Text for a terminal: paragraphs and tables, with a blank line between them and no control characters. */
final class Screen {
    static final int WIDTH = 100;

    private final StringBuilder text = new StringBuilder();

    void paragraph(String sentences) {
        lines(List.of(sentences));
    }

    /** Adds a block in which each sentence starts a line. */
    void lines(List<String> sentences) {
        if (!sentences.isEmpty()) {
            text.append(text.isEmpty() ? "" : "\n");
            sentences.forEach(this::wrap);
        }
    }

    void table(String title, Grid grid) {
        paragraph(title);
        text.append(grid.render(WIDTH));
    }

    private void wrap(String sentences) {
        int column = 0;
        for (String word : Terminal.safe(sentences).split(" ", -1)) {
            if (column > 0) {
                boolean full = column + 1 + Grid.width(word) > WIDTH;
                text.append(full ? '\n' : ' ');
                column = full ? 0 : column + 1;
            }
            text.append(word);
            column += Grid.width(word);
        }
        text.append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
