package org.maxfactor.estimation.chain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxfactor.api.CycleState;
import org.maxfactor.estimation.quadrature.Coupling;
import org.maxfactor.estimation.quadrature.GaussLegendre;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;

/** One period of a chain: its outer nodes as normal scores, and their probabilities. */
final class Stage {
    /** The period's own log-likelihood, as if it were independent. */
    final double logAlone;

    final Coupling coupling;
    final double[] scores;

    /** The log of each node's probability given this period alone, and given the periods up to it. */
    final double[] logOwn;

    final double[] logFiltered;

    /** Each node's probability given all the periods. */
    final double[] smoothed;

    /** The first two derivatives, by the score, of the log of what the other periods multiply the integrand by. */
    final double[] slope;

    final double[] second;

    /** The mean and the variance of the score, given this period alone. */
    final double mean;

    final double variance;

    /** The log probability of the period's counts, given those before it. */
    double logScore;

    Stage(ModelFunctions functions, Nodes nodes, double logAlone, Coupling coupling) {
        this.logAlone = logAlone;
        this.coupling = coupling;
        scores = new double[nodes.count];
        logOwn = new double[nodes.count];
        logFiltered = new double[nodes.count];
        smoothed = new double[nodes.count];
        slope = new double[nodes.count];
        second = new double[nodes.count];
        Jet jet = new Jet();
        int heaviest = 0;
        double sum = 0;
        for (int i = 0; i < scores.length; i++) {
            functions.score(nodes.position[i], jet);
            scores[i] = jet.value;
            sum += nodes.mass[i] * jet.value;
            heaviest = nodes.mass[i] > nodes.mass[heaviest] ? i : heaviest;
        }
        mean = sum;
        // The masses themselves are 0 far out, where a neighbour may yet need them.
        double shift = Math.log(nodes.mass[heaviest] / nodes.width[heaviest]) - nodes.logValue[heaviest];
        double squares = 0;
        double logWidth = 0;
        for (int i = 0; i < scores.length; i++) {
            logWidth = i > 0 && nodes.width[i] == nodes.width[i - 1] ? logWidth : Math.log(nodes.width[i]);
            logOwn[i] = nodes.logValue[i] + logWidth + shift;
            squares += nodes.mass[i] * (scores[i] - mean) * (scores[i] - mean);
        }
        variance = squares;
    }

    /** Returns the log of the most by which the other periods have raised a node's probability. */
    double lift() {
        double most = 0;
        for (int i = 0; i < scores.length; i++) {
            if (logOwn[i] > Double.NEGATIVE_INFINITY) {
                most = Math.max(most, Math.max(logFiltered[i], GaussLegendre.roughLog(smoothed[i])) - logOwn[i]);
            }
        }
        return most;
    }

    /** Gives the period's integral, which holds these same nodes, the masses and slopes of the whole chain. */
    void reweigh(ModelFunctions functions, Nodes nodes) {
        Jet jet = new Jet();
        for (int i = 0; i < scores.length; i++) {
            functions.score(nodes.position[i], jet);
            nodes.mass[i] = smoothed[i];
            nodes.slope[i] += slope[i] * jet.slope;
            nodes.second[i] += second[i] * jet.slope * jet.slope + slope[i] * jet.second;
        }
    }

    /** Returns the state of a later period, to which this much of the score is carried. */
    CycleState state(double carry) {
        int[] kept = IntStream.range(0, scores.length)
                .filter(i -> logFiltered[i] > Transition.LOG_NEGLIGIBLE)
                .toArray();
        double total =
                Arrays.stream(kept).mapToDouble(i -> Math.exp(logFiltered[i])).sum();
        return new CycleState(
                Arrays.stream(kept).mapToObj(i -> scores[i]).toList(),
                Arrays.stream(kept)
                        .mapToObj(i -> Math.exp(logFiltered[i]) / total)
                        .toList(),
                carry);
    }
}
