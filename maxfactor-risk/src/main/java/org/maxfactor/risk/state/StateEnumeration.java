package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxfactor.risk.enumeration.Outcomes;
import org.maxfactor.risk.mixture.BatchLoss;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;

/**
 * The law of a few rows' loss under each batch's states, with no amount rounded. Given a state the two halves A and B of
 * the rows are independent, so P(L &gt; x) is the sum over A's outcomes a of P(a) P(B &gt; x - a). That takes a thousand
 * terms where twenty loans have a million outcomes.
 */
final class StateEnumeration implements StateLaw {
    /** The most outcomes of one half. */
    private static final int MOST_OUTCOMES = 2048;

    /** The most probabilities that are kept, over all the states: 64 MB. */
    private static final double MOST_KEPT = 1 << 23;

    /** With more outcomes in all, the curve comes from a lattice. */
    private static final int MOST_POINTS = 1024;

    private final StateOutcomes first;
    private final StateOutcomes second;
    private final StateLaw rounded;
    private final List<Tables> tables;

    /**
     * One batch, by state and outcome.
     *
     * @param weights the state's weight times the probability of the first half's outcome
     * @param tails the probability of the second half's outcome or a later one, and last a 0
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    private record Tables(double[][] weights, double[][] tails) {}

    /** The rows, cut in two. */
    record Halves(StateOutcomes first, StateOutcomes second) {

        /** Returns the halves, unless they have too many outcomes. */
        static Optional<Halves> of(ResolvedPortfolio book) {
            if (book.risks > 2 * MOST_OUTCOMES) {
                return Optional.empty();
            }
            int rows = book.segments.stream().mapToInt(Segment::size).sum();
            int past = Numerics.firstWhere(rows, at -> outcomes(book, 0, at) >= outcomes(book, at, rows));
            int cut = outcomes(book, 0, past) <= outcomes(book, past - 1, rows) ? past : past - 1;
            return Math.max(outcomes(book, 0, cut), outcomes(book, cut, rows)) > MOST_OUTCOMES
                    ? Optional.empty()
                    : Optional.of(new Halves(
                            new StateOutcomes(part(book, 0, cut)), new StateOutcomes(part(book, cut, rows))));
        }

        /** Returns how many states in all there is room for. */
        double affordableStates() {
            return MOST_KEPT / (first.losses.length + second.losses.length);
        }

        private static double outcomes(ResolvedPortfolio book, int from, int to) {
            return new Outcomes(part(book, from, to).segments).count();
        }

        /** Returns a range of the rows, which are counted through the segments. */
        private static ResolvedPortfolio part(ResolvedPortfolio book, int from, int to) {
            Segment[] parts = new Segment[book.segments.size()];
            for (int r = 0, start = 0;
                    r < parts.length;
                    start += book.segments.get(r++).size()) {
                Segment whole = book.segments.get(r);
                parts[r] = whole.rows(
                        Math.max(0, Math.min(whole.size(), from - start)),
                        Math.max(0, Math.min(whole.size(), to - start)));
            }
            return book.with(List.of(parts));
        }
    }

    /** Prepares the sums. The law on a lattice supplies a curve that would have too many points. */
    StateEnumeration(Halves halves, StateInversion rounded) {
        first = halves.first;
        second = halves.second;
        this.rounded = rounded;
        tables = rounded.runner.map("Predictive loss", rounded.states.size(), b -> tables(rounded.states.get(b)));
    }

    @Override
    public double exceedance(int batch, double loss) {
        int[] starts = starts(loss);
        Tables own = tables.get(batch);
        double sum = 0;
        for (int s = 0; s < own.weights.length; s++) {
            for (int a = 0; a < starts.length; a++) {
                sum += own.weights[s][a] * own.tails[s][starts[a]];
            }
        }
        return sum;
    }

    @Override
    public double stopLoss(int batch, double retention) {
        double[][] beyond = beyond(batch, retention);
        double total = Vectors.dot(beyond[0], first.losses) + Vectors.dot(beyond[1], second.losses);
        return Math.max(0, total - retention * Arrays.stream(beyond[0]).sum());
    }

    @Override
    public BatchLoss.Inaccuracy inaccuracy(int batch, double loss) {
        return BatchLoss.Inaccuracy.NONE;
    }

    @Override
    public BatchLoss.Curve curve(int batch) {
        if (first.losses.length * second.losses.length > MOST_POINTS) {
            return rounded.curve(batch);
        }
        double[] sums = Arrays.stream(first.losses)
                .flatMap(a -> Arrays.stream(second.losses).map(b -> a + b))
                .sorted()
                .toArray();
        return BatchLoss.Curve.of(sums, loss -> exceedance(batch, loss));
    }

    @Override
    public double[] rowTails(int batch, double loss, double mass) {
        double[][] above = beyond(batch, loss);
        double[][] before = beyond(batch, BatchLoss.justBelow(loss));
        double fraction = BatchLoss.fraction(
                mass, Arrays.stream(above[0]).sum(), Arrays.stream(before[0]).sum());
        Arrays.setAll(above, h -> Vectors.add(Vectors.add(new double[0], 1 - fraction, above[h]), fraction, before[h]));
        return Vectors.add(first.byRow(above[0]), 1, second.byRow(above[1]));
    }

    private Tables tables(List<State> states) {
        double[][] weights = first.probabilities(states);
        double[][] tails = second.probabilities(states);
        for (int s = 0; s < weights.length; s++) {
            weights[s] = Vectors.add(new double[0], states.get(s).weight(), weights[s]);
            tails[s] = Arrays.copyOf(tails[s], second.losses.length + 1);
            for (int b = second.losses.length - 1; b >= 0; b--) {
                tails[s][b] += tails[s][b + 1];
            }
        }
        return new Tables(weights, tails);
    }

    /** Returns, for each outcome of the first half, the first of the second with which it exceeds a loss. */
    private int[] starts(double loss) {
        return IntStream.range(0, first.losses.length)
                .map(a -> second.firstAbove(loss, first.losses[a]))
                .toArray();
    }

    /** Returns, for each half, the probability of each of its outcomes together with L &gt; loss. */
    private double[][] beyond(int batch, double loss) {
        int[] starts = starts(loss);
        Tables own = tables.get(batch);
        double[][] joint = {new double[starts.length], new double[second.losses.length]};
        for (int s = 0; s < own.weights.length; s++) {
            double[] tails = own.tails[s];
            double[] entering = new double[tails.length];
            for (int a = 0; a < starts.length; a++) {
                joint[0][a] += own.weights[s][a] * tails[starts[a]];
                entering[starts[a]] += own.weights[s][a];
            }
            double enough = 0;
            for (int b = 0; b < joint[1].length; b++) {
                enough += entering[b];
                joint[1][b] += enough * (tails[b] - tails[b + 1]);
            }
        }
        return joint;
    }
}
