package org.maxfactor.estimation.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;

/** The quadratic model of an objective around a point, in its units, and the steps that it suggests within the box. */
final class QuadraticModel {
    /** Keeps a flat direction from taking a long step after rounding noise. */
    private static final double LEAST_DAMPING = 1e-7;

    /** From further away than this a bound is approached, not hit, since the slope on it can be very steep. */
    private static final double NEAR_BOUND = 0.04;

    /** The part of the way to such a bound that one step may go. */
    private static final double APPROACH = 0.92;

    /** The damping at least triples each time, so this many reach any curvature. */
    private static final int MAX_DAMPINGS = 200;

    /** How far an upward curve is tried, in units: from a saddle, and from a bound. */
    private static final double SADDLE_STEP = 0.1;

    private static final double BOUND_STEP = 0.05;

    /** A proposed move. */
    static final class Step {
        final double[] point;

        /** The rise that the model promises. */
        final double rise;

        /** The largest change of an argument, in its units. */
        final double length;

        Step(double[] point, double rise, double length) {
            this.point = point;
            this.rise = rise;
            this.length = length;
        }
    }

    private final Optimizer.Objective objective;
    private final Evaluation at;
    private final int[] free;
    private final double[] gradient;

    /** The negative Hessian of the free arguments, with any negative eigenvalue reflected. */
    private final DMatrixRMaj curvature;

    private final double[] upward;

    QuadraticModel(Optimizer.Objective objective, Evaluation at) {
        this.objective = objective;
        this.at = at;
        free = free(objective, at);
        gradient = gradient(objective, at, free);
        DMatrixRMaj exact = curvature(objective, at, free);
        if (solve(exact, LEAST_DAMPING / 2, gradient) != null) {
            curvature = exact;
            upward = new double[0];
        } else {
            EigenDecomposition spectrum = new EigenDecomposition(exact);
            curvature = spectrum.map(Math::abs);
            upward = spectrum.lowestDirection();
        }
    }

    /** Returns the arguments that no bound holds. */
    static int[] free(Optimizer.Objective objective, Evaluation at) {
        double[] point = at.point();
        return IntStream.range(0, point.length)
                .filter(i -> (point[i] > objective.lower(i) || at.gradient()[i] > 0)
                        && (point[i] < objective.upper(i) || at.gradient()[i] < 0)
                        && objective.lower(i) < objective.upper(i))
                .toArray();
    }

    /** Returns the gradient of some arguments, in their units. */
    static double[] gradient(Optimizer.Objective objective, Evaluation at, int[] free) {
        return Arrays.stream(free)
                .mapToDouble(i -> at.gradient()[i] * objective.unit(i))
                .toArray();
    }

    /** Returns their negative Hessian likewise. */
    static DMatrixRMaj curvature(Optimizer.Objective objective, Evaluation at, int[] free) {
        DMatrixRMaj curvature = new DMatrixRMaj(free.length, free.length);
        for (int a = 0; a < free.length; a++) {
            double unit = objective.unit(free[a]);
            double[] row = at.hessian()[free[a]];
            for (int b = 0; b < free.length; b++) {
                curvature.unsafe_set(a, b, -row[free[b]] * unit * objective.unit(free[b]));
            }
        }
        return curvature;
    }

    /** Returns the best step that changes no argument by more than the radius. */
    Step step(double radius) {
        double damping = LEAST_DAMPING;
        for (int attempt = 0; attempt < MAX_DAMPINGS; attempt++) {
            double[] move = boxedMove(damping, radius);
            double length = move == null ? Double.POSITIVE_INFINITY : length(move);
            if (move != null && length <= radius) {
                double rise = rise(move);
                if (rise >= 0 || length < 1e-12) {
                    return new Step(moved(move), rise, length);
                }
            }
            damping = Math.max(3 * damping, Math.min(1e-2, 100 * damping));
        }
        return new Step(at.point(), 0, 0);
    }

