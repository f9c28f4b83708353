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
    /** A pilot round has this part of the draws, within these limits. */
    private static final int PILOT_DIVISOR = 10;

    private static final int SMALLEST_PILOT = 100;
    private static final int LARGEST_PILOT = 2000;
    private static final int MAX_ROUNDS = 6;

    /** The effective part of a round's draws at which one more round costs more than it gains. */
    private static final double GOOD = 0.45;

    /** The effective part below which a second round shows that the target is beyond any of these proposals. */
    private static final double HOPELESS = 0.02;

    /** The effective draws that a further cluster needs, for each of its parameters. */
    private static final double DRAWS_PER_PARAMETER = 3;

    private final Run run;
    private Proposal proposal;
    private double efficiency;

    ImportanceSampler(Run run, Proposal first) {
        this.run = run;
        proposal = first;
    }

    Proposal proposal() {
        return proposal;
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
            efficiency = LogSums.effective(LogSums.normalised(logWeights(fresh, List.of(proposal)))) / size;
            used.add(proposal);
            visits.addAll(fresh);
            double[] weights = flattened(logWeights(visits, used), 2.0 * dimension);
            double effective = LogSums.effective(weights);
            if (effective == 0 || (round > 1 && efficiency < HOPELESS)) {
                return;
            }
            int clusters = (int) (effective / (DRAWS_PER_PARAMETER * (dimension + 1) * (dimension + 2) / 2));
            proposal = proposal.refitted(
                    visits.stream().map(Visit::point).toList(), weights, Math.min(Proposal.MAX_CLUSTERS / 2, clusters));
            if (efficiency > GOOD && (round > 1 || 4 * size > draws)) {
                return;
            }
            if (efficiency > Sampler.LEAST_EFFICIENCY * 2 && 3 * round * size >= draws) {
                return;
            }
        }
    }

    WeightedDraws sample(int draws) {
        List<Visit> visits = run.drawFrom(proposal, draws);
        double[] logWeights = logWeights(visits, List.of(proposal));
        ParetoSmoothing smoothed = new ParetoSmoothing(logWeights);
        double unsmoothed = LogSums.effective(LogSums.normalised(logWeights));
        return new WeightedDraws(
                visits,
                smoothed.weights,
                LogSums.effective(smoothed.weights),
                LogSums.of(logWeights) - Math.log(draws),
                Math.sqrt(Math.max(0, 1 / unsmoothed - 1.0 / draws)),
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
