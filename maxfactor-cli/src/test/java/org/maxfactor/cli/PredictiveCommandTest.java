package org.maxfactor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.analysis.Analysis;
import org.maxfactor.analysis.Estimated;
import org.maxfactor.io.ModelFile;

/** The posterior and its forecasts, through the commands. The reference figures come from brute-force grids and long chains. */
class PredictiveCommandTest {
    private static final String SMALL =
            "period,category,exposed,events\n2001,A,400,3\n2001,B,200,9\n2002,A,400,9\n2002,B,200,21\n2003,A,400,1\n2003,B,200,8\n2004,A,400,5\n2004,B,200,11\n2005,A,400,14\n2005,B,200,17\n";
    private static final String BAYES = " --bayes --model 1a,1b --draws 600";

    @TempDir
    static Path folder;

    @BeforeAll
    static void fit() throws IOException {
        Run.copyExamples(folder);
        Files.writeString(folder.resolve("small.csv"), SMALL);
        Files.writeString(folder.resolve("pools.csv"), "category,count,exposure\nA,300,1\nB,100,2\n");
        run("fit small.csv --save m.json" + BAYES).succeeded();
        run("fit small.csv --model 1a,1b --save plain.json").succeeded();
    }

    private static Run run(String command) {
        return Run.of(folder, "", command);
    }

    private static String table(int exposed, String events) {
        String[] counts = events.split(" ", -1);
        return IntStream.range(0, counts.length)
                .mapToObj(j -> (2001 + j) + ",A," + exposed + "," + counts[j] + "\n")
                .collect(Collectors.joining("", "period,category,exposed,events\n", ""));
    }

