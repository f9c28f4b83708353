package org.maxfactor.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs every Java block of the pages that show the library. */
class JavaExamplesTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\n(.*?)^```$");
    private static final Pattern CLASS = Pattern.compile("public class (\\w+)");

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/java-api.md"})
    void runAndPrint(String page, @TempDir Path folder) throws IOException, ReflectiveOperationException {
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(Fixtures.ROOT.resolve(page)))
                .results()
                .toList();
        assertFalse(blocks.isEmpty());
        for (MatchResult block : blocks) {
            // The examples are written for the top of the repository, and tests run one folder down.
            String program = block.group(1).replace("\"examples/", "\"../examples/");
            String name =
                    CLASS.matcher(program).results().findFirst().orElseThrow().group(1);
            assertFalse(printedBy(Workshop.compile(folder, name, program), name).isBlank(), name);
        }
    }

    private static String printedBy(Path classes, String name) throws IOException, ReflectiveOperationException {
        PrintStream usual = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            System.setOut(new PrintStream(printed, true, UTF_8));
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(usual);
        }
        return printed.toString(UTF_8);
    }
}
