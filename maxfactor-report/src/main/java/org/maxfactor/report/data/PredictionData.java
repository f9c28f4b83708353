package org.maxfactor.report.data;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.PredictionRequest;
import org.maxfactor.analysis.PredictionResult;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.RateDistribution;

/** The figures of a prediction. */
public record PredictionData(PredictionResult result, Wording wording) implements Data {
    @Override
    public Tree tree() {
        return Tree.sideBySide(result.cases().stream()
                .map(one -> new Tree()
                        .with("model", result.model().type().name())
                        .withScenario(one.scenario())
                        .withPeriodLength(result.model())
                        .with(
                                "categories",
                                one.lines().stream().map(this::category).toList())
                        .with("warnings", wording.warnings(one.diagnostics())))
                .toList());
    }

    private Tree category(PredictionResult.Line line) {
        PredictionRequest asked = result.request();
        RateDistribution rate = line.rate();
        Tree tree = new Tree().with("name", line.category()).with("probability", rate.mean());
        line.count()
                .ifPresent(count -> tree.with("exposed", count.exposed())
                        .with("expected", count.mean())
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
                                        p -> new Tree().with("level", p).with("events", count.quantile(p)))));
        return tree.with("rateStandardDeviation", rate.standardDeviation())
                .with(
                        "rateQuantiles",
                        Tree.each(
                                asked.quantiles(),
                                p -> new Tree().with("level", p).with("rate", rate.quantile(p))))
                .with(
                        "exceedance",
                        Tree.each(
                                asked.rates(),
                                q -> new Tree().with("rate", q).with("probability", rate.exceedance(q))));
    }

    @Override
    public void csv(Node tree, Rows all) {
        all.header("scenario,category,figure,at,value");
        for (Node one : tree.results()) {
            for (Node category : one.get("categories").items()) {
                Rows rows = all.with(one, "scenario").with(category, "name");
                figures(rows, category, null, "probability", "exposed", "expected", "standardDeviation");
                category.get("intervals")
                        .items()
                        .forEach(interval ->
                                figures(rows, interval, interval.get("level"), "lower", "upper", "coverage"));
                category.get("quantiles")
                        .items()
                        .forEach(at -> rows.startingWith("quantile")
                                .with(at, "level,events")
                                .add());
                figures(rows, category, null, "rateStandardDeviation");
                category.get("rateQuantiles")
                        .items()
                        .forEach(at -> rows.startingWith("rateQuantile")
                                .with(at, "level,rate")
                                .add());
                category.get("exceedance")
                        .items()
                        .forEach(at -> rows.startingWith("exceedance")
                                .with(at, "rate,probability")
                                .add());
            }
        }
    }

    /** Writes each count's distribution. */
    public void distributions(Rows rows) {
        List<PredictionResult.Bin> bins = result.distributions();
        rows.header("scenario,category,exposed,from,to,probability,cumulative,exceedance");
        for (PredictionResult.Bin bin : bins) {
            rows.startingWith(
                            bin.line().scenario(),
                            bin.line().category(),
                            bin.line().count().orElseThrow().exposed())
                    .add(bin.from(), bin.to(), bin.probability(), bin.cumulative(), bin.exceedance());
        }
    }

    private static void figures(Rows rows, Node node, @Nullable Node at, String... keys) {
        Stream.of(keys).filter(key -> node.get(key).exists()).forEach(key -> rows.add(key, at, node.get(key)));
    }
}
