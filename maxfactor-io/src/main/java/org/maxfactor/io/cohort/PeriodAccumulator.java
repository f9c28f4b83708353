package org.maxfactor.io.cohort;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.Table;

/** What the rows of one period have said so far. Its faults count only if the period is selected. */
final class PeriodAccumulator {
    final String label;
    final long line;
    final Map<String, Cell> cells = new LinkedHashMap<>();
    final Map<String, Covariate> covariates = new HashMap<>();
    final Problems problems = new Problems();

    /** Whether a category has several rows that may not be summed. */
    boolean repeats;

    /** The counts of one category in the period, which may be fractional until they are checked. */
    static final class Cell {
        final long line;
        final CohortLayout.Counts columns;
        double exposed;
        double events;

        @Nullable
        BigDecimal rate;

        /** In a transposed table, the line of the exposed and the words that name the measure. */
        long exposedLine;

        @Nullable
        String rowName;

        /** Whether the exposed are a time at risk. */
        boolean timed;

        boolean percentSign;
        boolean faulty;
        boolean rounded;

        /** Whether further rows of the period and category add to this one. */
        boolean summable;

        /** The keys over which the row is a total; see {@link RowSums#level}. */
        long level;

        /** The number of rows summed, and the figures of the one with the most exposed. */
        int rows = 1;

        double largestExposed;
        double largestEvents;

        /** Further rows that are kept apart until they are checked; those of whole counts come first. */
        @Nullable
        List<Cell> others;

        Cell(long line, CohortLayout.Counts columns) {
            this.line = line;
            this.columns = columns;
            exposedLine = line;
        }

        BigDecimal rate() {
            return Objects.requireNonNull(rate);
        }

        String measureName(Table table) {
            return rowName != null ? rowName : table.name(columns.events());
        }

        List<Cell> parts() {
            return others == null
                    ? List.of(this)
                    : Stream.concat(Stream.of(this), others.stream()).toList();
        }

        /** Returns whether a sum would hide nothing that the row must be checked for. */
        boolean isPlain() {
            if (timed) {
                return rate == null && !faulty && isWhole(events);
            }
            return columns.measure() == Role.OUTCOME
                    || (rate == null && !faulty && events <= exposed && isWhole(exposed) && isWhole(events));
        }

        private static boolean isWhole(double count) {
            return Double.compare(count, Math.rint(count)) == 0;
        }

        /** Adds another cell's counts to this one, and returns it. */
        Cell plus(Cell other) {
            if (rows == 1) {
                largestExposed = exposed;
                largestEvents = events;
            }
            double largest = other.rows == 1 ? other.exposed : other.largestExposed;
            if (largest > largestExposed) {
                largestExposed = largest;
                largestEvents = other.rows == 1 ? other.events : other.largestEvents;
            }
            exposed += other.exposed;
            events += other.events;
            rows += other.rows;
            faulty |= other.faulty;
            rounded |= other.rounded;
            return this;
        }

        /** Takes in a further row; returns whether it had to be kept apart. */
        private boolean join(Cell row) {
            boolean plain = row.isPlain();
            if (plain && level == row.level && isPlain()) {
                plus(row);
                return false;
            }
            List<Cell> kept = others == null ? new ArrayList<>() : others;
            others = kept;
            for (int i = 0; plain && i < kept.size() && kept.get(i).isPlain(); i++) {
                if (kept.get(i).level == row.level) {
                    kept.get(i).plus(row);
                    return false;
                }
            }
            kept.add(plain ? 0 : kept.size(), row);
            return true;
        }
    }

    /** A covariate's value, NaN if it is faulty, and the line that gave it. */
    record Covariate(double value, long line) {}

    PeriodAccumulator(String label, long line) {
        this.label = label;
        this.line = line;
    }

    /** Adds a category's counts, and returns whether they take a place of their own. A repeat is summed, or a fault. */
    boolean add(String category, Cell cell) {
        Cell earlier = cells.putIfAbsent(category, cell);
        if (earlier != null && cell.summable) {
            return earlier.join(cell);
        }
        if (earlier != null) {
            repeats = true;
            problems.add(
                    Math.max(cell.line, earlier.line),
                    "period " + Labels.quote(label) + ", category " + Labels.quote(category)
                            + " is repeated: it is also in line " + Math.min(cell.line, earlier.line));
        }
        return earlier == null;
    }

    /** Moves a category's counts to another spelling. */
    void rename(String from, String to) {
        Cell cell = cells.remove(from);
        if (cell != null) {
            addParts(to, cell);
        }
    }

    private void addParts(String category, Cell cell) {
        List<Cell> parts = cell.parts();
        cell.others = null;
        parts.forEach(part -> add(category, part));
    }

    /** Reads a covariate from a row, which may leave it empty if another row of the period gives it. */
    void read(String name, Row row, int column, Numbers numbers) {
        if (!Labels.isMissing(row.cell(column))) {
            add(name, new Covariate(numbers.read(row, column, Numbers.Kind.ANY, problems), row.line));
        }
    }

    private void add(String name, Covariate covariate) {
        Covariate earlier = covariates.putIfAbsent(name, covariate);
        if (earlier != null && Math.abs(earlier.value() - covariate.value()) > 0) {
            problems.add(
                    covariate.line(),
                    name,
                    Words.plain(covariate.value()),
                    "differs from the " + Words.plain(earlier.value()) + " of line " + earlier.line()
                            + ", but the covariate " + name + " must have one value in period "
                            + Labels.shorten(label));
        }
    }

    /** Takes in the same period under another spelling. */
    void addAll(PeriodAccumulator other) {
        other.cells.forEach(this::addParts);
        repeats |= other.repeats;
        other.covariates.forEach(this::add);
        problems.addAll(other.problems);
    }
}
