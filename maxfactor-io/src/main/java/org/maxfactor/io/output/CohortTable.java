package org.maxfactor.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;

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
        List<String> header = new ArrayList<>(
                cohorts.observation() == Observation.RATE ? List.of("period", "category", "rate (fraction)") : COLUMNS);
        if (!cohorts.groups().isEmpty()) {
            header.add("group");
        }
        for (String name : cohorts.covariates().keySet()) {
            if (header.contains(name)) {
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
                List<Object> row = new ArrayList<>(
                        List.of(cohorts.periods().get(j), cohorts.categories().get(r)));
                if (cohorts.observation() == Observation.RATE) {
                    row.add(cohorts.isObserved(j, r) ? cohorts.rate(j, r) : "");
                } else {
                    row.add(exposed(cohorts.exposure(j, r)));
                    row.add(cohorts.events(j, r));
                }
                if (!cohorts.groups().isEmpty()) {
                    String category = cohorts.categories().get(r);
                    row.add(cohorts.groups().stream()
                            .filter(group -> group.categories().contains(category))
                            .map(Group::name)
                            .findFirst()
                            .orElse(""));
                }
                for (List<Double> values : cohorts.covariates().values()) {
                    row.add(values.get(j));
                }
                receiver.accept(row);
            }
        }
    }

    /** Returns a number of risks or a time at risk, as a whole number if it is one. */
    public static Number exposed(double exposure) {
        if (exposure % 1 == 0) {
            return (long) exposure;
        }
        return exposure;
    }
}
