package org.maxfactor.report.data;

import java.util.stream.Stream;
import org.maxfactor.analysis.CapitalBridge;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.BaselCapital;
import org.maxfactor.risk.BaselRule;

/** The figures of Basel's capital, and of the bridge from it. */
final class BaselData {
    private BaselData() {}

    static Tree tree(BaselCapital basel, CapitalBridge bridge, int top, Wording wording) {
        BaselRule rule = basel.rule();
        return withFigures(
                        new Tree()
                                .with("assetClass", rule.assetClass().toString())
                                .with(
                                        "maturity",
                                        rule.assetClass() == BaselRule.AssetClass.CORPORATE
                                                ? rule.maturity()
                                                : Double.NaN)
                                .with("level", BaselRule.LEVEL),
                        basel.total())
                .with("categories", Tree.each(basel.categories(), BaselData::part))
                .with("rows", Tree.each(basel.largestRows(top), BaselData::part))
                .with("economicCapital", bridge.capital())
                .with(
                        "bridge",
                        Tree.each(
                                bridge.steps(),
                                step -> new Tree()
                                        .with("step", step.cause().toString())
                                        .with("change", step.change())
                                        .with("capital", step.capital())
                                        .with("capitalError", step.error())))
                .with("notes", wording.notes(basel.diagnostics()));
    }

    /** Writes rows of figure, category, at, value, error and an empty interval, if the node exists. */
    static void csv(Node basel, Rows rows) {
        if (!basel.exists()) {
            return;
        }
        Node level = basel.get("level");
        Stream.concat(Stream.of(basel), basel.get("categories").items().stream())
                .forEach(part -> {
                    rows.add("baselCapital", part.get("name"), level, part.get("capital"), null, null, null);
                    rows.add(
                            "baselRiskWeightedAssets",
                            part.get("name"),
                            level,
                            part.get("riskWeightedAssets"),
                            null,
                            null,
                            null);
                });
        for (Node step : basel.get("bridge").items()) {
            rows.add("bridgeChange", step.get("step"), level, step.get("change"), null, null, null);
            rows.add(
                    "bridgeCapital",
                    step.get("step"),
                    level,
                    step.get("capital"),
                    step.get("capitalError"),
                    null,
                    null);
        }
    }

    private static Tree part(BaselCapital.Part part) {
        return withFigures(new Tree().with("name", part.name()).with("category", part.category()), part);
    }

    private static Tree withFigures(Tree tree, BaselCapital.Part part) {
        return tree.with("exposure", part.exposure())
                .with("pd", part.pd())
                .with("capital", part.capital())
                .with("riskWeightedAssets", part.riskWeightedAssets())
                .with("riskWeight", part.riskWeight());
    }
}
