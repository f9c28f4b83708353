package org.maxfactor.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Finds the made-up tables, the real tables and the reference values. Tests run in this module's folder. */
final class Fixtures {
    /** The top of the repository. */
    static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    /** The folder that holds the example plug-in's jar, which the build makes before these tests. */
    static final Path WEIBULL_PLUGIN = ROOT.resolve("examples/weibull-family/target");

    /** The same for the example aggregator. */
    static final Path SOFTMAX_PLUGIN = ROOT.resolve("examples/softmax-aggregator/target");

    private static final String REAL = "data/";

    private Fixtures() {}

    /** Returns a file under the test resources, such as {@code cases/small-cohorts.csv}. */
    static Path fixture(String name) {
        return Path.of("src/test/resources", name).toAbsolutePath();
    }

    /** Returns a real table, such as {@code sp-1981-2000.csv}, or skips the test if MAXFACTOR_DATA is unset. */
    static Path realTable(String name) {
        String folder = System.getenv("MAXFACTOR_DATA");
        assumeTrue(
                folder != null && !folder.isBlank(),
                name + " belongs to others and is not in the repository; set MAXFACTOR_DATA to the folder that has it");
        return Path.of(folder, name);
    }

    /** Returns the file that a reference case names: {@code cases/...}, or {@code data/...} for a real table. */
    static Path input(String name) {
        return name.startsWith(REAL) ? realTable(name.substring(REAL.length())) : fixture(name);
    }

    /** Returns the cases of a reference file, such as {@code fits.json}. */
    static List<JsonNode> reference(String name) {
        try {
            return new ObjectMapper()
                    .readTree(fixture("reference/" + name).toFile())
                    .valueStream()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
