package org.maxfactor.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A headless Chromium that opens local files. It speaks the DevTools protocol over a pipe, and listens on no port. */
final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int PATIENCE_SECONDS = 120;

    private final Process process;
    private final Path log;
    private final List<JsonNode> events = new ArrayList<>();
    private String session = "";
    private String address = "";
    private int calls;

    /** Starts the browser with its profile in a folder, or skips the test if there is none on the PATH. */
    Browser(Path folder) throws IOException {
        Optional<Path> program = find("chromium", "chromium-browser");
        assumeTrue(
                program.isPresent() && find("sh").isPresent(),
                "The reports are tested in Chromium, started by sh; put both on the PATH to run this test");
        // Chromium reads the pipe from descriptor 3 and writes it to 4, which only a shell can arrange.
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                "exec \"$0\" \"$@\" 3<&0 4>&1 </dev/null 1>&2",
                program.orElseThrow().toString(),
                "--headless",
                "--remote-debugging-pipe",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        log = folder.resolve("chromium.log");
        process = new ProcessBuilder(command).redirectError(log.toFile()).start();
        CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(process::destroyForcibly);
        String target = call("Target.createTarget", Map.of("url", "about:blank"))
                .path("targetId")
                .asText();
        session = call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                .path("sessionId")
                .asText();
        Stream.of("Page", "Runtime", "Log", "Network").forEach(domain -> call(domain + ".enable", Map.of()));
    }

    /** Opens a file in a window of this width, and forgets what the last page did. */
    void open(Path file, int width) {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        events.clear();
        address = file.toUri().toString();
        call("Page.navigate", Map.of("url", address));
        evaluate("document.readyState === 'complete' || new Promise(done => addEventListener('load', () => done()))");
    }

    /** Returns the value of a JavaScript expression in the page. */
    JsonNode evaluate(String expression) {
        JsonNode reply =
                call("Runtime.evaluate", Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
        if (reply.has("exceptionDetails")) {
            throw new AssertionError(expression + " threw " + reply.get("exceptionDetails"));
        }
        return reply.at("/result/value");
    }

    /** Returns the page's exceptions, and all that it or the browser wrote to the console. */
    List<String> console() {
        return Stream.of("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")
                .flatMap(this::events)
                .map(JsonNode::toString)
                .toList();
    }

    /** Returns every address that the page asked for, besides its own. */
    List<String> requests() {
        return events("Network.requestWillBeSent")
                .map(event -> event.at("/request/url").asText())
                .filter(url -> !url.equals(address) && !url.startsWith("data:"))
                .toList();
    }

    /** Calls a method of the protocol, and returns its result. */
    JsonNode call(String method, Map<String, Object> parameters) {
        int id = ++calls;
        Map<String, Object> message = session.isEmpty()
                ? Map.of("id", id, "method", method, "params", parameters)
                : Map.of("id", id, "method", method, "params", parameters, "sessionId", session);
        try {
            process.getOutputStream().write(JSON.writeValueAsBytes(message));
            process.getOutputStream().write(0);
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        JsonNode reply = await(candidate -> candidate.path("id").asInt() == id);
        if (reply.has("error")) {
            throw new AssertionError(method + " failed: " + reply.get("error"));
        }
        return reply.get("result");
    }

    @Override
    public void close() throws IOException {
        List<ProcessHandle> children = process.descendants().toList();
        // The browser ends when its pipe does.
        process.getOutputStream().close();
        process.onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private Stream<JsonNode> events(String method) {
        return events.stream()
                .filter(event -> event.path("method").asText().equals(method))
                .map(event -> event.path("params"));
    }

    private JsonNode await(Predicate<JsonNode> wanted) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (int b; (b = process.getInputStream().read()) >= 0; ) {
                if (b != 0) {
                    bytes.write(b);
                    continue;
                }
                JsonNode message = JSON.readTree(bytes.toByteArray());
                bytes.reset();
                events.add(message);
                if (wanted.test(message)) {
                    return message;
                }
            }
            throw new AssertionError("Chromium ended, or did not answer in time:\n" + Files.readString(log));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Path> find(String... names) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
