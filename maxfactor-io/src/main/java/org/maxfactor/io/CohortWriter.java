package org.maxfactor.io;

import java.nio.file.Path;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.io.output.CohortTable;
import org.maxfactor.io.output.CsvOutput;
import org.maxfactor.io.output.OutputFile;

/** Writes cohorts as a long CSV, with a column for each covariate. A missing cell has none exposed. */
public final class CohortWriter {

    private CohortWriter() {}

    /**
     * Writes a file, whole or not at all.
     *
     * @throws InputException if it cannot be written
     */
    public static void write(Cohorts cohorts, Path file) {
        OutputFile.write(file, writer -> {
            CsvOutput csv = CsvOutput.to(writer);
            csv.row(CohortTable.header(cohorts));
            CohortTable.rows(cohorts, csv::row);
        });
    }
}
