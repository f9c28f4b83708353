package org.maxfactor.cli.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How a report was made. The report itself adds the hash of its data, and the convergence of its fits.
 *
 * @param command the command line, as one would type it again
 * @param version the version of maxfactor
 * @param seed the seed of whatever was simulated
 * @param facts further lines, in order, such as "Table" and its file's name
 * @param warnings what the results do not know of, such as the rows that a reader left out
 */
public record Provenance(String command, String version, long seed, Map<String, String> facts, List<String> warnings) {
    /** Copies the collections. */
    public Provenance {
        facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
        warnings = List.copyOf(warnings);
    }
}
