package org.maxfactor.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Message;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.output.CsvOutput;
import org.maxfactor.io.parse.Dittos;
import org.maxfactor.io.parse.Formats;
import org.maxfactor.io.parse.TextRows;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.source.Source;

/**
 * The one reader of tables: finds the header of a text file or a sheet, and streams the rows of data below it. Only
 * the top of the table, its sample, is held in memory.
 */
public final class Table {
    public final Source input;
    public final ReadSettings options;
    public final ReadLog notes;
    public final Problems problems = new Problems();
    final UsedCells used = new UsedCells(this);

    private final Row.Source source;
    private final boolean commaSeparated;
    private final boolean transposed;
    private final List<Row> above;
    private final List<Row> sample;
    private final Row header;
    private final Dittos dittos;
    private List<String> names;

    private Table(Source input, ReadSettings options, ReadLog notes, Row.Source source, HeaderSearch search) {
        this.input = input;
        this.options = options;
        this.notes = notes;
        this.source = source;
        commaSeparated = source instanceof TextRows text && text.separator == ',';
        List<Row> top = HeaderSearch.top(source, Limits.SAMPLE_ROWS);
        if (top.isEmpty()) {
            throw input.error("the file is empty.");
        }
        int across = search.periodsAcross(top);
        transposed = across >= 0;
        int position = transposed ? across : search.position(top);
        header = top.get(position);
        if (!transposed && FootnoteDetector.isData(header, 2) && search.score(header) < 2) {
            throw input.error(
                    header.line,
                    "the table has no header: this line looks like data. Put the names of the columns above it, such as period,category,exposed,events.");
        }
        if (header.cells().contains(CellFault.UNCOMPUTED_TEXT)) {
            throw input.error(
                    header.line, "a column's name is a formula without a value. " + CellFault.UNCOMPUTED.hint);
        }
        above = new ArrayList<>(top.subList(0, position));
        sample = new ArrayList<>(top.subList(position + 1, top.size()));
        dittos = new Dittos(notes);
        sample.forEach(this::complete);
        names = new ArrayList<>(
                header.cells().stream().map(CsvOutput::unprotect).toList());
        if (hasRowNames()) {
            names.add(0, "");
        }
        if (!transposed && !sample.isEmpty() && FootnoteDetector.isUnits(sample.get(0))) {
            Row units = sample.remove(0);
            notes.add("line " + units.line + " taken as units");
            for (int i = 0; i < names.size(); i++) {
                if (Role.saysPercent(units.cell(i))
                        || Role.saysBasisPoints(units.cell(i))
                        || FootnoteDetector.saysThousands(units.cell(i))) {
                    names.set(i, names.get(i) + " (" + units.cell(i) + ")");
                }
            }
        }
    }

    /**
     * Opens a table, hands it to a reader, and then sends the note on how it was read.
     *
     * @param known whether a cell is the name of a column that the reader can use
     */
    public static <T> T read(Source input, ReadSettings options, Predicate<String> known, Function<Table, T> reader) {
        return read(input, options, known, false, reader);
    }

    /** The same for a reader that may take a header of periods. */
    public static <T> T read(
            Source input,
            ReadSettings options,
            Predicate<String> known,
            boolean transposable,
            Function<Table, T> reader) {
        ReadLog notes = new ReadLog();
        HeaderSearch search = new HeaderSearch(
                cell -> known.test(cell) || options.columns.values().stream().anyMatch(cell::equalsIgnoreCase),
                transposable);
        try (InputStream bytes = input.open(Limits.TEXT_BYTES)) {
            T result = reader.apply(new Table(
                    input, options, notes, Formats.rows(input, bytes, options, notes, search::likeness), search));
            notes.send(input, options.notes);
            return result;
        } catch (IOException e) {
            throw input.unreadable(e);
        } catch (UncheckedIOException e) {
            throw input.unreadable(new IOException(e.getMessage(), e));
        }
    }

    /** Fills in the ditto marks of a row below the header, and takes out what merged cells of the header put in it. */
    private void complete(Row row) {
        for (int i = 0; row.hasMergedCells() && i < row.size(); i++) {
            if (row.origin(i) > 0 && row.origin(i) <= header.line) {
                row.set(i, "", false);
            }
        }
        dittos.fill(row);
    }

    /** R's write.table leaves the name of its column of row numbers out of the header. */
    private boolean hasRowNames() {
        for (int i = 0; i < sample.size(); i++) {
            Row row = sample.get(i);
            if (!row.isText() || row.size() != header.size() + 1 || !row.cell(0).equals(Integer.toString(i + 1))) {
                return false;
            }
        }
        return sample.size() > 1 && sample.get(0).width() > header.size();
    }

    public List<String> names() {
        return names;
    }

    /** Returns a column's name for a message. */
    public String name(int column) {
        return column < names.size() && !names.get(column).isEmpty() ? names.get(column) : Integer.toString(column + 1);
    }

    /** Returns the first rows below the header that are not blank. */
    public List<Row> sample() {
        return sample;
    }

