package org.maxfactor.report.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.analysis.CapitalBridge;
import org.maxfactor.analysis.LossCase;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.BaselCapital;
import org.maxfactor.risk.BaselRule;
import org.maxfactor.risk.Scenario;

/** Basel's capital, and the bridge from it to the model's. The screen has the first case in full, and the page every one. */
record BaselSection(LossResult result, Form money, Wording wording) {
    private static final int CATEGORIES_ON_SCREEN = 20;
    private static final int ROWS_ON_PAGE = 15;

    /** A smaller error, in relative terms, is not worth its room on the screen. */
    private static final double SHOWN_ERROR = 1e-4;

    private static final Form PERCENT = new Form(BaselSection::percent, BaselSection::percent);
    private static final String ORDER = "The steps sum to the difference, and their sizes depend on their order.";

    /** One line of a bridge. Its change is NaN at either end. */
    private record Line(String label, double change, double capital, double error) {}

    /** Returns the sentence that sets the two capitals side by side, if Basel's was asked for. */
    List<String> sentences(DoubleFunction<String> amount) {
        LossCase first = result.cases().get(0);
        return result.bridgeOf(first)
                .map(bridge -> List.of("Basel's capital is " + amount.apply(bridge.basel()) + ". The "
                        + (result.predictiveOf(first).isPresent() ? "predictive " : "") + "economic capital at "
                        + Words.level(BaselRule.LEVEL) + " is " + amount.apply(bridge.capital())
                        + (result.cases().size() > 1
                                        && result.predictiveOf(first).isEmpty()
                                ? " under " + first.name()
                                : "")
                        + "."))
                .orElse(List.of());
    }

    void addTo(Document document) {
        List<LossCase> cases =
                result.cases().stream().filter(one -> one.basel().isPresent()).toList();
        if (cases.isEmpty()) {
            return;
        }
        document.on(Medium.SCREEN, screen -> {
            one(screen, cases.get(0), CATEGORIES_ON_SCREEN);
            if (cases.size() > 1) {
                screen.add(Table.of(cases)
                        .label("Case", LossCase::name)
                        .figure(
                                "Basel's capital",
                                one -> one.basel().orElseThrow().total().capital(),
                                money)
                        .figure(
                                "Plug-in capital",
                                one -> one.forecast().tail(BaselRule.LEVEL).economicCapital(),
                                money)
                        .titled("Capital at " + Words.level(BaselRule.LEVEL) + " in each case"));
            }
        });
        document.on(
                Medium.PAGE,
                page -> cases.forEach(one -> {
                    page.section("Basel's capital" + under(one));
                    one(page, one, Integer.MAX_VALUE);
                }));
    }

    private void one(Document document, LossCase one, int mostCategories) {
        BaselCapital basel = one.basel().orElseThrow();
        BaselRule rule = basel.rule();
        String formula = rule.assetClass()
                + (rule.assetClass() == BaselRule.AssetClass.CORPORATE
                        ? ", maturity " + Words.plain(rule.maturity()) + (rule.maturity() == 1 ? " year" : " years")
                        : "");
        List<BaselCapital.Part> categories = basel.categories();
        List<BaselCapital.Part> shown = Stream.concat(
                        categories.stream()
                                .sorted(Comparator.comparingDouble(part -> -part.capital()))
                                .limit(mostCategories),
                        Stream.of(basel.total()))
                .toList();
        document.add(measures(
                        Table.of(shown).label("Category", part -> part.name().isEmpty() ? "Total" : part.name()))
                .titled(
                        "Basel's IRB capital (" + formula + ")" + under(one)
                                + (categories.size() > mostCategories ? ": the largest " + mostCategories : ""),
                        "The IRB formula (" + formula + "), by category."));
        document.on(
                Medium.PAGE,
                page -> page.add(measures(Table.of(basel.largestRows(ROWS_ON_PAGE))
                                .label("Row", BaselCapital.Part::name)
                                .label("Category", BaselCapital.Part::category))
                        .titled(
                                "",
                                wording.say(
                                        "The rows that need most capital. ",
                                        Remedy.Setting.CONTRIBUTIONS,
                                        " writes them all."))));
        List<Line> lines = lines(one, result.bridgeOf(one).orElseThrow());
        boolean sampled = one.isSampled() || result.predictiveOf(one).isPresent();
        String title = "From Basel's capital to the model's, at " + Words.level(BaselRule.LEVEL);
        document.on(Medium.PAGE, page -> page.add(new Figure(title + ".", List.of(chart(lines)))));
        document.add(Table.of(lines.subList(0, lines.size() - 1))
                .label("Step", Line::label)
                .figure(
                        "Change",
                        Line::change,
                        new Form(change -> signed(change, money.screen()), change -> signed(change, money.page())))
                .column(
                        "Capital",
                        line -> Figures.withError(
                                money.screen().apply(line.capital),
                                sampled && line.error > SHOWN_ERROR * Math.abs(line.capital) ? line.error : Double.NaN,
                                Figures::error))
                .onPage(line -> money.page().apply(line.capital))
                .column("Error", line -> Figures.error(line.error))
                .only(Medium.PAGE)
                .titled(title + (sampled ? " (errors)" : ""), "The same steps. Each has the earlier changes made."));
        document.lines(Stream.concat(Stream.of(ORDER), wording.notes(basel.diagnostics()).stream())
                .toList());
    }

