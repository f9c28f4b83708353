package org.maxfactor.estimation.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.spi.Integrator;

/**
 * Knows which shares no data can determine, and gives them conventional values.
 *
 * <p>A share has no effect where the scale is 0. Where a category's own law does not depend on its share, shares show
 * only in the dependence between categories that follow the global factor. So one such category alone might as well be
 * independent, and for two under a shifted law only (1 - w1)(1 - w2) shows.
 */
public final class ShareIdentification {
    /** Conventional values that lose more than this were identified after all. */
    private static final double SAME_MAXIMUM = 1e-5;

    private final Solution solution;
    private final ParameterMap map;
    private final ParameterValues values;
    private final Aggregator aggregator;
    private final int[] followers;
    private final boolean isShifted;
    private final boolean keepsOwnLaw;

    public ShareIdentification(Solution solution) {
        ParameterValues values = solution.values();
        Aggregator aggregator = solution.problem.type.aggregator();
        this.solution = solution;
        this.values = values;
        this.aggregator = aggregator;
        map = solution.problem.map;
        followers = IntStream.range(0, map.sample.categories.length)
                .filter(r -> values.get(ParameterValues.SCALE, r) > 0
                        && aggregator.share(values.get(ParameterValues.SHARE, r)) < 1)
                .toArray();
        isShifted = aggregator.law(0).form() == ConditionalLaw.Form.SHIFTED;
        // A factor that persists, or a group's, shows in more than the dependence between two categories.
        boolean plain =
                values.persistence() == 0 && solution.model().groups().stream().allMatch(group -> group.share() == 0);
        keepsOwnLaw =
                plain && (isShifted ? solution.problem.type.family().isSumStable() : solution.problem.isFloored());
    }

    /** Returns the two categories of which only the product of the global parts is identified, or none. */
    public int[] confoundedPair() {
        boolean confounded = isShifted
                && keepsOwnLaw
                && followers.length == 2
                && Arrays.stream(followers).allMatch(r -> map.isMovable(ParameterValues.SHARE, r))
                && globalProduct() < 1;
        return confounded ? followers.clone() : new int[0];
    }

    /** Returns (1 - w1)(1 - w2), over the categories that follow the global factor. */
    public double globalProduct() {
        return Arrays.stream(followers)
                .mapToDouble(r -> 1 - aggregator.share(values.get(ParameterValues.SHARE, r)))
                .reduce(1, (a, b) -> a * b);
    }

    /** Returns the same maximum with conventional values for the shares that are not identified. */
    Solution canonical() {
        double[] point = solution.top.point().clone();
        for (int r = 0; r < map.sample.categories.length; r++) {
            if (values.get(ParameterValues.SCALE, r) == 0) {
                setShare(point, r, 0);
            }
        }
        if (keepsOwnLaw && followers.length == 1) {
            setShare(point, followers[0], 1);
        }
        for (int r : confoundedPair()) {
            setShare(point, r, 1 - Math.sqrt(globalProduct()));
        }
        if (Arrays.equals(point, solution.top.point())) {
            return solution;
        }
        Problem problem = solution.problem;
        Solution moved =
                new Solution(problem, problem.at(point, Integrator.STANDARD), solution.converged(), Double.NaN);
        return moved.logLikelihood() > solution.logLikelihood() - SAME_MAXIMUM ? moved : solution;
    }

    private void setShare(double[] point, int category, double share) {
        if (map.isMovable(ParameterValues.SHARE, category)) {
            point[map.argument(ParameterValues.SHARE, category)] = aggregator.coordinate(share);
        }
    }
}
