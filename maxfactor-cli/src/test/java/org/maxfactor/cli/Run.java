package org.maxfactor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a command printed, when it was run inside the test's process. */
record Run(int status, String out, String err) {
    /** The top of the repository. Tests run in this module's folder. */
    static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    /** Returns a real table, or skips the test: those belong to others, and are in the folder MAXFACTOR_DATA. */
    static Path realTable(String name) {
        String folder = System.getenv().getOrDefault("MAXFACTOR_DATA", "");
        assumeFalse(folder.isBlank(), "MAXFACTOR_DATA is not set");
        return Path.of(folder, name);
    }

    static Run of(Path folder, String input, List<String> arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(arguments, folder, new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a command whose words have no spaces, and then further arguments that may have some. */
    static Run of(Path folder, String input, String command, Object... more) {
        return of(
                folder,
                input,
                Stream.concat(Stream.of(command.split(" ")), Stream.of(more).map(String::valueOf))
                        .toList());
    }

    /** Copies the example tables and models into a folder, under examples/. */
    static void copyExamples(Path folder) throws IOException {
        Path copy = Files.createDirectories(folder.resolve("examples"));
        try (Stream<Path> files = Files.list(ROOT.resolve("examples"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
    }

    Run succeeded() {
        assertEquals(0, status, err);
        return this;
    }

    /** Parses standard output as strict JSON. */
    JsonNode json() {
        try {
            assertFalse(succeeded().out.contains("NaN") || out.contains("Infinity"));
            return new ObjectMapper().readTree(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks for exit status 2, no results, and a message with these parts and no stack trace. */
    void refused(String... parts) {
        assertEquals(2, status, err);
        assertEquals("", out);
        assertFalse(err.contains("Exception") || err.contains("    at "), err);
        Stream.of(parts).forEach(part -> assertTrue(err.contains(part), () -> "No '" + part + "' in " + err));
    }
}
