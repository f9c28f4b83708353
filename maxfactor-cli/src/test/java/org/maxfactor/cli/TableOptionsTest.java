package org.maxfactor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options that say what a table's rows and columns mean, in the commands that read one. */
class TableOptionsTest {
    private static final String PLAIN = "year,grade,loans,defaults\n2001,A,400,8\n2002,A,500,25\n2003,A,450,3\n";
    private static final String KEYS = """
            year,region,grade,loans,defaults
            2001,N,A,100,2
            2001,S,A,300,6
            2002,N,A,100,5
            2002,S,A,400,20
            2003,N,A,150,1
            2003,S,A,300,2
            """;
    private static final String STATUS = """
            year,grade,status,count
            2001,A,\"Late, lost\",8
            2001,A,Paid,392
            2002,A,Charged Off,25
            2002,A,Paid,475
            2003,A,Charged Off,3
            2003,A,Paid,447
            """;

    private Path folder = Path.of("");

    @BeforeEach
    void writeFiles(@TempDir Path temporary) throws IOException {
        folder = temporary;
        Files.writeString(folder.resolve("pools.csv"), "category,count,exposure\nA,150,20000\n");
        Files.writeString(
                folder.resolve("model.json"),
                "{\"format\": 1, \"model\": \"normal-single\", \"categories\": [{\"name\": \"A\", \"probability\": 0.01,"
                        + " \"assetCorrelation\": 0.12}]}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit - --model 1a",
                "nonparametric -",
                "backtest model.json -",
                "simulate model.json --like - --seed 1",
                "loss pools.csv --cohorts - --model 1a"
            })
    void everyCommandSumsRowsAndTakesStatusWords(String command) {
        String expected = Run.of(folder, PLAIN, command).succeeded().out();
        assertEquals(
                expected,
                Run.of(folder, KEYS, command, "--sum-rows").succeeded().out());
        assertEquals(
                expected,
                Run.of(folder, STATUS, command, "--event", "Charged Off", "--event", "Late, lost")
                        .succeeded()
                        .out());
    }

    @Test
    void hintsNameTheFlags() {
        assertHas(Run.of(folder, KEYS, "fit -").err(), "--columns category=region+grade keeps");
        assertHas(Run.of(folder, KEYS, "loss pools.csv --cohorts -").err(), "--cohort-columns category=region+grade");
        assertHas(Run.of(folder, STATUS, "fit -").err(), "--event WORD");
    }

    @Test
    void theWarningOfAnOpenHeaderLeadsToTheRightLoss() {
        String balances = "grade,number of loans,balance\nA,150,3000000\n";
        assertHas(Run.of(folder, balances, "loss model.json -").succeeded().err(), "give --pool-totals;");
        Run totals = Run.of(folder, balances, "loss model.json - --pool-totals").succeeded();
        assertEquals(Run.of(folder, "", "loss model.json pools.csv").out(), totals.out());
        assertFalse(totals.err().contains("warning"), totals.err());
        assertEquals(2, Run.of(folder, PLAIN, "fit - --pool-totals").status());
        assertEquals(
                2, Run.of(folder, "", "loss model.json pools.csv --sum-rows").status());
    }

    private static void assertHas(String text, String part) {
        assertTrue(text.contains(part), text);
    }

    @Test
    void aPrefixMarksTheRowsThatAreNamedByTheirLine() {
        String loss = "loss examples/paper-fit.json - --json --id-prefix";
        String rows = "id,category,exposure\n7,CCC,9\n,BB,1\n";
        assertEquals(
                List.of("7", "line 3"),
                Run.of(Run.ROOT, rows, loss, "line ")
                        .json()
                        .at("/contributions/rows")
                        .findValuesAsText("name"));
        Run.of(Run.ROOT, rows, loss, "x".repeat(41)).refused("limit of 40");
    }
}
