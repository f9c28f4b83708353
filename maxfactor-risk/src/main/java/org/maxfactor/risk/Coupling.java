package org.maxfactor.risk;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;

/** How one category hangs on the global factor, and the quadrature that suits it. Nodes are even in normal scores. */
final class Coupling {
    /** The lowest and the highest score of a factor's nodes. They leave out 4e-11 and 7e-14 of its mass. */
    static final double LOW = -6.5;

    static final double HIGH = 7.4;

    /** The weights of f(m) - f(-m), m from 1, that correct the trapezoidal rule to tenth order where it starts. */
    private static final double[] END_CORRECTION = {
        252769.0 / 3628800, -68119.0 / 3628800, 1469.0 / 403200, -2497.0 / 7257600
    };

    /** What X depends on. */
    enum Kind {
        /** Nothing that is random. */
        CONSTANT,
        /** The own factor alone, since the global factor is held or has no weight. */
        OWN,
        /** The global factor alone. */
        GLOBAL,
        /** The larger of both. */
        FLOORED,
        /** The sum of both. */
        SHIFTED
    }

    final Kind kind;
    final double own;
    final double global;
    private final Distribution factor;
    private final boolean floored;

    /** The held global factor's part: the floor of X, or its shift. */
    private final double fixed;

    Coupling(Segment segment, OptionalDouble held) {
        ConditionalLaw law = segment.law;
        factor = segment.factor;
        own = law.own();
        global = law.global();
        floored = law.form() == ConditionalLaw.Form.FLOORED;
        if (held.isPresent()) {
            fixed = floored ? ConditionalLaw.power(factor, global, held.getAsDouble()) : global * held.getAsDouble();
        } else {
            fixed = floored ? Double.NEGATIVE_INFINITY : 0;
        }
        if (segment.scale == 0 || (held.isPresent() && (own == 0 || (floored && factor.survival(fixed) == 0)))) {
            kind = Kind.CONSTANT;
        } else if (held.isPresent() || global < 1e-13) {
            kind = Kind.OWN;
        } else {
            kind = own == 0 ? Kind.GLOBAL : floored ? Kind.FLOORED : Kind.SHIFTED;
        }
    }

    /** Returns whether X has nodes of its own, beside those of the global factor. */
    boolean hasInnerNodes() {
        return kind == Kind.OWN || kind == Kind.SHIFTED;
    }

    /** Returns whether X moves with the global factor's nodes. */
    boolean followsGlobal() {
        return kind != Kind.CONSTANT && kind != Kind.OWN;
    }

    /** Returns X at a score of its nodes: the inner ones if it has any, and otherwise the global factor's. */
    double node(double score) {
        if (kind == Kind.CONSTANT) {
            return fixed;
        }
        if (!floored) {
            return kind == Kind.OWN ? fixed + own * value(score) : (own + global) * value(score);
        }
        if (kind != Kind.OWN) {
            return Scores.atLogCdf(factor, Scores.logCdf(score) / global);
        }
        // The score is that of the own factor's tail above the floor.
        double logFloor = own * factor.logCdf(fixed);
        double above = -Math.expm1(logFloor);
        double logCdf = above * Scores.cdf(-score) < 0.5
                ? Math.log1p(-above * Scores.cdf(-score))
                : Math.log(Math.exp(logFloor) + above * Scores.cdf(score));
        return Math.max(fixed, Scores.atLogCdf(factor, logCdf / own));
    }

    /** Returns the sum of both factors at their scores. */
    double sum(double ownScore, double globalScore) {
        return own * value(ownScore) + global * value(globalScore);
    }

    /** Returns the log of the probability that a floored X is at its floor, at a score of the global factor. */
    double logAtom(double score) {
        return kind == Kind.FLOORED ? own / global * Scores.logCdf(score) : 0;
    }

    /** Returns how much further than a given score the nodes must go to leave out as little of X's upper tail. */
    double reach(double score) {
        return kind == Kind.FLOORED ? Math.sqrt(score * score + 2 * Math.log1p(own / global)) : score;
    }

    /** Returns a value that X exceeds with a probability of about 1e-14. */
    double extreme() {
        if (kind != Kind.SHIFTED) {
            return node(reach(7.7));
        }
        return IntStream.rangeClosed(0, 16)
                .mapToDouble(m -> sum(8 * Math.sin(m * Math.PI / 32), 8 * Math.cos(m * Math.PI / 32)))
                .max()
                .orElseThrow();
    }

    /** Returns the scores of a factor's nodes. */
    static double[] scores(double step) {
        double[] scores = new double[(int) Math.ceil((HIGH - LOW) / step) + 1];
        Arrays.setAll(scores, i -> LOW + i * step);
        return scores;
    }

    /** Returns the trapezoidal weights of even scores, which sum to 1. */
    static double[] weights(double[] scores) {
        double total = Arrays.stream(scores).map(Scores::density).sum();
        return Arrays.stream(scores).map(s -> Scores.density(s) / total).toArray();
    }

