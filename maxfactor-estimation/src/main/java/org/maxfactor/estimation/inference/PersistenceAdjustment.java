package org.maxfactor.estimation.inference;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.likelihood.Axis;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.search.Solution;
import org.maxfactor.estimation.search.Solver;

/**
 * Corrects the profile of the persistence for the locations and slopes that were fitted with it.
 *
 * <p>They take up the slowest part of the cycle, so the plain profile peaks too low, by about (1 + 3 rho) / periods. The
 * adjusted one (Cox and Reid, 1987) takes off half the log determinant of their information, as restricted maximum
 * likelihood does in a linear model.
 */
final class PersistenceAdjustment {
    /** How closely the top is found, which leaves its height right to about 1e-4. */
    private static final double TOLERANCE = 2e-4;

    private PersistenceAdjustment() {}

    /** Returns what is added to the log-likelihood of a maximum at which the persistence is held. */
    static double of(Solution solution) {
        int[] fitted = solution.problem.map.axes().stream()
                .filter(axis -> axis.kind() == ParameterValues.LOCATION || axis.kind() >= ParameterValues.SLOPE)
                .mapToInt(Axis::argument)
                .toArray();
        double[][] information = new double[fitted.length][fitted.length];
        for (int i = 0; i < fitted.length; i++) {
            for (int j = 0; j <= i; j++) {
                information[i][j] = -solution.top.hessian()[fitted[i]][fitted[j]];
            }
        }
        return -logDeterminant(information) / 2;
    }

    /** Returns the top of the adjusted profile. */
    static ProfileWalk.Top top(Solver solver, Fit fit) {
        Map<Double, ProfileWalk.Top> seen = new HashMap<>();
        UnivariateObjectiveFunction height = new UnivariateObjectiveFunction(value ->
                seen.computeIfAbsent(value, key -> at(solver, fit, key)).height());
        double found = new BrentOptimizer(1e-9, TOLERANCE)
                .optimize(
                        new MaxEval(1000),
                        GoalType.MAXIMIZE,
                        height,
                        new SearchInterval(0, Model.MAX_PERSISTENCE, fit.model().persistence()))
                .getPoint();
        ProfileWalk.Top inside = seen.computeIfAbsent(found, key -> at(solver, fit, key));
        // Brent's method only comes close to a bound.
        ProfileWalk.Top bound = at(solver, fit, found < Model.MAX_PERSISTENCE / 2 ? 0 : Model.MAX_PERSISTENCE);
        return bound.height() > inside.height() ? bound : inside;
    }

    private static ProfileWalk.Top at(Solver solver, Fit fit, double persistence) {
        Solution solution = solver.on(fit.cohorts(), fit.options().withFixed(Parameter.PERSISTENCE, persistence))
                .climb(fit.model());
        return new ProfileWalk.Top(
                persistence, solution.model(), solution.logLikelihood() + of(solution), PersistenceAdjustment::of);
    }

    /** Eliminates in a lower triangle. A direction of which the table says nothing is left out. */
    private static double logDeterminant(double[][] matrix) {
        double sum = 0;
        for (int k = 0; k < matrix.length; k++) {
            double pivot = matrix[k][k];
            if (pivot > 0 && Double.isFinite(pivot)) {
                sum += Math.log(pivot);
                for (int i = k + 1; i < matrix.length; i++) {
                    for (int j = k + 1; j <= i; j++) {
                        matrix[i][j] -= matrix[i][k] * matrix[j][k] / pivot;
                    }
                }
            }
        }
        return sum;
    }
}
