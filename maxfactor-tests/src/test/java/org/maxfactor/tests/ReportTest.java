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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.cli.Main;
import org.maxfactor.io.CohortReader;

/** The reports, as the commands write them and a browser shows them. */
class ReportTest {
    private static final int NARROW = 380;
    private static final int WIDE = 1200;
    private static final String MARKUP = "</script><b>";
    private static final String QUOTES = "'><img src=x>{{title}}{b}&amp;";

    /** Lists the charts without a mark in a series' colour, or without the names of both axes. */
    private static final String UNDRAWN = """
            [...document.querySelectorAll('[data-chart]')].filter(node => {
              const spec = JSON.parse(node.dataset.chart);
              const texts = [...node.querySelectorAll('svg text')].map(text => text.textContent);
              const marks = [...node.querySelectorAll('path[fill="#0072b2"], path[stroke="#0072b2"]')];
              return !marks.some(mark => mark.getAttribute('d')) || node.innerHTML.includes('NaN')
                || !texts.includes(spec.base.name) || !texts.includes(spec.value.name);
            }).map(node => node.ariaLabel)""";

    @TempDir
    static Path folder;

    private static Browser browser;

    @BeforeAll
    static void writeInputs() throws IOException {
        for (String name : List.of("cohorts.csv", "paper-fit.json", "portfolio.csv", "macro-cohorts.csv")) {
            Files.copy(Fixtures.ROOT.resolve("examples").resolve(name), folder.resolve(name));
        }
        Files.writeString(folder.resolve("degenerate.csv"), """
                period,category,exposed,events
                2001,even,1000,10
                2002,even,1000,10
                2003,even,1000,10
                2001,never,500,0
                2003,never,500,0
                """);
    }

