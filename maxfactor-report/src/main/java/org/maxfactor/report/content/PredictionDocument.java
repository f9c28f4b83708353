package org.maxfactor.report.content;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxfactor.analysis.Named;
import org.maxfactor.analysis.PredictionRequest;
import org.maxfactor.analysis.PredictionResult;
import org.maxfactor.analysis.PredictionResult.Line;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Table;
import org.maxfactor.risk.CountDistribution;
import org.maxfactor.risk.Scenario;

/** What a prediction says: each category's count and rate. */
public final class PredictionDocument {
    private PredictionDocument() {}

    public static Document of(PredictionResult result) {
        List<PredictionResult.Case> cases = result.cases();
        PredictionRequest asked = result.request();
        Document document = new Document(
                "Prediction",
                "Next period"
                        + result.model()
                                .provenance()
                                .periodLength()
                                .map(length -> " (" + length + ")")
                                .orElse("") + " under " + result.model().type().name());
        Named<Scenario> first = cases.get(0).scenario();
        if (first.name().isEmpty()) {
            document.paragraph(document.subject() + Descriptions.conditions(first.value()));
        } else {
            document.paragraph(document.subject());
            document.lines(cases.stream()
                    .map(one -> one.scenario().name() + ":"
                            + Descriptions.conditions(one.scenario().value()))
                    .toList());
        }
        if (cases.get(0).lines().get(0).count().isPresent()) {
            document.add(counts(table(cases), asked.levels()));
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
        document.add(rates.titled("Event rate Q, which a very large cohort would show"));
        if (!asked.rates().isEmpty()) {
            Table<Line> excess = table(cases);
            asked.rates()
                    .forEach(rate -> excess.column(
                            "P(Q > " + Words.brief(rate) + ")",
                            line -> Figures.probability(line.rate().exceedance(rate))));
            document.add(excess.titled("Exceedance probabilities"));
        }
        return document;
    }

    private static Table<Line> counts(Table<Line> table, List<Double> levels) {
        Function<Line, CountDistribution> count = line -> line.count().orElseThrow();
        table.column("Exposed", count.andThen(own -> Words.count(own.exposed())))
                .column("Expected", count.andThen(own -> events(own.mean())))
                .column("Standard", "deviation", count.andThen(own -> events(own.standardDeviation())));
        for (double level : levels) {
            table.column(Words.level(level), "interval", count.andThen(own -> Figures.interval(own.interval(level))))
                    .column(
                            "Its true",
                            "coverage",
                            count.andThen(own ->
                                    Figures.fixed(100 * own.interval(level).coverage(), level > 0.99 ? 3 : 1) + "%"));
        }
        return table.titled("Number of events");
    }

    private static String events(double mean) {
        return mean < 1 ? Figures.digits(mean, 3) : Figures.grouped(mean, 2);
    }

    /** Returns a table in which a category's scenarios stand together. */
    private static Table<Line> table(List<PredictionResult.Case> cases) {
        List<Line> rows = IntStream.range(0, cases.get(0).lines().size())
                .boxed()
                .flatMap(r -> cases.stream().map(one -> one.lines().get(r)))
                .toList();
        Table<Line> table = Table.of(rows).label("Category", Line::category);
        return cases.get(0).scenario().name().isEmpty() ? table : table.label("Scenario", Line::scenario);
    }
}
