package org.maxfactor.estimation.inference;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.maxfactor.api.CovariateRange;
import org.maxfactor.api.Model;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.search.Solution;
import org.maxfactor.estimation.search.Solver;

/**
 * Finds one end of a profile interval. It walks away from the estimate, refitting from the last point inside, and closes
 * in on the crossing. A whole search there makes sure that no other local maximum carries the interval further.
 */
final class ProfileWalk {
    /** A walk that has gone some ten million first steps without a crossing takes the interval to be unbounded. */
    private static final int MAX_DOUBLINGS = 24;

    /** The first step aims this far past the Wald interval's end, so that it usually brackets the crossing. */
    private static final double OVERSHOOT = 1.5;

    /** The longest first step, in standard errors and for a share, so that the refit stays on the same peak. */
    private static final double MOST_ERRORS = 3;

    private static final double LONGEST_SHARE_STEP = 0.3;

    /** The first step without a standard error: a small change in the predictor, and in a share. */
    private static final double BLIND_STEP = 0.05;

    private static final double BLIND_SHARE_STEP = 0.2;

    /** How closely the crossing is solved: as a fraction of the step, and in the root of the drop. */
    private static final double STEP_TOLERANCE = 1e-6;

    private static final double ROOT_TOLERANCE = 1e-5;

    /** A whole search that comes this far inside the crossing has found another peak. */
    private static final double OTHER_PEAK = 1e-3;

    /** Larger drops, and impossible values, are cut to this so that Brent's method can interpolate. */
    private static final double LARGEST_DROP = 1e4;

    /**
     * An end of an interval.
     *
     * @param value the parameter there; a bound, or infinite, if the likelihood never drops far enough
     * @param converged whether the fit there converged
     * @param highest the highest log-likelihood met on the way
     */
    record End(double value, boolean converged, double highest) {}

    /**
     * The top of a profile, from which the drop counts.
     *
     * @param value the parameter there
     * @param height the log-likelihood there, with its adjustment
     * @param adjustment gives what is added to each log-likelihood along the profile
     */
    record Top(double value, Model model, double height, ToDoubleFunction<Solution> adjustment) {
        static Top plain(Fit fit, Estimate estimate) {
            return new Top(estimate.value(), fit.model(), fit.logLikelihood(), solution -> 0);
        }
    }

    private final Solver solver;
    private final Fit fit;
    private final Parameter parameter;
    private final ParameterKind kind;
    private final Estimate estimate;
    private final Top top;
    private final double wantedRoot;
    private final Map<Double, Double> excesses = new HashMap<>();
    private Model inside;
    private double highest;

    ProfileWalk(Solver solver, Fit fit, Parameter parameter, Estimate estimate, Top top, double drop) {
        this.solver = solver;
        this.fit = fit;
        this.parameter = parameter;
        this.estimate = estimate;
        this.top = top;
        kind = ParameterKind.named(parameter.name()).orElseThrow();
        wantedRoot = Math.sqrt(drop);
        inside = top.model;
        highest = fit.logLikelihood();
        excesses.put(top.value, -wantedRoot);
    }

    End end(int direction) {
        double bound = bound(direction);
        double near = top.value;
        double step = firstStep();
        for (int doubling = 0; near != bound && doubling < MAX_DOUBLINGS; doubling++, step *= 2) {
            double far = direction < 0 ? Math.max(bound, near - step) : Math.min(bound, near + step);
            if (excess(far) <= 0) {
                near = far;
                continue;
            }
            double crossing = new BrentSolver(1e-12, STEP_TOLERANCE * step, ROOT_TOLERANCE)
                    .solve(1000, this::excess, Math.min(near, far), Math.max(near, far));
            Solution searched = heldAt(crossing).solve(inside);
            excesses.clear();
            if (record(crossing, searched) > -OTHER_PEAK) {
                return new End(crossing, searched.converged(), highest);
            }
            near = crossing;
            step /= 8;
        }
        return new End(bound, true, highest);
    }

    /** Returns how far the root of the drop in log-likelihood exceeds the wanted one: nearly linear in the value. */
    private double excess(double value) {
        Double known = excesses.get(value);
        return known != null ? known : record(value, heldAt(value).climb(inside));
    }

    private Solver.Searches heldAt(double value) {
        return solver.on(fit.cohorts(), fit.options().withFixed(parameter, value));
    }

    private double record(double value, Solution solution) {
        double drop =
                Math.min(LARGEST_DROP, top.height - solution.logLikelihood() - top.adjustment.applyAsDouble(solution));
        double excess = Math.sqrt(Math.max(0, drop)) - wantedRoot;
        highest = Math.max(highest, solution.logLikelihood());
        excesses.put(value, excess);
        if (excess <= 0) {
            inside = solution.model();
        }
        return excess;
    }

    private double firstStep() {
        double error = estimate.standardError();
        boolean isShare = kind == ParameterKind.SHARE || kind == ParameterKind.PERSISTENCE;
        if (error > 0) {
            return Math.min(OVERSHOOT * wantedRoot * error, isShare ? LONGEST_SHARE_STEP : error * MOST_ERRORS);
        }
        CovariateRange range = fit.model().fittedRanges().get(parameter.covariate());
        return range != null ? BLIND_STEP / (range.max() - range.min()) : isShare ? BLIND_SHARE_STEP : BLIND_STEP;
    }

    private double bound(int direction) {
        ParameterKind.Range range = kind.searchRange(fit.model().type());
        return direction < 0 ? range.lower() : range.upper();
    }
}
