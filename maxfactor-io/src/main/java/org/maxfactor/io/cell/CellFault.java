package org.maxfactor.io.cell;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Why a cell of a spreadsheet has no value. It is told from the cell's text, so that it survives saving as CSV. */
public enum CellFault {
    UNCOMPUTED(
            "stands for a formula that has no computed value",
            "The workbook's formulas were never computed: open it in a spreadsheet program and save it."
                    + " In LibreOffice, recalculate it first with Ctrl+Shift+F9."),
    ERROR("is a spreadsheet's error value", "Mend the formula, or type the value in its place.");

    /** What a workbook's reader puts in the cell of a formula that was never computed. */
    public static final String UNCOMPUTED_TEXT = "#UNCOMPUTED";

    private static final Pattern ERRORS = Pattern.compile("#(N/A|NV|GETTING_DATA|[\\p{Lu}/0_]{3,12}[!?])|Err:5\\d\\d");

    public final String cause;
    public final String hint;

    CellFault(String cause, String hint) {
        this.cause = cause;
        this.hint = hint;
    }

    public static @Nullable CellFault of(String cell) {
        if (cell.length() < 3 || (cell.charAt(0) != '#' && !cell.startsWith("Err:"))) {
            return null;
        }
        return cell.equals(UNCOMPUTED_TEXT) ? UNCOMPUTED : ERRORS.matcher(cell).matches() ? ERROR : null;
    }
}
