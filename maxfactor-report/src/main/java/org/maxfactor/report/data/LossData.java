package org.maxfactor.report.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.LossCase;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.estimation.Fit;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.TailRisk;

/**
 * The figures of a portfolio's loss.
 *
 * @param top how many rows' contributions are given
 */
public record LossData(LossResult result, Wording wording, int top) implements Data {
    private static final List<String> MEASURES = List.of("expectedLoss", "standardDeviation", "expectedShortfall");

    @Override
    public Tree tree() {
        return Tree.sideBySide(result.cases().stream().map(this::tree).toList());
    }

    private Tree tree(LossCase one) {
        LossForecast forecast = one.forecast();
        Tree tree = new Tree()
                .with("model", one.model().name())
                .withScenario(one.scenario())
                .with("baseline", one.baseline())
                .with("totalExposure", result.portfolio().totalExposure())
                .withPeriodLength(one.model().value())
                .with("expectedLoss", forecast.expectedLoss())
                .with("standardDeviation", forecast.standardDeviation())
                .with("levels", Tree.each(one.tails().size(), k -> level(one, k)))
                .with("exceedance", queries(one.exceedances(), "loss", "probability"))
                .with("stopLoss", queries(one.stopLosses(), "retention", "premium"));
        if (forecast instanceof LossDistribution computed) {
            tree.with("method", "computed")
                    .with("exact", computed.isExact())
                    .with("unit", computed.unit().orElse(Double.NaN));
        } else if (forecast instanceof LossSimulation simulated) {
            tree.with("method", "simulation")
                    .with("simulations", simulated.periods())
                    .with("seed", result.seed())
                    .with("expectedLossError", simulated.expectedLossError())
                    .with("standardDeviationError", simulated.standardDeviationError());
        }
        Optional<Fit> fitted = result.fitOf(one);
        fitted.ifPresent(fit -> tree.with("aic", fit.aic())
                .with("converged", fit.converged())
                .with("dataHash", fit.cohorts().hash()));
        one.bootstrap()
                .ifPresent(found -> tree.with(
                        "bootstrap",
                        new Tree()
                                .with("level", found.level())
                                .with("replicates", found.replicates())
                                .with("failed", found.failed())
                                .with("seed", result.seed())));
        one.contributions()
                .ifPresent(parts -> tree.with(
                        "contributions",
                        new Tree()
                                .with("level", parts.level())
                                .with("categories", Tree.each(parts.categories(), LossData::part))
                                .with("rows", Tree.each(Contributions.largest(parts.rows(), top), LossData::part))));
        return tree.with("notes", wording.notes(one.forecast().diagnostics()))
                .with(
                        "warnings",
                        wording.warnings(Stream.concat(
                                        fitted.stream().flatMap(fit -> fit.diagnostics().stream()),
                                        one.diagnostics().stream())
                                .toList()));
    }

    private static Tree level(LossCase one, int k) {
        TailRisk tail = one.tails().get(k);
        Tree tree = new Tree()
                .with("level", tail.level())
                .with("valueAtRisk", tail.valueAtRisk())
                .with("expectedShortfall", tail.expectedShortfall())
                .with("economicCapital", tail.economicCapital())
                .with("valueAtRiskError", tail.valueAtRiskError())
                .with("expectedShortfallError", tail.expectedShortfallError());
        one.bootstrap()
                .ifPresent(found -> tree.with(
                                "valueAtRiskInterval",
                                Tree.ends(found.valueAtRisk().get(k)))
                        .with(
                                "expectedShortfallInterval",
                                Tree.ends(found.expectedShortfall().get(k))));
        return tree;
    }

    private static List<Tree> queries(List<LossCase.Query> queries, String amount, String value) {
        return Tree.each(
                queries,
                query -> new Tree()
                        .with(amount, query.amount())
                        .with(value, query.value())
                        .with("error", query.error()));
    }

    private static Tree part(Contributions.Part part) {
        return new Tree()
                .with("name", part.name())
                .with("category", part.category())
                .with("expectedLoss", part.expectedLoss())
                .with("standardDeviation", part.standardDeviation())
                .with("expectedShortfall", part.expectedShortfall())
                .with("expectedShortfallError", part.expectedShortfallError());
    }

    @Override
    public void csv(Node tree, Rows all) {
        all.header("model,scenario,figure,category,at,value,error,bootstrapLower,bootstrapUpper");
        for (Node one : tree.results()) {
            Rows rows = all.with(one, "model,scenario");
            figures(rows, one, null, "expectedLoss", "standardDeviation");
            one.get("levels")
                    .items()
                    .forEach(level -> figures(
                            rows, level, level.get("level"), "valueAtRisk", "expectedShortfall", "economicCapital"));
            one.get("exceedance")
                    .items()
                    .forEach(query -> rows.startingWith("exceedance", null)
                            .with(query, "loss,probability,error")
                            .add(null, null));
            one.get("stopLoss")
                    .items()
                    .forEach(query -> rows.startingWith("stopLoss", null)
                            .with(query, "retention,premium,error")
                            .add(null, null));
            figures(rows, one, null, "totalExposure", "periodLength");
            Node parts = one.get("contributions");
            for (Node part : parts.get("categories").items()) {
                for (String key : MEASURES) {
                    Node at = key.equals("expectedShortfall") ? parts.get("level") : null;
                    rows.add(key + "Part", part.get("name"), at, part.get(key), part.get(key + "Error"), null, null);
                }
            }
        }
    }

    /** Writes a row for each of these figures that a node has, with the error and the interval that stand beside it. */
    private static void figures(Rows rows, Node node, @Nullable Node at, String... keys) {
        Stream.of(keys)
                .filter(key -> node.get(key).exists())
                .forEach(key -> rows.startingWith(key, null, at, node.get(key), node.get(key + "Error"))
                        .withEnds(node.get(key + "Interval"))
                        .add());
    }

    /** Writes each case's whole distribution. */
    public void distribution(Rows all) {
        all.header("model,scenario,loss,probability,exceedance");
        for (LossCase one : result.cases()) {
            Rows rows = all.startingWith(one.model().name(), one.scenario().name());
            one.forecast().points().forEach(point -> rows.add(point.loss(), point.probability(), point.exceedance()));
        }
    }

    /** Writes every row's contributions, under each case that has them. */
    public void contributions(Rows all) {
        all.header(
                "model,scenario,level,id,category,expectedLoss,standardDeviation,expectedShortfall,expectedShortfallError");
        for (LossCase one : result.cases()) {
            one.contributions().ifPresent(parts -> {
                Rows rows = all.startingWith(one.model().name(), one.scenario().name(), parts.level());
                parts.rows()
                        .forEach(part -> rows.add(
                                part.name(),
                                part.category(),
                                part.expectedLoss(),
                                part.standardDeviation(),
                                part.expectedShortfall(),
                                part.expectedShortfallError()));
            });
        }
    }
}
