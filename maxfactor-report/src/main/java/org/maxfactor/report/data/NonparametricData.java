package org.maxfactor.report.data;

import java.util.List;
import org.maxfactor.analysis.NonparametricResult;
import org.maxfactor.nonparametric.Nonparametric;
import org.maxfactor.nonparametric.Weighting;

/** The moment estimates' figures. */
public record NonparametricData(NonparametricResult result) implements Data {
    /** The keys whose figures belong to two categories. */
    static final List<String> OF_PAIRS = List.of("jointProbability", "defaultCorrelation", "relativeRisk");

    static Tree estimates(Nonparametric.Result result) {
        return new Tree()
                .withProbabilities(result.estimates())
                .with("probabilityError", result.errors().marginal())
                .with("jointProbabilityError", result.errors().joint());
    }

    @Override
    public Tree tree() {
        Nonparametric found = result.estimates();
        int size = result.cohorts().categories().size();
        Tree weighted = estimates(found.weighted())
                .with("weighting", Tree.each(size, r -> name(found.weighting(r))))
                .with("jointWeighting", Tree.matrix(size, (r, s) -> name(found.weighting(r, s))));
        Tree unweighted = estimates(found.unweighted())
                .with("higherOrder", Tree.each(size, r -> Tree.each(result.order(), k -> found.higherOrder(r, k + 1))));
        return new Tree()
                .with("categories", result.cohorts().categories())
                .with("weighted", weighted)
                .with("unweighted", unweighted)
                .with("dataHash", result.cohorts().hash());
    }

    @Override
    public void csv(Node tree, Rows rows) {
        rows.header("estimator,figure,category,with,value,standardError");
        List<Node> names = tree.get("categories").items();
        for (String estimator : List.of("weighted", "unweighted")) {
            Node found = tree.get(estimator);
            for (int r = 0; r < names.size(); r++) {
                rows.add(
                        estimator,
                        "probability",
                        names.get(r),
                        null,
                        found.get("probability").at(r),
                        found.get("probabilityError").at(r));
                for (int s = 0; s < names.size(); s++) {
                    for (String key : OF_PAIRS) {
                        rows.add(
                                estimator,
                                key,
                                names.get(r),
                                names.get(s),
                                found.get(key).at(r).at(s),
                                found.get(key + "Error").at(r).at(s));
                    }
                }
            }
        }
        Node higher = tree.get("unweighted").get("higherOrder");
        for (int r = 0; r < names.size(); r++) {
            for (int n = 3; n <= result.order(); n++) {
                rows.add(
                        "unweighted",
                        "higherOrder",
                        names.get(r),
                        n,
                        higher.at(r).at(n - 1),
                        null);
            }
        }
    }

    private static String name(Weighting weighting) {
        return switch (weighting) {
            case UNBIASED_MOMENTS -> "unbiasedMoments";
            case RATE_MOMENTS -> "rateMoments";
            case EQUAL -> "equal";
            case NONE -> "none";
        };
    }
}
