package org.maxfactor.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Portfolio;
import org.maxfactor.io.portfolio.PortfolioRows;

/**
 * Reads a portfolio: category and exposure, and optionally id (by default the line number), lgd or recovery, lgd-sd, count, pd
 * and obligor. A row with an empty pd has its category's. A pool's total is divided among its risks.
 */
public final class PortfolioReader {
    private PortfolioReader() {}

    /**
     * Reads a file that needs no options.
     *
     * @throws InputException if the file cannot be read, has bad rows or is ambiguous
     */
    public static Portfolio read(Path file) {
        return read(Input.of(file), ReadOptions.defaults(), List.of());
    }

    /**
     * Reads a table. The options that select categories and periods do not apply: no risk is ever left out.
     *
     * @param categories the model's categories, among which each row's must be; empty to accept any
     * @throws InputException if the input cannot be read, has bad rows or is ambiguous
     */
    public static Portfolio read(Input input, ReadOptions options, Collection<String> categories) {
        return PortfolioRows.read(input.source, options.settings, categories);
    }
}
