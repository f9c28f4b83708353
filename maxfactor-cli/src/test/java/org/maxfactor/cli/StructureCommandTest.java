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
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Persistence, horizons and groups, through the commands. */
class StructureCommandTest {
    private static final String CYCLE = "examples/cycle-cohorts.csv";
    private static final String CYCLE_MODEL = "examples/cycle-model.json";
    private static final String SECTORS =
            "examples/sector-cohorts.csv --periods 2017: --categories steel,mining,retail";

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeInputs() throws IOException {
        Run.copyExamples(folder);
        String header = "period,category,exposed,events\n";
        write("untimed.csv", header + "wet,a,100,3\ndry,a,100,9\n");
        write("irregular.csv", header + "2001-01-05,a,100,3\n2001-01-19,a,100,9\n2001-07-02,a,100,1\n");
        write("quarters.csv", header + "2001Q1,BB,9,1\n2001Q1,B,9,1\n2001Q1,CCC,9,1\n2001Q2,BB,9,1\n");
        write("paths.csv", "scenario,period,unemployment\nbad,2026,7\nbad,2027,9\n");
        write("broken.csv", "scenario,period,unemployment\nbad,2026,7\nbad,2027,9\nbad,2029,6\n");
        write(
                "yearly.json",
                Files.readString(folder.resolve(CYCLE_MODEL))
                        .replace("\"notes\"", "\"settings\": {\"periodLength\": 1}, \"notes\""));
        String sectors = Files.readString(folder.resolve("examples/sector-model.json"));
        write("stray.json", sectors.replace("\"steel\", \"group\": \"industry\"", "\"steel\", \"group\": \"metal\""));
    }

    private static void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private static Run run(String command) {
        return Run.of(folder, "", command);
    }

    private static double sum(JsonNode list, String key) {
        return list.valueStream().mapToDouble(item -> item.get(key).asDouble()).sum();
    }

