package org.maxfactor.estimation.inference;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.maxfactor.api.CovariateRange;
import org.maxfactor.api.Model;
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
    private static final int MAX_DOUBLINGS = 24;

    /**
     * An end of an interval.
     *
     * @param value the parameter there; a bound, or infinite, if the likelihood never drops far enough
     * @param converged whether the fit there converged
     * @param highest the highest log-likelihood met on the way
     */
    record End(double value, boolean converged, double highest) {}

    private final Solver solver;
    private final Fit fit;
    private final Parameter parameter;
    private final Estimate estimate;
    private final double wantedRoot;
    private final Map<Double, Double> excesses = new HashMap<>();
    private Model inside;
    private double highest;

    ProfileWalk(Solver solver, Fit fit, Parameter parameter, Estimate estimate, double drop) {
        this.solver = solver;
        this.fit = fit;
        this.parameter = parameter;
        this.estimate = estimate;
        wantedRoot = Math.sqrt(drop);
        inside = fit.model();
        highest = fit.logLikelihood();
        excesses.put(estimate.value(), -wantedRoot);
    }

    End end(int direction) {
        double bound = bound(direction);
        double near = estimate.value();
        double step = firstStep();
        for (int doubling = 0; near != bound && doubling < MAX_DOUBLINGS; doubling++, step *= 2) {
            double far = direction < 0 ? Math.max(bound, near - step) : Math.min(bound, near + step);
            if (excess(far) <= 0) {
                near = far;
                continue;
            }
            double crossing = new BrentSolver(1e-12, 1e-6 * step, 1e-5)
                    .solve(1000, this::excess, Math.min(near, far), Math.max(near, far));
            Solution searched =
                    solver.solve(fit.cohorts(), inside, fit.options().withFixed(parameter, crossing));
            excesses.clear();
            if (record(crossing, searched) > -1e-3) {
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
        return known != null
                ? known
                : record(
                        value, solver.climb(fit.cohorts(), inside, fit.options().withFixed(parameter, value)));
    }

    private double record(double value, Solution solution) {
        double drop = Math.min(1e4, fit.logLikelihood() - solution.logLikelihood());
        double excess = Math.sqrt(Math.max(0, drop)) - wantedRoot;
        highest = Math.max(highest, solution.logLikelihood());
        excesses.put(value, excess);
        if (excess <= 0) {
            inside = solution.model();
        }
        return excess;
    }

    private double firstStep() {
        CovariateRange range = fit.model().fittedRanges().get(parameter.covariate());
        double typical = range != null
                ? 0.05 / (range.max() - range.min())
                : parameter.name().equals(Parameter.SHARE) ? 0.2 : 0.05;
        double error = estimate.standardError();
        return error > 0
                ? Math.min(1.5 * wantedRoot * error, parameter.name().equals(Parameter.SHARE) ? 0.3 : error * 3)
                : typical;
    }

    private double bound(int direction) {
        return switch (parameter.name()) {
            case Parameter.SCALE -> direction < 0 ? 0 : Solver.MAX_SCALE;
            case Parameter.SHARE -> direction < 0 ? 0 : 1;
            case Parameter.LOCATION, Parameter.SLOPE -> direction * Double.POSITIVE_INFINITY;
            default ->
                fit.model()
                        .type()
                        .family()
                        .shape()
                        .map(shape -> direction < 0 ? shape.lower() : shape.upper())
                        .orElseThrow();
        };
    }
}
