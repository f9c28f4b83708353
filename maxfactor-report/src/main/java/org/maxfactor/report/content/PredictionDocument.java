package org.maxfactor.report.content;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxfactor.analysis.Named;
import org.maxfactor.analysis.PredictionRequest;
import org.maxfactor.analysis.PredictionResult;
import org.maxfactor.analysis.PredictionResult.Line;
import org.maxfactor.analysis.Uncertainty;
import org.maxfactor.analysis.Weighted;
import org.maxfactor.api.Observation;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.CountForecast;
import org.maxfactor.risk.Scenario;

/** What a prediction says: each category's count and rate. */
public final class PredictionDocument {
    private PredictionDocument() {}

    public static Document of(PredictionResult result, Wording wording) {
        List<PredictionResult.Case> cases = result.cases();
        PredictionRequest asked = result.request();
        Document document = new Document(
                "Prediction",
                "Next period"
                        + result.model()
                                .provenance()
                                .periodLength()
                                .map(length -> " (" + length + ")")
                                .orElse("") + " under " + result.model().type().name()
                        + (result.draws().isPresent() ? " (plug-in), and under the posterior (predictive)" : ""));
        Named<Scenario> first = cases.get(0).scenario();
        if (first.name().isEmpty()) {
            document.paragraph(document.subject() + Descriptions.conditions(first.value()));
        } else {
            document.paragraph(document.subject());
            document.lines(cases.stream()
                    .filter(one ->
                            !Descriptions.conditions(one.scenario().value()).isEmpty())
                    .map(one -> one.scenario().name() + ":"
                            + Descriptions.conditions(one.scenario().value()))
                    .toList());
        }
        document.lines(Descriptions.longRun(List.of(result.model()), first.value(), wording));
        document.lines(wording.notes(cases.get(0).diagnostics().stream()
                .filter(note -> !result.caveats().contains(note))
                .toList()));
        document.lines(uncertainty(result));
        int horizon = first.value().horizon();
        if (horizon > 1) {
            document.add(
                    TermSection.columns(
                                    table(cases),
                                    horizon,
                                    line -> line.cumulative().values(),
                                    new Form(Figures::probability, Typeset::percent))
                            .titled(
                                    "Cumulative event probability within so many periods (the other tables are of the first alone)"));
        }
        if (cases.get(0).lines().get(0).count().isPresent()) {
            document.add(counts(table(cases), asked));
        }
        Table<Line> rates = table(cases)
                .column("Mean", line -> Figures.probability(line.rate().mean()))
                .column(
                        "Standard",
                        "deviation",
                        line -> Figures.probability(line.rate().standardDeviation()));
        for (double level : asked.quantiles()) {
            rates.column(
                    Words.level(level),
                    "quantile",
                    line -> Figures.probability(line.rate().quantile(level)));
        }
        OptionalDouble highest =
                asked.quantiles().stream().mapToDouble(level -> level).max();
        if (result.draws().isPresent() && highest.isPresent()) {
            rates.column("Its", "error", line -> Figures.error(line.rate().quantileError(highest.getAsDouble())));
        }
        document.add(rates.titled("Event rate Q, which a very large cohort would show"));
        if (!asked.rates().isEmpty()) {
            Table<Line> excess = table(cases);
            asked.rates()
                    .forEach(rate -> excess.column(
                            "P(Q > " + Words.brief(rate) + ")",
                            line -> Figures.withError(
                                    Figures.probability(line.rate().exceedance(rate)),
                                    line.rate().exceedanceError(rate),
                                    Figures::error)));
            document.add(excess.titled("Exceedance probabilities"));
        }
        highest.ifPresent(level -> byModel(document, cases, level));
        result.draws()
                .ifPresent(draws -> document.paragraph("The predictive figures rest on " + Descriptions.draws(draws)
                        + ". An error is their Monte Carlo error."));
        document.lines(wording.notes(result.caveats()));
        return document;
    }

