package org.maxfactor.risk.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Adaptive integration, root finding and local interpolation in one variable. */
public final class Numerics {
    /** Multiples of this fraction are spread as evenly as can be, modulo 1. */
    public static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** The number of knots in {@link #lagrange}. */
    public static final int STENCIL = 8;

    /** How many of those knots lie below the cell that holds the point. */
    public static final int BELOW = STENCIL / 2 - 1;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(15);
    private static final double[][] LAST_COEFFICIENTS = {legendre(13), legendre(14)};
    private static final double[] DENOMINATORS = {-5040, 720, -240, 144, -144, 240, -720, 5040};
    private static final int MAX_SPLITS = 400;

    /** The bound on the last coefficients. The rule is exact to twice their degree, so its error is far smaller. */
    private static final double TOLERANCE = 1e-8;

    private Numerics() {}

    private record Panel(double from, double to, double value, double error) {}

    /** Returns the integral over a range. It starts from panels that end at those breaks that lie inside. */
    public static double integrate(DoubleUnaryOperator f, double from, double to, double[]... breaks) {
        double[] ends = {to};
        for (double[] more : breaks) {
            ends = Arrays.copyOf(ends, ends.length + more.length);
            System.arraycopy(more, 0, ends, ends.length - more.length, more.length);
        }
        Arrays.sort(ends);
        PriorityQueue<Panel> panels = new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error));
        double start = from;
        for (double end : ends) {
            if (end > start && end <= to) {
                panels.add(panel(f, start, end));
                start = end;
            }
        }
        for (int splits = 0; ; splits++) {
            double sum = 0;
            double size = 0;
            double error = 0;
            for (Panel panel : panels) {
                sum += panel.value;
                size += Math.abs(panel.value);
                error += panel.error;
            }
            if (error <= TOLERANCE * size || splits == MAX_SPLITS) {
                return sum;
            }
            Panel worst = panels.remove();
            double middle = (worst.from + worst.to) / 2;
            panels.add(panel(f, worst.from, middle));
            panels.add(panel(f, middle, worst.to));
        }
    }

    /**
     * Returns the integral of a smooth function that vanishes at both ends, if the trapezoidal rule changes by less than
     * a relative tolerance within a few halvings of its step. Each halving squares the error.
     */
    public static OptionalDouble trapezoid(
            DoubleUnaryOperator f, double from, double to, double firstStep, double tolerance) {
        double step = firstStep;
        double integral = step * sum(f, from, to, step);
        for (int halvings = 0; halvings < 3; halvings++) {
            double finer = (integral + step * sum(f, from + step / 2, to, step)) / 2;
            if (Math.abs(finer - integral) < tolerance * Math.abs(finer)) {
                return OptionalDouble.of(finer);
            }
            integral = finer;
            step /= 2;
        }
        return OptionalDouble.empty();
    }

    private static double sum(DoubleUnaryOperator f, double from, double to, double step) {
        double sum = 0;
        for (int i = 0; from + i * step <= to; i++) {
            sum += f.applyAsDouble(from + i * step);
        }
        return sum;
    }

    /** Returns the root of a rising function, searching outwards from a guess. */
    public static double root(DoubleUnaryOperator f, double guess, double step) {
        double near = guess;
        double atNear = f.applyAsDouble(near);
        double stride = -Math.copySign(step, atNear);
        while (atNear != 0 && Double.isFinite(near + stride)) {
            double far = near + stride;
            double atFar = f.applyAsDouble(far);
            if (Math.signum(atFar) != Math.signum(atNear)) {
                return between(f, near, atNear, far, atFar);
            }
            near = far;
            atNear = atFar;
            stride *= 4;
        }
        return near;
    }

    private static double between(DoubleUnaryOperator f, double a, double atA, double b, double atB) {
        double secant = a + (b - a) * Math.max(1e-3, Math.min(1 - 1e-3, atA / (atA - atB)));
        if (secant == a || secant == b) {
            return secant;
        }
        return new BrentSolver(1e-15, 1e-13, 1e-12)
                .solve(
                        10_000,
                        x -> x == a ? atA : x == b ? atB : f.applyAsDouble(x),
                        Math.min(a, b),
                        Math.max(a, b),
                        secant);
    }

    /** Returns the weights of the knots -3 to 4 in the polynomial interpolation at a point from 0 to 1. */
    public static double[] lagrange(double point) {
        double[] weights = new double[STENCIL];
        double product = 1;
        for (int m = 0; m < STENCIL; m++) {
            weights[m] = product / DENOMINATORS[m];
            product *= point + BELOW - m;
        }
        product = 1;
        for (int m = STENCIL - 1; m >= 0; m--) {
            weights[m] *= product;
            product *= point + BELOW - m;
        }
        return weights;
    }

    /** Returns the first index from which on a condition holds, or {@code count} if it never does. */
    public static int firstWhere(int count, IntPredicate condition) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (condition.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Returns so many of the indices below a size that have the largest values, in falling order; of equal ones, the earlier. */
    public static int[] largest(int size, IntToDoubleFunction value, int count) {
        Comparator<Integer> rising =
                Comparator.<Integer>comparingDouble(value::applyAsDouble).thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> kept = new PriorityQueue<>(rising);
        for (int i = 0; i < size; i++) {
            kept.add(i);
            if (kept.size() > count) {
                kept.remove();
            }
        }
        return kept.stream().sorted(rising.reversed()).mapToInt(i -> i).toArray();
    }

    private static Panel panel(DoubleUnaryOperator f, double from, double to) {
        double half = (to - from) / 2;
        double sum = 0;
        double odd = 0;
        double even = 0;
        for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
            double term = half * RULE.getWeight(i) * f.applyAsDouble(from + half * (1 + RULE.getPoint(i)));
            sum += term;
            odd += term * LAST_COEFFICIENTS[0][i];
            even += term * LAST_COEFFICIENTS[1][i];
        }
        return new Panel(from, to, sum, Math.abs(odd) + Math.abs(even));
    }

    /** Returns a Legendre polynomial at the rule's nodes. */
    private static double[] legendre(int degree) {
        double[] values = new double[RULE.getNumberOfPoints()];
        for (int i = 0; i < values.length; i++) {
            double previous = 0;
            values[i] = 1;
            for (int n = 0; n < degree; n++) {
                double next = ((2 * n + 1) * RULE.getPoint(i) * values[i] - n * previous) / (n + 1);
                previous = values[i];
                values[i] = next;
            }
        }
        return values;
    }
}
