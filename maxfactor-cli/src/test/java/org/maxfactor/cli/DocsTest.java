package org.maxfactor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the {@code ./maxfactor} commands in each page's shell blocks, in a scratch folder with a copy of the examples.
 *
 * <p>A {@code text} block right after a shell block shows its output: each line must have been printed, in that order,
 * and {@code ...} stands for lines left out. The comment {@code <!-- not run: REASON -->} before a block skips it.
 */
class DocsTest {
    private static final String LAUNCHER = "./maxfactor";
    private static final Pattern BLOCK =
            Pattern.compile("(?ms)(?<skip><!-- not run[^\\n]*-->\\s*)?^```(?:sh|bash|shell)\\n(?<script>.*?)^```\\n"
                    + "(?:\\s*^```text\\n(?<shown>.*?)^```$)?");
    private static final Pattern WORD = Pattern.compile("(?:[^\\s'\"]|'[^']*'|\"[^\"]*\")+");

    static Stream<String> pages() throws IOException {
        try (Stream<Path> files = Files.list(Run.ROOT.resolve("docs"))) {
            List<String> docs = files.map(file -> "docs/" + file.getFileName())
                    .filter(name -> name.endsWith(".md"))
                    .sorted()
                    .toList();
            return Stream.concat(Stream.of("README.md", "examples/README.md"), docs.stream());
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsRunAndPrintWhatThePageShows(String page, @TempDir Path folder) throws IOException {
        Run.copyExamples(folder);
        int commands = check(Files.readString(Run.ROOT.resolve(page)), folder);
        assertTrue(commands > 0 || !page.equals("docs/tutorial.md"), "The tutorial's commands were not found");
    }

    @Test
    void aWrongCommandOrInventedOutputFails(@TempDir Path folder) throws IOException {
        String wrong = "```sh\n./maxfactor providers --colour\n```\n";
        String invented = "```sh\n./maxfactor providers\n```\n\n```text\nFamilies\n...\nLinks: none\n```\n";
        assertThrows(AssertionError.class, () -> check(wrong, folder));
        assertThrows(AssertionError.class, () -> check(invented, folder));
        assertEquals(1, check(invented.replace("Links: none\n", ""), folder));
        assertEquals(0, check("<!-- not run: it is wrong -->\n" + wrong, folder));
    }

    /** Returns the number of commands that were run. */
    private static int check(String page, Path folder) throws IOException {
        int commands = 0;
        for (Matcher block = BLOCK.matcher(page); block.find(); ) {
            List<String> lines = block.group("script")
                    .replace("\\\n", " ")
                    .lines()
                    .map(String::strip)
                    .filter(line -> line.startsWith(LAUNCHER + " "))
                    .toList();
            if (block.group("skip") != null || lines.isEmpty()) {
                continue;
            }
            StringBuilder printed = new StringBuilder();
            for (String line : lines) {
                printed.append(run(line, folder));
            }
            commands += lines.size();
            if (block.group("shown") != null) {
                requireShown(block.group("shown"), printed.toString().replace(folder + File.separator, ""));
            }
        }
        return commands;
    }

    /** Runs a line, which may pipe one command into the next and the last into a file. */
    private static String run(String line, Path folder) throws IOException {
        List<String> words = new ArrayList<>(WORD.matcher(line)
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.startsWith("#"))
                .map(word -> word.replaceAll("['\"]", ""))
                .toList());
        words.add("|");
        StringBuilder errors = new StringBuilder();
        String piped = "";
        while (!words.isEmpty() && words.get(0).equals(LAUNCHER)) {
            List<String> stage = words.subList(0, words.indexOf("|") + 1);
            int redirect = stage.indexOf(">");
            Run run = Run.of(folder, piped, stage.subList(1, redirect < 0 ? stage.size() - 1 : redirect));
            assertEquals(0, run.status(), () -> line + "\n" + run.err());
            errors.append(run.err());
            piped = redirect < 0 ? run.out() : "";
            if (redirect >= 0) {
                Files.writeString(folder.resolve(stage.get(redirect + 1)), run.out());
            }
            stage.clear();
        }
        return errors + piped;
    }

    private static void requireShown(String shown, String printed) {
        List<String> rest = printed.lines().toList();
        for (String line : shown.lines().toList()) {
            if (!line.isBlank() && !line.strip().equals("...")) {
                int found = rest.indexOf(line);
                assertTrue(found >= 0, () -> "The page shows\n" + line + "\nbut the output is\n" + printed);
                rest = rest.subList(found + 1, rest.size());
            }
        }
    }
}
