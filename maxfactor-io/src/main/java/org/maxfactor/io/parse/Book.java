package org.maxfactor.io.parse;

import java.util.List;
import java.util.concurrent.Callable;
import org.maxfactor.api.InputException;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;

/** The sheets of a workbook in any format, and the words in which all formats report the same things. */
interface Book {
    String HIDDEN_ROWS = "hidden rows are included";
    String ZERO_FORMULAS = "formulas saved as 0 taken as 0, though the workbook asks to be computed again";

    /** A sheet, with its place among the tabs, from 0. */
    record Sheet(int index, String name, boolean visible) {}

    List<Sheet> sheets();

    /** Returns enough of the rows to see what a sheet holds. They serve until another sheet is asked for. */
    Row.Source glance(Sheet sheet);

    Row.Source rows(Sheet sheet, ReadLog notes);

    /** Damage shows as many kinds of exception, most of them unchecked. */
    static <T> T guarded(Source input, Callable<T> step) {
        try {
            return step.call();
        } catch (InputException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            // The texts that the sheets share are all held in memory, and so are the cells of an .xls file.
            throw input.error("the workbook is too large for the memory. Save the sheet as CSV.");
        } catch (Exception e) {
            throw new InputException(
                    input.name()
                            + ": this is a damaged workbook, or an archive of another kind. Save it as .xlsx or CSV.",
                    e);
        }
    }

    static InputException locked(Source input) {
        return input.error("the workbook has a password. Save it without one, or as CSV.");
    }

    static InputException unpacksTooFar(Source input) {
        return input.error("the workbook unpacks to more than the limit of " + Limits.UNPACKED_BYTES / Limits.MEGABYTE
                + " MB. Save the sheet as CSV.");
    }

    static InputException tooWide(Source input) {
        return input.error("the workbook has a cell beyond the limit of " + Limits.COLUMNS + " columns.");
    }

    static InputException tooManyMerged(Source input) {
        return input.error("the sheet has more than the limit of " + Limits.MERGED_RANGES + " merged cells.");
    }
}
