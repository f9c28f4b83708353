package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.maxfactor.risk.enumeration.Conditioning;
import org.maxfactor.risk.enumeration.LargeRows;
import org.maxfactor.risk.mixture.BatchLoss;
import org.maxfactor.risk.mixture.SharedPortfolio;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.numeric.Vectors;

/**
 * The law beside a few huge rows under each batch's states, by conditioning on their outcome as {@link Conditioning} does
 * for one model. An outcome only changes the states' weights, by Bayes' rule. The rest's law under those is inverted on
 * the rest's own scale, and only for the outcomes that lie just below the loss in question.
 */
final class StateConditioning implements StateLaw {
    /** The rest of an outcome that no batch gives more probability is not inverted: it counts only where the outcome alone exceeds a loss. */
    private static final double NEGLIGIBLE = 1e-9;

    private final StateOutcomes large;
    private final SharedPortfolio rest;
    private final StateInversion unconditioned;
    private final StateLaw rounded;

    /** By batch and outcome: its probability, and that times the rest's mean given it. */
    private final double[][] probabilities;

    private final double[][] means;
    private final boolean[] matters;
    private final Map<Integer, StateInversion> branches = new ConcurrentHashMap<>();

    /** Prepares the outcomes. The law without conditioning supplies the curve. */
    StateConditioning(LargeRows cut, SharedPortfolio shared, StateInversion rounded) {
        this.rounded = rounded;
        large = new StateOutcomes(cut.large());
        rest = shared.part(cut.rest());
        unconditioned = new StateInversion(cut.rest(), rounded.states, rounded.runner);
        probabilities = new double[rounded.states.size()][large.losses.length];
        means = new double[probabilities.length][large.losses.length];
        for (int b = 0; b < probabilities.length; b++) {
            List<State> states = rounded.states.get(b);
            double[][] given = large.probabilities(states);
            for (int s = 0; s < given.length; s++) {
                State state = states.get(s);
                Vectors.add(probabilities[b], state.weight(), given[s]);
                Vectors.add(means[b], state.weight() * Vectors.dot(state.atKnots(), rest.amounts), given[s]);
            }
        }
        matters = new boolean[large.losses.length];
        for (double[] own : probabilities) {
            for (int o = 0; o < own.length; o++) {
                matters[o] |= own[o] > NEGLIGIBLE;
            }
        }
    }

    @Override
    public double leastExceedance(int batch, double loss) {
        return sumFrom(probabilities[batch], large.firstAbove(loss, 0));
    }

    @Override
    public double exceedance(int batch, double loss) {
        return leastExceedance(batch, loss)
                + straddling(loss)
                        .mapToDouble(o -> probabilities[batch][o] * branch(o).exceedance(batch, excess(loss, o)))
                        .sum();
    }

    @Override
    public double stopLoss(int batch, double retention) {
        double[] own = probabilities[batch];
        return IntStream.range(large.firstAbove(retention, 0), own.length)
                        .mapToDouble(o -> own[o] * (large.losses[o] - retention) + means[batch][o])
                        .sum()
                + straddling(retention)
                        .mapToDouble(o -> own[o] * branch(o).stopLoss(batch, excess(retention, o)))
                        .sum();
    }

    @Override
    public BatchLoss.Inaccuracy inaccuracy(int batch, double loss) {
        return straddling(loss)
                .mapToObj(o -> branch(o).inaccuracy(batch, excess(loss, o)).times(probabilities[batch][o]))
                .reduce(BatchLoss.Inaccuracy.NONE, BatchLoss.Inaccuracy::plus);
    }

    @Override
    public BatchLoss.Curve curve(int batch) {
        return rounded.curve(batch);
    }

    @Override
    public double[] rowTails(int batch, double loss, double worst) {
        int above = large.firstAbove(loss, 0);
        double[] inTail = probabilities[batch].clone();
        Arrays.fill(inTail, 0, above, 0);
        List<State> states = unconditioned.states.get(batch);
        double[][] given = large.probabilities(states);
        double[][] events = rest.atKnots();
        for (int s = 0; s < given.length; s++) {
            double weight = states.get(s).weight() * sumFrom(given[s], above);
            double[][] p = states.get(s).atKnots();
            Arrays.setAll(events, r -> Vectors.add(events[r], weight, p[r]));
        }
        double[] parts = rest.byPosition(events);
        double below = BatchLoss.justBelow(loss);
        double fraction = BatchLoss.fraction(worst, exceedance(batch, loss), exceedance(batch, below));
        for (int o : straddling(loss).toArray()) {
            double beyond = branch(o).exceedance(batch, excess(loss, o));
            double before =
                    BatchLoss.exceeds(large.losses[o], below) ? 1 : branch(o).exceedance(batch, excess(below, o));
            double mass = beyond + fraction * (before - beyond);
            inTail[o] = probabilities[batch][o] * mass;
            Vectors.add(parts, probabilities[batch][o], branch(o).rowTails(batch, excess(loss, o), mass));
        }
        return Vectors.add(parts, 1, large.byRow(inTail));
    }

    /** Returns the outcomes whose rest decides on which side of a loss they end. */
    private IntStream straddling(double loss) {
        return IntStream.range(
                        large.firstAbove(BatchLoss.justBelow(loss), unconditioned.bound), large.firstAbove(loss, 0))
                .filter(o -> matters[o]);
    }

    private double excess(double loss, int outcome) {
        return Math.max(0, Amounts.less(loss, large.losses[outcome]));
    }

    private StateInversion branch(int outcome) {
        return branches.computeIfAbsent(
                outcome,
                o -> unconditioned.reweighted(IntStream.range(0, probabilities.length)
                        .mapToObj(b -> given(b, o))
                        .toList()));
    }

    private List<State> given(int batch, int outcome) {
        List<State> states = unconditioned.states.get(batch);
        double probability = probabilities[batch][outcome];
        if (probability < Double.MIN_NORMAL) {
            return states;
        }
        double[][] given = large.probabilities(states);
        return IntStream.range(0, given.length)
                .mapToObj(s -> states.get(s).withWeight(states.get(s).weight() * given[s][outcome] / probability))
                .toList();
    }

    private static double sumFrom(double[] values, int from) {
        return Arrays.stream(values, from, values.length).sum();
    }
}
