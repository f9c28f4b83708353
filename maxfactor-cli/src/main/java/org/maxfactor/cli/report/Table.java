package org.maxfactor.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A table of a report, built column by column from the items that are its rows. */
final class Table {
    private final String caption;
    private final List<Map<String, Object>> head;
    private final List<List<Map<String, Object>>> rows;

    private Table(String caption, List<Map<String, Object>> head, List<List<Map<String, Object>>> rows) {
        this.caption = caption;
        this.head = head;
        this.rows = rows;
    }

    static <T> Columns<T> of(List<T> items) {
        return new Columns<>(items);
    }

    Map<String, Object> context() {
        return Map.of(
                "caption",
                caption,
                "head",
                head,
                "rows",
                rows.stream().map(cells -> Map.of("cells", cells)).toList());
    }

    static final class Columns<T> {
        private final List<T> items;
        private final List<Map<String, Object>> head = new ArrayList<>();
        private final List<List<Map<String, Object>>> rows = new ArrayList<>();

        private Columns(List<T> items) {
            this.items = items;
            items.forEach(item -> rows.add(new ArrayList<>()));
        }

        /** Adds a column of words, set to the left. */
        Columns<T> label(String heading, Function<T, String> text) {
            return column(heading, "label", text);
        }

        /** Adds a column of numbers, set to the right, unless no row has one. */
        Columns<T> figure(String heading, Function<T, String> text) {
            return items.stream().map(text).allMatch(Format.MISSING::equals) ? this : column(heading, "number", text);
        }

        Table captioned(String caption) {
            return new Table(caption, head, rows);
        }

        private Columns<T> column(String heading, String kind, Function<T, String> text) {
            head.add(Map.of("text", heading, "kind", kind));
            for (int i = 0; i < items.size(); i++) {
                rows.get(i).add(Map.of("text", text.apply(items.get(i)), "kind", kind));
            }
            return this;
        }
    }
}
