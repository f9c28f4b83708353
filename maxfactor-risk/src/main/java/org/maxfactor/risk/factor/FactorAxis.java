package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * The nodes of one factor, in normal scores, close together only where the integrand moves fast.
 *
 * <p>The nodes are even in a variable of which the score is an analytic function, so the trapezoidal rule keeps its
 * exponential convergence. That function is a staircase of the required steps, smoothed with a Gaussian kernel.
 */
public final class FactorAxis {
    /** The lowest and the usual highest score. They leave out 4e-11 and 7e-14 of a factor's mass. */
    static final double LOW = -6.5;

    public static final double HIGH = 7.4;

    private static final double NARROWEST = 1e-8;
    private static final int MOST_CELLS = 100_000;

    /** How much wider a step may be than its neighbour. */
    private static final double GROWTH = 0.12;

    /** The kernel's standard deviation and its reach, in steps. */
    private static final double KERNEL = 2.5;

    private static final int REACH = 20;

    /** The edges of cells, and the step that each cell requires. */
    private final double[] edges;

    private final double[] required;
    private final double top;
    private final double widest;
    private final double slack;
    private final double factor;
    private final double[] marks;
    private final GlobalScore global;

    /** Where that law is one point, the node that lies on it, and how far all nodes are moved for that. */
    private final int pin;

    private final double shift;

    private FactorAxis(
            double[] edges,
            double[] required,
            double top,
            double widest,
            double slack,
            double factor,
            GlobalScore global) {
        this.edges = edges;
        this.required = required;
        this.top = top;
        this.widest = widest;
        this.slack = slack;
        this.factor = factor;
        this.global = global;
        this.marks = march();
        double held = global.quantile(0);
        double[] scores = global.noise == 0 ? smoothed(0, false) : new double[0];
        pin = IntStream.range(0, scores.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(scores[i] - held)))
                .orElse(-1);
        shift = pin < 0 ? 0 : held - scores[pin];
    }

    /**
     * Returns the axis on which the integrand moves by about 1 from node to node, and by more far in the tails.
     *
     * @param global a law under which the nodes must serve, as well as under the standard one
     * @param move how far the integrand moves from one score to another
     */
    public static FactorAxis fit(double top, double widest, GlobalScore global, DoubleBinaryOperator move) {
        double from = Math.min(LOW, global.quantile(LOW));
        double end = Math.max(top, global.quantile(top));
        DoubleStream.Builder edges = DoubleStream.builder().add(from);
        DoubleStream.Builder required = DoubleStream.builder();
        double step = widest;
        for (int cells = 0; from < end; ) {
            double rarity = rarity(global, from);
            double depth = rarity < 0 ? rarity / 5.5 : rarity / (top - 0.4);
            double size = move.applyAsDouble(from, from + step) / (1 + depth * depth * depth * depth);
            if (size > 2.5 && step > NARROWEST && cells < MOST_CELLS) {
                step /= 2;
                continue;
            }
            from += step;
            cells++;
            edges.add(from);
            required.add(Math.max(NARROWEST, size > 1e-3 ? step / size : widest));
            step = Math.min(widest, size < 1 ? 2 * step : step);
        }
        return new FactorAxis(edges.build().toArray(), required.build().toArray(), top, widest, 1, 1, global);
    }

    /** Returns how far out a score lies, under whichever of its two laws makes it likelier. */
    double rarity(double score) {
        return rarity(global, score);
    }

    private static double rarity(GlobalScore global, double score) {
        double other = global.rarity(score);
        return Math.abs(other) < Math.abs(score) ? other : score;
    }

    /** Returns this axis with every step multiplied by a factor. */
    public FactorAxis times(double by) {
        return new FactorAxis(edges, required, top, widest, slack, factor * by, global);
    }

    /** Returns this axis with its narrow steps multiplied by a factor. */
    public FactorAxis relaxed(double by) {
        return new FactorAxis(edges, required, top, widest, slack * by, factor, global);
    }

    /** Returns the score up to which the nodes were asked for. */
    double top() {
        return top;
    }

    public int size() {
        return (int) Math.ceil((marks.length - 1) / factor) + 1;
    }

    /** Returns the nodes' scores, with some more nodes beyond each end. */
    double[] scores(int pad) {
        return Arrays.stream(smoothed(pad, false)).map(score -> score + shift).toArray();
    }

    /** Returns the trapezoidal rule's width at each of those nodes. */
    double[] widths(int pad) {
        return smoothed(pad, true);
    }

    /** Returns the nodes' probabilities under a law, which sum to 1. */
    public double[] weights(GlobalScore law) {
        double[] scores = scores(0);
        double[] weights = widths(0);
        Arrays.setAll(weights, i -> law.noise > 0 ? weights[i] * law.density(scores[i]) : i == pin ? 1 : 0);
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Returns scores that are the required steps apart, after limiting how fast those steps may change. */
    private double[] march() {
        int cells = required.length;
        double[] steps = new double[cells + 1];
        Arrays.setAll(
                steps,
                e -> Math.min(
                        widest, slack * Math.min(required[Math.max(0, e - 1)], required[Math.min(cells - 1, e)])));
        for (int e = 1; e <= cells; e++) {
            steps[e] = Math.min(steps[e], steps[e - 1] + GROWTH * (edges[e] - edges[e - 1]));
        }
        for (int e = cells - 1; e >= 0; e--) {
            steps[e] = Math.min(steps[e], steps[e + 1] + GROWTH * (edges[e + 1] - edges[e]));
        }
        DoubleStream.Builder scores = DoubleStream.builder().add(edges[0]);
        double score = edges[0];
        for (int e = 0; e < cells; e++) {
            while (score < edges[e + 1]) {
                score += steps[e] + (steps[e + 1] - steps[e]) * (score - edges[e]) / (edges[e + 1] - edges[e]);
                scores.add(score);
            }
        }
        return scores.build().toArray();
    }

    private double[] smoothed(int pad, boolean derivative) {
        double[] values = new double[size() + 2 * pad];
        double shrink = Math.exp(-1 / (KERNEL * KERNEL));
        for (int i = 0; i < values.length; i++) {
            double position = (i - pad) * factor;
            int centre = (int) Math.round(position);
            double offset = centre - REACH - position;
            double kernel = NormalScores.density(offset / KERNEL) / KERNEL;
            double ratio = Math.exp(-(offset + 0.5) / (KERNEL * KERNEL));
            double sum = 0;
            for (int j = centre - REACH; j <= centre + REACH; j++) {
                sum += (mark(j) - mark(centre)) * kernel * (derivative ? j - position : 1);
                kernel *= ratio;
                ratio *= shrink;
            }
            values[i] = derivative ? sum * factor / (KERNEL * KERNEL) : mark(centre) + sum;
        }
        return values;
    }

    /** Continues the marks in a straight line beyond their ends. */
    private double mark(int j) {
        int last = marks.length - 1;
        if (j < 0) {
            return marks[0] + j * (marks[1] - marks[0]);
        }
        return j > last ? marks[last] + (j - last) * (marks[last] - marks[last - 1]) : marks[j];
    }
}
