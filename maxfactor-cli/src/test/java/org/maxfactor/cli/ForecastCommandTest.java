package org.maxfactor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands predict and loss. */
class ForecastCommandTest {
    private static final String POOL = "category,exposure,count\nA,1,100\n";

    @TempDir
    Path folder;

    @BeforeEach
    void copyExamples() throws IOException {
        Run.copyExamples(folder);
    }

    private void model(String file, double probability, double correlation, String... names) throws IOException {
        List<String> categories = List.of(names).stream()
                .map(name -> "{\"name\": \"" + name + "\", \"probability\": " + probability + ", \"assetCorrelation\": "
                        + correlation + "}")
                .toList();
        Files.writeString(folder.resolve(file), "{\"model\": \"1a\", \"categories\": " + categories + "}");
    }

    private double sum(String file, String heading) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(file));
        int column = List.of(lines.get(0).split(",", -1)).indexOf(heading);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .sum();
    }

    @Test
    void lossGivesThePublishedTailAndFilesThatAddUp() throws IOException {
        model("m.json", 0.05, 0.05, "A");
        JsonNode json = Run.of(
                        folder,
                        POOL,
                        "loss m.json - --json --exceedance 19 --stop-loss 0 --distribution d.csv --contributions c.csv")
                .json();
        assertEquals(0.00112117, json.at("/exceedance/0/probability").asDouble(), 1e-8);
        assertEquals(5, json.get("expectedLoss").asDouble(), 1e-8);
        assertEquals(5, json.at("/stopLoss/0/premium").asDouble(), 1e-8);
        assertEquals(1, sum("d.csv", "probability"), 1e-12);
        assertEquals(json.at("/levels/1/expectedShortfall").asDouble(), sum("c.csv", "expectedShortfall"), 1e-7);
        assertEquals(json.get("standardDeviation").asDouble(), sum("c.csv", "standardDeviation"), 1e-7);
        JsonNode drawn = Run.of(folder, POOL, "loss m.json - --json --method simulation --simulations 20000")
                .json();
        assertEquals(
                json.at("/levels/0/expectedShortfall").asDouble(),
                drawn.at("/levels/0/expectedShortfall").asDouble(),
                4 * drawn.at("/levels/0/expectedShortfallError").asDouble());
    }

    @Test
    void modelsOfOneTypeStandSideBySideUnderTheirFileNames() throws IOException {
        model("low.json", 0.02, 0.1, "A");
        model("high.json", 0.06, 0.1, "A");
        JsonNode results = Run.of(folder, "category,exposure\nA,100\n", "loss low.json high.json - --level 0.95 --json")
                .json()
                .get("results");
        assertEquals("high.json", results.at("/1/model").asText());
        assertEquals(0, results.at("/0/levels/0/valueAtRisk").asDouble());
        assertEquals(40, results.at("/0/levels/0/expectedShortfall").asDouble(), 1e-6);
        assertEquals(100, results.at("/1/levels/0/valueAtRisk").asDouble());
    }

    @Test
    void thePublishedPortfolioHasItsExpectedLoss() throws IOException {
        model("m.json", 0.01, 0.09, "A", "B", "C");
        Path portfolio = Run.realTable("as-published/GCPM_portfolio.pois.csv");
        JsonNode json = Run.of(
                        folder, "", "loss --columns category=Business --level 0.999 --top 0 --json m.json", portfolio)
                .json();
        assertEquals(130_689_330, json.get("expectedLoss").asDouble(), 1);
        assertEquals(348.4e6, json.at("/levels/0/valueAtRisk").asDouble(), 1e6);
    }

    @Test
    void aRowsOwnPdHoldsAtTheBaselineAndMovesWithTheScenario() {
        String row = "category,exposure,pd\nB,100,0.03\n";
        String loss = "loss examples/macro-model.json - --json --scenarios examples/scenarios.csv";
        Run.of(folder, row, loss).refused("baseline");
        JsonNode results =
                Run.of(folder, row, loss + " --baseline unemployment=7").json().get("results");
        assertTrue(results.at("/0/expectedLoss").asDouble() < 2.5);
        assertEquals(3, results.at("/1/expectedLoss").asDouble(), 1e-7);
        assertTrue(results.at("/2/expectedLoss").asDouble() > 3.5);
    }

    @Test
    void theBootstrapsIntervalHoldsTheEstimate() {
        JsonNode json = Run.of(
                        folder,
                        POOL.replace("A", "CCC"),
                        "loss --cohorts examples/cohorts.csv - --model 1b --bootstrap 19 --level 0.99 --json")
                .json();
        JsonNode level = json.at("/levels/0");
        double estimate = level.get("expectedShortfall").asDouble();
        assertTrue(level.at("/expectedShortfallInterval/0").asDouble() < estimate);
        assertTrue(level.at("/expectedShortfallInterval/1").asDouble() > estimate);
        assertEquals(19, json.at("/bootstrap/replicates").asInt());
    }

    @Test
    void aSmallCohortsIntervalStartsAtZeroAndItsDistributionSumsToOne() throws IOException {
        model("m.json", 0.005, 0.1, "A");
        JsonNode category = Run.of(folder, "", "predict m.json --exposed A=50 --json --distribution d.csv")
                .json()
                .at("/categories/0");
        assertEquals(0.25, category.get("expected").asDouble(), 1e-8);
        assertEquals("0", category.at("/intervals/0/lower").asText());
        List<String> rows = Files.readAllLines(folder.resolve("d.csv"));
        String[] upper = rows.get(1 + category.at("/intervals/0/upper").asInt()).split(",", -1);
        assertEquals(
                Double.parseDouble(upper[6]),
                category.at("/intervals/0/coverage").asDouble(),
                1e-9);
        assertEquals(1, sum("d.csv", "probability"), 1e-12);
    }

    @Test
    void wholeAmountsHaveNoDecimalsAndFractionalCountsCanBeRounded() throws IOException {
        model("m.json", 0.05, 0.05, "A");
        String pool = POOL.replace("100", "99.6");
        Run.of(folder, pool, "loss m.json -").refused("--round");
        String screen = Run.of(folder, pool, "loss m.json - --round --level 0.999")
                .succeeded()
                .out();
        assertTrue(
                screen.startsWith("Under ") && screen.contains("\n\n100 risks in 1 row, with an exposure of 100\n"),
                screen);
        assertTrue(screen.matches("(?s).*99\\.9% +20 +2\\d\\.\\d{4} .*"), screen);
    }

    @Test
    void aWarningNamesItsScenarioAndTheReportItsBaseline() throws IOException {
        Run.of(folder, "", "fit examples/cohorts.csv --model 1b --trend --save m.json")
                .succeeded();
        Files.writeString(folder.resolve("s.csv"), "scenario,trend\nnow,2024\nlater,2030Q3\n");
        Run run = Run.of(
                folder, "category,exposure,pd\nB,100,0.03\n", "loss m.json - --scenarios s.csv --json --report r.html");
        String warning = "later: trend = 2030.5 lies outside the fitted range, 2000 to 2024";
        assertTrue(run.err().contains(warning), run.err());
        assertTrue(run.json().at("/warnings/0").asText().startsWith("now, later: From the fit: "), run.out());
        assertTrue(run.json().at("/warnings/1").asText().startsWith(warning), run.out());
        assertTrue(Files.readString(folder.resolve("r.html")).matches("(?s).*own pds hold at trend \\S+ 2024.*"));
    }

    @Test
    void aStressedFactorGivesTheQuantileOfTheRate() throws IOException {
        model("m.json", 0.02, 0.1, "A");
        JsonNode free =
                Run.of(folder, "", "predict m.json --quantile 0.995 --json").json();
        JsonNode held = Run.of(folder, "", "predict m.json --factor-quantile 0.995 --json")
                .json();
        assertEquals(
                free.at("/categories/0/rateQuantiles/0/rate").asDouble(),
                held.at("/categories/0/probability").asDouble(),
                1e-9);
    }

    @Test
    void aScenarioOutsideTheFittedRangeIsWarnedOf() {
        Run.of(folder, "", "fit examples/cohorts.csv --model 1b --trend --save m.json")
                .succeeded();
        Run run = Run.of(folder, "", "predict m.json --at trend=2030Q3").succeeded();
        assertTrue(run.err().contains("2030.5") && run.err().contains("outside the fitted range"), run.err());
    }
}
