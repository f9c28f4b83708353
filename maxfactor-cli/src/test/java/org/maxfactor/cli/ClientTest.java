package org.maxfactor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.cli.command.Commands;
import org.maxfactor.cli.terminal.Client;

/** What the command line offers to other programs. */
class ClientTest {
    @TempDir
    Path folder;

    @BeforeEach
    void copyExamples() throws IOException {
        Run.copyExamples(folder);
    }

    /** Serves a request, and returns the texts of its events by their kind. */
    private Map<String, String> serve(String request) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Client.serve(Files.writeString(folder.resolve("request"), request), out, () -> {}, Commands::run);
        Map<String, String> events = new HashMap<>();
        for (String line :
                out.toString(UTF_8).lines().filter(text -> !text.isEmpty()).toList()) {
            JsonNode event = new ObjectMapper().readTree(line);
            events.merge(event.get(0).asText(), event.get(1).asText(), (first, next) -> first + "\n" + next);
        }
        return events;
    }

    @Test
    void oneRunGivesTheJsonTheTextAndTheMessages() throws IOException {
        Files.writeString(folder.resolve("rates.csv"), "year,Bé\n2000,0.012\n2001,0.031\n2002,0.02\n");
        Map<String, String> events = serve("nonparametric\0rates.csv\0--categories=Bé\0--json\0");
        Run json = Run.of(folder, "", "nonparametric rates.csv --json");
        assertEquals("0", events.get("status"));
        assertEquals(Run.of(folder, "", "nonparametric rates.csv").out(), events.get("text"));
        assertEquals(json.out(), Files.readString(folder.resolve("output")));
        assertEquals(json.err().replace("warning: ", ""), events.get("note") + "\n" + events.get("warning") + "\n");
    }

    @ParameterizedTest
    @CsvSource({"fit|missing.csv|, no such file", "providers, zero byte"})
    void aFaultIsAnEvent(String request, String words) throws IOException {
        Map<String, String> events = serve(request.replace('|', '\0'));
        assertEquals("2", events.get("status"));
        assertTrue(events.get("error").contains(words), events::toString);
    }

    @Test
    @Timeout(60)
    void aReaderThatHasGoneIsNoticed() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        CompletableFuture<Integer> abandoned = new CompletableFuture<>();
        Path request = Files.writeString(folder.resolve("request"), "");
        assertEquals(7, Client.serve(request, closed, () -> abandoned.complete(7), run -> abandoned.join()));
    }

    @Test
    void theOptionsAreDescribed() {
        JsonNode commands = Run.of(folder, "", "completion --json").json();
        assertEquals("nothing", commands.at("/fit/bayes/takes").asText());
        assertEquals("input", commands.at("/study/truth/takes").asText());
        assertEquals("folder", commands.at("/study/checkpoint/takes").asText());
        assertEquals("output", commands.at("/fit/report/takes").asText());
        assertEquals(commands.at("/study/estimator"), commands.at("/study/model"));
        assertTrue(commands.at("/loss/level/repeatable").asBoolean());
        assertFalse(commands.at("/fit/level/repeatable").asBoolean(true));
    }
}
