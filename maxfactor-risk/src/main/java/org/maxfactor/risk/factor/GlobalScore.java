package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Vectors;

/** The law of the global factor's normal score in the first period of a forecast: a mixture of normal laws of one width. */
public final class GlobalScore {
    /** The standard normal law. */
    public static final GlobalScore LONG_RUN = new GlobalScore(new double[] {0}, new double[] {1}, 1);

    /** The standard deviation of each component. */
    public final double noise;

    private final double[] centres;
    private final double[] weights;

    private GlobalScore(double[] centres, double[] weights, double noise) {
        this.centres = centres;
        this.weights = weights;
        this.noise = noise;
    }

    public static GlobalScore of(CycleState state) {
        return state.carry() == 0
                ? LONG_RUN
                : new GlobalScore(
                        state.scores().stream()
                                .mapToDouble(score -> state.carry() * score)
                                .toArray(),
                        state.weights().stream().mapToDouble(weight -> weight).toArray(),
                        Math.sqrt(1 - state.carry() * state.carry()));
    }

    /** Returns the law of a score that is held. */
    public static GlobalScore at(double score) {
        return new GlobalScore(new double[] {score}, new double[] {1}, 0);
    }

    public boolean isLongRun() {
        return noise == 1 && centres.length == 1 && centres[0] == 0;
    }

    /** Returns the law one period later. */
    public GlobalScore next(double persistence) {
        return new GlobalScore(
                Arrays.stream(centres).map(centre -> persistence * centre).toArray(),
                weights,
                Math.sqrt(1 - persistence * persistence * (1 - noise * noise)));
    }

    /** Returns the centre of the component that a uniform number picks. It asks for none if there is only one. */
    public double centre(DoubleSupplier uniform) {
        int i = 0;
        for (double left = centres.length > 1 ? uniform.getAsDouble() - weights[0] : 0;
                left > 0 && i + 1 < centres.length;
                left -= weights[i]) {
            i++;
        }
        return centres[i];
    }

    /** Returns that component alone. */
    public GlobalScore component(double uniform) {
        return new GlobalScore(new double[] {centre(() -> uniform)}, new double[] {1}, noise);
    }

    public double density(double score) {
        double sum = 0;
        for (int i = 0; i < centres.length; i++) {
            sum += weights[i] * NormalScores.density((score - centres[i]) / noise);
        }
        return sum / noise;
    }

    /** Returns the probability above a score if {@code upper}, and otherwise that up to it. */
    double tail(double score, boolean upper) {
        double sum = 0;
        for (int i = 0; i < centres.length; i++) {
            sum += weights[i] * NormalScores.cdf((upper ? centres[i] - score : score - centres[i]) / noise);
        }
        return Math.min(1, sum);
    }

    /** Returns the normal score, under this law, of a score. */
    double rarity(double score) {
        if (centres.length == 1) {
            return score == centres[0] ? 0 : (score - centres[0]) / noise;
        }
        double below = tail(score, false);
        return below < 0.5 ? NormalScores.ofProbability(below) : -NormalScores.ofProbability(tail(score, true));
    }

    /** Returns the score that has this {@link #rarity}. */
    public double quantile(double rarity) {
        double guess = Vectors.dot(centres, weights) + noise * rarity;
        return centres.length == 1 ? guess : Numerics.root(score -> rarity(score) - rarity, guess, noise);
    }

    /** Returns the law of the factor itself. */
    FactorLaw under(Distribution family) {
        ScoreTable table = new ScoreTable(this::rarity, TabulatedLaw.KNOT_SPACING * noise);
        return new FactorLaw() {
            @Override
            public double tail(double x, boolean upper) {
                return GlobalScore.this.tail(NormalScores.of(family, x), upper);
            }

            @Override
            public double quickTail(double x, boolean upper) {
                return centres.length == 1 ? tail(x, upper) : table.tail(NormalScores.of(family, x), upper);
            }

            @Override
            public double atScore(double score) {
                return NormalScores.value(family, quantile(score));
            }
        };
    }
}