    private static JsonNode parameter(JsonNode list, String name, String category) {
        return list.valueStream()
                .filter(one -> one.get("name").asText().equals(name)
                        && Objects.equals(category, one.get("category").textValue()))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit untimed.csv --persistence | at a regular step, or are numbered, but one is wet",
                "fit irregular.csv --persistence | 2001-07-02 does not follow 2001-01-19",
                "fit " + CYCLE + " --fix persistence=1 | from 0 to 0.99",
                "predict yearly.json --horizon 601 | --horizon must be from 1 to 600",
                "predict yearly.json --after examples/sector-cohorts.csv | other categories than the model: it has steel",
                "predict yearly.json --after " + CYCLE + " --categories BB | it lacks B and CCC",
                "predict yearly.json --after quarters.csv | another period length",
                "predict yearly.json --after " + CYCLE + " --factor-quantile 0.9 | --factor-quantile and --after",
                "predict examples/macro-model.json --at unemployment=5:6 | needs --horizon",
                "predict examples/macro-model.json --scenarios paths.csv | needs --horizon",
                "predict examples/macro-model.json --at unemployment=5:6:7 --horizon 2 | 3 values of unemployment",
                "predict examples/macro-model.json --scenarios paths.csv --horizon 3 | 2 values, but the horizon is 3",
                "predict examples/macro-model.json --scenarios broken.csv --horizon 3 | without a gap",
                "fit " + SECTORS + " --group a=steel,mining --group b=steel,retail | steel is in two groups, a and b",
                "fit " + SECTORS + " --group a=steel,tin | tin, which is no category",
                "fit " + SECTORS + " --group steel=mining,retail | named like a category",
                "fit " + SECTORS + " --group a=steel,mining --model 1a | there can be no groups",
                "fit " + SECTORS + " --group a | --group takes NAME=A,B",
                "fit " + SECTORS + " --group a=steel,mining --fix share:a=2 | share:a must be from 0 to 1",
                "predict stray.json | \"metal\" is not among"
            })
    void refusesWithTheCause(String command, String cause) {
        run(command).refused(cause);
    }

    @Test
    void aPersistentFitHasItsIntervalsItsTestAndItsFile() throws IOException {
        String command = "fit " + CYCLE + " --model 1b --common-scale --json";
        JsonNode all = run(command + " --persistence --profile --save cycle.json --report cycle.html")
                .json();
        JsonNode fit = all.at("/fits/0");
        double best = fit.get("logLikelihood").asDouble();
        double flat = run(command).json().at("/fits/0/logLikelihood").asDouble();
        assertEquals(
                flat,
                run(command + " --fix persistence=0")
                        .json()
                        .at("/fits/0/logLikelihood")
                        .asDouble(),
                1e-6);
        assertEquals(2 * (best - flat), all.at("/tests/0/statistic").asDouble(), 1e-5);
        assertEquals(
                0.7,
                fit.get("persistence").asDouble(),
                2
                        * parameter(fit.get("parameters"), "persistence", null)
                                .get("standardError")
                                .asDouble());

        // At an end of the 90% profile interval, the deviance is that quantile of chi-squared.
        JsonNode profiles = fit.at("/profile/parameters");
        JsonNode lower = parameter(profiles, "location", "B").at("/interval/0");
        double held = run(command + " --persistence --fix location:B=" + lower)
                .json()
                .at("/fits/0/logLikelihood")
                .asDouble();
        assertEquals(2.70554, 2 * (best - held), 0.01);

        // That of the persistence is adjusted upwards, and the output says so.
        lower = parameter(profiles, "persistence", null).at("/interval/0");
        held = run(command + " --fix persistence=" + lower)
                .json()
                .at("/fits/0/logLikelihood")
                .asDouble();
        assertTrue(2 * (best - held) < 2.6
                && lower.asDouble() < fit.get("persistence").asDouble());
        assertEquals("persistence", fit.at("/profile/adjusted/0").asText());
        assertTrue(Files.readString(folder.resolve("cycle.html")).contains("Cox and Reid"));

        JsonNode backtest = run("backtest cycle.json " + CYCLE + " --json").json();
        assertEquals(2, fit.get("format").asInt());
        assertEquals(best, backtest.get("logLikelihood").asDouble(), 1e-6);
        assertEquals(best, sum(backtest.get("periods"), "logScore"), 1e-6);
        String page = Files.readString(folder.resolve("cycle.html"));
        assertTrue(page.contains("its forecast after 2024") && page.contains("The term structure"));
    }

    @Test
    void aBacktestPredictsAsAfterThePeriodsBefore() {
        JsonNode cells =
                run("backtest " + CYCLE_MODEL + " " + CYCLE + " --json").json().get("cells");
        JsonNode last = cells.get(cells.size() - 1);
        JsonNode after = run("predict " + CYCLE_MODEL + " --after " + CYCLE + " --periods :2023 --json --exposed CCC="
                        + last.get("exposed"))
                .json();
        assertEquals(
                after.at("/categories/0/expected").asDouble(),
                last.get("expected").asDouble(),
                1e-6);
        assertEquals(after.at("/categories/0/intervals/0/upper"), last.get("upper"));
    }

    @Test
    void aPointInTimeForecastHasItsLongRunTwin() {
        String command = "predict " + CYCLE_MODEL + " --horizon 3 --json";
        JsonNode after = run(command + " --after " + CYCLE).json();
        JsonNode longRun = run(command).json();
        assertEquals(
                List.of("pointInTime", "2024", "longRun"),
                List.of(
                        after.get("start").asText(),
                        after.get("after").asText(),
                        longRun.get("start").asText()));
        assertEquals(3, after.at("/categories/0/cumulativeProbability").size());
        assertEquals(longRun.get("categories"), after.at("/results/1/categories"));
        assertNotEquals(longRun.get("categories"), after.get("categories"));
    }

    @Test
    void independentPeriodsFollowACovariatesPath() {
        String command = "predict examples/macro-model.json --json ";
        double survival = 1;
        for (int value : new int[] {7, 9}) {
            survival *= 1
                    - run(command + "--at unemployment=" + value)
                            .json()
                            .at("/categories/0/probability")
                            .asDouble();
        }
        for (String path : List.of("--at unemployment=7:9", "--scenarios paths.csv")) {
            Run run = run(command + "--horizon 2 " + path);
            assertEquals(
                    1 - survival,
                    run.json().at("/categories/0/cumulativeProbability/1").asDouble(),
                    1e-10);
            assertFalse(run.err().contains("not used"), run.err());
        }
    }

    @Test
    void theExpectedLossByPeriodIsTheTermStructure() throws IOException {
        write("pool.csv", "category,count,exposure\nB,100,1\n");
        String time = " --horizon 2 --json --after " + CYCLE;
        JsonNode loss = run("loss " + CYCLE_MODEL + " pool.csv --method simulation --simulations 2000 --level 0.9"
                        + time)
                .json();
        JsonNode cumulative = run("predict " + CYCLE_MODEL + time).json().at("/categories/1/cumulativeProbability");
        double error = 4 * loss.get("expectedLossError").asDouble();
        assertEquals(
                100 * cumulative.get(0).asDouble(),
                loss.at("/expectedLossByPeriod/0").asDouble(),
                error);
        assertEquals(
                100 * cumulative.get(1).asDouble(),
                loss.at("/expectedLossByPeriod/0").asDouble()
                        + loss.at("/expectedLossByPeriod/1").asDouble(),
                error);
    }

    @Test
    void aGroupedFitHasItsShareItsTestAndItsFile() throws IOException {
        String command = "fit " + SECTORS + " --model 2b --json";
        JsonNode all = run(command + " --group industry=steel,mining --save groups.json --report groups.html")
                .json();
        JsonNode fit = all.at("/fits/0");
        double best = fit.get("logLikelihood").asDouble();
        double flat = run(command).json().at("/fits/0/logLikelihood").asDouble();
        assertTrue(best > flat);
        assertEquals(2 * (best - flat), all.at("/tests/0/statistic").asDouble(), 1e-5);
        assertEquals(
                fit.at("/groups/0/share"),
                parameter(fit.get("parameters"), "share", "industry").get("value"));
        assertEquals("industry", fit.at("/categories/1/group").asText());
        assertEquals(2, fit.get("format").asInt());
        assertEquals(
                best,
                run("backtest groups.json " + SECTORS + " --json")
                        .json()
                        .get("logLikelihood")
                        .asDouble(),
                1e-6);
        String page = Files.readString(folder.resolve("groups.html"));
        assertTrue(page.contains("The factors of gumbel-max") && page.contains("which factor most probably"));
    }

    @ParameterizedTest
    @CsvSource({"steel, fewer than two categories", "'steel,mining,retail', it has all the categories"})
    void saysWhenAGroupIsNotIdentified(String members, String cause) {
        Run run = run("fit " + SECTORS + " --model 2a --json --group a=" + members);
        assertEquals(
                "notIdentified",
                parameter(run.json().at("/fits/0/parameters"), "share", "a")
                        .get("status")
                        .asText());
        assertTrue(run.err().contains(cause), run.err());
    }

    /** Under max, a member's private copy of its group's factor is a larger share of its own. */
    @Test
    void theLossSaysWhatTheGroupsAddAndBear() throws IOException {
        String model = """
                {"format": 2, "model": "2b", %s "categories": [
                  {"name": "steel", "location": -1.4, "scale": 0.15, %s},
                  {"name": "mining", "location": -1.3, "scale": 0.15, %2$s},
                  {"name": "health", "location": -1.5, "scale": 0.1, "share": 0.4}]}""";
        write(
                "tree.json",
                model.formatted(
                        "\"groups\": [{\"name\": \"g\", \"share\": 0.5}],", "\"share\": 0.2, \"group\": \"g\""));
        write("flat.json", model.formatted("", "\"share\": 0.6"));
        write("three.csv", "category,count,exposure\nsteel,100,1\nmining,100,1\nhealth,100,1\n");
        JsonNode tree = run("loss tree.json three.csv --level 0.99 --json").json();
        double shortfall = tree.at("/levels/0/expectedShortfall").asDouble();
        double flat = run("loss flat.json three.csv --level 0.99 --json")
                .json()
                .at("/levels/0/expectedShortfall")
                .asDouble();
        assertEquals(
                shortfall - flat,
                tree.at("/levels/0/expectedShortfallDueToGroups").asDouble(),
                1e-4);
        assertEquals(List.of("g", "health"), tree.at("/contributions/groups").findValuesAsText("name"));
        assertEquals(shortfall, sum(tree.at("/contributions/groups"), "expectedShortfall"), 1e-6);

        JsonNode drawn = run("loss tree.json three.csv --level 0.99 --json --method simulation --simulations 20000")
                .json()
                .at("/levels/0");
        assertEquals(
                shortfall - flat,
                drawn.get("expectedShortfallDueToGroups").asDouble(),
                3 * drawn.get("expectedShortfallDueToGroupsError").asDouble());
    }

    @Test
    void aModelOfClaimsWarnsOfAPastThatIsReadAsCounts() {
        Run.of(
                        folder,
                        "",
                        "fit examples/cycle-cohorts.csv --model 1a --observation poisson --fix persistence=0.5 --save claims.json")
                .succeeded();
        String predict = "predict claims.json --after examples/cycle-cohorts.csv";

        assertTrue(Run.of(folder, "", predict).succeeded().err().contains("is read as binomial counts"));
        assertFalse(Run.of(folder, "", predict + " --observation poisson")
                .succeeded()
                .err()
                .contains("binomial"));
    }
}
