package org.maxfactor.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.output.CsvOutput;

/**
 * Finds the header among a table's first rows.
 *
 * @param known whether a cell is the name of a column that the reader can use
 * @param transposable whether the reader takes a header of periods
 */
record HeaderSearch(Predicate<String> known, boolean transposable) {
    /** Returns the position of a header of periods, above which only titles stand; -1 if there is none. */
    int periodsAcross(List<Row> top) {
        int rows = transposable ? Math.min(top.size() - 1, Limits.HEADER_ROWS) : 0;
        int widest = 0;
        for (int i = 0; i < rows; i++) {
            Row row = top.get(i);
            int periods = PeriodHeader.columns(row.cells(), top.get(i + 1)).size();
            if (periods > 0 && (widest <= 1 || widest < periods)) {
                boolean title = top.subList(i + 1, rows).stream()
                        .limit(3)
                        .anyMatch(other -> score(other) >= 2
                                && !FootnoteDetector.isData(other, 2)
                                && other.filled().size() > 2
                                && other.filled().stream()
                                        .noneMatch(cell -> Numeral.of(cell).isNumber()));
                return title ? -1 : i;
            }
            if ((score(row) >= 2 && row.filled().size() > 2) || FootnoteDetector.isData(row, 3)) {
                return -1;
            }
            widest = Math.max(widest, row.filled().size());
        }
        return -1;
    }

    /** Returns 2 for a sheet with two known names in a row, 1 for one with a known name above rows of data, or 0. */
    int likeness(Row.Source sheet) {
        List<Row> top = top(sheet, Limits.HEADER_ROWS);
        int likeness = periodsAcross(top) >= 0 ? 2 : 0;
        for (int i = 0; i < top.size() && likeness < 2; i++) {
            int score = score(top.get(i));
            boolean data = i + 2 < top.size()
                    && FootnoteDetector.isData(top.get(i + 1), 2)
                    && FootnoteDetector.isData(top.get(i + 2), 2);
            likeness = score >= 2 ? 2 : score == 1 && data ? 1 : likeness;
        }
        return likeness;
    }

    static List<Row> top(Row.Source source, int rows) {
        List<Row> top = new ArrayList<>();
        long characters = 0;
        while (top.size() < rows && characters < Limits.SAMPLE_CHARACTERS) {
            Row row = source.next();
            if (row == null) {
                break;
            }
            if (row.width() > 0) {
                top.add(row);
                for (String cell : row.cells()) {
                    characters += cell.length() + 1;
                }
            }
        }
        return top;
    }

    /** The header has the most known names above the first row of data; failing any, it is the first wide row. */
    int position(List<Row> top) {
        int rows = Math.min(top.size(), Limits.HEADER_ROWS);
        int best = 0;
        int bestScore = -1;
        for (int i = 0; i < rows; i++) {
            Row row = top.get(i);
            int filled = row.filled().size();
            if (i > 0 && FootnoteDetector.isData(row, top.get(best).width()) && (bestScore >= 8 || i - best > 20)) {
                break;
            }
            int next = i + 1 < top.size() ? top.get(i + 1).filled().size() : 0;
            int score = 4 * score(row) + (filled > 1 ? 1 : 0) + (filled > 1 && filled + 1 >= next ? 1 : 0);
            if (score > bestScore
                    && (filled > 1 || next <= 1 || i == 0)
                    && !(i > 0 && FootnoteDetector.isData(row, 2))) {
                best = i;
                bestScore = filled > 1 || next <= 1 ? score : 0;
            }
        }
        return best;
    }

    int score(Row row) {
        int score = 0;
        for (String cell : row.filled()) {
            score += cell.length() <= 200 && known.test(CsvOutput.unprotect(cell)) ? 1 : 0;
        }
        return score;
    }
}
