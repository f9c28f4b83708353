package org.maxfactor.report.content;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.analysis.NonparametricResult;
import org.maxfactor.api.Probabilities;
import org.maxfactor.nonparametric.Nonparametric;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Wording;

/** What a table says without a model. */
public final class NonparametricDocument {
    private NonparametricDocument() {}

    public static Document of(NonparametricResult result, Wording wording) {
        List<String> names = result.cohorts().categories();
        Nonparametric estimates = result.estimates();
        Nonparametric.Result weighted = estimates.weighted();
        Nonparametric.Result plain = estimates.unweighted();
        Document document = new Document("Moment estimates", Descriptions.data(result.cohorts()));
        document.on(Medium.SCREEN, screen -> screen.paragraph(screen.subject()));
        document.add(Table.ofLabels("Category", names)
                .column("Weighted", r -> cell(weighted, p -> p.marginal(r)))
                .column("Unweighted", r -> cell(plain, p -> p.marginal(r)))
                .titled("Probability of an event (standard errors)"));
        Probabilities best = weighted.estimates();
        document.add(Table.of(Pair.of(names, Pair.MOST_ON_SCREEN))
                .label("Categories", Pair::name)
                .column("Weighted", pair -> cell(weighted, p -> p.joint(pair.r(), pair.s())))
                .column("Unweighted", pair -> cell(plain, p -> p.joint(pair.r(), pair.s())))
                .column(
                        "Default",
                        "correlation",
                        pair -> Figures.correlation(best.defaultCorrelation(pair.r(), pair.s())))
                .column("Relative", "risk", pair -> Figures.fixed(best.relativeRisk(pair.r(), pair.s()), 2))
                .titled("Probability that two risks both have one"
                        + (names.size() <= Pair.MOST_ON_SCREEN ? "" : Descriptions.elsewhere(wording, "every pair"))));
        if (result.order() > 2) {
            Table<Integer> higher = Table.ofLabels("Category", names);
            IntStream.rangeClosed(3, result.order())
                    .forEach(n -> higher.column(n + " risks", r -> Figures.probability(estimates.higherOrder(r, n))));
            document.add(higher.titled("Probability that more risks all have one (unweighted)"));
        }
        document.on(Medium.SCREEN, screen -> screen.lines(estimates.notes()));
        return document;
    }

    private static String cell(Nonparametric.Result result, ToDoubleFunction<Probabilities> figure) {
        return Figures.withError(
                Figures.probability(figure.applyAsDouble(result.estimates())),
                figure.applyAsDouble(result.errors()),
                e -> Figures.digits(e, 3));
    }
}
