package org.maxfactor.io;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.internal.Words;

/** What the rows of one period have said so far. Its faults count only if the period is selected. */
final class Tally {
    final String label;
    final long line;
    final Map<String, Cell> cells = new LinkedHashMap<>();
    final Map<String, Covariate> covariates = new HashMap<>();
    final Problems problems = new Problems();

    /** The counts of one category in the period, which may be fractional until they are checked. */
    static final class Cell {
        final long line;
        final CohortLayout.Counts columns;
        double exposed;
        double events;

        @Nullable
        BigDecimal rate;

        boolean percentSign;
        boolean faulty;
        boolean rounded;

        Cell(long line, CohortLayout.Counts columns) {
            this.line = line;
            this.columns = columns;
        }
    }

    /** A covariate's value, NaN if it is faulty, and the line that gave it. */
    record Covariate(double value, long line) {}

    Tally(String label, long line) {
        this.label = label;
        this.line = line;
    }

    /** Adds a category's counts: rows of risks are summed, and any other repeat is a fault. */
    void add(String category, Cell cell) {
        Cell earlier = cells.putIfAbsent(category, cell);
        if (earlier != null && cell.columns.measure() == Role.OUTCOME) {
            earlier.exposed += cell.exposed;
            earlier.events += cell.events;
        } else if (earlier != null) {
            problems.add(
                    Math.max(cell.line, earlier.line),
                    "period " + Labels.quote(label) + ", category " + Labels.quote(category)
                            + " is repeated: it is also in line " + Math.min(cell.line, earlier.line));
            problems.hint(
                    "Each period and category may have one row. If another column tells the rows apart, name it"
                            + " with --columns category=NAME or period=NAME; if each row is one risk, with --columns outcome=NAME.");
        }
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
    void addAll(Tally other) {
        other.cells.forEach(this::add);
        other.covariates.forEach(this::add);
        problems.addAll(other.problems);
    }
}