    /** Returns a sentence on the highest quantile of the category whose rate the posterior raises most. */
    private static List<String> uncertainty(PredictionResult result) {
        if (result.draws().isEmpty() || result.request().quantiles().isEmpty()) {
            return List.of();
        }
        double level = Collections.max(result.request().quantiles());
        Map<Line, Uncertainty> steps = new LinkedHashMap<>();
        result.cases()
                .get(0)
                .lines()
                .forEach(line -> steps.put(line, result.uncertainty(line, level).orElseThrow()));
        Map.Entry<Line, Uncertainty> most = Collections.max(
                steps.entrySet(),
                Comparator.comparingDouble(entry ->
                        entry.getValue().predictive() / entry.getValue().plugIn()));
        Line line = most.getKey();
        return List.of(Descriptions.uncertainty(
                Words.level(level) + " rate of " + line.category()
                        + (line.scenario().isEmpty() ? "" : " under " + line.scenario()),
                most.getValue(),
                result.model().type().name(),
                line.predictive().orElseThrow().models().size() > 1,
                Figures::probability));
    }

    private static void byModel(Document document, List<PredictionResult.Case> cases, double level) {
        List<Line> lines = rows(cases);
        List<Weighted<Line>> models = lines.get(0)
                .predictive()
                .map(PredictionResult.Predictive::models)
                .orElse(List.of());
        if (models.size() > 1) {
            Table<Line> table = labelled(lines);
            for (int m = 0; m < models.size(); m++) {
                int model = m;
                table.column(
                        models.get(m).model(),
                        "weight " + Figures.fixed(models.get(m).weight(), 3),
                        line -> Figures.probability(line.predictive()
                                .orElseThrow()
                                .models()
                                .get(model)
                                .forecast()
                                .rate()
                                .quantile(level)));
            }
            document.add(table.titled("Each model's own predictive " + Words.level(level) + " rate"));
        }
    }

    private static Table<Line> counts(Table<Line> table, PredictionRequest asked) {
        boolean claims = asked.observation() == Observation.POISSON;
        Function<Line, CountForecast> count = line -> line.count().orElseThrow();
        table.column(claims ? "Time at risk" : "Exposed", count.andThen(own -> Descriptions.exposure(own.exposure())))
                .column("Expected", count.andThen(own -> events(own.mean())))
                .column("Standard", "deviation", count.andThen(own -> events(own.standardDeviation())));
        for (double level : asked.levels()) {
            table.column(Words.level(level), "interval", count.andThen(own -> Figures.interval(own.interval(level))))
                    .column(
                            "Its true",
                            "coverage",
                            count.andThen(own ->
                                    Figures.fixed(100 * own.interval(level).coverage(), level > 0.99 ? 3 : 1) + "%"));
        }
        return table.titled(claims ? "Number of claims, of which a risk may have several" : "Number of events");
    }

    private static String events(double mean) {
        return Double.isNaN(mean) ? Figures.MISSING : mean < 1 ? Figures.digits(mean, 3) : Figures.grouped(mean, 2);
    }

    /** Returns a table in which each predictive line stands above its plug-in twin. */
    private static Table<Line> table(List<PredictionResult.Case> cases) {
        List<Line> rows =
                rows(cases).stream().flatMap(line -> line.withTwin().stream()).toList();
        return rows.get(0).isPredictive()
                ? labelled(rows).label("", line -> line.isPredictive() ? "predictive" : "plug-in")
                : labelled(rows);
    }

    /** Returns the lines with a category's scenarios together. */
    private static List<Line> rows(List<PredictionResult.Case> cases) {
        return IntStream.range(0, cases.get(0).lines().size())
                .boxed()
                .flatMap(r -> cases.stream().map(one -> one.lines().get(r)))
                .toList();
    }

    private static Table<Line> labelled(List<Line> rows) {
        Table<Line> table = Table.of(rows).label("Category", Line::category);
        return rows.get(0).scenario().isEmpty() ? table : table.label("Scenario", Line::scenario);
    }
}
