package org.maxfactor.estimation.bayes.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxfactor.estimation.bayes.sampling.Target.Visit;

/**
 * Adaptive importance sampling. Small pilot rounds improve the proposal, each weighted as a draw from the mixture of
 * all proposals so far (Cornuet, Marin, Mira and Robert, 2012). The draws that are kept come from the last proposal
 * alone, so the adaptation does not bias them.
 */
final class ImportanceSampler {
    /** The first pilot round has this part of the draws, within these limits. */
    private static final int PILOT_DIVISOR = 10;

    private static final int SMALLEST_PILOT = 80;
    private static final int LARGEST_PILOT = 1000;
    private static final int MAX_ROUNDS = 10;

    /**
     * With an effective part e, the pilots may cost this times (1 - e) / e of the draws: a poor proposal has much to gain
     * from them, and a good one little.
     */
    private static final double PILOT_WORTH = 0.2;

    /** The effective part below which a third round shows that the target is beyond any of these proposals. */
    private static final double HOPELESS = 0.02;

    /** The effective draws that a further cluster needs, for each of its parameters. */
    private static final double DRAWS_PER_PARAMETER = 2;

    /** If the draws are worth less than this part of their number, more are made, in at most so many batches in all. */
    private static final double WANTED = 0.3;

    private static final int MAX_BATCHES = 4;

    private final Run run;
    private Proposal proposal;
    private double efficiency;

    ImportanceSampler(Run run, Proposal first) {
        this.run = run;
        proposal = first;
    }

    /** Returns the effective part of the last pilot round's draws. */
    double efficiency() {
        return efficiency;
    }

    /** Fits the proposal to the target, at a cost in keeping with the number of draws to come. */
    void adapt(int draws) {
        int size = Math.max(SMALLEST_PILOT, Math.min(LARGEST_PILOT, draws / PILOT_DIVISOR));
        int dimension = proposal.dimension();
        List<Proposal> used = new ArrayList<>();
        List<Visit> visits = new ArrayList<>();
        for (int round = 1; round <= MAX_ROUNDS; round++) {
            List<Visit> fresh = run.drawFrom(proposal, size);
            efficiency = effective(logWeights(fresh, List.of(proposal))) / size;

            used.add(proposal);
            visits.addAll(fresh);
            double[] weights = flattened(logWeights(visits, used), 2.0 * dimension);
            double effective = LogSums.effective(weights);
            if (effective == 0 || (round > 2 && efficiency < HOPELESS)) {
                return;
            }
            int clusters = (int) (effective / (DRAWS_PER_PARAMETER * (dimension + 1) * (dimension + 2) / 2));
            proposal = proposal.refitted(
                    visits.stream().map(Visit::point).toList(), weights, Math.min(Proposal.MAX_CLUSTERS / 2, clusters));
            if ((visits.size() + size / 2.0) * efficiency >= PILOT_WORTH * (1 - efficiency) * draws
                    && (round > 1 || size == SMALLEST_PILOT)) {
                return;
            }
        }
    }

    /** Returns at most so many draws. */
    WeightedDraws sample(int draws) {
        List<Visit> visits = new ArrayList<>();
        double[] logWeights;
        do {
            visits.addAll(run.drawFrom(proposal, draws));
            logWeights = logWeights(visits, List.of(proposal));
        } while (visits.size() < MAX_BATCHES * draws && effective(logWeights) < WANTED * draws);
        ParetoSmoothing smoothed = new ParetoSmoothing(logWeights);

        double[] weights =
                Thinning.weights(smoothed.weights, draws, run.random().nextDouble());
        return new WeightedDraws(
                visits,
                weights,
                LogSums.effective(weights),
                LogSums.of(logWeights) - Math.log(visits.size()),
                Math.sqrt(Math.max(0, 1 / effective(logWeights) - 1.0 / visits.size())),
                smoothed.shape,
                Double.NaN,
                0);
    }

    /** Returns the log weights of draws that come in equal numbers from these proposals. */
    static double[] logWeights(List<Visit> visits, List<Proposal> proposals) {
        double[] logWeights = new double[visits.size()];
        double[] densities = new double[proposals.size()];
        for (int n = 0; n < logWeights.length; n++) {
            Visit visit = visits.get(n);
            Arrays.setAll(densities, p -> proposals.get(p).logDensity(visit.point()));
            logWeights[n] = visit.value() - LogSums.of(densities) + Math.log(densities.length);
        }
        return logWeights;
    }

    private static double effective(double[] logWeights) {
        return LogSums.effective(LogSums.normalised(logWeights));
    }

    /** Takes roots of the weights until enough draws count, so that a poor proposal moves but does not collapse. */
    private static double[] flattened(double[] logWeights, double enough) {
        double[] weights = LogSums.normalised(logWeights);
        double wanted = Math.min(enough, logWeights.length / 4.0);
        for (double power = 0.7; power > 1e-3 && LogSums.effective(weights) < wanted; power *= 0.7) {
            double exponent = power;
            weights = LogSums.normalised(
                    Arrays.stream(logWeights).map(log -> exponent * log).toArray());
        }
        return weights;
    }
}
