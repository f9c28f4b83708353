package org.maxfactor.estimation.bayes.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;

/**
 * Draws from a target by the cheapest method that suits it.
 *
 * <ol>
 *   <li>Newton's method climbs from each start, and Laplace's approximations at the peaks make the first proposal.
 *   <li>The {@link ImportanceSampler} adapts it, and draws from it if the weights are even enough.
 *   <li>Otherwise the {@link ChainSampler} takes over, whose cost grows only slowly with the dimension.
 * </ol>
 */
public final class Sampler {
    /** The fewest draws that can be asked for. */
    public static final int FEWEST_DRAWS = 100;

    /** The Pareto shape above which importance sampling is unreliable. */
    public static final double WORST_PARETO_K = 0.7;

    /** The effective part of the draws below which chains get more out of an evaluation. */
    static final double LEAST_EFFICIENCY = 0.03;

    /** A peak is left out if Laplace's approximation gives it a mass this far below the heaviest, in logarithms. */
    private static final double NEGLIGIBLE = 8;

    /** The rise in the log density that is too small to pursue, and the noise that the climb allows for. */
    private static final double TOLERANCE = 0.01;

    private static final double NOISE = 0.002;

    private record Peak(Gaussian law, double logMass) {}

    private Sampler() {}

    /** Returns the draws; nothing if the density is 0 at every start. */
    public static Optional<WeightedDraws> sample(Run run, Optimizer optimizer, List<double[]> starts, int draws) {
        if (run.target().dimension() == 0) {
            Target.Visit only = run.target().evaluator().value(new double[0]);
            return Optional.of(new WeightedDraws(
                            List.of(only), new double[] {1}, draws, only.value(), 0, 0, Double.NaN, 0))
                    .filter(certain -> Double.isFinite(only.value()));
        }
        List<Peak> peaks = peaks(run, optimizer, starts);
        if (peaks.isEmpty()) {
            return Optional.empty();
        }
        List<Gaussian> laws = peaks.stream().map(Peak::law).toList();
        Proposal first = new Proposal(
                laws,
                LogSums.normalised(peaks.stream().mapToDouble(Peak::logMass).toArray()));
        ImportanceSampler importance = new ImportanceSampler(run, first);
        importance.adapt(draws);
        if (importance.efficiency() >= LEAST_EFFICIENCY) {
            WeightedDraws result = importance.sample(draws);
            if (result.effective() >= LEAST_EFFICIENCY * result.visits().size() && !hasHeavyWeights(result)) {
                return Optional.of(result);
            }
        }

        return Optional.of(new ChainSampler(run).sample(laws, first, draws));
    }

    /**
     * The shape alone does not tell: weights that are nearly equal but for a few slightly larger ones have a high k too.
     * So the largest must also be beyond the bound of Ionides (2008), the mean weight times the root of their number.
     */
    private static boolean hasHeavyWeights(WeightedDraws draws) {
        double largest = Arrays.stream(draws.weights()).max().orElseThrow();
        return draws.paretoK() > WORST_PARETO_K && largest * largest * draws.weights().length > 1;
    }

    /** Returns the distinct peaks that have any mass to speak of, the heaviest first. */
    private static List<Peak> peaks(Run run, Optimizer optimizer, List<double[]> starts) {
        List<Peak> found = run.workers().map(starts.size(), s -> climb(run, optimizer, starts.get(s))).stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(peak -> -peak.logMass))
                .toList();
        List<Peak> distinct = new ArrayList<>();
        for (Peak peak : found) {
            if (distinct.size() < Proposal.MAX_CLUSTERS
                    && peak.logMass > found.get(0).logMass - NEGLIGIBLE
                    && distinct.stream().allMatch(known -> known.law.squaredDistance(peak.law.mean) > 1)) {
                distinct.add(peak);
            }
        }
        return distinct;
    }

    private static Optional<Peak> climb(Run run, Optimizer optimizer, double[] start) {
        Target.Evaluator evaluator = run.target().evaluator();
        if (evaluator.value(start).value() == Double.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        Optimizer.Objective objective = new Optimizer.Objective() {
            @Override
            public Evaluation at(double[] point) {
                run.progress().step();
                return evaluator.hessian(point);
            }

            @Override
            public double lower(int argument) {
                return Double.NEGATIVE_INFINITY;
            }

            @Override
            public double upper(int argument) {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public double unit(int argument) {
                return 1;
            }

            @Override
            public double noise() {
                return NOISE;
            }
        };
        Evaluation top = optimizer.maximize(objective, start, TOLERANCE).best();
        if (top.value() == Double.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        Gaussian law = Gaussian.atPeak(top.point(), top.hessian());
        return Optional.of(new Peak(law, top.value() + law.logVolume));
    }
}
