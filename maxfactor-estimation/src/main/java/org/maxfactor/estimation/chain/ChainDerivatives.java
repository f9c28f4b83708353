package org.maxfactor.estimation.chain;

import org.maxfactor.estimation.quadrature.PeriodIntegral;

/**
 * The exact gradient and Hessian of a chain's log-likelihood, in one forward pass.
 *
 * <p>The score of a whole path is a sum over the periods and the transitions. The gradient is its posterior mean, and
 * the Hessian is the mean of its derivative plus its covariance (Louis, 1982). Each period adds its own part as it does
 * when independent. What is left is the covariance of each term with the sum of all before it, and by the Markov
 * property that sum counts only through its mean at the present node.
 */
public final class ChainDerivatives {
    /** The running sums of the derivatives by some values, of which the persistence is one. */
    public interface Sums {
        /** Returns the gradient. */
        double[] gradient();

        /** Returns the lower triangle of the Hessian. */
        double[][] hessian();

        /** Returns the position of the persistence. */
        int persistence();

        /** Adds a period's own derivatives. */
        void add(int period, PeriodIntegral integral);

        /** Writes how the scores at one of that period's nodes deviate from their means. */
        void deviate(int period, PeriodIntegral integral, int node, double[] deviation);
    }

    private final Sums sums;
    private final int size;

    /** The covariance of each score with the sum of those before it. It enters the Hessian with its transpose. */
    private final double[][] cross;

    private final double[] deviation;

    /** At each node with mass, the mean of the scores so far, less its mean over the nodes. */
    private double[][] past = new double[0][];

    ChainDerivatives(Sums sums) {
        this.sums = sums;
        size = sums.gradient().length;
        cross = new double[size][size];
        deviation = new double[size];
    }

    void add(int period, Stage stage, PeriodIntegral integral) {
        sums.add(period, integral);
        if (period == 0) {
            past = new double[stage.scores.length][size];
        }
        for (int i = 0; i < past.length; i++) {
            if (stage.smoothed[i] > 0) {
                sums.deviate(period, integral, i, deviation);
                for (int p = 0; p < size; p++) {
                    addMultiple(stage.smoothed[i] * deviation[p], past[i], cross[p]);
                }
                addMultiple(1, deviation, past[i]);
            }
        }
    }

    /** Carries the sums over a transition of so many steps, and adds its own score, which is by the persistence alone. */
    void carry(Transition step, double persistence, int steps) {
        double r = step.carry;
        double precision = 1 / step.noise;
        double rate = steps * Math.pow(persistence, steps - 1.0);
        double bend = steps == 1 ? 0 : steps * (steps - 1.0) * Math.pow(persistence, steps - 2.0);
        int own = sums.persistence();
        double[][] carried = new double[step.to.scores.length][size];
        double[] scoreAtSource = new double[past.length];
        double mean = 0;
        double square = 0;
        double second = 0;
        for (int i = 0; i < carried.length; i++) {
            double mass = step.to.smoothed[i];
            double atNode = 0;
            for (int at = step.starts[i]; at < step.starts[i + 1] && mass > 0; at++) {
                int l = step.sources[at];
                double weight = step.weights[at];
                double v = step.from.scores[l];
                double miss = (step.to.scores[i] - r * v) * precision;
                double score = r * precision + miss * (v - r * miss);
                double byR =
                        precision * ((1 + r * r) * precision - v * v + 4 * r * miss * (v - r * miss)) - miss * miss;
                double joint = mass * weight;
                atNode += weight * score;
                square += joint * score * score;
                second += joint * byR;
                scoreAtSource[l] += joint * score;
                addMultiple(weight, past[l], carried[i]);
            }
            carried[i][own] += rate * atNode;
            mean += mass * atNode;
        }
        for (int l = 0; l < past.length; l++) {
            addMultiple(rate * (scoreAtSource[l] - mean * step.from.smoothed[l]), past[l], cross[own]);
        }
        for (double[] row : carried) {
            row[own] -= rate * mean;
        }
        sums.gradient()[own] += rate * mean;
        sums.hessian()[own][own] += rate * rate * (second + square - mean * mean) + bend * mean;
        past = carried;
    }

    void finish() {
        double[][] hessian = sums.hessian();
        for (int p = 0; p < size; p++) {
            for (int q = 0; q <= p; q++) {
                hessian[p][q] += cross[p][q] + cross[q][p];
            }
        }
    }

    private static void addMultiple(double factor, double[] from, double[] to) {
        if (factor != 0) {
            for (int i = 0; i < from.length; i++) {
                to[i] += factor * from[i];
            }
        }
    }
}
