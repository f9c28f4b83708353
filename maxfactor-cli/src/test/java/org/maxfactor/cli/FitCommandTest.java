package org.maxfactor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that read a table of cohorts. */
class FitCommandTest {
    private static final String HEADER = "period,category,exposed,events\n";
    private static final String BASE = rows("A", 1000, "12 25 8 40 18 15 30 10");

    @TempDir
    Path folder;

    @BeforeEach
    void copyExamples() throws IOException {
        Run.copyExamples(folder);
    }

    private static String rows(String category, int exposed, String events) {
        String[] counts = events.split(" ", -1);
        return IntStream.range(0, counts.length)
                .mapToObj(j -> (2001 + j) + "," + category + "," + exposed + "," + counts[j] + "\n")
                .collect(Collectors.joining());
    }

    private Run run(String command, Object... more) {
        return Run.of(folder, "", command, more);
    }

    private Run piped(String rows, String command) {
        return Run.of(folder, HEADER + rows, command);
    }

    @Test
    void everyFitIsAModelFileThatGivesTheSameLikelihoodAgain() {
        String options = " --covariate unemployment --trend --common-slopes --profile --bootstrap 3 --cross-validate";
        JsonNode all = run("fit examples/macro-cohorts.csv --json --periods 2015: --model 1a,2b" + options)
                .json();
        assertEquals(2, all.get("crossValidation").size());
        assertTrue(all.at("/fits/0/aic").asDouble() <= all.at("/fits/1/aic").asDouble());
        assertTrue(all.at("/fits/0").has("profile") && all.at("/fits/0").has("bootstrap"));
        for (JsonNode fit : all.get("fits")) {
            List.of("parameterCount", "bic", "converged", "warnings", "jointProbability", "periods")
                    .forEach(key -> assertTrue(fit.hasNonNull(key), key));
            JsonNode again = Run.of(
                            folder, fit.toString(), "backtest - examples/macro-cohorts.csv --periods 2015: --json")
                    .json();
            assertEquals(
                    fit.get("logLikelihood").asDouble(),
                    again.get("logLikelihood").asDouble(),
                    1e-6);
            assertEquals(
                    fit.at("/probability/2").asDouble(),
                    again.at("/probability/2").asDouble(),
                    1e-9);
            assertEquals(fit.get("dataHash"), again.get("dataHash"));
        }
    }

    @Test
    void thePublishedTablesGiveThePapersFit() {
        JsonNode clean =
                run("fit --json", Run.realTable("sp-1982-2000-speculative.csv")).json();
        double[] likelihoods = {-153.03868, -154.42401, -154.62567, -154.35898};
        int[] counts = {7, 6, 6, 8};
        for (int i = 0; i < 4; i++) {
            assertEquals(
                    likelihoods[i], clean.at("/fits/" + i + "/logLikelihood").asDouble(), 1e-4);
            assertEquals(counts[i], clean.at("/fits/" + i + "/parameterCount").asInt());
        }
        assertEquals(2.771, clean.at("/tests/0/statistic").asDouble(), 1e-3);
        Run wide = run("fit --json --categories BB,B,CCC --periods 1982:2000", published("sp-wide-from-r.csv"));
        assertEquals(clean, wide.json());
        assertTrue(wide.err().startsWith("Read "), wide.err());
    }

    @Test
    void otherPublishedTablesAreReadOrRefusedWithTheCause() {
        JsonNode latin = run("fit --model 1a --json", published("latam_DefaultHistoryData.csv"))
                .json();
        assertEquals(1, latin.at("/fits/0/categories").size());
        JsonNode club = run(
                        "nonparametric --json --columns period=vintage,category=grade,exposed=loan_count,rate=dr_12m",
                        published("lendingclub_vintage_by_grade.csv"))
                .json();
        assertEquals(7, club.at("/weighted/probability").size());
        JsonNode moodys = run("fit --json --percent rate", published("SFEMoodydefault.csv"))
                .json();
        assertEquals("rate", moodys.get("observation").asText());
        assertTrue(moodys.toString().contains("Aaa has no event in any period"));
    }

