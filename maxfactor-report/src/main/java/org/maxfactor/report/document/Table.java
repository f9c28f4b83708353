package org.maxfactor.report.document;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.estimation.Interval;

/**
 * A table, built column by column from the items that are its rows. A column shows in both media, unless it is for
 * {@link #only} one. A page leaves out a column of figures that no row has.
 *
 * @param <T> the kind of item
 */
public final class Table<T> implements Block {
    private final List<T> rows;
    private final List<Map<Medium, Source<T>>> sources = new ArrayList<>();
    private String title = "";
    private String caption = "";

    /** A column's cells, under a heading that has two lines if {@code above} is not empty. Labels stand to the left. */
    public record Column(String above, String heading, boolean isLabel, List<String> cells) {}

    private record Source<T>(String above, String heading, boolean isLabel, Function<T, String> cell) {}

    private Table(List<T> rows) {
        this.rows = rows;
    }

    public static <T> Table<T> of(List<T> rows) {
        return new Table<>(rows);
    }

    /** Returns a table with a row for each label, whose columns are functions of the row's position. */
    public static Table<Integer> ofLabels(String heading, List<String> labels) {
        return of(IntStream.range(0, labels.size()).boxed().toList()).label(heading, labels::get);
    }

    /** Adds a column of words. */
    public Table<T> label(String heading, Function<T, String> cell) {
        return add(new Source<>("", heading, true, cell));
    }

    /** Adds a column of figures. */
    public Table<T> column(String heading, Function<T, String> cell) {
        return column("", heading, cell);
    }

    /** Adds a column of figures, with a heading that takes two lines on the screen. */
    public Table<T> column(String above, String heading, Function<T, String> cell) {
        return add(new Source<>(above, heading, false, cell));
    }

    /** Adds a column of one number, in each medium's form. */
    public Table<T> figure(String heading, ToDoubleFunction<T> value, Form form) {
        return figure("", heading, value, form);
    }

    public Table<T> figure(String above, String heading, ToDoubleFunction<T> value, Form form) {
        return column(above, heading, row -> form.screen().apply(value.applyAsDouble(row)))
                .onPage(row -> form.page().apply(value.applyAsDouble(row)));
    }

    /** Adds a column of intervals, with their ends in each medium's form. */
    public Table<T> interval(String heading, Function<T, Interval> interval, Form form) {
        return column(heading, row -> Figures.interval(interval.apply(row), form.screen()))
                .onPage(row -> Figures.interval(interval.apply(row), form.page()));
    }

    /** Keeps the last column to one medium. */
    public Table<T> only(Medium medium) {
        last().keySet().retainAll(Set.of(medium));
        return this;
    }

    /** Gives the last column another heading on the page. */
    public Table<T> onPage(String heading) {
        last().computeIfPresent(Medium.PAGE, (page, was) -> new Source<>("", heading, was.isLabel, was.cell));
        return this;
    }

    /** Writes the last column's cells another way on the page. */
    public Table<T> onPage(Function<T, String> cell) {
        last().computeIfPresent(Medium.PAGE, (page, was) -> new Source<>(was.above, was.heading, was.isLabel, cell));
        return this;
    }

    public Table<T> titled(String title) {
        return titled(title, title);
    }

    /** Sets the line over the table on the screen, and its caption on the page. */
    public Table<T> titled(String title, String caption) {
        this.title = title;
        this.caption = caption;
        return this;
    }

    public String title(Medium medium) {
        return medium == Medium.SCREEN ? title : caption;
    }

    /** Returns the columns that a medium shows. */
    public List<Column> columns(Medium medium) {
        return sources.stream()
                .flatMap(each -> Stream.ofNullable(each.get(medium)))
                .map(source -> new Column(
                        source.above,
                        source.heading,
                        source.isLabel,
                        rows.stream().map(source.cell).toList()))
                .toList();
    }

    private Table<T> add(Source<T> source) {
        sources.add(new EnumMap<>(Map.of(Medium.SCREEN, source, Medium.PAGE, source)));
        return this;
    }

    private Map<Medium, Source<T>> last() {
        return sources.get(sources.size() - 1);
    }
}
