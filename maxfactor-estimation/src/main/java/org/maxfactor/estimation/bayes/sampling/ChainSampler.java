package org.maxfactor.estimation.bayes.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.estimation.bayes.sampling.Target.Visit;

/**
 * Samples a target that no proposal resembles well enough, by several {@link HamiltonianChain}s. They start from
 * different peaks, so that they disagree if they cannot pass between them. They are thinned to as many draws as they
 * are worth, and the integral comes from bridge sampling.
 */
final class ChainSampler {
    private static final int CHAINS = 4;

    /** Each chain's evaluations in the stretches of its warm-up, and then in sampling, for each draw asked for. */
    private static final double[] WARM_UP = {0.05, 0.1, 0.1, 0.04};

    private static final double SAMPLING = 0.75;

    /** Each stretch has enough evaluations for a few of the longest trajectories. */
    private static final int LEAST_BUDGET = 120;

    /** The part of a warm-up's points that count as independent when a law is fitted to them. */
    private static final double WARM_UP_WORTH = 0.4;

    private static final int BRIDGE_STEPS = 200;

    private final Run run;

    ChainSampler(Run run) {
        this.run = run;
    }

    /**
     * Runs the chains.
     *
     * @param peaks Laplace's approximation at each peak, the heaviest first
     * @param first the proposal for jumps during the first stretch
     */
    WeightedDraws sample(List<Gaussian> peaks, Proposal first, int draws) {
        List<HamiltonianChain> chains = new ArrayList<>();
        for (int c = 0; c < CHAINS; c++) {
            chains.add(new HamiltonianChain(
                    run, peaks.get(c % peaks.size()).mean, run.random().nextLong()));
        }
        Gaussian metric = peaks.get(0);
        Proposal proposal = first;
        List<double[]> seen = new ArrayList<>();
        for (int stretch = 0; stretch < WARM_UP.length; stretch++) {
            for (List<Visit> visits : advance(chains, WARM_UP[stretch] * draws, metric, proposal, true)) {
                visits.stream().skip(stretch == 0 ? visits.size() / 2 : 0).forEach(visit -> seen.add(visit.point()));
            }
            double[] weights = equalWeights(seen.size());
            // The last stretch only tunes the step to the final metric.
            if (stretch < WARM_UP.length - 1) {
                metric = peaks.get(0).refitted(seen, weights, WARM_UP_WORTH * seen.size());
            }
            proposal = first.refitted(seen, weights, 1);
        }
        List<List<Visit>> paths =
                advance(chains, Math.max(2 * LEAST_BUDGET, SAMPLING * draws), metric, proposal, false);
        double divergent = chains.stream().mapToDouble(chain -> chain.divergent).sum()
                / paths.stream().mapToInt(List::size).sum();
        int length = paths.stream().mapToInt(List::size).min().orElseThrow();
        return summarise(paths.stream().map(path -> path.subList(0, length)).toList(), proposal, draws, divergent);
    }

    private List<List<Visit>> advance(
            List<HamiltonianChain> chains, double budget, Gaussian metric, Proposal proposal, boolean tune) {
        int evaluations = (int) Math.max(LEAST_BUDGET, budget);
        return run.workers().map(CHAINS, c -> chains.get(c).advance(evaluations, metric, proposal, tune));
    }

    private WeightedDraws summarise(List<List<Visit>> paths, Proposal proposal, int draws, double divergent) {
        List<ChainAgreement> agreements = new ArrayList<>();
        agreements.add(agreement(paths, Visit::value));
        IntStream.range(0, proposal.dimension()).forEach(i -> agreements.add(agreement(paths, v -> v.point()[i])));
        double rHat =
                agreements.stream().mapToDouble(ChainAgreement::rHat).max().orElseThrow();
        double effective =
                agreements.stream().mapToDouble(ChainAgreement::effective).min().orElseThrow();
        List<Visit> all = paths.stream().flatMap(List::stream).toList();
        int kept = (int) Math.min(Math.min(draws, all.size()), Math.max(effective, Sampler.FEWEST_DRAWS));
        List<Visit> thinned = IntStream.range(0, kept)
                .mapToObj(n -> all.get((int) ((n + 0.5) * all.size() / kept)))
                .toList();
        Bridge bridge = bridge(
                ImportanceSampler.logWeights(all, List.of(proposal)),
                agreements.get(0).effective(),
                ImportanceSampler.logWeights(run.drawFrom(proposal, draws / 2), List.of(proposal)));
        return new WeightedDraws(
                thinned,
                equalWeights(kept),
                Math.min(kept, effective),
                bridge.logIntegral,
                bridge.error,
                Double.NaN,
                rHat,
                divergent);
    }

    private static ChainAgreement agreement(List<List<Visit>> paths, ToDoubleFunction<Visit> figure) {
        return ChainAgreement.of(paths.stream()
                .map(path -> path.stream().mapToDouble(figure).toArray())
                .toList());
    }

    private record Bridge(double logIntegral, double error) {}

    /**
     * Meng and Wong's (1996) optimal bridge, with the error of Fruehwirth-Schnatter (2004). The arguments are the
     * logarithms of target over proposal, at draws of the target that are worth so many, and at draws of the proposal.
     */
    private static Bridge bridge(double[] atTarget, double worth, double[] atProposal) {
        double logOdds = Math.log(worth / atProposal.length);
        double logIntegral = ChainAgreement.mean(atTarget);
        double error = Double.POSITIVE_INFINITY;
        for (int step = 0; step < BRIDGE_STEPS; step++) {
            double shift = logOdds - logIntegral;
            double[] up = Arrays.stream(atProposal)
                    .map(log -> -LogSums.of(0, -(log + shift)))
                    .toArray();
            double[] down = Arrays.stream(atTarget)
                    .map(log -> -LogSums.of(0, log + shift))
                    .toArray();
            double change = LogSums.of(up) - LogSums.of(down) + Math.log((double) down.length / up.length) - logOdds;
            if (!Double.isFinite(change)) {
                break;
            }
            logIntegral += change;
            error = Math.sqrt(relativeVariance(up) / up.length + relativeVariance(down) / worth);
            if (Math.abs(change) < 1e-3 * error) {
                break;
            }
        }
        return new Bridge(logIntegral, error);
    }

    private static double relativeVariance(double[] logs) {
        return logs.length / LogSums.effective(LogSums.normalised(logs)) - 1;
    }

    private static double[] equalWeights(int count) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1.0 / count);
        return weights;
    }
}
