package org.maxfactor.report.content;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.maxfactor.analysis.LossCase;
import org.maxfactor.analysis.PredictiveCase;
import org.maxfactor.analysis.Weighted;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Table;
import org.maxfactor.risk.TailRisk;

/** What a posterior adds to a loss: the steps from the plug-in figure, and each model's own predictive figure. */
record PredictiveSection(List<PredictiveCase> cases, Form money) {
    /** One model within a case, which may lack either forecast. */
    private record Row(
            PredictiveCase of, String model, Optional<Weighted<LossCase>> predictive, Optional<LossCase> plugIn) {}

    /** Returns a sentence for each case, on the value at risk at the highest level. */
    List<String> sentences(DoubleFunction<String> form) {
        return cases.stream()
                .map(one -> {
                    int k = one.average().highest();
                    String scenario = one.average().scenario().name();
                    return Descriptions.uncertainty(
                            Words.level(one.average().tails().get(k).level()) + " value at risk"
                                    + (scenario.isEmpty() ? "" : " under " + scenario),
                            one.uncertainty(k),
                            one.plugIn().model().name(),
                            one.models().size() > 1,
                            form);
                })
                .toList();
    }

    void addTo(Document document) {
        List<Row> rows = cases.stream()
                .filter(one -> one.models().size() > 1 || one.plugIns().size() > 1)
                .flatMap(PredictiveSection::rows)
                .toList();
        if (rows.isEmpty()) {
            return;
        }
        int k = cases.get(0).average().highest();
        String level = Words.level(cases.get(0).average().tails().get(k).level());
        Table<Row> table = Table.of(rows).label("Model", Row::model);
        if (cases.size() > 1) {
            table.label("Within", row -> row.of.average().name());
        }
        table.figure("Weight", row -> row.predictive.map(Weighted::weight).orElse(0.0), Form.fixed(3))
                .figure(
                        "Plug-in",
                        "value at risk",
                        row -> row.plugIn
                                .map(one -> one.tails().get(k).valueAtRisk())
                                .orElse(Double.NaN),
                        money);
        own(table, "value at risk", k, TailRisk::valueAtRisk, TailRisk::valueAtRiskError);
        own(table, "shortfall", k, TailRisk::expectedShortfall, TailRisk::expectedShortfallError);
        document.section("The models in the average");
        document.add(
                table.titled(
                        "Each model alone at " + level + " (Monte Carlo errors)",
                        "Each model alone at " + level
                                + ", with Monte Carlo errors. The predictive figure is a quantile of the weighted mixture, and not the mean of these."));
    }

    private void own(
            Table<Row> table,
            String heading,
            int k,
            ToDoubleFunction<TailRisk> value,
            ToDoubleFunction<TailRisk> error) {
        Function<DoubleFunction<String>, Function<Row, String>> cell = form -> row -> row.predictive
                .map(part -> part.forecast().tails().get(k))
                .map(tail -> Figures.withError(
                        form.apply(value.applyAsDouble(tail)), error.applyAsDouble(tail), Figures::error))
                .orElse(Figures.MISSING);
        table.column("Predictive", heading, cell.apply(money.screen())).onPage(cell.apply(money.page()));
    }

    private static Stream<Row> rows(PredictiveCase one) {
        Function<LossCase, String> type =
                plugIn -> plugIn.model().value().type().name();
        return Stream.concat(
                        one.models().stream().map(Weighted::model),
                        one.plugIns().stream().map(type))
                .distinct()
                .map(model -> new Row(
                        one,
                        model,
                        one.models().stream()
                                .filter(part -> part.model().equals(model))
                                .findFirst(),
                        one.plugIns().stream()
                                .filter(plugIn -> type.apply(plugIn).equals(model))
                                .findFirst()));
    }
}