    @AfterAll
    static void closeBrowser() throws IOException {
        if (browser != null) {
            browser.close();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            17 | trend =        | fit macro-cohorts.csv --periods 2015: --model 1b --trend --profile --bootstrap 4 --cross-validate
            13 | never has      | fit degenerate.csv --model 1a
            10 | log-likelihood | backtest paper-fit.json cohorts.csv
             3 | too narrow     | loss --cohorts cohorts.csv --model 1b portfolio.csv --bootstrap 2
             1 | simulated over | loss paper-fit.json portfolio.csv --method simulation --simulations 2000 --level 0.95
            3 | Pareto k       | fit degenerate.csv --periods 2001 --categories even --model 1a --bayes --draws 500
            9 | not knowing    | loss --cohorts cohorts.csv --model 1a,1b portfolio.csv --bayes --draws 500
            10 | RRMSE           | study --replicates 3 --estimator weighted --estimator 1a
            """)
    void everyKindIsDrawnOfflineInANarrowWindow(int charts, String words, String command) throws IOException {
        run(command);
        assertEquals(List.of(), faults(report(), NARROW));
        assertEquals(charts, count("[data-chart]"));
        assertTrue(text("body").contains(words), text("body"));
        assertTrue(text("#made").contains("maxfactor " + command), text("#made"));
    }

    @Test
    void aFitShowsItsNumbersAndHowItWasMade() throws IOException {
        JsonNode fits = run("fit cohorts.csv --seed 77 --json").get("fits");
        Cohorts cohorts = CohortReader.read(folder.resolve("cohorts.csv"));
        assertEquals(List.of(), faults(report(), WIDE));
        assertTrue(text(".finding").startsWith(fits.at("/0/model").asText() + " fits best"));
        for (JsonNode fit : fits) {
            assertTrue(text("table")
                    .contains(String.format(Locale.ROOT, "%.2f", fit.get("aic").asDouble())));
            assertTrue(text("#made").contains("Fit of " + fit.get("model").asText() + "\nconverged"));
        }
        assertTrue(text("#made").contains("Seed\n77\n"));
        assertTrue(text("#made").contains(cohorts.hash()));
        assertEquals(cohorts.periods().size() * cohorts.categories().size(), count(".map i"));
        JsonNode rates = browser.evaluate(
                "echarts.getInstanceByDom(document.querySelector('.chart')).getOption().series[0].data");
        for (int j = 0; j < cohorts.periods().size(); j++) {
            double rate = 100.0 * (double) cohorts.events(j, 0) / (double) cohorts.exposed(j, 0);
            assertEquals(rate, rates.get(j).get(1).asDouble(), 1e-6 * rate);
        }
        String page = Files.readString(report());
        run("fit cohorts.csv --seed 77 --json");
        assertEquals(page, Files.readString(report()));
    }

    @Test
    void thePageHoldsTheLicencesOfItsScript() throws IOException {
        run("backtest paper-fit.json cohorts.csv --categories B --periods 2020:");
        assertEquals(List.of(), faults(report(), NARROW));
        browser.evaluate("document.querySelector('#licences details').open = true");
        for (String words : List.of(
                "Apache ECharts " + browser.evaluate("echarts.version").asText(),
                "ZRender " + browser.evaluate("echarts.dependencies.zrender").asText(),
                "This product includes software developed at\nThe Apache Software Foundation",
                "END OF TERMS AND CONDITIONS",
                "Baidu Inc.",
                "Mike Bostock")) {
            assertTrue(text("#licences").contains(words), words);
        }
        assertTrue(browser.evaluate("document.documentElement.scrollWidth <= innerWidth")
                .asBoolean());
        assertTrue(Files.readString(report()).contains("Copyright (c) Microsoft Corporation."));
    }

    @Test
    void aLossCurvePassesThroughItsValueAtRisk() throws IOException {
        JsonNode level =
                run("loss paper-fit.json portfolio.csv --level 0.99 --json").at("/levels/0");
        double valueAtRisk = level.get("valueAtRisk").asDouble();
        assertEquals(List.of(), faults(report(), WIDE));
        JsonNode series = browser.evaluate("JSON.parse(document.querySelector('.chart').dataset.chart).series");
        assertEquals(valueAtRisk, series.at("/1/points/0/0").asDouble(), 1e-6 * valueAtRisk);
        assertEquals(
                level.get("expectedShortfall").asDouble(),
                series.at("/1/points/0/2").asDouble(),
                1e-6 * valueAtRisk);
        assertTrue(series.at("/0/points").size() > 100);
        for (JsonNode point : series.at("/0/points")) {
            assertEquals(
                    point.get(0).asDouble() < valueAtRisk * (1 - 1e-6),
                    point.get(1).asDouble() > 0.01);
        }
    }

    @ParameterizedTest
    @CsvSource({"fit odd.csv --model 2b", "loss --cohorts odd.csv --model 1b odd-portfolio.csv"})
    void labelsStayTextInTooltipsToo(String command) throws IOException {
        Files.writeString(folder.resolve("odd.csv"), relabelled("cohorts.csv").replaceAll("(?m)^(\\d+),", "$1<b>,"));
        Files.writeString(
                folder.resolve("odd-portfolio.csv"), relabelled("portfolio.csv").replace("L0", "<b>"));
        run(command);
        assertEquals(List.of(), faults(report(), WIDE));
        assertTrue(text("body").contains(MARKUP) && text("body").contains(QUOTES));
        List<String> tips = new ArrayList<>();
        for (int chart = 0; chart < count(".chart"); chart++) {
            // With three rows of labels, these heights are the first and the second.
            for (double height : new double[] {0.25, 0.5}) {
                tips.add(hover(chart, height));
                assertEquals(0, count("b, img"));
            }
        }
        assertTrue(tips.stream().noneMatch(String::isEmpty), tips::toString);
        assertTrue(tips.stream().anyMatch(tip -> tip.contains(MARKUP)), tips::toString);
        assertTrue(tips.stream().anyMatch(tip -> tip.contains(QUOTES)), tips::toString);
        assertEquals(List.of(), browser.console());
    }

    @Test
    void theChecksCatchASpoiltPage() throws IOException {
        run("backtest paper-fit.json cohorts.csv --categories B --periods 2020:");
        String page = Files.readString(report()).replaceAll("<meta http-equiv[^>]*>", "");
        Map<String, String> spoilt = Map.of(
                "console", page.replace("</main>", "<script>missing()</script></main>"),
                "request", page.replace("</main>", "<img src='missing.png'></main>"),
                "undrawn", page.replace("series: spec.series.flatMap", "series: [].flatMap"),
                "too wide", page.replace("</main>", "<hr style='width: 2000px'></main>"));
        for (Map.Entry<String, String> one : spoilt.entrySet()) {
            List<String> faults = faults(Files.writeString(report(), one.getValue()), NARROW);
            assertTrue(faults.stream().anyMatch(fault -> fault.startsWith(one.getKey())), one.getKey() + faults);
        }
    }

    @Test
    void printingDrawsTheChartsAtThePapersWidth() throws IOException {
        run("backtest paper-fit.json cohorts.csv --categories B --periods 2020:");
        assertEquals(List.of(), faults(report(), WIDE));
        String widest = "Math.max(...[...document.querySelectorAll('.chart svg')].map(svg => svg.width.baseVal.value))";
        browser.evaluate("addEventListener('beforeprint', () => window.printed = " + widest + ")");
        assertFalse(
                browser.call("Page.printToPDF", Map.of()).path("data").asText().isEmpty());
        assertEquals(180 / 25.4 * 96, browser.evaluate("printed").asDouble(), 1);
        assertTrue(browser.evaluate(widest).asDouble() > 900);
    }

    private static String relabelled(String file) throws IOException {
        return Files.readString(folder.resolve(file))
                .replace(",BB,", "," + MARKUP + ",")
                .replace(",B,", "," + QUOTES + ",");
    }

    private static Path report() {
        return folder.resolve("report.html");
    }

    /** Runs a command with --report, and returns what it printed if that is JSON. */
    private static JsonNode run(String command) throws IOException {
        Files.deleteIfExists(report());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<String> arguments =
                Stream.of((command + " --report report.html").split(" ", -1)).toList();
        assertEquals(0, Main.run(arguments, folder, InputStream.nullInputStream(), out, err), err.toString(UTF_8));
        return new ObjectMapper().readTree(command.contains("--json") ? out.toString(UTF_8) : "null");
    }

    /** Opens a page, and returns all that is wrong with it. */
    private static List<String> faults(Path page, int width) throws IOException {
        if (browser == null) {
            browser = new Browser(folder);
        }
        browser.open(page, width);
        List<String> faults = new ArrayList<>();
        browser.evaluate(UNDRAWN).forEach(chart -> faults.add("undrawn: " + chart));
        if (browser.evaluate("document.documentElement.scrollWidth").asInt() > width) {
            faults.add("too wide");
        }
        browser.console().forEach(message -> faults.add("console: " + message));
        browser.requests().forEach(address -> faults.add("request: " + address));
        return faults;
    }

    /** Moves the pointer onto a chart, and returns the text of its tooltip. */
    private static String hover(int chart, double height) {
        return browser.evaluate("""
                        (async (node, height) => {
                          const chart = echarts.getInstanceByDom(node);
                          chart.dispatchAction({type: 'showTip', x: 0.7 * chart.getWidth(), y: height * chart.getHeight()});
                          await new Promise(done => setTimeout(done));
                          return node.querySelector('.tip')?.textContent ?? '';
                        })""" + "(document.querySelectorAll('.chart')[" + chart + "], " + height + ")")
                .asText();
    }

    private static int count(String selector) {
        return browser.evaluate("document.querySelectorAll('" + selector + "').length")
                .asInt();
    }

    private static String text(String selector) {
        return browser.evaluate("document.querySelector('" + selector + "').innerText")
                .asText();
    }
}
