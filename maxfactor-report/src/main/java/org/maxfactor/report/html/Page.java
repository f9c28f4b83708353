package org.maxfactor.report.html;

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
import org.maxfactor.report.document.Block;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;

/** A document as a page: the findings, the warnings, the sections, and how it was made. */
public final class Page {
    private final List<String> findings = new ArrayList<>();
    private final List<Map<String, Object>> sections = new ArrayList<>();
    private final List<Map<String, String>> facts = new ArrayList<>();
    private List<Map<String, Object>> blocks = new ArrayList<>();

    private Page() {}

    /** Returns the page, with these facts before the document's own. */
    public static String render(Document document, List<String> warnings, List<Block.Fact> made) {
        Page page = new Page();
        made.forEach(page::add);
        document.blocks(Medium.PAGE).forEach(page::add);
        return page.fill(document, warnings);
    }

    private void add(Block block) {
        if (block instanceof Block.Finding finding) {
            findings.add(finding.paragraph());
        } else if (block instanceof Block.Fact fact) {
            facts.add(Map.of("name", fact.name(), "value", fact.value()));
        } else if (block instanceof Block.Section section) {
            blocks = new ArrayList<>();
            sections.add(Map.of(
                    "heading", section.heading(), "anchor", "section-" + (sections.size() + 1), "blocks", blocks));
        } else if (block instanceof Block.Sentences sentences) {
            sentences.lines().forEach(line -> place("paragraph", line));
        } else if (block instanceof Table<?> table) {
            place("table", context(table));
        } else if (block instanceof Figure figure) {
            place("figure", ChartData.context(figure));
        } else if (block instanceof Block.FactorTree tree) {
            place("tree", TreeDiagram.context(tree));
        } else if (block instanceof Block.DominanceMap map) {
            place("map", new DominanceGrid(map.model(), map.posterior()).context());
        }
    }

    private void place(String kind, Object content) {
        if (sections.isEmpty()) {
            add(new Block.Section("Results"));
        }
        blocks.add(Map.of(kind, content));
    }

    private static Map<String, Object> context(Table<?> table) {
        List<Table.Column> columns = table.columns(Medium.PAGE).stream()
                .filter(column -> column.isLabel()
                        || !column.cells().stream().map(Typeset::typeset).allMatch(Typeset.MISSING::equals))
                .toList();
        List<Map<String, String>> head = columns.stream()
                .map(column -> cell(column, (column.above().isEmpty() ? "" : column.above() + " ") + column.heading()))
                .toList();
        List<Map<String, ?>> rows = new ArrayList<>();
        for (int i = 0; i < columns.get(0).cells().size(); i++) {
            List<Map<String, String>> cells = new ArrayList<>();
            for (Table.Column column : columns) {
                String text = column.cells().get(i);
                cells.add(cell(column, column.isLabel() ? text : Typeset.typeset(text)));
            }
            rows.add(Map.of("cells", cells));
        }
        return Map.of("caption", table.title(Medium.PAGE), "head", head, "rows", rows);
    }

    private static Map<String, String> cell(Table.Column column, String text) {
        return Map.of("text", text, "kind", column.isLabel() ? "label" : "number");
    }

    private String fill(Document document, List<String> warnings) {
        String script = resource("echarts/echarts.common.min.js") + "\n" + resource("charts.js");
        Map<String, Object> context = new HashMap<>();
        context.put("title", document.title());
        context.put("subject", document.subject());
        context.put("findings", findings);
        context.put("warned", !warnings.isEmpty());
        context.put("warnings", warnings);
        context.put("sections", sections);
        context.put("facts", facts);
        context.put("libraries", resource("libraries.txt").strip());
        context.put(
                "licences",
                List.of(
                        licence("Apache ECharts: notice", "NOTICE"),
                        licence("Apache ECharts", "LICENSE"),
                        licence("ZRender", "zrender/LICENSE"),
                        licence("d3", "LICENSE-d3")));
        context.put("style", resource("page.css"));
        context.put("script", script);
        context.put(
                "scriptHash", Base64.getEncoder().encodeToString(Sha256.digest().digest(script.getBytes(UTF_8))));
        return Mustache.compiler()
                .withEscaper(text -> Escapers.HTML.escape(Terminal.safe(text)))
                .compile(resource("page.mustache"))
                .execute(context);
    }

    private static Map<String, Object> licence(String name, String file) {
        return Map.of("name", name, "lines", resource("echarts/" + file).lines().toList());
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
