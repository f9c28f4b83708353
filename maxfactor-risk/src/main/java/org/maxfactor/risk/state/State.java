package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxfactor.risk.mixture.ResolvedDraw;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/**
 * A draw of the parameters together with values of all the factors. Given a state the risks are independent, so the
 * predictive law is a mixture of laws of independent risks, whatever the draws' models are.
 *
 * @param weight its share of its batch
 * @param factors the combined factor X by segment and period
 * @param scores the global factor's normal score by period, if the mean lgds follow it; otherwise zeros
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record State(double weight, ResolvedDraw draw, double[][] factors, double[] scores) {
    State withWeight(double other) {
        return new State(other, draw, factors, scores);
    }

    /** Returns the probability that the event falls in each period, by knot of a segment. */
    double[][] byPeriod(int segment) {
        return Arrays.stream(draw.locations[segment])
                .mapToObj(location -> draw.byPeriod(segment, location, factors[segment]))
                .toArray(double[][]::new);
    }

    /** Returns the event probability at each knot, by segment. */
    double[][] atKnots() {
        double[][] probabilities = new double[factors.length][];
        for (int r = 0; r < factors.length; r++) {
            probabilities[r] = new double[draw.locations[r].length];
            for (int k = 0; k < probabilities[r].length; k++) {
                probabilities[r][k] = draw.probability(r, draw.locations[r][k], factors[r]);
            }
        }
        return probabilities;
    }

    /** Returns the event probabilities by state and pool, with the segments' pools one after another. */
    static double[][] probabilities(List<State> states, ResolvedPortfolio book, List<List<Pools.Pool>> pools) {
        double[][] result =
                new double[states.size()][pools.stream().mapToInt(List::size).sum()];
        int g = 0;
        for (int r = 0; r < pools.size(); r++) {
            Map<Double, Integer> firstOfPd = new HashMap<>();
            for (Pools.Pool pool : pools.get(r)) {
                Integer twin = firstOfPd.putIfAbsent(pool.pd(), g);
                double[] stencil = new double[book.segments.get(r).knots.size()];
                book.segments.get(r).knots.spread(stencil, pool.pd(), 1);
                int[] knots = IntStream.range(0, stencil.length)
                        .filter(k -> stencil[k] != 0)
                        .toArray();
                for (int s = 0; s < result.length; s++) {
                    if (twin != null) {
                        result[s][g] = result[s][twin];
                        continue;
                    }
                    State state = states.get(s);
                    double location = 0;
                    for (int k : knots) {
                        location += stencil[k] * state.draw().locations[r][k];
                    }
                    result[s][g] = state.draw().probability(r, location, state.factors()[r]);
                }
                g++;
            }
        }
        return result;
    }
}
