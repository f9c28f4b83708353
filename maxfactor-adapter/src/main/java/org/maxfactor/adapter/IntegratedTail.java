package org.maxfactor.adapter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * An upper tail, from its density alone.
 *
 * <p>Knots walk outwards in steps over which one Gauss rule is exact to rounding, until the density underflows or the
 * support ends. The steps' masses are summed from the outside in, so every sum keeps its relative precision.
 */
final class IntegratedTail {
    /** The tail's probability where it starts. 1 - F still has thirteen digits there. */
    static final double SEAM = 1e-3;

    /** A density below this is about to lose digits to underflow. */
    private static final double SMALLEST_DENSITY = 1e-295;

    /** A step is halved if the density changes by more than this factor over it. */
    private static final double STEEPEST = 20;

    /** A step is halved if one rule and two over its halves differ by more than this part, beyond rounding. */
    private static final double TOLERANCE = 1e-12;

    /** No step is shorter than this part of the law's width, or than a few ulps. */
    private static final double FINEST = 1e-40;

    /** Only a density that is noisy takes so many steps. */
    private static final int MOST_KNOTS = 20_000;

    /** A walk that ends at a density above this has met the end of the support, and not underflow. */
    private static final double AT_AN_END = 1e-280;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(10);

    final double start;

    private final DoubleUnaryOperator density;
    private final double[] knots;
    private final double[] beyond;
    private final double last;

    /** The rate at which the tail falls beyond the last knot; infinite if the support ends there. */
    private final double rate;

    /**
     * Integrates a tail.
     *
     * @param survival the tail's probability, to an absolute precision only
     * @param width the scale of the law
     */
    IntegratedTail(DoubleUnaryOperator density, DoubleUnaryOperator survival, double start, double width) {
        this.density = density;
        this.start = start;
        List<Double> walked = new ArrayList<>(List.of(start));
        double x = start;
        double step = Math.max(width / 16, Double.MIN_NORMAL);
        while (walked.size() < MOST_KNOTS && density.applyAsDouble(x) > 2 * SMALLEST_DENSITY) {
            boolean shortest = step <= Math.max(4 * Math.ulp(x), FINEST * width);
            double next = density.applyAsDouble(x + step);
            boolean alive = next > SMALLEST_DENSITY && Double.isFinite(next) && Double.isFinite(x + step);
            if (alive && (shortest || isSmooth(x, x + step))) {
                x += step;
                walked.add(x);
                step *= 2;
            } else if (shortest) {
                break;
            } else {
                step /= 2;
            }
        }
        knots = walked.stream().mapToDouble(Double::doubleValue).toArray();
        last = x;
        int n = knots.length;
        double atLast = density.applyAsDouble(last);
        boolean ends = n == 1 || (atLast > AT_AN_END && n < MOST_KNOTS && !fadesAway(n));
        rate = ends ? Double.POSITIVE_INFINITY : rateAtEnd();
        beyond = new double[n];
        beyond[n - 1] = ends ? 0 : atLast / rate;
        for (int i = n - 2; i >= 0; i--) {
            beyond[i] = beyond[i + 1] + mass(knots[i], knots[i + 1]);
        }
        // Beside a pole at the end of a support, the last few ulps hold mass that only F can tell.
        double missing = survival.applyAsDouble(start) - beyond[0];
        if (ends && atLast * width > 1 && missing > 0 && missing < 2 * survival.applyAsDouble(last)) {
            Arrays.setAll(beyond, i -> beyond[i] + missing);
        }
    }

    double logAtStart() {
        return Math.log(beyond[0]);
    }

    double limit() {
        return Math.max(beyond[knots.length - 1], beyond[Math.max(0, knots.length - 2)]);
    }

    double logDensity(double x) {
        if (x <= last) {
            return Math.log(density.applyAsDouble(x));
        }
        return Double.isInfinite(rate) ? Double.NEGATIVE_INFINITY : logProbability(x) + Math.log(rate);
    }

    double logProbability(double x) {
        if (x >= last) {
            return Math.log(beyond[knots.length - 1]) - (x == last ? 0 : rate * (x - last));
        }
        int found = Arrays.binarySearch(knots, x);
        int next = found >= 0 ? found : -found - 1;
        return Math.log(beyond[next] + mass(x, knots[next]));
    }

    double inverse(double logP) {
        double logAtLast = Math.log(beyond[knots.length - 1]);
        if (logP <= logAtLast) {
            return Double.isInfinite(rate) ? last : last + (logAtLast - logP) / rate;
        }
        double p = Math.exp(logP);
        int inner = 0;
        int outer = knots.length - 1;
        while (outer - inner > 1) {
            int middle = (inner + outer) >>> 1;
            if (beyond[middle] > p) {
                inner = middle;
            } else {
                outer = middle;
            }
        }
        int next = outer;
        return Roots.ofRising(x -> 1 - (beyond[next] + mass(x, knots[next])) / p, knots[inner], knots[next]);
    }

    /** A density that a formula lets underflow or overflow early is 0 from there on, yet its support goes on. */
    private boolean fadesAway(int count) {
        double quarter = last - (last - start) / 4;
        return count > 2 && density.applyAsDouble(quarter) < Math.ulp(1.0) * density.applyAsDouble(start);
    }

    /** Measures over a stretch in which the density falls by a visible factor, which the last steps are not. */
    private double rateAtEnd() {
        double atLast = density.applyAsDouble(last);
        int i = knots.length - 2;
        while (i > 0 && density.applyAsDouble(knots[i]) < 2 * atLast) {
            i--;
        }
        return Math.max(1, Math.log(density.applyAsDouble(knots[i]) / atLast)) / (last - knots[i]);
    }

    private boolean isSmooth(double from, double to) {
        double change = Math.abs(Math.log(density.applyAsDouble(to) / density.applyAsDouble(from)));
        if (!(change < Math.log(STEEPEST))) {
            return false;
        }
        double middle = from + (to - from) / 2;
        double halves = mass(from, middle) + mass(middle, to);
        double rounding = 4 * Math.ulp(Math.max(Math.abs(from), Math.abs(to))) / (to - from);
        return Math.abs(mass(from, to) - halves) <= (TOLERANCE + rounding) * halves;
    }

    private double mass(double from, double to) {
        double radius = (to - from) / 2;
        return radius * RULE.integrate(t -> density.applyAsDouble(from + radius * (1 + t)));
    }
}
