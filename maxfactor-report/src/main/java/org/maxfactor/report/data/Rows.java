package org.maxfactor.report.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.output.CsvOutput;

/** CSV rows that begin with the same cells. A {@link Node} stands for its value, and a truth value for 1 or 0. */
public final class Rows {
    private final CsvOutput csv;
    private final UnaryOperator<String> label;
    private final List<@Nullable Object> start;

    private Rows(CsvOutput csv, UnaryOperator<String> label, List<@Nullable Object> start) {
        this.csv = csv;
        this.label = label;
        this.start = start;
    }

    /** Returns rows in which each label is passed through a function. */
    public static Rows to(Appendable out, UnaryOperator<String> label) {
        return new Rows(CsvOutput.to(out), label, new ArrayList<>());
    }

    /** Writes the names of the columns, given with commas between them. */
    void header(String names) {
        csv.row(List.of(names.split(",", -1)));
    }

    Rows startingWith(@Nullable Object... cells) {
        return new Rows(csv, label, joined(cells));
    }

    /** Returns the rows that go on with a node's values under these keys, given with commas between them. */
    Rows with(Node node, String keys) {
        return startingWith(Stream.of(keys.split(",", -1)).map(node::get).toArray());
    }

    Rows withEnds(Node interval) {
        return startingWith(interval.at(0), interval.at(1));
    }

    void add(@Nullable Object... cells) {
        csv.row(joined(cells));
    }

    private List<@Nullable Object> joined(@Nullable Object... cells) {
        List<@Nullable Object> all = new ArrayList<>(start);
        for (Object given : cells) {
            Object cell = given instanceof Node node ? node.value() : given;
            if (cell instanceof Boolean truth) {
                all.add(truth ? 1 : 0);
            } else {
                all.add(cell instanceof String text ? label.apply(text) : cell);
            }
        }
        return all;
    }
}
