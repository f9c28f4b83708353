package org.maxfactor.report.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.PredictionRequest;
import org.maxfactor.analysis.PredictionResult;
import org.maxfactor.io.output.CohortTable;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.RateForecast;

/** The figures of a prediction. */
public record PredictionData(PredictionResult result, Wording wording) implements Data {
    @Override
    public Tree tree() {
        return Tree.sideBySide(result.cases().stream().map(this::tree).toList());
    }

    private Tree tree(PredictionResult.Case one) {
        Tree tree = new Tree()
                .with("model", result.model().type().name())
                .withScenario(one.scenario())
                .withPeriodLength(result.model())
                .with("observation", result.request().observation().toString());
        result.draws().ifPresent(tree::withDraws);
        return tree.with("categories", one.lines().stream().map(this::category).toList())
                .with("notes", wording.notes(one.diagnostics()))
                .with("warnings", wording.warnings(one.diagnostics()));
    }

    private Tree category(PredictionResult.Line line) {
        Tree tree = forecast(new Tree().with("name", line.category()), line, Optional.empty());
        line.predictive()
                .ifPresent(twin -> tree.with(
                        "predictive",
                        forecast(new Tree(), twin.average(), Optional.of(line))
                                .with(
                                        "models",
                                        Tree.each(
                                                twin.models(),
                                                part -> forecast(
                                                        new Tree()
                                                                .with("model", part.model())
                                                                .with("weight", part.weight()),
                                                        part.forecast(),
                                                        Optional.empty())))));
        return tree;
    }

    /** Adds a line's figures, and the steps to its quantiles from those of a plug-in line. */
    private Tree forecast(Tree tree, PredictionResult.Line line, Optional<PredictionResult.Line> plugIn) {
        PredictionRequest asked = result.request();
        RateForecast rate = line.rate();
        estimate(tree, "probability", rate.mean(), rate.meanError());
        tree.with("cumulativeProbability", line.cumulative().values());
        if (!line.cumulative().errors().isEmpty()) {
            tree.with("cumulativeProbabilityError", line.cumulative().errors());
        }
        line.count()
                .ifPresent(count -> estimate(
                                tree.with("exposed", CohortTable.exposed(count.exposure())),
                                "expected",
                                count.mean(),
                                count.meanError())
                        .with("standardDeviation", count.standardDeviation())
                        .with(
                                "intervals",
                                Tree.each(
                                        asked.levels(),
                                        p -> new Tree().with("level", p).withInterval(count.interval(p))))
                        .with(
                                "quantiles",
                                Tree.each(
                                        asked.quantiles(),
                                        p -> estimate(
                                                new Tree().with("level", p),
                                                "events",
                                                count.quantile(p),
                                                count.quantileError(p)))));
        return tree.with("rateStandardDeviation", rate.standardDeviation())
                .with("rateQuantiles", Tree.each(asked.quantiles(), p -> {
                    Tree quantile =
                            estimate(new Tree().with("level", p), "rate", rate.quantile(p), rate.quantileError(p));
                    plugIn.flatMap(from -> result.uncertainty(from, p))
                            .ifPresent(steps -> quantile.with("dueToParameters", steps.dueToParameters())
                                    .with("dueToModel", steps.dueToModel()));
                    return quantile;
                }))
                .with(
                        "exceedance",
                        Tree.each(
                                asked.rates(),
                                q -> estimate(
                                        new Tree().with("rate", q),
                                        "probability",
                                        rate.exceedance(q),
                                        rate.exceedanceError(q))));
    }

    /** Adds a figure, and its Monte Carlo error if it has one. */
    private static Tree estimate(Tree tree, String key, Number value, double error) {
        tree.with(key, value);
        return Double.isNaN(error) ? tree : tree.with(key + "Error", error);
    }

    @Override
    public void csv(Node tree, Rows all) {
        all.header("scenario,category,figure,at,value");
        for (Node one : tree.results()) {
            for (Node category : one.get("categories").items()) {
                Rows rows = all.with(one, "scenario").with(category, "name");
                new Figures(rows, "").of(category);
                Node twin = category.get("predictive");
                new Figures(rows, "predictive:").of(twin);
                twin.get("models")
                        .items()
                        .forEach(part -> new Figures(
                                        rows, "predictive:" + part.get("model").value() + ":")
                                .of(part));
            }
        }
    }

    /** Writes one forecast's figures, with these words before their names. */
    private record Figures(Rows rows, String prefix) {
        void of(Node forecast) {
            named(forecast, null, "weight", "probability", "exposed", "expected", "standardDeviation");
            forecast.get("intervals")
                    .items()
                    .forEach(interval -> named(interval, interval.get("level"), "lower", "upper", "coverage"));
            forecast.get("quantiles").items().forEach(at -> add("quantile", at.get("level"), at, "events"));
            for (String key : List.of("cumulativeProbability", "cumulativeProbabilityError")) {
                List<Node> terms = forecast.get(key).items();
                for (int h = 0; h < terms.size() && terms.size() > 1; h++) {
                    rows.add(prefix + key, h + 1, terms.get(h));
                }
            }
            named(forecast, null, "rateStandardDeviation");
            for (Node at : forecast.get("rateQuantiles").items()) {
                add("rateQuantile", at.get("level"), at, "rate");
                named(at, at.get("level"), "dueToParameters", "dueToModel");
            }
            forecast.get("exceedance").items().forEach(at -> add("exceedance", at.get("rate"), at, "probability"));
        }

        private void named(Node node, @Nullable Node at, String... keys) {
            Stream.of(keys).forEach(key -> add(key, at, node, key));
        }

        private void add(String figure, @Nullable Node at, Node node, String key) {
            for (String suffix : List.of("", "Error")) {
                if (node.get(key + suffix).exists()) {
                    rows.add(prefix + figure + suffix, at, node.get(key + suffix));
                }
            }
        }
    }

    /** Writes each count's distribution. With draws, a last column tells the predictive from the plug-in one. */
    public void distributions(Rows rows) {
        List<PredictionResult.Bin> bins = result.distributions();
        boolean twins = result.draws().isPresent();
        rows.header(
                "scenario,category,exposed,from,to,probability,cumulative,exceedance" + (twins ? ",predictive" : ""));
        for (PredictionResult.Bin bin : bins) {
            Rows row = rows.startingWith(
                            bin.line().scenario(),
                            bin.line().category(),
                            CohortTable.exposed(bin.line().count().orElseThrow().exposure()))
                    .startingWith(
                            bin.from(),
                            bin.to() == PredictionResult.OPEN_END ? "" : bin.to(),
                            bin.probability(),
                            bin.cumulative(),
                            bin.exceedance());
            (twins ? row.startingWith(bin.line().isPredictive()) : row).add();
        }
    }
}
