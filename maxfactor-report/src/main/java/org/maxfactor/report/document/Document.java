package org.maxfactor.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A result as a reader sees it. What is added appears on the screen and on the page alike, unless it is added {@link
 * #on} one of them.
 */
public final class Document {
    private final String title;
    private final String subject;
    private final List<Function<Medium, List<Block>>> parts = new ArrayList<>();

    /** Starts a document, with the title and the subject that head its page. */
    public Document(String title, String subject) {
        this.title = title;
        this.subject = subject;
    }

    public String title() {
        return title;
    }

    public String subject() {
        return subject;
    }

    /** Returns the blocks that a medium shows. */
    public List<Block> blocks(Medium medium) {
        return parts.stream().flatMap(part -> part.apply(medium).stream()).toList();
    }

    public void add(Block block) {
        parts.add(medium -> List.of(block));
    }

    /** Adds a part that one medium alone shows. It is built only then, since a chart may need long computations. */
    public void on(Medium only, Consumer<Document> builder) {
        parts.add(medium -> {
            Document part = new Document(title, subject);
            if (medium == only) {
                builder.accept(part);
            }
            return part.blocks(medium);
        });
    }

    public void section(String heading) {
        add(new Block.Section(heading));
    }

    public void paragraph(String sentences) {
        lines(List.of(sentences));
    }

    /** Adds sentences, if there are any, each on a line of its own. */
    public void lines(List<String> sentences) {
        if (!sentences.isEmpty()) {
            add(new Block.Sentences(sentences));
        }
    }

    /** Adds sentences, if there are any, as a paragraph of the page's opening. */
    public void finding(List<String> sentences) {
        if (!sentences.isEmpty()) {
            add(new Block.Finding(String.join(" ", sentences)));
        }
    }

    public void fact(String name, String value) {
        add(new Block.Fact(name, value));
    }
}
