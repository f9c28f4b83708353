package org.maxfactor.io.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.maxfactor.api.Remedy;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.parse.Book.Sheet;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.source.Source;

/** Finds the sheet of a workbook that holds a table. */
final class Workbook {
    private final Source input;
    private final ReadLog notes;
    private final Book book;

    Workbook(Source input, Book book, ReadLog notes) {
        this.book = book;
        this.input = input;
        this.notes = notes;
    }

    /**
     * Returns the rows of the sheet that the options name, or else of the visible sheet that is most like the table.
     *
     * @param likeness how much a sheet looks like the table sought; 0 for not at all
     */
    Row.Source rows(ReadSettings options, ToIntFunction<Row.Source> likeness) {
        String name = options.sheet;
        List<String> names = book.sheets().stream().map(Sheet::name).toList();
        List<Sheet> chosen = new ArrayList<>(book.sheets());
        chosen.removeIf(sheet ->
                name == null ? !sheet.visible() : !Labels.trim(sheet.name()).equalsIgnoreCase(name.strip()));
        if (name != null && chosen.isEmpty()) {
            int number = name.matches("\\d{1,4}") ? Integer.parseInt(name) : 0;
            if (number < 1 || number > names.size()) {
                throw input.refusal(
                        "unknown-sheet",
                        Remedy.Setting.SHEET,
                        " names " + Labels.quote(name) + ", but the sheets are " + Labels.list(names, 20) + ".");
            }
            chosen.add(book.sheets().get(number - 1));
        }
        if (chosen.size() > 1) {
            chosen.removeIf(sheet -> book.glance(sheet).next() == null);
        }
        if (chosen.size() > 1) {
            chosen = best(chosen, likeness);
        }
        if (chosen.size() != 1) {
            String cause = "it is not clear which sheet holds the table. ";
            String list = Labels.list(names, 20) + ".";
            // The option names the sheet of the cohorts, not that of their covariates.
            throw input.equals(options.covariateFile)
                    ? input.refusal("ambiguous-sheet", cause, "Hide all but one, or save it as CSV: ", list)
                    : input.refusal("ambiguous-sheet", cause, "Choose one with ", Remedy.Setting.SHEET, ": ", list);
        }
        if (name == null) {
            notes.add("sheet " + Labels.quote(chosen.get(0).name()));
        }
        return book.rows(chosen.get(0), notes);
    }

    private List<Sheet> best(List<Sheet> sheets, ToIntFunction<Row.Source> likeness) {
        List<Sheet> best = new ArrayList<>();
        int most = 1;
        for (Sheet sheet : sheets) {
            int score = likeness.applyAsInt(book.glance(sheet));
            if (score > most) {
                best.clear();
                most = score;
            }
            if (score == most) {
                best.add(sheet);
            }
        }
        return best;
    }
}