    private static Path published(String name) {
        return Run.realTable("as-published/" + name);
    }

    @Test
    void aCategoryWithoutEventsIsWarnedOfOnceAndAgainByLoss() {
        Run fit = piped(BASE + rows("Z", 500, "0 0 0 0 0 0 0 0"), "fit - --save m.json")
                .succeeded();
        List<String> warnings = fit.err()
                .lines()
                .filter(line -> line.contains("Z has no event"))
                .toList();
        assertEquals(1, warnings.size(), fit.err());
        assertTrue(warnings.get(0).contains("normal-sum") && warnings.get(0).contains("upper confidence limit"));
        assertTrue(fit.out().contains("-29.14367"), fit.out());
        Run loss =
                Run.of(folder, "category,exposure\nA,1\nZ,1\n", "loss m.json -").succeeded();
        assertTrue(loss.err().contains("Z has probability 0"), loss.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1000 | 10 10 10 10 10 10 10 10 | 1a | 0 | no sign of dependence
            1000 | 12 25 8 40 18 15 30 10  | 2b | 0 | One category cannot tell
            2    | 0 0 0 2 0 0 2 0         | 1a | 0 | upper bound
            1    | 0 1 0 0 1 0 0 0         | 1a | 0 | not identified
            1000 | 0 0 0 0                 | 1a | 2 | no events at all
            1000 | 12                      | 1a | 2 | only one period
            1000 | 1.2 2.5 0.8             | 1a | 2 | --round
            1000 | 12 1001 -3              | 1a | 2 | line 4
            """)
    void awkwardTablesGetTheirMessage(int exposed, String events, String model, int status, String message) {
        Run run = piped(rows("A", exposed, events), "fit - --model " + model);
        assertEquals(status, run.status(), run.err());
        assertTrue((run.err() + run.out()).replace('\n', ' ').contains(message), run.err() + run.out());
    }

    @Test
    void theReportRanksLeftOutPeriodsAsTheScreenDoes() throws IOException {
        // Without 2001 the table has no events, so no model can score that period.
        Run run = piped(rows("A", 1000, "12 0 0 0"), "fit - --model 1a,1b --cross-validate --json --report r.html");
        String page = Files.readString(folder.resolve("r.html"));
        assertEquals(3, run.json().at("/fits/0/crossValidation/periodsUsed").asInt());
        assertTrue(page.contains("over the 3 periods that every model could score"));
        assertTrue(page.contains(String.format(
                Locale.ROOT,
                "%.2f",
                -run.json().at("/crossValidation/0/logScore").asDouble())));
        assertTrue(
                page.contains(run.json().at("/crossValidation/0/model").asText() + " predicts left-out periods best"));
    }

    @Test
    void aTotalIsLeftOutWithANoteAndTwoSharesAreNotIdentified() {
        String table =
                BASE + rows("B", 1000, "40 22 30 50 70 20 35 45") + rows("Total", 2000, "52 47 38 90 88 35 65 55");
        Run run = piped(table, "fit - --model 2a").succeeded();
        assertTrue(run.err().contains("Total"), run.err());
        assertTrue((run.err() + run.out()).contains("(1 - w1)(1 - w2)"));
        assertTrue(run.out().contains("2 categories"));
    }

    @Test
    void nonparametricEstimatesAreMissingRatherThanNaN() {
        JsonNode json = piped(rows("A", 1, "0 1 0 0"), "nonparametric - --json").json();
        assertEquals(0.25, json.at("/unweighted/probability/0").asDouble());
        assertTrue(json.at("/unweighted/jointProbability/0/0").isNull());
        assertTrue(json.at("/weighted/jointProbabilityError/0/0").isNull());
        assertTrue(json.at("/weighted/probabilityError").isArray());
    }

    @Test
    void theExampleIsTheSimulationThatItsReadmeStates() throws IOException {
        String simulate = "simulate examples/paper-fit.json --like examples/cohorts.csv --seed ";
        String example = Files.readString(folder.resolve("examples/cohorts.csv"));
        assertEquals(example, run(simulate + 12).out());
        assertNotEquals(example, run(simulate + 13).succeeded().out());
    }

    @Test
    void simulateTakesCovariatesFromTheTableUnlessAScenarioGivesThem() {
        String simulate = "simulate examples/macro-model.json --json --like ";
        run(simulate + "examples/cohorts.csv").refused("unemployment");
        JsonNode own = run(simulate + "examples/macro-cohorts.csv").json();
        assertEquals(9.6, own.at("/covariates/unemployment/10").asDouble());
        JsonNode held =
                run(simulate + "examples/cohorts.csv --at unemployment=4.4").json();
        assertEquals(own.at("/events/0"), held.at("/events/0"));
        assertTrue(held.at("/events/10/1").asInt() < own.at("/events/10/1").asInt());
        JsonNode named = run(simulate + "examples/cohorts.csv --scenarios examples/scenarios.csv")
                .json();
        assertEquals("severe", named.at("/results/2/scenario").asText());
    }

    @Test
    void backtestKeepsTheTablesOrderAndItsScoresSumToTheLikelihood() {
        JsonNode json = run("backtest examples/paper-fit.json examples/cohorts.csv --categories CCC,BB --json")
                .json();
        assertEquals(0.212, json.at("/probability/0").asDouble(), 0.002);
        assertEquals(2, json.get("jointProbability").size());
        assertEquals(50, json.get("cells").size());
        double sum = json.get("periods")
                .valueStream()
                .mapToDouble(p -> p.get("logScore").asDouble())
                .sum();
        assertEquals(json.get("logLikelihood").asDouble(), sum, 1e-9);
    }

    @Test
    void manyCategoriesStayWithinThePage() {
        String table = IntStream.range(0, 19)
                .mapToObj(r -> rows("sector" + r, 1000 + 50 * r, "12 25 8 40 18 15 30 10"))
                .collect(Collectors.joining());
        List<String> lines =
                piped(table, "fit - --model 1a").succeeded().out().lines().toList();
        assertTrue(lines.size() < 60 && lines.stream().allMatch(line -> line.length() <= 100));
    }

    @Test
    void controlCharactersInALabelNeverReachTheTerminal() {
        String table = BASE + rows("\u001b[2JÉ", 500, "0 0 0 0 0 0 0 0");
        for (String command : List.of("fit - --model 1a", "fit - --model 1a --csv", "nonparametric - --json")) {
            Run run = piped(table, command).succeeded();
            assertFalse((run.out() + run.err()).contains("\u001b"), command);
            assertTrue(run.out().contains("[2JÉ"), command);
        }
    }

    @Test
    void theCovarianceAgreesWithTheStandardErrorsAndTheWaldIntervals() {
        JsonNode json = Run.of(Run.ROOT, "", "fit examples/cohorts.csv --model 2b,1a --covariance --json")
                .json();
        for (int f = 0; f < 2; f++) {
            JsonNode covariance = json.get("covariances").get(f);
            assertEquals(json.get("fits").get(f).get("model"), covariance.get("model"));
            assertEquals(0.95, covariance.at("/wald/1/level").asDouble());
            int free = 0;
            int place = 0;
            for (JsonNode estimate : json.get("fits").get(f).get("parameters")) {
                JsonNode interval = covariance.at("/wald/1/parameters/" + place++ + "/interval");
                double error = estimate.get("standardError").asDouble();
                if (!estimate.get("status").asText().equals("free")) {
                    assertTrue(interval.get(0).isNull());
                    continue;
                }
                assertEquals(
                        estimate.get("name"),
                        covariance.get("parameters").get(free).get("name"));
                assertEquals(
                        error,
                        Math.sqrt(covariance.get("matrix").get(free).get(free).asDouble()),
                        1e-4 * error);
                assertEquals(
                        estimate.get("value").asDouble() + 1.959964 * error,
                        interval.get(1).asDouble(),
                        1e-6);
                free++;
            }
            assertEquals(free, covariance.get("matrix").size());
        }
    }
}
