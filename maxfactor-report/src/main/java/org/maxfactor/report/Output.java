package org.maxfactor.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.maxfactor.api.InputException;
import org.maxfactor.io.output.OutputFile;
import org.maxfactor.io.output.Terminal;
import org.maxfactor.report.data.Rows;

/** One form of a result. It is made each time that it is asked for, and a large table is streamed. */
public final class Output {
    private final Content content;

    /** Writes the text, with each label of a table passed through a function. */
    interface Content {
        void writeTo(Appendable out, UnaryOperator<String> label) throws IOException;
    }

    private Output(Content content) {
        this.content = content;
    }

    static Output of(Supplier<String> text) {
        return new Output((out, label) -> out.append(text.get()));
    }

    static Output table(Consumer<Rows> table) {
        return new Output((out, label) -> table.accept(Rows.to(out, label)));
    }

    /**
     * Writes a file in UTF-8, whole or not at all.
     *
     * @throws InputException if it cannot be written; an earlier file is then unchanged
     */
    public void save(Path file) {
        OutputFile.write(file, this::writeTo);
    }

    /** Writes the text as a file would hold it. */
    public void writeTo(Appendable out) throws IOException {
        content.writeTo(out, UnaryOperator.identity());
    }

    /** Writes the text for a terminal: a control character in a label becomes a visible escape. */
    public void printTo(Appendable out) throws IOException {
        content.writeTo(out, Terminal::safe);
    }

    /** Returns the text as a file would hold it. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        try {
            writeTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
