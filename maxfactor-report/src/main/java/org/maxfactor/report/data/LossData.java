package org.maxfactor.report.data;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.LossCase;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.analysis.PredictiveCase;
import org.maxfactor.estimation.Fit;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.BaselCapital;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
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

    private static Tree withMeasures(Tree tree, LossCase one, IntFunction<Tree> level) {
        return tree.with("expectedLoss", one.forecast().expectedLoss())
                .with("expectedLossByPeriod", one.forecast().expectedLossByPeriod())
                .with("standardDeviation", one.forecast().standardDeviation())
                .with("levels", Tree.each(one.tails().size(), level))
                .with("exceedance", queries(one.exceedances(), "loss", "probability"))
                .with("stopLoss", queries(one.stopLosses(), "retention", "premium"));
    }

    private static Tree withErrors(Tree tree, LossCase one) {
        return tree.with("expectedLossError", one.forecast().expectedLossError())
                .with("standardDeviationError", one.forecast().standardDeviationError());
    }

    private Tree predictive(PredictiveCase mixed) {
        LossCase average = mixed.average();
        Tree tree = withMeasures(
                new Tree().with("model", average.model().name()),
                average,
                k -> level(average, k)
                        .with("dueToParameters", mixed.uncertainty(k).dueToParameters())
                        .with("dueToModel", mixed.uncertainty(k).dueToModel()));
        withErrors(tree, average)
                .withDraws(mixed.draws())
                .with("seed", result.seed())
                .with("method", average.simulations() > 0 ? "simulation" : "computed");
        tree.with(
                "models",
                Tree.each(
                        mixed.models(),
                        part -> withErrors(
                                withMeasures(
                                        new Tree().with("model", part.model()).with("weight", part.weight()),
                                        part.forecast(),
                                        k -> level(part.forecast(), k)),
                                part.forecast())));
        return withContributions(tree, average)
                .with("notes", wording.notes(average.diagnostics()))
                .with("warnings", wording.warnings(average.diagnostics()));
    }

    private Tree withContributions(Tree tree, LossCase one) {
        one.contributions()
                .ifPresent(parts -> tree.with(
                        "contributions",
                        new Tree()
                                .with("level", parts.level())
                                .with(
                                        "groups",
                                        one.model().value().groups().isEmpty()
                                                ? List.of()
                                                : Tree.each(
                                                        parts.byGroup(one.model()
                                                                .value()
                                                                .groups()),
                                                        LossData::part))
                                .with("categories", Tree.each(parts.categories(), LossData::part))
                                .with("rows", Tree.each(Contributions.largest(parts.rows(), top), LossData::part))));
        return tree;
    }

    private Tree tree(LossCase one) {
        LossForecast forecast = one.forecast();
        Tree tree = new Tree()
                .with("model", one.model().name())
                .withScenario(one.scenario())
                .with("baseline", one.baseline())
                .with("totalExposure", result.portfolio().totalExposure())
                .withPeriodLength(one.model().value());
        tree.with("lgdCorrelation", result.portfolio().lgdCorrelation())
                .with(
                        "rowsWithRandomLgd",
                        result.portfolio().rows().stream()
                                .filter(row -> row.lgdSd() > 0)
                                .count());
        withMeasures(tree, one, k -> level(one, k));
        one.basel()
                .ifPresent(basel -> tree.with(
                        "basel", BaselData.tree(basel, result.bridgeOf(one).orElseThrow(), top, wording)));
        if (forecast instanceof LossDistribution computed) {
            tree.with("method", "computed")
                    .with("exact", computed.isExact())
                    .with("unit", computed.unit().orElse(Double.NaN));
        } else {
            withErrors(
                    tree.with("method", one.simulations() > 0 ? "simulation" : "sampled")
                            .with("simulations", one.simulations() > 0 ? one.simulations() : null)
                            .with("seed", result.seed()),
                    one);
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
        withContributions(tree, one);
        result.predictiveOf(one).ifPresent(mixed -> tree.with("predictive", predictive(mixed)));
        return tree.with(
                        "notes",
                        wording.notes(Stream.concat(one.remarks().stream(), result.estimationError(one).stream())
                                .toList()))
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
        if (!one.groupsApart().isEmpty()) {
            LossCase.DueToGroups added = one.dueToGroups().get(k);
            tree.with("valueAtRiskDueToGroups", added.valueAtRisk())
                    .with("expectedShortfallDueToGroups", added.expectedShortfall())
                    .with("valueAtRiskDueToGroupsError", added.valueAtRiskError())
                    .with("expectedShortfallDueToGroupsError", added.expectedShortfallError());
        }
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
        tree.results().forEach(one -> measures(all.with(one, "model,scenario"), one));
        Set<List<Node>> written = new HashSet<>();
        for (Node one : tree.results()) {
            Node mixed = one.get("predictive");
            if (mixed.exists() && written.add(List.of(mixed.get("model"), one.get("scenario")))) {
                measures(all.startingWith(mixed.get("model"), one.get("scenario")), mixed);
                mixed.get("models")
                        .items()
                        .forEach(part -> measures(
                                all.startingWith(
                                        mixed.get("model").value() + ":"
                                                + part.get("model").value(),
                                        one.get("scenario")),
                                part));
            }
        }
    }

    private static void measures(Rows rows, Node one) {
        figures(rows, one, null, "weight", "expectedLoss", "standardDeviation");
        one.get("levels")
                .items()
                .forEach(level -> figures(
                        rows,
                        level,
                        level.get("level"),
                        "valueAtRisk",
                        "expectedShortfall",
                        "economicCapital",
                        "valueAtRiskDueToGroups",
                        "expectedShortfallDueToGroups",
                        "dueToParameters",
                        "dueToModel"));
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
        List<Node> byPeriod = one.get("expectedLossByPeriod").items();
        for (int h = 0; h < byPeriod.size() && byPeriod.size() > 1; h++) {
            rows.add("expectedLossByPeriod", null, h + 1, byPeriod.get(h), null, null, null);
        }
        Node parts = one.get("contributions");
        parts(rows, parts, "categories", "Part");
        parts(rows, parts, "groups", "GroupPart");
        BaselData.csv(one.get("basel"), rows);
    }

    private static void parts(Rows rows, Node parts, String list, String suffix) {
        for (Node part : parts.get(list).items()) {
            for (String key : MEASURES) {
                Node at = key.equals("expectedShortfall") ? parts.get("level") : null;
                rows.add(key + suffix, part.get("name"), at, part.get(key), part.get(key + "Error"), null, null);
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
        for (LossCase one : everyCase()) {
            Rows rows = all.startingWith(one.model().name(), one.scenario().name());
            one.forecast().points().forEach(point -> rows.add(point.loss(), point.probability(), point.exceedance()));
        }
    }

    /** Writes every row's contributions, under each case that has them. */
    public void contributions(Rows all) {
        boolean withBasel = result.cases().get(0).basel().isPresent();
        all.header(
                "model,scenario,level,id,category,expectedLoss,standardDeviation,expectedShortfall,expectedShortfallError"
                        + (withBasel ? ",baselPd,baselCapital,baselRiskWeightedAssets" : ""));
        for (LossCase one : everyCase()) {
            one.contributions().ifPresent(parts -> {
                Rows rows = all.startingWith(one.model().name(), one.scenario().name(), parts.level());
                for (int i = 0; i < parts.rows().size(); i++) {
                    Contributions.Part part = parts.rows().get(i);
                    Rows line = rows.startingWith(
                            part.name(),
                            part.category(),
                            part.expectedLoss(),
                            part.standardDeviation(),
                            part.expectedShortfall(),
                            part.expectedShortfallError());
                    if (one.basel().isPresent()) {
                        BaselCapital.Part basel = one.basel().get().row(i);
                        line.add(basel.pd(), basel.capital(), basel.riskWeightedAssets());
                    } else if (withBasel) {
                        line.add(null, null, null);
                    } else {
                        line.add();
                    }
                }
            });
        }
    }

    private List<LossCase> everyCase() {
        return Stream.concat(
                        result.cases().stream(), result.predictive().stream().map(PredictiveCase::average))
                .toList();
    }
}
