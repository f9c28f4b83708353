package org.maxfactor.io;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;

/** Writes cohorts as a long CSV, with a column for each covariate. A missing cell has none exposed. */
public final class CohortWriter {
    private static final List<String> COLUMNS = List.of("period", "category", "exposed", "events");

    private CohortWriter() {}

    /**
     * Writes a file, whole or not at all.
     *
     * @throws InputException if it cannot be written
     */
    public static void write(Cohorts cohorts, Path file) {
        OutputFile.write(file, writer -> write(cohorts, writer, label -> label));
    }

    /**
     * Writes to a destination that may be a terminal, so labels pass through {@link Terminal#safe}.
     *
     * @throws UncheckedIOException if the destination fails
     */
    public static void write(Cohorts cohorts, Appendable out) {
        write(cohorts, out, Terminal::safe);
    }

    private static void write(Cohorts cohorts, Appendable out, UnaryOperator<String> label) {
        List<String> header = new ArrayList<>(COLUMNS);
        for (String name : cohorts.covariates().keySet()) {
            if (COLUMNS.contains(name)) {
                throw new InputException(
                        "The covariate " + name + " cannot be written beside the column of that name.");
            }
            header.add(label.apply(name));
        }
        CsvOutput csv = CsvOutput.to(out);
        csv.row(header);
        for (int j = 0; j < cohorts.periods().size(); j++) {
            for (int r = 0; r < cohorts.categories().size(); r++) {
                List<Object> row = new ArrayList<>(List.of(
                        label.apply(cohorts.periods().get(j)),
                        label.apply(cohorts.categories().get(r)),
                        cohorts.exposed(j, r),
                        cohorts.events(j, r)));
                for (List<Double> values : cohorts.covariates().values()) {
                    row.add(values.get(j));
                }
                csv.row(row);
            }
        }
    }
}
