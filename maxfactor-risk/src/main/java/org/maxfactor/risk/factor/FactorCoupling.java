package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Vectors;

/**
 * How one category, or one group, hangs on the global factor, and the quadrature that suits it. For a member of a group
 * that is the group's factor, and a score of it stands for the group's own factor and the global one both at that score.
 */
public final class FactorCoupling {
    /** The weights of f(m) - f(-m), m from 1, that correct the trapezoidal rule to tenth order where it starts. */
    private static final double[] END_CORRECTION = {
        252769.0 / 3628800, -68119.0 / 3628800, 1469.0 / 403200, -2497.0 / 7257600
    };

    /** A weight that changes no figure. */
    private static final double TRACE = 1e-12;

    /** What X depends on. */
    public enum Kind {
        /** Nothing that is random. */
        CONSTANT,
        /** The own factor alone, since the global factor is held or has no weight. */
        OWN,
        /** The global factor alone. */
        GLOBAL,
        /** The larger of both. */
        FLOORED,
        /** The sum of both. */
        SHIFTED,
        /** A general function of both. */
        GENERAL,
        /** The same with the global factor held. */
        GENERAL_HELD
    }

    public final Kind kind;
    public final double own;
    public final double global;

    /** The group on which a category hangs, if any. */
    public final Optional<FactorCoupling> group;

    private final Distribution factor;
    private final ConditionalLaw law;
    private final boolean floored;

    /** The held global factor's part: the floor of X, or its shift; under a general law, the factor itself. */
    private final double fixed;

    /** Couples a group, whose factor is never held. Under a floored law it keeps a trace of the global factor, whose nodes its members need. */
    public static FactorCoupling ofGroup(Distribution factor, ConditionalLaw law) {
        return new FactorCoupling(
                factor,
                law.form() == ConditionalLaw.Form.FLOORED
                        ? new ConditionalLaw(law.form(), law.own(), Math.max(TRACE, law.global()))
                        : law,
                Optional.empty(),
                1,
                OptionalDouble.empty());
    }

    public FactorCoupling(
            Distribution factor,
            ConditionalLaw law,
            Optional<FactorCoupling> group,
            double scale,
            OptionalDouble held) {
        this.factor = factor;
        this.group = group;
        own = law.own();
        // A floor under a floor is one more floor on the global factor's nodes.
        global = law.global()
                * group.filter(parent -> parent.floored)
                        .map(parent -> parent.global)
                        .orElse(1.0);
        floored = law.form() == ConditionalLaw.Form.FLOORED;
        this.law = law;
        boolean general = law.form() == ConditionalLaw.Form.GENERAL && own > 0 && global > 0;
        if (held.isPresent()) {
            fixed = general
                    ? held.getAsDouble()
                    : floored ? ConditionalLaw.power(factor, global, held.getAsDouble()) : global * held.getAsDouble();
        } else {
            fixed = floored ? Double.NEGATIVE_INFINITY : 0;
        }
        if (scale == 0 || (held.isPresent() && (own == 0 || (floored && factor.survival(fixed) == 0)))) {
            kind = Kind.CONSTANT;
        } else if (general) {
            kind = held.isPresent() ? Kind.GENERAL_HELD : Kind.GENERAL;
        } else if (held.isPresent() || law.global() < TRACE / 10) {
            kind = Kind.OWN;
        } else {
            kind = own == 0 ? Kind.GLOBAL : floored ? Kind.FLOORED : Kind.SHIFTED;
        }
    }

    /** Returns whether X has nodes of its own, beside those of the global factor. */
    public boolean hasInnerNodes() {
        return kind == Kind.OWN || kind == Kind.SHIFTED || isGeneral();
    }

    /** Returns whether X is a general function, whose integrands are interpolated between the nodes. */
    public boolean isGeneral() {
        return kind == Kind.GENERAL || kind == Kind.GENERAL_HELD;
    }

    /** Returns whether X moves with the global factor's nodes. */
    public boolean followsGlobal() {
        return kind != Kind.CONSTANT && kind != Kind.OWN && kind != Kind.GENERAL_HELD;
    }

    /** Returns X at a score of its nodes: the inner ones if it has any, and otherwise the global factor's. */
    public double node(double score) {
        if (kind == Kind.CONSTANT) {
            return fixed;
        }
        if (isGeneral() || (kind == Kind.GLOBAL && !floored)) {
            return sum(score, score);
        }
        if (!floored) {
            return kind == Kind.OWN ? fixed + own * value(score) : stretch() * value(score);
        }
        if (kind != Kind.OWN) {
            return NormalScores.atLogCdf(factor, NormalScores.logCdf(score) / global);
        }
        // The score is that of the own factor's tail above the floor.
        double logFloor = own * factor.logCdf(fixed);
        double above = -Math.expm1(logFloor);
        double logCdf = above * NormalScores.cdf(-score) < 0.5
                ? Math.log1p(-above * NormalScores.cdf(-score))
                : Math.log(Math.exp(logFloor) + above * NormalScores.cdf(score));
        return Math.max(fixed, NormalScores.atLogCdf(factor, logCdf / own));
    }