    private String under(LossCase one) {
        return result.cases().size() > 1 ? " under " + one.name() : "";
    }

    private Table<BaselCapital.Part> measures(Table<BaselCapital.Part> table) {
        return table.figure("Exposure", BaselCapital.Part::exposure, money)
                .figure("One-year", "pd", BaselCapital.Part::pd, new Form(Figures::probability, Figures::probability))
                .figure("Capital", BaselCapital.Part::capital, money)
                .figure("Risk-weighted", "assets", BaselCapital.Part::riskWeightedAssets, money)
                .figure("Risk", "weight", BaselCapital.Part::riskWeight, PERCENT);
    }

    private static List<Line> lines(LossCase one, CapitalBridge bridge) {
        List<Line> lines = new ArrayList<>(List.of(new Line("Basel's formula", Double.NaN, bridge.basel(), 0)));
        bridge.steps()
                .forEach(step -> lines.add(new Line(
                        label(one.scenario().value(), step.cause()), step.change(), step.capital(), step.error())));
        lines.add(new Line("Economic capital", Double.NaN, bridge.capital(), 0));
        return lines;
    }

    private static String label(Scenario scenario, CapitalBridge.Cause cause) {
        return switch (cause) {
            case MATURITY -> "No maturity adjustment";
            case HORIZON -> "The forecast's horizon";
            case DEPENDENCE ->
                "Fitted dependence"
                        + (scenario.factorQuantile().isPresent()
                                ? ", and the stress"
                                : scenario.cycle().isPresent() ? ", and the cycle" : "");
            case LUMPINESS -> "Lumpiness";
            case SEVERITY -> "Severity";
            case ESTIMATION -> "Estimation error";
        };
    }

    private static Chart chart(List<Line> lines) {
        List<String> names = List.of("Capital", "Adds", "Takes away");
        List<List<double[]>> spans = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            double size = Double.isNaN(line.change) ? line.capital : line.change;
            spans.get(Double.isNaN(line.change) ? 0 : size >= 0 ? 1 : 2)
                    .add(new double[] {i, size, line.capital - size, line.capital});
        }
        Chart chart = Chart.sideways(
                "",
                Chart.Axis.labels("Step", lines.stream().map(Line::label).toList()),
                Chart.Axis.fromZero("Capital (units of exposure)"));
        IntStream.range(0, names.size())
                .filter(s -> !spans.get(s).isEmpty())
                .forEach(s -> chart.add(Chart.Mark.SPAN, names.get(s), s, spans.get(s)));
        return chart;
    }

    private static String signed(double change, DoubleFunction<String> amount) {
        return Double.isNaN(change) ? "" : (change > 0 ? "+" : "") + amount.apply(change);
    }

    private static String percent(double fraction) {
        return Double.isNaN(fraction) ? Figures.MISSING : Figures.fixed(100 * fraction, 2) + "%";
    }
}
