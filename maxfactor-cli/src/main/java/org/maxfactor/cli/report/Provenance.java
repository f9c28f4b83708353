package org.maxfactor.cli.report;

import java.util.List;

/**
 * How a report was made. The report itself adds the hash of its data, and the convergence of its fits.
 *
 * @param command the command line, as one would type it again
 * @param version the version of maxfactor
 * @param seed the seed of whatever was simulated
 * @param warnings all that the command warns of, so that the report and the terminal agree
 */
public record Provenance(String command, String version, long seed, List<String> warnings) {
    /** Copies the list. */
    public Provenance {
        warnings = List.copyOf(warnings);
    }
}
