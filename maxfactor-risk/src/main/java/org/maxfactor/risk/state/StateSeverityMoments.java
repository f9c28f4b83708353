package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import org.maxfactor.risk.allocation.SeverityMoments;
import org.maxfactor.risk.mixture.SharedPortfolio;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Downturn;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.SeveritySums;

/** The moments of the loss under some states, where the lgds are uncertain. */
final class StateSeverityMoments {
    private StateSeverityMoments() {}

    /** Takes the weights of the events from the draws themselves, and the rest from the states. */
    static SeverityMoments of(SharedPortfolio shared, double[][][] events, List<State> states) {
        ResolvedPortfolio book = shared.book;
        Downturn downturn = book.severities.get(0).downturn;
        SeverityMoments.Weights weights = new SeverityMoments.Weights(book, events);
        double[] losses =
                states.stream().mapToDouble(state -> meanLoss(shared, state)).toArray();
        double centre = Vectors.dot(states.stream().mapToDouble(State::weight).toArray(), losses);
        for (int s = 0; s < losses.length; s++) {
            State state = states.get(s);
            List<Stencil> scores =
                    Arrays.stream(state.scores()).mapToObj(downturn::atScore).toList();
            double[][] uplifts = downturn.moves() && scores.size() > 1
                    ? Arrays.stream(state.scores()).mapToObj(downturn::uplifts).toArray(double[][]::new)
                    : new double[0][];
            for (int r = 0; r < shared.segments(); r++) {
                double[][] byPeriod = state.byPeriod(r);
                for (int k = 0; k < byPeriod.length; k++) {
                    double p = Arrays.stream(byPeriod[k]).sum();
                    for (int h = 0; h < scores.size(); h++) {
                        scores.get(h)
                                .spread(
                                        weights.covariances[r][k],
                                        state.weight() * byPeriod[k][h] * (losses[s] - centre));
                        scores.get(h).spread(weights.variances[r][k], state.weight() * byPeriod[k][h] * (1 - p));
                    }
                    addBetweenPeriods(weights.betweenPeriods[r][k], state.weight(), p, byPeriod[k], uplifts);
                }
            }
        }
        return new SeverityMoments(book, shared.sums, weights, 0);
    }

    private static double meanLoss(SharedPortfolio shared, State state) {
        Downturn downturn = shared.book.severities.get(0).downturn;
        List<Stencil> scores =
                Arrays.stream(state.scores()).mapToObj(downturn::atScore).toList();
        double loss = 0;
        for (int r = 0; r < shared.segments(); r++) {
            double[][] byPeriod = state.byPeriod(r);
            for (int h = 0; h < scores.size(); h++) {
                double[] amounts = SeveritySums.at(shared.sums.get(r).means, scores.get(h));
                for (int k = 0; k < amounts.length; k++) {
                    loss += amounts[k] * byPeriod[k][h];
                }
            }
        }
        return loss;
    }

    /** Adds p^2 times the variance of the uplift over the period of the event, for each knot of the lgd. */
    private static void addBetweenPeriods(double[] sums, double weight, double p, double[] events, double[][] uplifts) {
        for (int c = 0; c < sums.length; c++) {
            double first = 0;
            double second = 0;
            for (int h = 0; h < uplifts.length; h++) {
                first += events[h] * uplifts[h][c];
                second += events[h] * uplifts[h][c] * uplifts[h][c];
            }
            sums[c] += weight * (p * second - first * first);
        }
    }
}
