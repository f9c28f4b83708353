package org.maxfactor.risk.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.apache.commons.math3.util.FastMath;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/**
 * Means over one category's combined factor X, to about five digits, in a few microseconds: thousands of draws each need
 * some. It is the trapezoidal rule in normal scores, whose step is halved until the result settles. Not thread-safe.
 */
public final class FactorRule {
    private static final int LOWEST_SCORE = -6;
    private static final int HIGHEST_SCORE = 7;

    /** The relative change at which the halving ends. Each halving about squares the error. */
    private static final double TOLERANCE = 5e-4;

    private static final int MOST_HALVINGS = 7;
    private static final int MOST_HALVINGS_OF_A_SUM = 3;

    /** How close to a pd's logit the mean must come. */
    private static final double LOGIT_TOLERANCE = 1e-5;

    private static final double INTERPOLATION_TOLERANCE = 2e-4;

    /** Up to so many pds are solved for one by one. */
    private static final int FEW_PDS = 4;

    private final Lineage lineage;
    private final OptionalDouble held;

    /** Empty if X has no closed form. */
    private final Optional<FactorLaw> closed;

    /** The probability of a floor, which has a node of its own so that the rest is smooth. */
    private final double atom;

    /** For each halving, the nodes that it adds and their densities. */
    private final List<double[][]> levels = new ArrayList<>();

    /** Hands out one rule for each law of X. Most draws of a model share that law, and so its nodes. */
    public static final class Cache {
        private final Map<FactorLaw, FactorRule> rules = new HashMap<>();

        /** Returns the rule with the global factor held, or else under its long-run law. */
        public FactorRule of(Lineage lineage, OptionalDouble held) {
            FactorRule rule = new FactorRule(lineage.flattened(), held);
            return held.isPresent()
                    ? rule
                    : rule.closed
                            .map(law -> rules.computeIfAbsent(law, shared -> rule))
                            .orElse(rule);
        }
    }

    private FactorRule(Lineage lineage, OptionalDouble held) {
        this.lineage = lineage;
        this.held = held;
        closed = lineage.group().isPresent()
                ? Optional.empty()
                : Optional.of(FactorLaw.of(lineage.family(), lineage.law(), held))
                        .filter(law -> !(law instanceof TabulatedLaw));
        atom = closed.orElse(null) instanceof FactorLaw.Powered powered ? powered.tail(powered.floor(), false) : 0;
    }

    /** Returns the mean of a function of X that is nowhere negative. */
    public double mean(DoubleUnaryOperator f) {
        if (closed.orElse(null) instanceof FactorLaw.Scaled still && still.weight() == 0) {
            return f.applyAsDouble(still.shift());
        }
        double onFloor = atom > 0 && closed.orElse(null) instanceof FactorLaw.Powered powered
                ? atom * f.applyAsDouble(powered.floor())
                : 0;
        int most = closed.isPresent() ? MOST_HALVINGS : hasThreeFactors() ? 1 : MOST_HALVINGS_OF_A_SUM;
        double sum = 0;
        double mass = 0;
        double previous = Double.NaN;
        for (int halvings = 0; ; halvings++) {
            double[][] level = level(halvings);
            for (int j = 0; j < level[0].length; j++) {
                sum += level[1][j] * f.applyAsDouble(level[0][j]);
                mass += level[1][j];
            }
            double mean = onFloor + (1 - atom) * sum / mass;
            if (Math.abs(mean - previous) <= TOLERANCE * mean || halvings == most) {
                return mean;
            }
            previous = mean;
        }
    }

    /** Returns the event probability at a location. */
    public double probability(Distribution link, double location, double scale) {
        return Math.min(1, mean(x -> link.cdf(RateLaw.predictor(location, scale, x))));
    }

    /** Returns the locations at which the event probability has these rising values. */
    public double[] locations(Distribution link, double scale, double[] pds) {
        double[] logits = Arrays.stream(pds).map(NormalScores::logit).toArray();
        if (scale == 0) {
            return Arrays.stream(logits).map(y -> NormalScores.atLogit(link, y)).toArray();
        }
        if (pds.length > FEW_PDS) {
            double[] interpolated = interpolate(link, scale, logits);
            if (interpolated.length > 0) {
                return interpolated;
            }
        }
        return solve(link, scale, logits, k -> LOGIT_TOLERANCE)[0];
    }

    /**
     * Passes a polynomial through points near Chebyshev's, and returns nothing if it misses a point between them. The
     * points need only be near, so most of them take one mean.
     */
    private double[] interpolate(Distribution link, double scale, double[] logits) {
        double half = (logits[logits.length - 1] - logits[0]) / 2;
        double[] targets = new double[5 + (int) (1.3 * half)];
        if (targets.length >= logits.length || half < 0.1) {
            return new double[0];
        }
        int last = targets.length - 1;
        Arrays.setAll(targets, k -> logits[0] + half * (1 - Math.cos(Math.PI * k / last)));
        double[][] found = solve(link, scale, targets, k -> 0.2 * (targets[1] - targets[0]));
        for (int k = 0; k < last; k++) {
            if (!(found[1][k] < found[1][k + 1])) {
                return new double[0];
            }
        }
        // Under a heavy tail the location grows exponentially with the logit.
        UnivariateFunction curve = new DividedDifferenceInterpolator()
                .interpolate(
                        found[1], Arrays.stream(found[0]).map(FastMath::asinh).toArray());
        double probe = (found[1][last / 2] + found[1][last / 2 + 1]) / 2;
        return Math.abs(logit(link, Math.sinh(curve.value(probe)), scale, probe < 0) - probe) <= INTERPOLATION_TOLERANCE
                ? Arrays.stream(logits).map(y -> Math.sinh(curve.value(y))).toArray()
                : new double[0];
    }