    /** Returns the quadrature, given the scores of the global factor's nodes and the step of the inner ones. */
    Mixing mixing(double[] outer, double outerStep, double innerStep) {
        return switch (kind) {
            case CONSTANT -> independent(outer.length, new double[] {fixed}, new double[] {1});
            case OWN -> ownAlone(outer.length, scores(innerStep));
            case GLOBAL ->
                new Mixing(
                        Arrays.stream(outer).map(this::node).toArray(),
                        IntStream.range(0, outer.length).toArray(),
                        repeat(outer.length, new double[] {1}),
                        Mixing.ZEROS);
            case FLOORED -> floored(outer, outerStep);
            case SHIFTED -> shifted(outer, innerStep);
        };
    }

    private Mixing ownAlone(int outer, double[] scores) {
        double atom = floored ? Math.exp(own * factor.logCdf(fixed)) : 0;
        double[] tail = weights(scores);
        double[] nodes = new double[scores.length + 1];
        double[] weights = new double[nodes.length];
        Arrays.setAll(nodes, j -> j == 0 && atom > 0 ? fixed : node(scores[Math.max(0, j - 1)]));
        Arrays.setAll(weights, j -> j == 0 ? atom : (1 - atom) * tail[j - 1]);
        return independent(outer, nodes, weights);
    }

    private static Mixing independent(int outer, double[] nodes, double[] weights) {
        return new Mixing(nodes, new int[outer], repeat(outer, weights), Mixing.ZEROS);
    }

    private static double[][] repeat(int count, double[] band) {
        double[][] bands = new double[count][];
        Arrays.fill(bands, band);
        return bands;
    }

    /** The nodes are the floors of the global factor's nodes, so one cumulative pass integrates every tail. */
    private Mixing floored(double[] outer, double step) {
        int pad = Mixing.PAD;
        int size = outer.length + 2 * pad + (int) ((reach(HIGH) - HIGH) / step);
        double[] nodes = new double[size];
        double[] tail = new double[size];
        double power = own / global;
        for (int j = 0; j < size; j++) {
            double score = outer[0] + (j - pad) * step;
            nodes[j] = node(score);
            tail[j] = step * power * Math.exp((power - 1) * Scores.logCdf(score)) * Scores.density(score);
        }
        double[][] bands = new double[outer.length][2 * pad + 1];
        double above = 0;
        for (int j = size - 1; j >= pad; j--) {
            if (j - pad < outer.length) {
                double[] band = bands[j - pad];
                for (int m = 1; m <= pad; m++) {
                    band[pad + m] = END_CORRECTION[m - 1] * tail[j + m];
                    band[pad - m] = -END_CORRECTION[m - 1] * tail[j - m];
                }
                // The atom and half the node's own weight: what the rest leaves of 1.
                band[pad] = 1 - above - Arrays.stream(band).sum();
            }
            above += tail[j];
        }
        return new Mixing(nodes, IntStream.range(0, outer.length).toArray(), bands, tail);
    }

    /** Every pair of an own and a global node hands its weight, by interpolation, to nodes that all of them share. */
    private Mixing shifted(double[] outer, double step) {
        double[] ownScores = scores(ownStep(step));
        double[] ownWeights = weights(ownScores);
        double[] ownValues = Arrays.stream(ownScores).map(s -> own * value(s)).toArray();
        double first = LOW - (Numerics.BELOW + 1) * step;
        double top = Math.max(outer[outer.length - 1], ownScores[ownScores.length - 1]);
        double[] nodes = new double[(int) ((top - first) / step) + Numerics.STENCIL];
        Arrays.setAll(nodes, j -> node(first + j * step));
        int[] starts = new int[outer.length];
        double[][] bands = new double[outer.length][];
        for (int i = 0; i < outer.length; i++) {
            double shift = global * value(outer[i]);
            double[] row = new double[nodes.length];
            int from = nodes.length;
            int to = 0;
            for (int m = 0; m < ownValues.length; m++) {
                // Beyond this circle a pair has too little weight to matter.
                if (ownScores[m] * ownScores[m] + outer[i] * outer[i] > 64 && Math.abs(ownScores[m]) > 2) {
                    continue;
                }
                double score = Math.max(LOW, Math.min(top, Scores.of(factor, (shift + ownValues[m]) / (own + global))));
                double position = (score - first) / step;
                int start = (int) position - Numerics.BELOW;
                double[] shares = Numerics.lagrange(position - (int) position);
                for (int n = 0; n < shares.length; n++) {
                    row[start + n] += ownWeights[m] * shares[n];
                }
                from = Math.min(from, start);
                to = Math.max(to, start + shares.length);
            }
            double total = Arrays.stream(row, from, to).sum();
            starts[i] = from;
            bands[i] = Arrays.stream(row, from, to).map(w -> w / total).toArray();
        }
        return new Mixing(nodes, starts, bands, Mixing.ZEROS);
    }

    /** Returns the step of the own factor's scores in a sum: a few to each step of the shared nodes. */
    double ownStep(double step) {
        return Math.min(0.4, step * Math.min(2, 0.4 * (own + global) / own));
    }

    private double value(double score) {
        return Scores.value(factor, score);
    }
}
