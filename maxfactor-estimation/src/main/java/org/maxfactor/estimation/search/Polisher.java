package org.maxfactor.estimation.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxfactor.api.Aggregator;
import org.maxfactor.estimation.likelihood.Axis;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;
import org.maxfactor.estimation.spi.Optimizer;

/** Takes a point near a maximum to the maximum itself, exactly onto its bounds, and checks the quadrature there. */
public final class Polisher {
    /** The largest disagreement between two rules that leaves the log-likelihood unrefined. */
    static final double TOLERANCE = 2e-7;

    /** The most log-likelihood that is given up for a bound, however noisy the rule. */
    private static final double MOST_SLACK = 1e-4;

    /** Above this a share is tried at 1, and otherwise at 0. */
    private static final double HIGH_SHARE = 0.9;

    /** A bound is tried if the quadratic model loses less than so many slacks. Towards a share of 1 it overstates the loss. */
    private static final double WORTH_TRYING = 10;

    private static final double WORTH_TRYING_AT_ONE = 1e3;

    private record Bound(int argument, double value) {}

    private final Problem problem;
    private final ParameterMap map;

    /** The arguments that have bounds, category by category. */
    private final List<Axis> axes;

    public Polisher(Problem problem) {
        this.problem = problem;
        map = problem.map;
        axes = map.axes().stream()
                .filter(axis -> Double.isFinite(map.lower[axis.argument()]))
                .sorted(Comparator.comparingInt(axis ->
                        axis.kind() < 0 ? Integer.MAX_VALUE : axis.categories().get(0)))
                .toList();
    }

    /** Climbs at the standard refinement. The result's quadrature is not yet checked. */
    public Solution climb(double[] start) {
        Optimizer.Result result = settle(start, Integrator.STANDARD);
        return new Solution(problem, result.best(), result.converged(), Double.NaN);
    }

    /** Evaluates a solution with a finer rule, and climbs again with that rule for as long as the two disagree. */
    Solution check(Solution solution) {
        Optimizer.Result result = new Optimizer.Result(solution.top, solution.converged());
        for (int refinement = Integrator.STANDARD + 1; ; refinement++) {
            Evaluation finer = problem.at(result.best().point(), refinement);
            double error = Math.abs(finer.value() - result.best().value());
            // Along a flat ridge the standard rule's noise can stall a climb, so that gets one more with the finer
            // rule.
            boolean retries = !result.converged() && refinement == Integrator.STANDARD + 1;
            if ((agree(problem, error) && !retries) || refinement == Integrator.FINEST) {
                return new Solution(problem, finer, result.converged(), error);
            }
            result = settle(finer.point(), refinement);
        }
    }

    /** Returns whether two rules whose log-likelihoods differ by so much agree. */
    static boolean agree(Problem problem, double difference) {
        return !(Math.abs(difference) > TOLERANCE + problem.clearChange(Integrator.STANDARD));
    }

    private Optimizer.Result settle(double[] start, int refinement) {
        Optimizer.Result result = problem.climb(start, refinement, reached -> false);
        Evaluation snapped = snap(result.best(), refinement);
        if (snapped.point() == result.best().point()) {
            return result;
        }
        if (snapped.value() > result.best().value() + problem.clearChange(refinement)) {
            result = problem.climb(snapped.point(), refinement, reached -> false);
            snapped = snap(result.best(), refinement);
        }
        return new Optimizer.Result(snapped, result.converged());
    }

    /**
     * Moves scales, shares and the persistence onto bounds that are as good. Where the likelihood is flat at a bound, Newton's method
     * comes ever closer and never arrives.
     */
    Evaluation snap(Evaluation from, int refinement) {
        double slack = Math.min(MOST_SLACK, problem.noise(refinement));
        List<Bound> bounds = nearBounds(from, slack);
        if (bounds.isEmpty()) {
            return from;
        }
        Evaluation together = problem.at(moved(from, bounds), refinement);
        if (together.value() >= from.value() - slack) {
            return together;
        }
        Evaluation best = from;
        for (int i = 0; i < bounds.size() && bounds.size() > 1; i++) {
            Evaluation trial = problem.at(moved(best, bounds.subList(i, i + 1)), refinement);
            best = trial.value() >= from.value() - slack ? trial : best;
        }
        return best;
    }

    private List<Bound> nearBounds(Evaluation at, double slack) {
        Aggregator aggregator = problem.type.aggregator();
        List<Bound> bounds = new ArrayList<>();
        for (Axis axis : axes) {
            int kind = axis.kind();
            int i = axis.argument();
            double value = at.point()[i];
            boolean high =
                    ParameterValues.isShare(kind) ? aggregator.share(value) > HIGH_SHARE : value > 0.5 * map.upper[i];
            Bound bound = new Bound(i, high ? map.upper[i] : map.lower[i]);
            // The quadratic model is good for half a unit; beyond that only a trial can tell.
            double move =
                    Math.copySign(Math.min(Math.abs(bound.value - value), problem.units[i] / 2), bound.value - value);
            double loss = -move * (at.gradient()[i] + 0.5 * move * at.hessian()[i][i]);
            boolean isShareNearOne = high && ParameterValues.isShare(kind);
            if (move != 0 && loss < (isShareNearOne ? WORTH_TRYING_AT_ONE : WORTH_TRYING) * slack) {
                bounds.add(bound);
            }
        }
        return bounds;
    }

    private static double[] moved(Evaluation from, List<Bound> bounds) {
        double[] point = from.point().clone();
        bounds.forEach(bound -> point[bound.argument] = bound.value);
        return point;
    }
}
