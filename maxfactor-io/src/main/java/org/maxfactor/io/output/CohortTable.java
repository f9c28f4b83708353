package org.maxfactor.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;

/** Cohorts as the rows of a long table, with a column for each covariate. A missing cell has none exposed. */
public final class CohortTable {
    private static final List<String> COLUMNS = List.of("period", "category", "exposed", "events");

    private CohortTable() {}

    /**
     * Returns the names of the columns.
     *
     * @throws InputException if a covariate has the name of another column
     */
    public static List<String> header(Cohorts cohorts) {
        List<String> header = new ArrayList<>(COLUMNS);
        for (String name : cohorts.covariates().keySet()) {
            if (COLUMNS.contains(name)) {
                throw new InputException(
                        "The covariate " + name + " cannot be written beside the column of that name.");
            }
            header.add(name);
        }
        return header;
    }

    /** Hands each row to a receiver, by period and then by category. */
    public static void rows(Cohorts cohorts, Consumer<List<Object>> receiver) {
        for (int j = 0; j < cohorts.periods().size(); j++) {
            for (int r = 0; r < cohorts.categories().size(); r++) {
                List<Object> row = new ArrayList<>(List.of(
                        cohorts.periods().get(j),
                        cohorts.categories().get(r),
                        cohorts.exposed(j, r),
                        cohorts.events(j, r)));
                for (List<Double> values : cohorts.covariates().values()) {
                    row.add(values.get(j));
                }
                receiver.accept(row);
            }
        }
    }
}