    private static void assertNear(double expected, JsonNode actual) {
        assertEquals(expected, actual.asDouble(), 0.03 * expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1a                             | 1000 | 12 25 8 40 18 15 30 10 | 0.020936 | 0.0335243 | 0.08873 | 0.1854
        1b                             | 500  | 0 0 3 0 1 0 6 0        | 0.009475 | 0.0533809 | 0.36641 | 0.84045
        1a --fix assetCorrelation=0.12 | 300  | 0 0 0 0 0 0            | 0.000166 | 0.0016524 | 0.00553 | 0.01545
        """)
    void aSavedPosteriorGivesTheReferenceQuantiles(
            String model, int exposed, String events, double median, double upper, double high, double highest) {
        JsonNode bayes = Run.of(
                        folder,
                        table(exposed, events),
                        "fit - --bayes --prior plain --json --save one.json --model " + model)
                .json()
                .at("/fits/0/bayes");
        assertEquals(1, bayes.get("weight").asDouble());
        assertTrue(bayes.get("effectiveDraws").asDouble() > 1000);
        assertNear(median, bayes.at("/probabilityMedian/0"));
        assertNear(upper, bayes.at("/probabilityInterval/0/1"));
        JsonNode quantiles = run("predict one.json --quantile 0.99,0.999 --json")
                .json()
                .at("/categories/0/predictive/rateQuantiles");
        assertNear(high, quantiles.at("/0/rate"));
        assertNear(highest, quantiles.at("/1/rate"));
    }

    @Test
    void aFileGivesWhatTheFitItselfGives() {
        JsonNode direct = run("loss --cohorts small.csv pools.csv --exceedance 80 --json" + BAYES)
                .json();
        JsonNode saved = run("loss m.json pools.csv --exceedance 80 --json").json();
        assertEquals(direct.get("predictive"), saved.get("predictive"));
        assertEquals(run("loss plain.json pools.csv --json").json().get("levels"), saved.get("levels"));
        assertEquals(
                saved,
                run("loss m.json pools.csv --exceedance 80 --json --threads 1").json());
    }

    @Test
    void theStepsLeadFromThePlugInFigureToThePredictiveOne() {
        JsonNode loss = run("loss m.json pools.csv --exceedance 80 --json").json();
        JsonNode level = loss.at("/predictive/levels/1");
        double plugIn = loss.at("/levels/1/valueAtRisk").asDouble();
        assertTrue(level.get("dueToParameters").asDouble() > 0
                && level.get("valueAtRiskError").asDouble() > 0);
        assertEquals(
                level.get("valueAtRisk").asDouble(),
                plugIn
                        + level.get("dueToParameters").asDouble()
                        + level.get("dueToModel").asDouble(),
                1e-9);
        double mixed = 0;
        for (JsonNode model : loss.at("/predictive/models")) {
            mixed += model.get("weight").asDouble()
                    * model.at("/exceedance/0/probability").asDouble();
        }
        assertEquals(mixed, loss.at("/predictive/exceedance/0/probability").asDouble(), 1e-6 * mixed);
        double parts = 0;
        for (JsonNode part : loss.at("/predictive/contributions/rows")) {
            parts += part.get("expectedShortfall").asDouble();
        }
        assertEquals(level.get("expectedShortfall").asDouble(), parts, 1e-9 * parts);

        String screen = run("loss m.json pools.csv").succeeded().out().replace('\n', ' ');
        assertTrue(
                screen.contains("predictive 99.9% value at risk is "
                        + level.get("valueAtRisk").asLong() + ","),
                screen);
        assertTrue(
                screen.contains("not knowing the parameters adds") && screen.contains("not knowing the model"), screen);
        assertTrue(run("loss m.json pools.csv --csv")
                .out()
                .contains("predictive,,valueAtRisk,,0.999,"
                        + level.get("valueAtRisk").asLong()));
    }

    @Test
    void theSimulationAgrees() {
        JsonNode computed =
                run("loss m.json pools.csv --level 0.99 --json").json().at("/predictive/levels/0");
        JsonNode simulated = run("loss m.json pools.csv --level 0.99 --method simulation --simulations 50000 --json")
                .json()
                .at("/predictive/levels/0");
        assertEquals(
                computed.get("expectedShortfall").asDouble(),
                simulated.get("expectedShortfall").asDouble(),
                3 * simulated.get("expectedShortfallError").asDouble());
    }

    @Test
    void aPredictiveCountIsTheLossOfUnitRisks() throws IOException {
        JsonNode count = run("predict m.json --exposed A=300 --quantile 0.99 --distribution counts.csv --json")
                .json()
                .at("/categories/0/predictive");
        JsonNode loss = Run.of(folder, "category,count,exposure\nA,300,1\n", "loss m.json - --level 0.99 --json")
                .json()
                .get("predictive");
        assertEquals(loss.get("expectedLoss").asDouble(), count.get("expected").asDouble(), 0.01);
        assertEquals(
                loss.at("/levels/0/valueAtRisk").asDouble(),
                count.at("/quantiles/0/events").asDouble(),
                1);
        assertTrue(count.at("/intervals/0/coverage").asDouble() >= 0.9);
        assertEquals(
                1,
                Files.readAllLines(folder.resolve("counts.csv")).stream()
                        .filter(line -> line.endsWith(",1"))
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[5]))
                        .sum(),
                1e-9);
        assertTrue(run("predict m.json --csv").out().contains(",A,predictive:rateQuantileError,0.999,"));
    }

    @Test
    void scenariosMoveTheMixture() {
        run("fit examples/macro-cohorts.csv --covariate unemployment --common-slopes --periods 2015: --model 1a --bayes --draws 500 --save macro.json")
                .succeeded();
        JsonNode results = Run.of(
                        folder,
                        "category,count,exposure\nB,500,1\n",
                        "loss macro.json - --scenarios examples/scenarios.csv --top 0 --json")
                .json()
                .get("results");
        assertEquals(3, results.size());
        for (int s = 1; s < results.size(); s++) {
            assertTrue(results.get(s).at("/predictive/expectedLoss").asDouble()
                    > 1.2 * results.get(s - 1).at("/predictive/expectedLoss").asDouble());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 0 0 0", "4"})
    void aTableWithoutAMaximumHasAnswers(String events) {
        String table = table(300, events);
        Run.of(folder, table, "fit -").refused("--bayes");
        for (String format : List.of("--json", "--csv", "--report r.html")) {
            assertTrue(Run.of(folder, table, "fit - " + format + BAYES)
                    .succeeded()
                    .err()
                    .contains("The prior largely decides"));
        }
        Run.of(folder, table, "fit - --profile" + BAYES).refused("--profile", "--bayes");
        assertTrue(run("fit small.csv --periods 2001 --save short.json" + BAYES)
                .succeeded()
                .out()
                .contains("no maximum"));
        Run loss = run("loss short.json pools.csv --top 0 --json");
        assertTrue(loss.json().at("/predictive/levels/1/valueAtRisk").asDouble()
                > loss.json().at("/levels/1/valueAtRisk").asDouble());
        assertTrue(loss.err().contains("From the fit: The prior largely decides"), loss.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"loss MODEL pools.csv", "predict MODEL"})
    void plugInTailsOfAShortTableSayWhatTheyIgnore(String command) throws IOException {
        String words = "estimation error of a fit to 5 periods";
        ObjectNode released = (ObjectNode)
                new ObjectMapper().readTree(folder.resolve("plain.json").toFile());
        released.withObjectProperty("settings").remove("periodCount");
        Files.writeString(folder.resolve("released.json"), released.toString());
        for (String model : List.of("plain.json", "released.json")) {
            String screen =
                    run(command.replace("MODEL", model)).succeeded().out().replace('\n', ' ');
            assertTrue(screen.contains(words) && screen.contains("too low") && screen.contains("--bayes"), screen);
            assertTrue(run(command.replace("MODEL", model) + " --json")
                    .json()
                    .get("notes")
                    .toString()
                    .contains(words));
            assertTrue(run(command.replace("MODEL", model) + " --csv").err().contains(words));
        }
        assertFalse(run(command.replace("MODEL", "m.json")).succeeded().out().contains("too low"));
    }

    @Test
    void onlyDrawsMakeAFileFormatTwoAndItOpensWhole() throws IOException {
        ObjectMapper json = new ObjectMapper();
        assertEquals(
                1,
                json.readTree(folder.resolve("plain.json").toFile())
                        .get("format")
                        .asInt());
        Analysis analysis = Analysis.create();
        Estimated read = analysis.resolve(
                ModelFile.read(folder.resolve("m.json"), analysis.engine().providers()));
        ModelFile.write(read.plugIn(), read.draws().orElseThrow(), folder.resolve("again.json"));
        for (String key : List.of("format", "categories", "draws")) {
            assertEquals(
                    json.readTree(folder.resolve("m.json").toFile()).get(key),
                    json.readTree(folder.resolve("again.json").toFile()).get(key));
        }
        assertEquals(
                2,
                json.readTree(folder.resolve("m.json").toFile()).get("format").asInt());
        assertTrue(run("backtest m.json small.csv")
                .succeeded()
                .err()
                .contains("Only predict and loss use the file's draws"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "location": [-2, -1] | "location": [-2, -1, 0]  | line 3: "location" has 3 entries, but there are 2 weights
        "location": [-2, -1] | "location": [-2, "x"]    | line 3: each entry of "location" must be a finite number
        "location": [-2, -1] | "probability": [0.1,0.2] | a draw needs each category's "location"
        "scale": 0.3         | "scale": [0.3, -1]       | line 3
        [3, 1]               | [3, -1]                  | line 2: A draw's weight
        [3, 1]               | 1                        | "weights" must be a list of numbers
        "A", "location": [   | "B", "location": [       | must have the model's categories
        "weights"            | "wieghts"                | unknown key
        """)
    void faultyDrawsAreRefused(String right, String wrong, String message) {
        String file = """
        {"format": 2, "model": "1a", "categories": [{"name": "A", "location": -2.5, "scale": 0.2}],
         "draws": {"prior": "mine", "models": [{"model": "1a", "weights": [3, 1],
           "categories": [{"name": "A", "location": [-2, -1], "scale": 0.3}]}]}}""";
        // Each draw's probability is Phi(location / sqrt(1 + scale^2)).
        assertEquals(
                0.75 * 0.0277053 + 0.25 * 0.1690750,
                Run.of(folder, file, "predict - --json")
                        .json()
                        .at("/categories/0/predictive/probability")
                        .asDouble(),
                1e-6);
        Run.of(folder, file.replace(right, wrong), "predict -").refused(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        fit small.csv --prior plain           | --prior needs --bayes
        fit small.csv --draws 500             | --draws needs --bayes
        fit small.csv --bayes --draws 3       | --draws
        fit small.csv --bayes --prior flat    | The priors are default and plain
        loss plain.json pools.csv --bayes     | --bayes applies to a fit
        """)
    void optionsThatWouldBeIgnoredAreRefused(String command, String message) {
        run(command).refused(message);
    }
}
