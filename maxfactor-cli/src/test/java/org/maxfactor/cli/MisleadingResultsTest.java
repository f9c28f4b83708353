package org.maxfactor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Engine;
import org.maxfactor.io.CohortReader;
import org.maxfactor.io.ModelFile;

/** Commands whose figures would mislead without a word beside them. The files under released/ are those of 0.1.0. */
class MisleadingResultsTest {
    private static final String POOL = "category,exposure,count\nA,1,1000\n";

    @TempDir
    Path folder;

    @BeforeEach
    void copyFiles() throws IOException {
        Run.copyExamples(folder);
        for (String kind : List.of("misleading", "released")) {
            try (Stream<Path> files = Files.list(Path.of("src/test/resources", kind))) {
                for (Path file : files.toList()) {
                    Files.copy(file, folder.resolve(file.getFileName()));
                }
            }
        }
    }

    private Run run(String command) {
        return Run.of(folder, POOL, command);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "predict MODEL --at u=7",
                "loss MODEL - --at u=7 --report r.html",
                "backtest MODEL three-events-one-covariate.csv --report r.html",
                "simulate MODEL --like three-events-one-covariate.csv"
            })
    void aSavedFitsWarningIsRepeatedOnce(String command) throws IOException {
        run("fit three-events-one-covariate.csv --covariate u --model 1a --save m.json")
                .succeeded();
        for (String model : List.of("m.json", "not-identified.json")) {
            Run run = run(command.replace("MODEL", model) + " --json");
            String warning = "From the fit: Not identified by these data";
            assertEquals(
                    1, run.err().lines().filter(line -> line.contains(warning)).count(), run.err());
            assertTrue(run.json().get("warnings").toString().contains(warning));
            assertTrue(!command.contains("r.html")
                    || Files.readString(folder.resolve("r.html")).contains(warning));
        }
    }

    @Test
    void aFewUnroundLoansHaveTheExceedanceOfEnumeration() {
        JsonNode at = run("loss one-category.json three-unround-loans.csv --exceedance 10000000 --level 0.999 --json")
                .json()
                .at("/exceedance/0");
        assertEquals(0.00042585, at.get("probability").asDouble(), 5e-9);
        assertTrue(at.get("error").asDouble() > 0 && at.get("error").asDouble() < 1e-9);
    }

    @Test
    void smallLoansBesideAHugeOneContributeTheirWholeExposure() {
        String text = run("loss three-categories.json one-huge-loan.csv --level 0.9999")
                .succeeded()
                .out();
        for (String row : List.of("r0 .* 20,137,125,15[78]", "r1 .* 82,873", "r2 .* 40,453", "r3 .* 129,884")) {
            assertTrue(text.lines().anyMatch(line -> line.matches(".*" + row + "\\b.*")), text);
        }
    }

    @Test
    void aSavedRemedyIsWordedByWhoeverOpensTheFile() throws IOException {
        StringBuilder falling = new StringBuilder("year,category,exposed,events\n");
        IntStream.range(0, 20)
                .forEach(j -> falling.append(2000 + j + ",A,10000," + (400 - 15 * j + 7 * (j % 3)) + "\n"));
        Files.writeString(folder.resolve("falling.csv"), falling);
        run("fit falling.csv --model 1a --save m.json").succeeded();
        assertTrue(run("loss m.json -").succeeded().err().contains("--trend"));

        Engine engine = Engine.create();
        Model model = engine.resolve(ModelFile.read(folder.resolve("m.json"), engine.providers()));
        assertEquals(
                engine.fit(CohortReader.read(folder.resolve("falling.csv")), "1a")
                        .model()
                        .provenance(),
                model.provenance());
        assertFalse(model.warnings(Map.of()).toString().contains("--trend"));
        ModelFile.write(model, folder.resolve("again.json"));
        assertEquals(run("loss m.json -"), run("loss again.json -"));
    }

    @Test
    void aFitMadeForTheLossWarnsOnlyOnce() {
        String err =
                run("loss --cohorts one-event.csv - --model 1a").succeeded().err();
        assertEquals(
                1,
                err.lines()
                        .filter(line -> line.contains("no sign of dependence"))
                        .count(),
                err);
    }

    @ParameterizedTest
    @ValueSource(strings = {"covariates", "every-result", "few-events", "not-identified", "quarters"})
    void aReleasedModelFileOpensWhole(String name) throws IOException {
        Path file = folder.resolve(name + ".json");
        JsonNode saved = new ObjectMapper().readTree(file.toFile());
        Engine engine = Engine.create();
        Model model = engine.resolve(ModelFile.read(file, engine.providers()));
        ModelFile.write(model, folder.resolve("again.json"));
        JsonNode again =
                new ObjectMapper().readTree(folder.resolve("again.json").toFile());
        for (String key : List.of("format", "model", "shape", "categories", "covariates", "warnings")) {
            assertEquals(saved.get(key), again.get(key), key);
        }
        assertEquals(
                saved.at("/probability/0").asDouble(),
                engine.probabilities(model.at(model.baseline())).marginal(0),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "warnings": null                                                 | one period
            "warnings": [1, {"a": 2}], "settings": "mine"                    | one period
            "settings": {"firstPeriod": "1990", "lastPeriod": "2020"}        | a year
            "settings": {"firstPeriod": "2001-02", "lastPeriod": "2009-12"}  | a month
            "settings": {"firstPeriod": "2001Q4", "lastPeriod": "2009Q4"}    | one period
            "settings": {"firstPeriod": "1", "lastPeriod": "40"}             | one period
            "settings": {"periodLength": 0.5}                                | half a year
            """)
    void aFileTellsItsPeriodOnlyWhereItCan(String keys, String period) throws IOException {
        Files.writeString(
                folder.resolve("m.json"),
                "{\"model\": \"1a\", \"categories\": [{\"name\": \"A\", \"location\": -2, \"scale\": 0.2}], " + keys
                        + "}");
        Run run = run("loss m.json -").succeeded();
        assertTrue(run.out().contains("Loss in " + period + "\n"), run.out());
        assertFalse(run.err().contains("warning"), run.err());
    }

    @Test
    void aLossSaysItsExposureAndItsHorizon() throws IOException {
        run("fit quarters.csv --model 1b --save m.json").succeeded();
        Files.writeString(folder.resolve("p.csv"), "category,exposure,count,lgd\nAll,250,10,0.4\nAll,100,1,0.4\n");
        for (String models : List.of("m.json", "quarters.json", "--cohorts quarters.csv --model 1b")) {
            String text =
                    run("loss " + models + " p.csv --report r.html").succeeded().out();
            assertTrue(text.contains("an exposure of 2,600") && text.contains("Loss in a quarter"), text);
            assertTrue(Files.readString(folder.resolve("r.html")).contains("2,600, over a quarter"));
            JsonNode json = run("loss " + models + " p.csv --json").json();
            assertEquals(2600, json.get("totalExposure").asDouble());
            assertEquals(0.25, json.get("periodLength").asDouble());
        }
    }

    @Test
    void periodsOfAnotherLengthAreWarnedOf() throws IOException {
        Files.writeString(folder.resolve("years.csv"), "year,exposed,events\n2001,900,70\n2002,900,90\n");
        Files.writeString(folder.resolve("p.csv"), "category,exposure,pd\nAll,1,0.04\n");
        run("fit years.csv --model 1a --save years.json").succeeded();
        assertTrue(run("backtest quarters.json years.csv").succeeded().err().contains("lie a year apart"));
        assertTrue(
                run("simulate quarters.json --like years.csv").succeeded().err().contains("lie a year apart"));
        assertTrue(run("loss quarters.json p.csv").succeeded().err().contains("Convert any one-year pds"));
        assertTrue(run("loss quarters.json years.json p.csv").succeeded().err().contains("do not compare"));
        assertFalse(run("loss years.json p.csv").succeeded().err().contains("pds"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loss one-covariate.json pool-with-pd.csv --at u=9 --baseline u=70 | baseline u = 70 lies outside the fitted range
            loss few-events.json few-events-portfolio.csv                     | these risks are independent, and no stress
            fit few-events.csv --model 1a --bootstrap 20                      | no bootstrap interval for AA
            study --sizes 1,500 --replicates 2 --estimator weighted           | is read as the 2 sizes 1 and 500
            study --sizes 90:4:6,35 --replicates 2 --estimator weighted       | is read as the 2 sizes
            """)
    void whatUnderminesAFigureIsSaid(String command, String warning) {
        Run run = run(command + " --json");
        assertTrue(run.err().contains(warning), run.err());
        assertTrue(run.json().get("warnings").toString().contains(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit one-event.csv", "backtest one-category.json one-event.csv"})
    void theColumnOfTheDataIsWhatWasObserved(String command) {
        String text = run(command).succeeded().out();
        assertTrue(text.contains("0.0002000 (0.00019)") && !text.contains("0.000105"), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            predict one-category.json --exceedance 0,01      | Write 0.01
            predict one-category.json --exceedance 0.2,0,05  | Write 0.05
            predict one-category.json --quantile 0,5         | Write 0.5
            predict one-category.json --level 0,95,0,99      | Write 0.95
            loss one-category.json - --level 0,999           | Write 0.999
            loss one-category.json - --exceedance 10,5       | decimal point
            loss one-category.json - --factor-quantile 0,99  | decimal point
            loss one-covariate.json - --at u=9,5             | none in a number
            fit one-event.csv --level 0,9                    | decimal point
            study --sizes 1,000                              | separates the sizes
            """)
    void aDecimalCommaIsNoList(String command, String message) {
        run(command).refused(message);
    }

    @Test
    void listsOfNumbersAreRead() {
        JsonNode json =
                run("predict one-category.json --exceedance 0,0.05,1 --exceedance 1e-2 --quantile 0.99,0.999 --json")
                        .json();
        assertEquals(
                List.of(0.0, 0.05, 1.0, 0.01),
                json.at("/categories/0/exceedance")
                        .valueStream()
                        .map(at -> at.get("rate").asDouble())
                        .toList());
        assertEquals(2, json.at("/categories/0/rateQuantiles").size());
    }

    @ParameterizedTest
    @CsvSource({"one-extreme-year.csv, the rates in 2010", "two-regimes.csv, two regimes"})
    void whenNoModelFitsTheCauseIsNamed(String table, String cause) {
        Run run = run("fit " + table + " --save m.json").succeeded();
        assertTrue(run.out().contains("No model fits these data") && run.err().contains(cause), run.out() + run.err());
        assertTrue(run("predict m.json").succeeded().err().contains(cause));
    }

    @Test
    void everyModelPassesOnSpsTable() {
        JsonNode fits = Run.of(folder, "", "fit --json", Run.realTable("sp-1982-2000-speculative.csv"))
                .json()
                .get("fits");
        assertEquals(
                4,
                fits.valueStream()
                        .filter(fit -> fit.at("/goodnessOfFit/pValue").asDouble() > 0.05)
                        .count());
    }

    @Test
    void aFailedRefitGivesNoAdviceOnItsSimulatedTable() {
        String err =
                run("fit few-events.csv --model 1a --bootstrap 60").succeeded().err();
        assertTrue(err.contains("The first: The table has no events") && !err.contains("A posterior"), err);
    }

    @Test
    void theWarningOfAnUnusedTimeAtRiskTravelsWithTheFit() {
        StringBuilder policies = new StringBuilder("policy,year,class,exposure,claim\n");
        IntStream.range(0, 120)
                .forEach(i -> policies.append("P" + i + "," + (2011 + i / 30) + ",A," + 0.25 * (1 + i % 4) + ","
                        + (i % 30 < 3 + i / 15 ? 1 : 0) + "\n"));
        String warning = "the column exposure is not used, but looks like a time at risk";
        Run fit = Run.of(folder, policies.toString(), "fit - --model 1a --save m.json --json");
        for (Run run : List.of(fit, run("predict m.json --json"), run("loss m.json - --json"))) {
            assertEquals(
                    1, run.err().lines().filter(line -> line.contains(warning)).count(), run.err());
            assertTrue(run.json().findValues("warnings").toString().contains(warning), run.out());
        }
    }
}
