package org.maxfactor.io;

import java.nio.file.Path;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.io.cohort.CohortAssembler;

/**
 * Reads cohorts from delimited text or a workbook: long, wide, transposed, one category, rates with or without cohort sizes, or
 * one row per risk. Categories keep the order of the input or of the selection. Periods are sorted if they tell a time.
 */
public final class CohortReader {
    private CohortReader() {}

    /**
     * Reads a file that needs no options.
     *
     * @throws InputException if the file cannot be read, has bad rows or is ambiguous
     */
    public static Cohorts read(Path file) {
        return read(Input.of(file), ReadOptions.defaults());
    }

    /**
     * Reads a table, with the covariates that the options name.
     *
     * @throws InputException if the input cannot be read, has bad rows or is ambiguous
     */
    public static Cohorts read(Input input, ReadOptions options) {
        return CohortAssembler.read(input.source, options.settings);
    }
}
