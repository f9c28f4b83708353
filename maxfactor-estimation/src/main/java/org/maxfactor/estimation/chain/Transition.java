package org.maxfactor.estimation.chain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.FastExp;

/**
 * The step from one observed period to the next, in which a score v leads to u = r v + sqrt(1 - r^2) e.
 *
 * <p>For each node of the later period it keeps the law of the earlier node, given the counts so far. Smoothing, the
 * derivatives and the draws of a path are all sums over those laws, and need no exponential.
 */
final class Transition {
    /** A term this far below the largest of its sum is left out. */
    static final double LOG_NEGLIGIBLE = -40;

    /** A node with less probability than this counts as having none, so that its huge derivatives are never read. */
    private static final double LEAST_MASS = 1e-30;

    final Stage from;
    final Stage to;

    /** The correlation r, and 1 - r^2. */
    final double carry;

    final double noise;

    /** The law at node i of the later period has the entries from {@code starts[i]} to {@code starts[i + 1]}. */
    final int[] starts;

    int[] sources;
    double[] weights;

    /** The earlier node with the largest term in the last row. */
    private int peak;

    /** Moves the filter one step, leaving out terms below a depth. It takes over the room of a step that it replaces. */
    Transition(Stage from, Stage to, double carry, double depth, @Nullable Transition replaced) {
        this.from = from;
        this.to = to;
        this.carry = carry;
        noise = 1 - carry * carry;
        int count = to.scores.length;
        starts = new int[count + 1];
        sources = replaced != null ? replaced.sources : new int[Math.min(count, 32) * from.scores.length];
        weights = replaced != null ? replaced.weights : new double[sources.length];
        double[] terms = new double[from.scores.length];
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double u = to.scores[i];
            to.logFiltered[i] = to.logOwn[i] + row(i, terms, depth) + u * u / 2;
            top = Math.max(top, to.logFiltered[i]);
        }
        double sum = 0;
        for (double log : to.logFiltered) {
            sum += log - top > LOG_NEGLIGIBLE ? FastExp.of(log - top) : 0;
        }
        double logTotal = top + Math.log(sum);
        for (int i = 0; i < count; i++) {
            to.logFiltered[i] -= logTotal;
        }
        to.logScore = to.logAlone + logTotal - Math.log(noise) / 2;
    }

    /** Fills one node's law, and returns the log of the filter's density there, but for a constant. */
    private double row(int i, double[] terms, double depth) {
        double u = to.scores[i];
        double stiffness = 0.5 / noise;
        double[] scores = from.scores;
        double[] logFiltered = from.logFiltered;
        for (int l = 0; l < terms.length; l++) {
            double miss = u - carry * scores[l];
            terms[l] = logFiltered[l] - stiffness * miss * miss;
        }
        // The last row's peak is close to this one's, so few terms pass it.
        double top = Math.max(-Double.MAX_VALUE, terms[peak]);
        for (int l = 0; l < terms.length; l++) {
            if (terms[l] > top) {
                top = terms[l];
                peak = l;
            }
        }
        int end = starts[i];
        if (end + terms.length > sources.length) {
            sources = Arrays.copyOf(sources, 2 * sources.length + terms.length);
            weights = Arrays.copyOf(weights, sources.length);
        }
        double sum = 0;
        for (int l = 0; l < terms.length; l++) {
            if (terms[l] - top > -depth) {
                sources[end] = l;
                weights[end] = FastExp.of(terms[l] - top);
                sum += weights[end++];
            }
        }
        double inverse = 1 / sum;
        for (int at = starts[i]; at < end; at++) {
            weights[at] *= inverse;
        }
        starts[i + 1] = end;
        return top + Math.log(sum);
    }

    /** Sets the earlier period's smoothed probabilities from the later one's. */
    void smooth() {
        Arrays.fill(from.smoothed, 0);
        for (int i = 0; i < to.scores.length; i++) {
            double mass = to.smoothed[i];
            for (int at = starts[i]; at < starts[i + 1] && mass > 0; at++) {
                from.smoothed[sources[at]] += mass * weights[at];
            }
        }
        prune(from.smoothed);
    }

    static void prune(double[] masses) {
        for (int i = 0; i < masses.length; i++) {
            masses[i] = masses[i] > LEAST_MASS ? masses[i] : 0;
        }
    }

    /** Adds this step's part to the slopes of both periods. They are moments of the miss u - r v, given one end. */
    void addSlopes() {
        double[] misses = new double[from.scores.length];
        double[] squares = new double[misses.length];
        for (int i = 0; i < to.scores.length; i++) {
            double mean = 0;
            double square = 0;
            for (int at = starts[i]; at < starts[i + 1] && to.smoothed[i] > 0; at++) {
                int l = sources[at];
                double miss = to.scores[i] - carry * from.scores[l];
                double term = weights[at] * miss;
                mean += term;
                square += term * miss;
                misses[l] += to.smoothed[i] * term;
                squares[l] += to.smoothed[i] * term * miss;
            }
            to.slope[i] += to.scores[i] - mean / noise;
            to.second[i] += 1 + ((square - mean * mean) / noise - 1) / noise;
        }
        for (int l = 0; l < misses.length; l++) {
            if (from.smoothed[l] > 0) {
                double mean = misses[l] / from.smoothed[l];
                from.slope[l] += carry * mean / noise;
                from.second[l] += carry * carry * ((squares[l] / from.smoothed[l] - mean * mean) / noise - 1) / noise;
            }
        }
    }

    /** Returns the earlier node that a uniform number picks, given the later one. */
    int pick(int i, double uniform) {
        int at = starts[i];
        for (double left = uniform - weights[at]; left > 0 && at + 1 < starts[i + 1]; left -= weights[at]) {
            at++;
        }
        return sources[at];
    }
}
