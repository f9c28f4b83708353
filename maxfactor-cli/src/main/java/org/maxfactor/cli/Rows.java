package org.maxfactor.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.output.CsvOutput;
import org.maxfactor.io.output.Terminal;
import org.maxfactor.risk.CountDistribution;

/** CSV rows that begin with the same cells. A file keeps labels as they are; standard output escapes them. */
final class Rows {
    private final CsvOutput csv;
    private final UnaryOperator<String> label;
    private final List<@Nullable Object> start;

    private Rows(CsvOutput csv, UnaryOperator<String> label, List<@Nullable Object> start) {
        this.csv = csv;
        this.label = label;
        this.start = start;
    }

    static Rows onTerminal(Appendable out) {
        return new Rows(CsvOutput.to(out), Terminal::safe, new ArrayList<>());
    }

    static Rows inFile(Appendable out) {
        return new Rows(CsvOutput.to(out), text -> text, new ArrayList<>());
    }

    /** Writes the names of the columns, given with commas between them. */
    void header(String names) {
        csv.row(List.of(names.split(",", -1)));
    }

    Rows startingWith(@Nullable Object... cells) {
        return new Rows(csv, label, joined(cells));
    }

    Rows withInterval(CountDistribution.Interval interval) {
        return startingWith(interval.lower(), interval.upper(), interval.coverage());
    }

    void add(@Nullable Object... cells) {
        csv.row(joined(cells));
    }

    private List<@Nullable Object> joined(@Nullable Object... cells) {
        List<@Nullable Object> all = new ArrayList<>(start);
        for (Object cell : cells) {
            all.add(cell instanceof String text ? label.apply(text) : cell);
        }
        return all;
    }
}
