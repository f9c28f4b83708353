package org.maxfactor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every command: help, refusals, files, and the same bytes. */
class CommandLineTest {
    private static final String POOLS = "category,exposure,count\nB,2,30\nCCC,1,10\n";

    @TempDir
    Path folder;

    @BeforeEach
    void copyExamples() throws IOException {
        Run.copyExamples(folder);
    }

    private Run run(String command) {
        return Run.of(
                folder,
                POOLS,
                command.replace("COHORTS", "examples/cohorts.csv").replace("MODEL", "examples/paper-fit.json"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "nonparametric", "backtest", "predict", "loss", "simulate", "study", "providers"})
    void helpHasAnExampleAndEachOptionIsDocumentedAndCompleted(String command) throws IOException {
        String help = run(command + " --help").succeeded().out();
        assertTrue(help.contains("Example:\n  maxfactor " + command), help);
        String manual = Files.readString(Run.ROOT.resolve("docs/commands.md"));
        String completion = run("completion").succeeded().out();
        Pattern.compile("--[a-z-]+")
                .matcher(help)
                .results()
                .map(MatchResult::group)
                .forEach(option -> {
                    assertTrue(manual.contains(option), option);
                    assertTrue(completion.contains(option), option);
                });
    }

    @Test
    void helpListsEachOptionOnceUnderItsHeading() {
        Map<String, String> headings = new HashMap<>();
        String heading = "";
        for (String line : run("loss --help").succeeded().out().lines().toList()) {
            Matcher option = Pattern.compile(" {6}(--[a-z-]+)").matcher(line);
            if (line.matches("[A-Z].*:")) {
                heading = line;
            } else if (option.lookingAt()) {
                assertNull(headings.put(option.group(1), heading), line);
            }
        }
        assertEquals(
                List.of("Main options:", "Models:", "Posterior:", "Scenario:", "Output:", "Cohorts:", "Running:"),
                Stream.of("--cohorts", "--model", "--bayes", "--horizon", "--report", "--exposed", "--seed")
                        .map(headings::get)
                        .toList());
        Set<String> options = new HashSet<>();
        run("completion --json")
                .succeeded()
                .json()
                .get("loss")
                .fieldNames()
                .forEachRemaining(name -> options.add("--" + name));
        assertEquals(options, headings.keySet());
    }

    @Test
    void theVersionIsThePoms() throws IOException {
        String number = run("--version").succeeded().out().strip().replace("maxfactor ", "");
        assertTrue(Files.readString(Run.ROOT.resolve("pom.xml")).contains("<version>" + number + "</version>"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit COHORTS --periods 2015: --model 1b,2b --bootstrap 6 --profile --json",
                "backtest MODEL COHORTS --periods 2020:",
                "predict MODEL --exposed BB=9000,B=950 --csv",
                "loss --cohorts COHORTS - --model 1a,1b --bootstrap 4 --json",
                "loss MODEL - --method simulation --simulations 5000",
                "study --replicates 4 --estimator weighted,1b --json"
            })
    void neitherThreadsNorLocaleChangeAByte(String command) {
        Run first = run(command + " --threads 1").succeeded();
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertEquals(first, run(command + " --threads 2"));
        } finally {
            Locale.setDefault(usual);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit COHORTS --periods 2020: --model 1a,1b --bootstrap 2",
                "backtest MODEL COHORTS --periods 2020:",
                "loss MODEL - --exceedance 10",
                "study --replicates 2 --estimator weighted"
            })
    void aReportIsWrittenAndTheCsvIsRectangular(String command) throws IOException {
        String csv =
                run(command + " --csv --report r.html --threads 1").succeeded().out();
        assertTrue(csv.lines().count() > 5);
        assertEquals(
                1,
                csv.lines().map(line -> line.split(",", -1).length).distinct().count(),
                csv);
        String page = Files.readString(folder.resolve("r.html"));
        assertTrue(page.contains("maxfactor " + command.split(" ", 2)[0]));
        assertFalse(page.contains("--threads"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fti COHORTS                                 | The commands are fit
            fit                                         | COHORTS
            fit COHORTS --modle 1a                      | --model
            fit absent.csv                              | no such file
            fit COHORTS --level 90                      | --level must lie strictly between 0 and 1
            fit COHORTS --level NaN                     | not a number
            fit COHORTS --threads 0                     | --threads
            fit COHORTS --bootstrap 0                   | --bootstrap
            fit COHORTS --json --csv                    | not both
            fit COHORTS --fix shape=0.2                 | no shape
            fit COHORTS --fix scale=0,2                 | NAME=VALUE
            fit COHORTS --common-slopes                 | --covariate
            fit COHORTS --covariate gdp                 | gdp
            fit COHORTS --encoding klingon              | --encoding
            fit COHORTS --save absent/m.json            | no folder
            fit COHORTS --save ./COHORTS                | is an input
            fit COHORTS --save a --report a             | its own file
            backtest - -                                | standard input
            predict MODEL --exposed AAA=5               | no category AAA
            predict MODEL --exposed BB=1,000            | NAME=VALUE
            predict MODEL --exposed BB=1,BB=2           | twice
            predict MODEL --at gdp=1                    | no covariates
            predict examples/macro-model.json           | --at unemployment=VALUE
            loss -                                      | model file and then a portfolio
            loss MODEL - --bootstrap 9                  | --cohorts
            loss MODEL - --trend                        | --cohorts
            loss MODEL - --periods 2000                 | --cohorts
            loss MODEL - --simulations 9                | --method simulation
            fit COHORTS --seed 1.5                      | not a whole number
            fit COHORTS --decimal dot                   | not point or comma
            fit MODEL                                   | this is JSON
            loss MODEL - --interval-level 0.95          | needs --bootstrap
            loss examples/macro-model.json - --at unemployment=5 --baseline unemployment=7 | its own pd
            study --truth MODEL                         | --sizes
            study --estimator best                      | unweighted
            """)
    void aMistakeGetsAMessageAndStatusTwo(String command, String message) {
        run(command).refused(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit COHORTS --periods 2020: --model 1b --bootstrap 2",
                "nonparametric COHORTS --periods 2020",
                "backtest sure.json COHORTS --categories B",
                "predict sure.json",
                "loss sure.json -",
                "simulate sure.json --like COHORTS --categories B",
                "study --truth sure.json --sizes 50 --replicates 2 --estimator weighted"
            })
    void theJsonHoldsEveryWarning(String command) throws IOException {
        Files.writeString(folder.resolve("sure.json"), """
        {"model": "1a", "categories": [{"name": "B", "probability": 0}, {"name": "CCC", "location": -1, "scale": 0.2}]}
        """);
        Run run = run(command + " --json");
        List<String> warnings = run.json()
                .get("warnings")
                .valueStream()
                .map(text -> "warning: " + text.asText())
                .toList();
        assertFalse(warnings.isEmpty());
        assertEquals(run.err().lines().toList(), warnings);
    }

    @Test
    void aFailedRunLeavesAnEarlierFileAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("m.json"), "earlier");
        run("fit COHORTS --periods 2000 --save m.json").refused("one period");
        assertEquals("earlier", Files.readString(file));
    }

    @ParameterizedTest
    @CsvSource({"Broken pipe, 0, 0", "No space left on device, 2, 1"})
    void aClosedPipeIsQuietButAFullDiskIsNot(String reason, int status, int lines) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(reason);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertEquals(status, Main.run(List.of("providers"), folder, InputStream.nullInputStream(), failing, err));
        assertEquals(lines, err.toString(UTF_8).lines().count());
    }
}