    /** Returns whether the header is one of periods. */
    public boolean isTransposed() {
        return transposed;
    }

    /** Returns the text above the header. */
    public String title() {
        return above.stream().flatMap(row -> row.filled().stream()).collect(Collectors.joining("\n"));
    }

    public long headerLine() {
        return header.line;
    }

    boolean isCommaSeparated() {
        return commaSeparated;
    }

    /** Returns the row directly above the header, if there is one. */
    @Nullable
    public Row rowAbove() {
        return !above.isEmpty() && above.get(above.size() - 1).line == header.line - 1
                ? above.get(above.size() - 1)
                : null;
    }

    /** Takes a row next to the header as part of it. */
    public void joinHeader(Row row, List<String> joinedNames) {
        above.remove(row);
        sample.remove(row);
        names = joinedNames;
        notes.add("a header of several rows");
    }

    /** Returns an error about the header, which lists the columns. */
    public InputException headerError(Object... cause) {
        List<String> shown = names.stream().filter(name -> !name.isEmpty()).toList();
        return input.refusal(
                header.line, "bad-header", Message.of(cause), " The columns are: " + Labels.list(shown, 30) + ".");
    }

    /**
     * Hands each row of data to an action. Skips blank rows, remarks and repeats of the header, and records a row of
     * the wrong length as a problem.
     *
     * @param values the columns that hold the row's figures
     * @param familiar whether a row has a label that rows of data have, so that it is no remark however it looks
     */
    public void forEach(int[] values, Predicate<Row> familiar, Consumer<Row> action) {
        for (Row row : above) {
            if (row.width() == header.width()
                    && row.filled().size() > 2
                    && FootnoteDetector.isData(row, header.width())) {
                problems.add(row.line, "this looks like data, but stands above the header in line " + header.line);
            }
        }
        if (!above.isEmpty()) {
            notes.add("header in line " + header.line);
        }
        int needed = 0;
        for (int column : values) {
            needed = Math.max(needed, column + 1);
        }
        List<Long> skipped = new ArrayList<>();
        long previous = header.line;
        long rows = 0;
        boolean detached = false;
        boolean inFooter = false;
        used.addFigures(values);
        for (int next = 0; ; ) {
            boolean sampled = next < sample.size();
            Row row = sampled ? sample.get(next++) : source.next();
            if (row == null) {
                break;
            }
            if (!sampled) {
                complete(row);
            }
            if (used.isBlank(row)) {
                continue;
            }
            detached |= row.line > previous + 1 && rows > 0;
            previous = row.line;
            boolean remark = FootnoteDetector.isCommentOrRule(row)
                    || (!familiar.test(row)
                            && (FootnoteDetector.isRemark(row, values, names.size(), detached)
                                    || (inFooter && FootnoteDetector.continuesFooter(row, values, names.size()))));
            inFooter = remark && rows > 0;
            if (remark || repeatsHeader(row)) {
                if (skipped.size() < Limits.SAMPLE_ROWS) {
                    skipped.add(row.line);
                }
                continue;
            }
            detached = false;
            rows++;
            if (row.isText() && (row.size() < needed || overflows(row))) {
                problems.add(
                        row.line,
                        "the row has " + Words.count(row.size(), "cell", "cells") + ", but the header has "
                                + names.size() + ": " + Labels.quote(String.join(" | ", row.cells())));
                if (row.size() > names.size()) {
                    problems.hint(
                            "A cell that contains the separator, as \"1,234\" may, must stand in quotation marks.");
                }
            } else if (used.admit(row)) {
                action.accept(row);
            }
        }
        if (!skipped.isEmpty()) {
            notes.add("skipped as text: line" + (skipped.size() > 1 ? "s " : " ") + Labels.list(skipped, 5));
        }
        if (rows == 0) {
            throw input.error(header.line, "there are no rows of data below the header.");
        }
    }

    /** Separators at the end of a row do no harm, but a cell beyond the header's means that cells have shifted. */
    private boolean overflows(Row row) {
        return row.size() > names.size() && row.width() > header.width() + names.size() - header.size();
    }

    /** Returns whether a column counts the rows from 0 or 1. */
    public boolean numbersRows(int column) {
        int start = !sample.isEmpty() && sample.get(0).cell(column).equals("0") ? 0 : 1;
        int rows = 0;
        while (rows < sample.size() && sample.get(rows).cell(column).equals(Integer.toString(start + rows))) {
            rows++;
        }
        return rows == sample.size() || rows >= 5;
    }

    private boolean repeatsHeader(Row row) {
        return row.cell(0).equals(header.cell(0)) && row.cells().equals(header.cells());
    }

    /** Notes the lines of the totals that were left out, if any. */
    public void noteTotals(List<Long> lines) {
        if (!lines.isEmpty()) {
            notes.add((lines.size() == 1 ? "left out the total in line " : "left out the totals in lines ")
                    + Labels.list(lines, 5));
        }
    }
}
