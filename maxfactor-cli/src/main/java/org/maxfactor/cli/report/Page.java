package org.maxfactor.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.maxfactor.api.internal.Sha256;
import org.maxfactor.io.output.Terminal;

/** A report in the making: the finding, the warnings, the sections, and how it was made. */
final class Page {
    private final String title;
    private final String subject;
    private final List<String> warnings;
    private final List<String> findings = new ArrayList<>();
    private final List<Map<String, Object>> sections = new ArrayList<>();
    private final List<Map<String, String>> facts = new ArrayList<>();
    private List<Map<String, Object>> blocks = new ArrayList<>();

    Page(String title, String subject, Provenance provenance) {
        this.title = title;
        this.subject = subject;
        this.warnings = provenance.warnings();
        fact("Command", provenance.command());
        fact("Version", "maxfactor " + provenance.version());
        fact("Seed", Long.toString(provenance.seed()));
    }

    /** Adds a paragraph to the opening. */
    void finding(List<String> sentences) {
        if (!sentences.isEmpty()) {
            findings.add(String.join(" ", sentences));
        }
    }

    /** Adds a line to the closing account of how the report was made. */
    void fact(String name, String value) {
        facts.add(Map.of("name", name, "value", value));
    }

    /** Starts a section, which takes what is added next. */
    void section(String heading) {
        blocks = new ArrayList<>();
        sections.add(Map.of("heading", heading, "anchor", "section-" + (sections.size() + 1), "blocks", blocks));
    }

    void text(String paragraph) {
        blocks.add(Map.of("paragraph", paragraph));
    }

    void add(Table table) {
        blocks.add(Map.of("table", table.context()));
    }

    void add(Figure figure) {
        blocks.add(Map.of("figure", figure.context()));
    }

    void add(DominanceMap map) {
        blocks.add(Map.of("map", map.context()));
    }

    String render() {
        String script = "/*\n" + resource("echarts/NOTICE") + resource("echarts/LICENSE-d3") + "*/"
                + resource("echarts/echarts.common.min.js") + "\n" + resource("charts.js");
        Map<String, Object> context = new HashMap<>();
        context.put("title", title);
        context.put("subject", subject);
        context.put("findings", findings);
        context.put("warned", !warnings.isEmpty());
        context.put("warnings", warnings);
        context.put("sections", sections);
        context.put("facts", facts);
        context.put("style", resource("page.css"));
        context.put("script", script);
        context.put(
                "scriptHash", Base64.getEncoder().encodeToString(Sha256.digest().digest(script.getBytes(UTF_8))));
        return Mustache.compiler()
                .withEscaper(text -> Escapers.HTML.escape(Terminal.safe(text)))
                .compile(resource("page.mustache"))
                .execute(context);
    }

    /** Returns a resource with the line ends that a browser hashes, whatever those of the checkout were. */
    private static String resource(String name) {
        try (InputStream stream = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
