package org.maxfactor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies and checkpoints, from the command line. */
class StudyCommandTest {
    private static final String OWN =
            "study --truth examples/paper-fit.json --like examples/cohorts.csv --estimator weighted,1b --replicates 2";

    @TempDir
    Path folder;

    @BeforeEach
    void copyExamples() throws IOException {
        Run.copyExamples(folder);
    }

    private Run run(String command, Object... more) {
        return Run.of(folder, "", command, more);
    }

    private long keptBytes() throws IOException {
        try (Stream<Path> files = Files.walk(Files.createDirectories(folder.resolve("kept")))) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "study --periods 10,19 --estimator weighted,1b --replicates 100",
                "fit examples/cohorts.csv --model 1a,2a --bootstrap 150"
            })
    void aRunThatWasKilledResumesToTheSameBytes(String command) throws IOException, InterruptedException {
        String path =
                System.getProperty("java.class.path") + File.pathSeparator + System.getProperty("jdk.module.path", "");
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                path,
                Main.class.getName()));
        words.addAll(List.of((command + " --threads 1 --checkpoint kept").split(" ", -1)));
        Process process = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            while (keptBytes() < 1000 && process.isAlive()) {
                Thread.sleep(1);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        long atKill = keptBytes();
        Run whole = run(command + " --json --threads 1 --report page.html").succeeded();
        String page = Files.readString(folder.resolve("page.html"));

        assertEquals(whole, run(command + " --json --checkpoint kept --report page.html --threads=2"));
        assertEquals(page, Files.readString(folder.resolve("page.html")));
        assertTrue(atKill >= 1000 && atKill < keptBytes(), "killed midway, at " + atKill);
        run(command + " --checkpoint kept --seed 2").refused("--checkpoint", "another seed");
    }

    @Test
    void aGridHasACaseForEachLengthAndOneLengthKeepsItsForm() {
        String study = "study --estimator weighted --replicates 5 --periods ";
        JsonNode grid = run(study + "10,19 --json").json();
        JsonNode single = run(study + "19 --json").json();

        assertEquals("[10,19]", grid.get("periods").toString());
        assertEquals(19, grid.at("/cases/3/periods").asInt());
        assertEquals(single.at("/cases/1/estimators"), grid.at("/cases/3/estimators"));
        assertEquals("19", single.get("periods").toString());
        assertTrue(run(study + "10,19 --csv").out().startsWith("periods,trueModel,estimator,"));
        assertEquals(
                "trueModel,estimator,failed,category,with,truth,relativeBias,rrmse,rrmseError,delta",
                run(study + "19 --csv").out().lines().findFirst().orElseThrow());
    }

    @Test
    void aValidationIsInEveryForm() throws IOException {
        String command = OWN + " --portfolio examples/portfolio.csv --level 0.995 --checkpoint kept";
        JsonNode breach = run(command + " --json --report page.html").json().at("/cases/0/breaches/1");
        List<String> csv = run(command + " --csv").out().lines().toList();
        String multiple =
                String.format(Locale.ROOT, "%.2f", breach.get("multiple").asDouble());

        assertEquals("plug-in", breach.get("method").asText());
        assertEquals(
                breach.get("rate").asDouble() / 0.005, breach.get("multiple").asDouble(), 1e-9);
        assertEquals(
                1,
                csv.stream().map(line -> line.split(",", -1).length).distinct().count());
        assertTrue(csv.stream()
                .anyMatch(line -> line.startsWith("gumbel-max,plug-in,0,")
                        && line.contains(
                                ",breaches,,0.995," + breach.get("rate").asText())));
        assertTrue(run(command).out().contains(multiple + " ("));
        assertTrue(Files.readString(folder.resolve("page.html")).contains(multiple + " ("));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study --periods 1,10                                    | number of periods
            study --periods 10,2001                                 | number of periods
            study --like examples/cohorts.csv --sizes 5             | --like and --sizes
            study --like examples/cohorts.csv                       | has the category 1
            study --importance-sampling                             | needs --portfolio
            study --level 0.9                                       | needs --portfolio
            study --interval-level 0.9                              | --profile
            study --draws 500                                       | needs --bayes
            study --sum-rows                                        | needs --like
            study --sheet 2                                         | --like COHORTS or --portfolio
            study --spark local[2]                                  | maxfactor-spark
            study --spark local[2] --threads 2                      | --threads has no use with --spark
            study --checkpoint examples/cohorts.csv                 | is a file
            study --checkpoint -                                    | takes a folder
            fit examples/cohorts.csv --checkpoint kept              | needs --bootstrap N
            loss examples/paper-fit.json examples/portfolio.csv --checkpoint kept | needs --bootstrap N
            """)
    void whatCannotWorkIsRefusedByName(String command, String part) {
        run(command).refused(part);
    }
}
