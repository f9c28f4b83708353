package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs every Java block of the pages that show the library, from the top of the repository. */
class JavaExamplesTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\n(.*?)^```$");

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/java-api.md"})
    void runAndPrint(String page, @TempDir Path folder) throws IOException, InterruptedException {
        List<String> programs = BLOCK.matcher(Files.readString(Fixtures.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertFalse(programs.isEmpty());
        String libraries =
                System.getProperty("jdk.module.path") + File.pathSeparator + System.getProperty("java.class.path");
        for (String program : programs) {
            Process process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            libraries,
                            Files.writeString(folder.resolve("Program.java"), program)
                                    .toString())
                    .directory(Fixtures.ROOT.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertEquals(0, process.waitFor(), output);
            assertFalse(output.isBlank());
        }
    }
}
