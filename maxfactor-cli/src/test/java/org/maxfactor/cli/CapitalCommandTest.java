package org.maxfactor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uncertain lgds and Basel's capital, through the command. */
class CapitalCommandTest {
    private static final String PAPER = "loss examples/paper-fit.json ";

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeInputs() throws IOException {
        Run.copyExamples(folder);
        write("loan.csv", "category,exposure,lgd,pd\nBB,100,0.45,0.02\n");
        write("own.csv", "category,exposure,LGD (%),LGD std dev (%),pd\nBB,100,45,25,0.02\n");
        write(
                "mixed.csv",
                "id,category,exposure,lgd,lgd_sd,count\na,BB,100,0.45,0.1,30\nb,B,50,0.95,,20\nc,CCC,20,1,0.3,5\nd,B,10,0.9,,9\n");
        write("wide.csv", "category,exposure,lgd,lgd-sd\nBB,100,0.45,0.1\nB,100,0.1,0.3\n");
        write("plain.csv", "category,exposure\nBB,100\n");
        write("variance.csv", "category,exposure,lgd,lgd variance\nBB,100,0.4,0.04\n");
        write(
                "quarterly.json",
                Files.readString(folder.resolve("examples/cycle-model.json"))
                        .replace("\"notes\"", "\"settings\": {\"periodLength\": 0.25}, \"notes\""));
        write(
                "basel.csv",
                "category,exposure,lgd,pd\nBB,100,0.45," + -Math.expm1(Math.log1p(-0.01) / 4)
                        + "\nB,7,0.5,1\nB,9,0.5,0\n");
    }

    private static void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private static Run run(String command) {
        return Run.of(folder, "", command);
    }

    private static List<String> steps(JsonNode basel) {
        double change = basel.get("bridge")
                .valueStream()
                .mapToDouble(step -> step.get("change").asDouble())
                .sum();
        assertEquals(
                basel.get("economicCapital").asDouble(), basel.get("capital").asDouble() + change, 1e-9);
        return basel.get("bridge")
                .valueStream()
                .map(step -> step.get("step").asText())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"loan.csv --lgd-sd 0.25", "own.csv", "own.csv --lgd-sd 0.1"})
    void theOptionOrAColumnMakesTheLgdRandom(String input) {
        JsonNode loss = run(PAPER + input + " --json --top 0").json();
        assertEquals(43.7445, loss.at("/levels/0/valueAtRisk").asDouble(), 0.004);
        assertEquals(87.2988, loss.at("/levels/1/valueAtRisk").asDouble(), 0.009);
        assertEquals(1, loss.get("rowsWithRandomLgd").asInt());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mixed.csv --lgd-sd 0.35 | mixed.csv, line 3: the lgd's standard deviation of 0.35 is too large",
                "mixed.csv --lgd-sd 0.35 | line 5: the lgd's standard deviation of 0.35 is too large for a beta law with the mean 0.9: it must be below 0.3.",
                "mixed.csv --lgd-sd 0.35 | The largest that every row allows is --lgd-sd 0.2179.",
                "wide.csv | wide.csv, line 3, column lgd-sd:",
                "loan.csv --lgd-sd 25 | --lgd-sd must be a fraction from 0 to 0.5",
                "loan.csv --lgd-correlation 1 | --lgd-correlation must be from 0 to 0.99",
                "loan.csv --lgd-correlation -0.1 | --lgd-correlation must be from 0 to 0.99",
                "loan.csv --maturity 3 | --maturity needs --basel corporate",
                "loan.csv --basel retail --maturity 3 | --maturity has no part in --basel retail",
                "loan.csv --basel corporate --maturity 30 | at most 5 years",
                "loan.csv --basel sovereign | corporate"
            })
    void refuses(String arguments, String message) {
        run(PAPER + arguments).refused(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plain.csv --lgd-sd 0.2 | changes nothing",
                "plain.csv --lgd-correlation 0.2 | --lgd-correlation changes nothing",
                "variance.csv | looks like the spread of an lgd"
            })
    void warnsOfWhatHasNoEffect(String arguments, String message) {
        assertTrue(
                run(PAPER + arguments).succeeded().err().replaceAll("\\s+", " ").contains(message), message);
    }

    @Test
    void theBridgeEndsAtTheEconomicCapitalWhateverTheLevels() throws IOException {
        String command = PAPER + "mixed.csv --lgd-sd 0.2 --lgd-correlation 0.2 --basel corporate";
        JsonNode loss = run(command + " --json --contributions rows.csv").json();
        JsonNode basel = loss.get("basel");
        assertEquals(List.of("maturity", "dependence", "lumpiness", "severity"), steps(basel));
        assertEquals(loss.at("/levels/1/economicCapital"), basel.get("economicCapital"));
        assertEquals(
                run(PAPER + "mixed.csv --columns lgd-sd=none --json").json().at("/levels/1/economicCapital"),
                basel.at("/bridge/2/capital"));
        assertEquals(
                12.5 * basel.get("capital").asDouble(),
                basel.get("riskWeightedAssets").asDouble(),
                1e-9);
        assertEquals(
                basel.get("capital").asDouble(),
                Files.readAllLines(folder.resolve("rows.csv")).stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[10]))
                        .sum(),
                1e-9);
        assertTrue(run(command + " --level 0.9 --top 0 --csv")
                .succeeded()
                .out()
                .contains("bridgeCapital,severity,0.999,"
                        + basel.get("economicCapital").asText()));
    }

    @Test
    void aQuarterlyModelsPdsAreConverted() {
        JsonNode basel = run("loss quarterly.json basel.csv --basel corporate --json")
                .json()
                .get("basel");
        assertEquals(92.32, basel.get("riskWeightedAssets").asDouble(), 0.005);
        assertEquals(List.of("maturity", "horizon", "dependence", "lumpiness", "severity"), steps(basel));
        assertTrue(basel.get("notes").toString().contains("1 - (1 - p)^4"));
        assertEquals(
                List.of("dependence", "lumpiness", "severity"),
                steps(run("loss quarterly.json basel.csv --basel mortgage --horizon 4 --top 0 --json")
                        .json()
                        .get("basel")));
    }

    @Test
    void drawsAddEstimationError() {
        JsonNode loss =
                run("loss --cohorts examples/cohorts.csv mixed.csv --model 1a --bayes --draws 400 --lgd-correlation 0.2 --basel retail --top 0 --json")
                        .json();
        assertEquals(List.of("dependence", "lumpiness", "severity", "estimation"), steps(loss.get("basel")));
        assertEquals(loss.at("/predictive/levels/1/economicCapital"), loss.at("/basel/economicCapital"));
        assertTrue(loss.at("/basel/bridge/3/change").asDouble() > 0);
    }

    @Test
    void theReportHasTheBridgeAsAChart() throws IOException {
        run(PAPER + "mixed.csv --basel corporate --method simulation --simulations 2000 --report page.html")
                .succeeded();
        String page = Files.readString(folder.resolve("page.html"));
        assertTrue(page.contains("Capital (units of exposure) by Step")
                && page.contains("depend on their order")
                && page.contains("leaves out floors"));
    }
}
