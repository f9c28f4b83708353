package org.maxfactor.api.contract;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.internal.Words;

/** The points from one further out in a tail to one further in. */
record Stretch(double outer, double inner) {
    /** A stretch spans this much of the logarithm of its tail's probability: a fall by about a fifth. */
    static final double LOG_WIDTH = 0.25;

    /** A stretch that is only some thousands of ulps long cannot be integrated over. */
    private static final double TOO_GRAINY = 1e-4;

    /** Enough halvings to close in on several kinks or jumps. */
    private static final int MOST_PIECES = 200;

    /** The positive nodes of the seven-point Lobatto rule, which sees its ends, and its weights from the middle out. */
    private static final double[] NODES = {0.46884879347071423, 0.830223896278567, 1};

    private static final double[] WEIGHTS = {256 / 525.0, 0.4317453812098626, 0.27682604736156596, 1 / 21.0};

    /** An integral over a piece, and how far it is from that by a rule with half the nodes. */
    record Sum(double from, double to, double value, double error) {}

    /** Returns the stretch that ends, on the inside, where the tail has the probability exp(logP). */
    static Stretch of(Tail tail, double logP) {
        return new Stretch(tail.inverse(logP - LOG_WIDTH), tail.inverse(logP));
    }

    /** Returns the part of the stretch that one ulp of x takes up; NaN or infinite if doubles cannot span it. */
    double graininess() {
        return Math.ulp(Math.max(1, Math.max(Math.abs(outer), Math.abs(inner)))) / Math.abs(inner - outer);
    }

    boolean isIntegrable() {
        return graininess() < TOO_GRAINY;
    }

    double middle() {
        return outer + (inner - outer) / 2;
    }

    /** Returns one of several equal parts. */
    Stretch part(int index, int parts) {
        double width = (inner - outer) / parts;
        return new Stretch(outer + index * width, outer + (index + 1) * width);
    }

    /** Integrates from the outer point to the inner one, halving the worst piece until the error is small. */
    Sum integral(DoubleUnaryOperator function, double tolerance) {
        Sum whole = sum(function, outer, inner);
        if (!(whole.error > tolerance)) {
            return whole;
        }
        PriorityQueue<Sum> pieces = new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.error));
        pieces.add(whole);
        double value = whole.value;
        double error = whole.error;
        while (error > tolerance && pieces.size() < MOST_PIECES) {
            Sum worst = pieces.remove();
            double middle = worst.from + (worst.to - worst.from) / 2;
            Sum left = sum(function, worst.from, middle);
            Sum right = sum(function, middle, worst.to);
            pieces.add(left);
            pieces.add(right);
            value += left.value + right.value - worst.value;
            error += left.error + right.error - worst.error;
        }
        return new Sum(outer, inner, value, Math.abs(error));
    }

    @Override
    public String toString() {
        return "from " + Words.plain(Math.min(outer, inner)) + " to " + Words.plain(Math.max(outer, inner));
    }

    private static Sum sum(DoubleUnaryOperator function, double from, double to) {
        double middle = from + (to - from) / 2;
        double value = rule(function, from, middle) + rule(function, middle, to);
        return new Sum(from, to, value, Math.abs(value - rule(function, from, to)));
    }

    private static double rule(DoubleUnaryOperator function, double from, double to) {
        double radius = (to - from) / 2;
        double centre = from + radius;
        double sum = WEIGHTS[0] * at(function, centre, radius);
        for (int i = 0; i < NODES.length; i++) {
            double offset = radius * NODES[i];
            sum += WEIGHTS[i + 1] * (at(function, centre - offset, radius) + at(function, centre + offset, radius));
        }
        return sum;
    }

    /** A pole adds nothing: the halving closes in on it. */
    private static double at(DoubleUnaryOperator function, double x, double radius) {
        double value = function.applyAsDouble(x);
        return Double.isInfinite(value) ? 0 : radius * value;
    }
}