    /** Returns locations whose probabilities have nearly these logits, and the logits that they do have. */
    private double[][] solve(Distribution link, double scale, double[] targets, IntToDoubleFunction tolerance) {
        double[] locations = new double[targets.length];
        double[] logits = new double[targets.length];
        for (int k = 0; k < targets.length; k++) {
            double target = targets[k];
            double allowed = tolerance.applyAsDouble(k);
            double plain = NormalScores.atLogit(link, target);
            double guess = plain;
            if (k > 0) {
                double before = NormalScores.atLogit(link, logits[k - 1]);
                double slope = k > 1 && logits[k - 1] - logits[k - 2] > 0.01
                        ? (locations[k - 1] - locations[k - 2]) / (before - NormalScores.atLogit(link, logits[k - 2]))
                        : 1;
                guess = locations[k - 1] + slope * (plain - before);
            }
            Map<Double, Double> seen = new HashMap<>();
            DoubleUnaryOperator logitAt = at -> seen.computeIfAbsent(at, l -> logit(link, l, scale, target < 0));
            locations[k] = Numerics.root(
                    at -> Math.abs(logitAt.applyAsDouble(at) - target) <= allowed
                            ? 0
                            : logitAt.applyAsDouble(at) - target,
                    guess,
                    k == 0 ? Math.max(scale, 1e-3) : Math.max(1e-3, 0.1 * Math.abs(guess - locations[k - 1])));
            logits[k] = logitAt.applyAsDouble(locations[k]);
        }
        return new double[][] {locations, logits};
    }

    /** Returns the logit of the event probability, from the mean of the rarer of an event and none. */
    private double logit(Distribution link, double location, double scale, boolean eventIsRarer) {
        double rarer = mean(x -> eventIsRarer ? link.cdf(location + scale * x) : link.survival(location + scale * x));
        return (eventIsRarer ? 1 : -1) * NormalScores.logit(Math.max(Double.MIN_VALUE, Math.min(1 - 1e-16, rarer)));
    }

    private double[][] level(int halvings) {
        if (halvings == levels.size()) {
            levels.add(closed.map(law -> singles(law, halvings)).orElseGet(() -> products(halvings)));
        }
        return levels.get(halvings);
    }

    private double[][] singles(FactorLaw factor, int halvings) {
        double[] all = scores(halvings);
        double[] added = IntStream.range(0, all.length)
                .filter(j -> halvings == 0 || j % 2 == 1)
                .mapToDouble(j -> all[j])
                .toArray();
        return new double[][] {
            Arrays.stream(added)
                    .map(s -> factor.atScore(
                            atom > 0 ? -NormalScores.ofProbability((1 - atom) * NormalScores.cdf(-s)) : s))
                    .toArray(),
            Arrays.stream(added).map(NormalScores::density).toArray()
        };
    }

    private boolean hasThreeFactors() {
        return lineage.group().isPresent() && held.isEmpty();
    }

    /** A law without a closed form takes the rule in each factor that is random, within a ball. */
    private double[][] products(int halvings) {
        double[] scores = scores(halvings);
        double[] values = Arrays.stream(scores)
                .map(s -> NormalScores.value(lineage.family(), s))
                .toArray();
        double[] densities = Arrays.stream(scores).map(NormalScores::density).toArray();
        DoubleStream.Builder nodes = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        boolean three = hasThreeFactors();
        for (int i = 0; i < scores.length; i++) {
            for (int j = 0; j < scores.length; j++) {
                for (int k = 0; k < (three ? scores.length : 1); k++) {
                    double third = three ? scores[k] : 0;
                    double reach = scores[i] + scores[j] + third < 0 ? LOWEST_SCORE : HIGHEST_SCORE;
                    if ((halvings == 0 || i % 2 == 1 || j % 2 == 1 || k % 2 == 1)
                            && scores[i] * scores[i] + scores[j] * scores[j] + third * third <= reach * reach) {
                        nodes.add(lineage.combine(values[i], values[j], held.orElse(values[three ? k : j])));
                        weights.add(densities[i] * densities[j] * (three ? densities[k] : 1));
                    }
                }
            }
        }
        return new double[][] {nodes.build().toArray(), weights.build().toArray()};
    }

    private static double[] scores(int halvings) {
        double[] scores = new double[((HIGHEST_SCORE - LOWEST_SCORE) << halvings) + 1];
        Arrays.setAll(scores, j -> LOWEST_SCORE + (double) j / (1 << halvings));
        return scores;
    }
}
