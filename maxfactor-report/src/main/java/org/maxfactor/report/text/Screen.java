package org.maxfactor.report.text;

import java.util.List;
import org.maxfactor.io.output.Terminal;
import org.maxfactor.report.document.Block;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;

/** A document as paragraphs and tables, with a blank line between them and no control characters. */
public final class Screen {
    private static final int WIDTH = 100;

    private final StringBuilder text = new StringBuilder();

    private Screen() {}

    public static String render(Document document) {
        Screen screen = new Screen();
        for (Block block : document.blocks(Medium.SCREEN)) {
            if (block instanceof Block.Sentences sentences) {
                screen.lines(sentences.lines());
            } else if (block instanceof Table<?> table) {
                screen.lines(List.of(table.title(Medium.SCREEN)));
                screen.text.append(Grid.render(table.columns(Medium.SCREEN), WIDTH));
            }
        }
        return screen.text.toString();
    }

    private void lines(List<String> sentences) {
        text.append(text.isEmpty() ? "" : "\n");
        sentences.forEach(this::wrap);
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
}