    /** Returns X with both factors at their scores. */
    public double sum(double ownScore, double globalScore) {
        return law.combine(factor, value(ownScore), parentOnDiagonal(value(globalScore)));
    }

    private double parentOnDiagonal(double value) {
        return group.isPresent() ? group.get().law.combine(factor, value, value) : value;
    }

    private double stretch() {
        return own + global * parentOnDiagonal(1);
    }

    /** Returns the log of the probability that a floored X is at its floor, at a score of the global factor. */
    public double logAtom(double score) {
        return kind == Kind.FLOORED ? own / global * NormalScores.logCdf(score) : 0;
    }

    /** Returns how much further than a given score the nodes must go to leave out as little of X's upper tail. */
    public double reach(double score) {
        return kind == Kind.FLOORED ? Math.sqrt(score * score + 2 * Math.log1p(own / global)) : score;
    }

    /** Returns a value that X exceeds with a probability of about 1e-14. */
    public double extreme(GlobalScore start) {
        if (kind == Kind.GENERAL_HELD) {
            return law.combine(factor, value(7.7), fixed);
        }
        if ((kind != Kind.SHIFTED && kind != Kind.GENERAL) || group.isPresent()) {
            return node(followsGlobal() ? Math.max(reach(7.7), start.quantile(7.7)) : 7.7);
        }
        return IntStream.rangeClosed(0, 16)
                .mapToDouble(m -> sum(8 * Math.sin(m * Math.PI / 32), start.quantile(8 * Math.cos(m * Math.PI / 32))))
                .max()
                .orElseThrow();
    }

    /** Returns the spread of the own factor's part in a sum. */
    public double ownSpread() {
        return own * (value(0.5) - value(-0.5));
    }

    /** Returns the quadrature at the nodes of the parent. */
    public ConditionalExpectation expectation(Parents parents, FactorAxis inner) {
        int count = parents.count();
        return switch (kind) {
            case CONSTANT -> independent(count, new double[] {fixed}, new double[] {1});
            case OWN -> ownAlone(count, inner);
            case GLOBAL ->
                new ConditionalExpectation(
                        floored
                                ? Arrays.stream(parents.scores())
                                        .map(this::node)
                                        .toArray()
                                : parents.values(),
                        IntStream.range(0, count).toArray(),
                        repeat(count, new double[] {1}),
                        Vectors.ZEROS);
            case FLOORED -> floored(parents);
            case SHIFTED -> SumQuadrature.expectation(factor, own, global, stretch(), parents, inner);
            case GENERAL -> new GeneralQuadrature(factor, law, this::parentOnDiagonal, inner).at(parents);
            case GENERAL_HELD -> new GeneralQuadrature(factor, law, this::parentOnDiagonal, inner).held(count, fixed);
        };
    }

    /** Returns the nodes of a group's quadrature as those on which its members hang. */
    public Parents asParents(ConditionalExpectation expectation, FactorAxis outer, FactorAxis inner) {
        int pad = ConditionalExpectation.PAD;
        double[] scores = floored
                ? outer.scores(pad)
                : kind == Kind.OWN ? new double[expectation.nodes.length] : inner.scores(NodeInterpolation.PAD);
        return new Parents(expectation.nodes, scores, outer, pad);
    }

    private ConditionalExpectation ownAlone(int count, FactorAxis axis) {
        double atom = floored ? Math.exp(own * factor.logCdf(fixed)) : 0;
        double[] scores = axis.scores(0);
        double[] tail = axis.weights(GlobalScore.LONG_RUN);
        double[] nodes = new double[scores.length + 1];
        double[] weights = new double[nodes.length];
        Arrays.setAll(nodes, j -> j == 0 && atom > 0 ? fixed : node(scores[Math.max(0, j - 1)]));
        Arrays.setAll(weights, j -> j == 0 ? atom : (1 - atom) * tail[j - 1]);
        return independent(count, nodes, weights);
    }

    private static ConditionalExpectation independent(int count, double[] nodes, double[] weights) {
        return new ConditionalExpectation(nodes, new int[count], repeat(count, weights), Vectors.ZEROS);
    }

    private static double[][] repeat(int count, double[] band) {
        double[][] bands = new double[count][];
        Arrays.fill(bands, band);
        return bands;
    }

    /** The nodes are the floors of the global factor's nodes, so one cumulative pass integrates every tail. */
    private ConditionalExpectation floored(Parents parents) {
        int pad = ConditionalExpectation.PAD;
        double[] scores = parents.outer().scores(parents.pad() + pad);
        double[] tail = parents.outer().widths(parents.pad() + pad);
        double power = own / global;
        for (int j = 0; j < tail.length; j++) {
            tail[j] *= power * Math.exp((power - 1) * NormalScores.logCdf(scores[j])) * NormalScores.density(scores[j]);
        }
        double[][] bands = new double[parents.count()][2 * pad + 1];
        double above = 0;
        for (int j = tail.length - 1; j >= pad; j--) {
            if (j - pad < bands.length) {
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
        return new ConditionalExpectation(
                Arrays.stream(scores).map(this::node).toArray(),
                IntStream.range(0, bands.length).toArray(),
                bands,
                tail);
    }

    private double value(double score) {
        return NormalScores.value(factor, score);
    }
}
