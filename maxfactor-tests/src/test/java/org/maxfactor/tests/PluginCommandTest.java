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
    void aFitThatDoesNotConvergeIsPrintedWithStatusThree() throws IOException {
        // This logistic law has a noisy tail, so its likelihood has no clean maximum.
        String source = """
        package faulty;
        public class Faulty implements org.maxfactor.api.LatentFactorDistribution {
            public String name() { return "faulty"; }
            public double logDensity(double x) { return logCdf(x) + logCdf(-x); }
            public double logCdf(double x) { return Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x))); }
            public double logSurvival(double x) { return logCdf(-x) * (1 + 0.1 * Math.sin(1e4 * x)); }
            public double inverseLogCdf(double p) { return p - Math.log(-Math.expm1(p)); }
            public double inverseLogSurvival(double p) { return -inverseLogCdf(p); }
        }
        """;
        Map<String, byte[]> entries = new HashMap<>(Workshop.entriesUnder(Workshop.compile(folder, "Faulty", source)));
        entries.put("META-INF/services/org.maxfactor.api.LatentFactorDistribution", "faulty.Faulty".getBytes(UTF_8));
        Workshop.pack(Files.createDirectory(folder.resolve("jars")).resolve("faulty.jar"), entries);
        Files.writeString(folder.resolve("t.csv"), "period,category,exposed,events\n2001,A,1000,12\n2002,A,1000,40\n");

        Printed run = run(3, "fit t.csv --plugins jars --model faulty-single,1a");
        assertTrue(run.err.contains("faulty-single: The fit did not converge"), run.err);
        assertTrue(run.out.contains("normal-single") && run.out.contains("did not converge"), run.out);
    }
}
