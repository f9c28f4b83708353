package org.maxfactor.report.data;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lays out the tree of {@link FitData} as CSV, with each figure in a row of its own. */
final class FitRows {
    private static final Node NONE = new Node(null);

    private final Node fit;
    private final Rows rows;

    private FitRows(Node fit, Rows rows) {
        this.fit = fit;
        this.rows = rows.with(fit, "model");
    }

    static void figures(Node tree, Rows rows) {
        rows.header(
                "model,figure,category,with,value,standardError,status,profileLower,profileUpper,bootstrapLower,bootstrapUpper");
        for (Node fit : tree.get("fits").items()) {
            FitRows own = new FitRows(fit, rows);
            own.criteria(tree.get("tests").items());
            own.parameters("parameters");
            own.parameters("customaryParameters");
            own.probabilities();
            own.posterior();
        }
        Node average = tree.get("bayes");
        List<Node> names = tree.get("fits").at(0).get("categories").items();
        for (int r = 0; average.exists() && r < names.size(); r++) {
            quantiles(
                    rows.startingWith("average"),
                    "probability",
                    names.get(r).get("name"),
                    NONE,
                    average.get("probabilityMedian").at(r),
                    average.get("probabilityMedianError").at(r),
                    average.get("probabilityInterval").at(r),
                    average.get("probabilityIntervalError").at(r));
        }
    }

    static void posteriors(Node periods, List<String> categories, Rows rows) {
        boolean grouped = periods.at(0).get("groupFactorWon").exists();
        rows.header(
                "period,globalFactor,globalLower,globalUpper,globalPercentile,category,probability,probabilityLower,probabilityUpper,ownFactorWon"
                        + (grouped ? ",groupFactorWon" : ""));
        for (Node period : periods.items()) {
            Rows cells = rows.with(period, "period,globalFactor")
                    .withEnds(period.get("globalInterval"))
                    .with(period, "globalPercentile");
            for (int r = 0; r < categories.size(); r++) {
                Rows cell = cells.startingWith(
                                categories.get(r), period.get("probability").at(r))
                        .withEnds(period.get("probabilityInterval").at(r))
                        .startingWith(period.get("ownFactorWon").at(r));
                (grouped ? cell.startingWith(period.get("groupFactorWon").at(r)) : cell).add();
            }
        }
    }

    private void criteria(List<Node> tests) {
        for (String key : List.of("logLikelihood", "parameterCount", "aic", "bic", "converged", "quadratureError")) {
            whole(key, null, fit.get(key));
        }
        whole("goodnessOfFitPValue", null, fit.get("goodnessOfFit").get("pValue"));
        fit.get("evaluatedAt")
                .keys()
                .forEach(name ->
                        whole("evaluatedAt", name, fit.get("evaluatedAt").get(name)));
        whole("crossValidation", null, fit.get("crossValidation").get("logScore"));
        for (Node test : tests) {
            if (test.get("larger").equals(fit.get("model"))) {
                whole("statistic", test.get("smaller"), test.get("statistic"));
                whole("approximatePValue", test.get("smaller"), test.get("approximatePValue"));
                whole(
                        "simulatedPValue",
                        test.get("smaller"),
                        test.get("simulated").get("pValue"));
            }
        }
    }

    private void parameters(String kind) {
        Map<List<Node>, Node> profiles = intervals(fit.get("profile").get(kind));
        Map<List<Node>, Node> bootstraps = intervals(fit.get("bootstrap").get(kind));
        for (Node estimate : fit.get(kind).items()) {
            rows.with(estimate, "name,category,covariate,value,standardError,status")
                    .withEnds(profiles.getOrDefault(identity(estimate), NONE))
                    .withEnds(bootstraps.getOrDefault(identity(estimate), NONE))
                    .add();
        }
    }

    private static Map<List<Node>, Node> intervals(Node parameters) {
        return parameters.items().stream().collect(Collectors.toMap(FitRows::identity, entry -> entry.get("interval")));
    }

    private static List<Node> identity(Node parameter) {
        return List.of(parameter.get("name"), parameter.get("category"), parameter.get("covariate"));
    }

    private void posterior() {
        Node bayes = fit.get("bayes");
        for (String key : bayes.exists()
                ? List.of("priorWeight", "weight", "logMarginalLikelihood", "effectiveDraws")
                : List.<String>of()) {
            drawn(rows, key, NONE, NONE, bayes.get(key), bayes.get(key + "Error"));
        }
        for (Node one : bayes.get("parameters").items()) {
            String name = String.valueOf(one.get("name").value());
            drawn(
                    rows,
                    name + "Mean",
                    one.get("category"),
                    one.get("covariate"),
                    one.get("mean"),
                    one.get("meanError"));
            quantiles(
                    rows,
                    name,
                    one.get("category"),
                    one.get("covariate"),
                    one.get("median"),
                    one.get("medianError"),
                    one.get("interval"),
                    one.get("intervalError"));
        }
    }

    private static void quantiles(
            Rows rows, String name, Node category, Node with, Node median, Node error, Node interval, Node errors) {
        drawn(rows, name + "Median", category, with, median, error);
        drawn(rows, name + "Lower", category, with, interval.at(0), errors.at(0));
        drawn(rows, name + "Upper", category, with, interval.at(1), errors.at(1));
    }

    /** Writes a figure of a posterior, with its Monte Carlo error. */
    private static void drawn(Rows rows, String figure, Node category, Node with, Node value, Node error) {
        rows.add(figure, category, with, value, error, null, null, null, null, null);
    }

    private void probabilities() {
        List<Node> names = Tree.each(fit.get("categories").items(), category -> category.get("name"));
        Node bootstrap = fit.get("bootstrap");
        for (int r = 0; r < names.size(); r++) {
            for (String key : List.of("probability", "assetCorrelation")) {
                add(
                        key,
                        names.get(r),
                        null,
                        fit.get(key).at(r),
                        bootstrap.get(key).at(r));
            }
            for (int s = 0; s < names.size(); s++) {
                for (String key : NonparametricData.OF_PAIRS) {
                    add(
                            key,
                            names.get(r),
                            names.get(s),
                            fit.get(key).at(r).at(s),
                            bootstrap.get(key).at(r).at(s));
                }
            }
        }
    }

    private void whole(String figure, @Nullable Object with, Node value) {
        add(figure, NONE, with, value, NONE);
    }

    private void add(String figure, Node category, @Nullable Object with, Node value, Node bootstrap) {
        if (value.exists()) {
            rows.startingWith(figure, category, with, value, null, null, null, null)
                    .withEnds(bootstrap)
                    .add();
        }
    }
}
