package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.risk.enumeration.Outcomes;
import org.maxfactor.risk.mixture.BatchLoss;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/** The {@link Outcomes} of a few rows in rising order of loss, and their probabilities given a state. */
final class StateOutcomes {
    final double[] losses;

    private final ResolvedPortfolio book;
    private final Outcomes outcomes;

    /** Each outcome's index in {@link #outcomes}. */
    private final int[] order;

    StateOutcomes(ResolvedPortfolio book) {
        this.book = book;
        outcomes = new Outcomes(book.segments);
        double[] unsorted = outcomes.losses();
        order = IntStream.range(0, unsorted.length)
                .boxed()
                .sorted((a, b) -> Double.compare(unsorted[a], unsorted[b]))
                .mapToInt(o -> o)
                .toArray();
        losses = Arrays.stream(order).mapToDouble(o -> unsorted[o]).toArray();
    }

    /** Returns the probabilities by state and outcome. */
    double[][] probabilities(List<State> states) {
        double[][] byPool = State.probabilities(
                states, book, outcomes.pools.stream().map(p -> p.list).toList());
        return Arrays.stream(outcomes.independent(byPool))
                .map(unsorted ->
                        Arrays.stream(order).mapToDouble(o -> unsorted[o]).toArray())
                .toArray(double[][]::new);
    }

    /** Returns, at each row's position, the sum over the outcomes of a weight times the row's loss. */
    double[] byRow(double[] weights) {
        double[] unsorted = new double[order.length];
        for (int o = 0; o < order.length; o++) {
            unsorted[order[o]] = weights[o];
        }
        return outcomes.byRow(unsorted, book.portfolio.rows().size());
    }

    /** Returns the first outcome that, on top of another loss, exceeds a threshold. */
    int firstAbove(double threshold, double other) {
        return Numerics.firstWhere(losses.length, o -> BatchLoss.exceeds(other + losses[o], threshold));
    }
}
