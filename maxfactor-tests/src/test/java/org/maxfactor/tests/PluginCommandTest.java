package org.maxfactor.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxfactor.cli.Main;

/** The commands, with families from other jars. */
class PluginCommandTest {
    @TempDir
    Path folder;

    private record Printed(String out, String err) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(out);
        }
    }

    private Printed run(int status, String command, Path... files) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<String> arguments = Stream.concat(
                        Stream.of(command.split(" ")), Stream.of(files).map(Path::toString))
                .toList();
        assertEquals(status, Main.run(arguments, folder, InputStream.nullInputStream(), out, err), err.toString(UTF_8));
        return new Printed(out.toString(UTF_8), err.toString(UTF_8));
    }

    @Test
    void aPluginsFamilyIsFittedSavedAndUsed() throws IOException {
        Path jars = Fixtures.WEIBULL_PLUGIN;
        Files.copy(Fixtures.ROOT.resolve("examples/cohorts.csv"), folder.resolve("cohorts.csv"));
        String fit = "fit cohorts.csv --periods 2015: --model weibull-max --save w.json --json";
        Printed refused = run(2, fit);
        assertEquals("", refused.out);
        assertTrue(refused.err.contains("Unknown model weibull-max") && refused.err.contains("gumbel"), refused.err);
        assertFalse(refused.err.contains("Exception"), refused.err);

        JsonNode fitted = run(0, fit + " --plugins", jars).json().at("/fits/0");
        assertEquals("weibull-max", fitted.get("model").asText());
        JsonNode forecast = run(0, "predict w.json --json --plugins", jars).json();
        assertEquals(
                fitted.at("/probability/0").asDouble(),
                forecast.at("/categories/0/probability").asDouble(),
                1e-8);
        assertTrue(run(0, "providers --plugins", jars).out.contains("weibull"));
    }

    @Test
    void aWrongProviderIsRefusedOnUseAndByItsCheck() throws IOException {
        Path jar = logistic("return logCdf(x) + logCdf(x);", "return logCdf(-x);");
        String message = "error: The family mine (mine.Mine) is wrong: logDensity(";
        Printed refused = run(2, "fit t.csv --plugins jars --model mine-single");
        assertTrue(refused.err.startsWith(message) && refused.out.isEmpty(), refused.err);
        run(0, "fit t.csv --plugins jars --model 1a");

        Printed checked = run(2, "providers --json --check", jar);
        assertEquals(refused.err, checked.err);
        for (JsonNode check : checked.json().get("checks")) {
            assertEquals(
                    check.get("name").asText().equals("mine") ? "wrong" : "passed",
                    check.get("status").asText());
        }
        assertTrue(run(2, "providers --csv --check --plugins jars").out.contains("family,mine,mine.Mine,wrong,"));
        assertTrue(run(2, "providers --plugins jars --check", jar).err.contains("not both"));
        assertTrue(run(2, "providers", jar).err.contains("only with --check"));
        assertTrue(run(2, "providers --check absent.jar").err.contains("does not exist"));
    }

    @Test
    void everyCommandSaysWhereAProviderIsImprecise() throws IOException {
        logistic("return logCdf(x) + logCdf(-x);", "return Math.log(1 - Math.exp(logCdf(x)));");
        Files.writeString(folder.resolve("p.csv"), "category,exposure\nA,10\n");
        for (String command : List.of(
                "fit t.csv --model mine-single --save m.json",
                "predict m.json --exposed A=100",
                "loss m.json p.csv",
                "backtest m.json t.csv",
                "simulate m.json --like t.csv",
                "providers --check")) {
            String err = run(0, command + " --plugins jars").err;
            assertEquals(2, err.split("in its upper tail, from a probability of about", -1).length, err);
        }
    }

    /** Packs a logistic family with these bodies of logDensity and logSurvival, and writes a table for it. */
    private Path logistic(String logDensity, String logSurvival) throws IOException {
        String source = """
        package mine;
        public class Mine implements org.maxfactor.api.LatentFactorDistribution {
            public String name() { return "mine"; }
            public double logDensity(double x) { %s }
            public double logCdf(double x) { return Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x))); }
            public double logSurvival(double x) { %s }
            public double inverseLogCdf(double p) { return p - Math.log(-Math.expm1(p)); }
            public double inverseLogSurvival(double p) { return -inverseLogCdf(p); }
        }
        """.formatted(logDensity, logSurvival);
        Map<String, byte[]> entries = new HashMap<>(Workshop.entriesUnder(Workshop.compile(folder, "Mine", source)));
        entries.put("META-INF/services/org.maxfactor.api.LatentFactorDistribution", "mine.Mine".getBytes(UTF_8));
        Workshop.pack(folder.resolve("jars/mine.jar"), entries);
        Files.writeString(folder.resolve("t.csv"), "period,category,exposed,events\n2001,A,1000,12\n2002,A,1000,40\n");
        return folder.resolve("jars/mine.jar");
    }

    @Test
    void aFitThatDoesNotConvergeIsPrintedWithStatusThree() throws IOException {
        // This logistic law has a noisy far tail, which only brings a warning. But these counts lie in that tail.
        logistic("return logCdf(x) + logCdf(-x);", "return logCdf(-x) * (x > 15 ? 1 + 0.1 * Math.sin(1e4 * x) : 1);");
        Files.writeString(
                folder.resolve("t.csv"),
                "period,category,exposed,events\n2001,A,1000000000,999999988\n2002,A,1000000000,999999960\n");

        Printed run = run(3, "fit t.csv --plugins jars --model mine-single,1a");
        assertTrue(run.err.contains("(mine.Mine) is imprecise in its upper tail"), run.err);
        assertTrue(run.err.contains("mine-single: The fit did not converge"), run.err);
        assertTrue(run.out.contains("normal-single") && run.out.contains("did not converge"), run.out);
    }
}