    /** Returns points a short way along directions in which the function has no slope to speak of and curves up. */
    List<double[]> upwardCurves(double tolerance) {
        List<double[]> points = new ArrayList<>();
        for (int sign = -1; sign <= 1 && upward.length > 0; sign += 2) {
            double length = SADDLE_STEP * sign;
            points.add(moved(Arrays.stream(upward).map(x -> length * x).toArray()));
        }
        for (int i = 0; i < at.point().length; i++) {
            double value = at.point()[i];
            double lower = objective.lower(i);
            double upper = objective.upper(i);
            double move = (value == lower ? BOUND_STEP : -BOUND_STEP) * objective.unit(i);
            boolean onBound = lower < upper && (value == lower || value == upper);
            if (onBound && move * (at.gradient()[i] + 0.5 * move * at.hessian()[i][i]) > tolerance) {
                double[] point = at.point().clone();
                point[i] = Math.max(lower, Math.min(upper, value + move));
                points.add(point);
            }
        }
        return points;
    }

    /** Solves the damped equations; pins the arguments that would leave the box, and solves again for the rest. */
    private double @Nullable [] boxedMove(double damping, double radius) {
        DMatrixRMaj matrix = curvature;
        double[] right = gradient;
        double[] pins = new double[free.length];
        boolean[] pinned = new boolean[free.length];
        while (true) {
            double[] move = solve(matrix, damping, right);
            if (move == null) {
                return null;
            }
            Arrays.setAll(move, a -> pinned[a] ? pins[a] : move[a]);
            if (length(move) > 3 * radius) {
                return move;
            }
            double firstContact = 1;
            for (int a = 0; a < free.length; a++) {
                firstContact = pinned[a] ? firstContact : Math.min(firstContact, contact(a, move[a]));
            }
            if (firstContact == 1) {
                return move;
            }
            matrix = matrix.copy();
            right = right.clone();
            for (int a = 0; a < free.length; a++) {
                double contact = contact(a, move[a]);
                if (!pinned[a] && contact < 1 && contact <= 2 * firstContact) {
                    pinned[a] = true;
                    pins[a] = room(a, move[a]);
                    pin(matrix, right, a, pins[a]);
                }
            }
        }
    }

    private static void pin(DMatrixRMaj matrix, double[] right, int a, double move) {
        for (int b = 0; b < right.length; b++) {
            right[b] -= matrix.unsafe_get(b, a) * move;
            matrix.unsafe_set(a, b, 0);
            matrix.unsafe_set(b, a, 0);
        }
        matrix.unsafe_set(a, a, 1);
        right[a] = 0;
    }

    /** Returns the fraction of a move that fits in the box, or more than 1 if it all does. */
    private double contact(int a, double move) {
        return move == 0 ? 2 : room(a, move) / move;
    }

    private double room(int a, double direction) {
        int i = free[a];
        double room = ((direction < 0 ? objective.lower(i) : objective.upper(i)) - at.point()[i]) / objective.unit(i);
        return Math.abs(room) > NEAR_BOUND ? APPROACH * room : room;
    }

    private double[] moved(double[] move) {
        double[] point = at.point().clone();
        for (int a = 0; a < free.length; a++) {
            int i = free[a];
            double value = point[i] + move[a] * objective.unit(i);
            double rounding = 1e-14 * Math.abs(point[i]);
            point[i] = value <= objective.lower(i) + rounding
                    ? objective.lower(i)
                    : value >= objective.upper(i) - rounding ? objective.upper(i) : value;
        }
        return point;
    }

    private double rise(double[] move) {
        double rise = 0;
        for (int a = 0; a < move.length; a++) {
            double bend = 0;
            for (int b = 0; b < move.length; b++) {
                bend += curvature.unsafe_get(a, b) * move[b];
            }
            rise += move[a] * (gradient[a] - 0.5 * bend);
        }
        return rise;
    }

    static double length(double[] move) {
        double length = 0;
        for (double x : move) {
            length = Math.max(length, Math.abs(x));
        }
        return length;
    }

    /** Solves (matrix + damping) x = right by Cholesky's method; null unless that matrix is positive definite. */
    static double @Nullable [] solve(DMatrixRMaj matrix, double damping, double[] right) {
        int size = right.length;
        DMatrixRMaj damped = matrix.copy();
        for (int a = 0; a < size; a++) {
            damped.add(a, a, damping);
        }
        if (size > 0 && !new CholeskyDecompositionInner_DDRM(true).decompose(damped)) {
            return null;
        }
        double[] solution = right.clone();
        TriangularSolver_DDRM.solveL(damped.data, solution, size);
        TriangularSolver_DDRM.solveTranL(damped.data, solution, size);
        return solution;
    }
}
