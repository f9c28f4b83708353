package org.maxfactor.estimation.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/**
 * Looks for the highest of the likelihood's local maxima at one shape, with the coarse rule.
 *
 * <p>It climbs from starts that the data suggest, and then restarts one category at a time at another share. Where the
 * factors compete and cohorts are large, every coincidence of two cells is a narrow peak; so it first climbs on the same
 * rates in smaller cohorts, and follows that maximum as they grow.
 */
final class Search {
    /** The restarts stop when this many cells have been evaluated. A count, unlike a clock, repeats exactly. */
    private static final long CELL_BUDGET = 600_000;

    private static final double[] RESTART_SHARES = {0.03, 0.5, 0.9};

    private final Problem problem;
    private final Starts starts;
    private final Polish polish;
    private final List<Evaluation> peaks = new ArrayList<>();
    private final List<Problem> blurs = new ArrayList<>();

    Search(Problem problem) {
        this.problem = problem;
        starts = problem.starts;
        polish = new Polish(problem);
        if (problem.type.law(0).form() == ConditionalLaw.Form.FLOORED) {
            double sharpest = IntStream.range(0, problem.sample.categories.length)
                    .mapToDouble(starts::sharpness)
                    .max()
                    .orElse(0);
            for (double sharpness = 4; sharpness < sharpest / 2; sharpness *= 3) {
                blurs.add(problem.blurred(sharpness));
            }
        }
    }

    /** Returns the best maximum found, from these points among others. */
    Solution run(List<Values> hints) {
        boolean hasShare = problem.type.aggregator().hasShare();
        List<Values> anchored = starts.anchored();
        climb(starts.marginal(0.3), 0);
        if (hasShare || anchored.size() > 1) {
            anchored.stream().filter(start -> isAffordable()).forEach(start -> climb(start, 0));
        }
        hints.forEach(hint -> climb(hint, blurs.size()));
        for (int round = 0; hasShare && round < 4; round++) {
            double before = best().value();
            restartEachCategory();
            if (best().value() < before + 1e-2) {
                break;
            }
        }
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        for (int i = 0; i < problem.options.randomStarts(); i++) {
            climb(starts.random(random), blurs.size());
        }
        peaks.sort(Comparator.comparingDouble(peak -> -peak.value()));
        Solution best = polish.climb(peaks.get(0).point());
        for (Evaluation peak : peaks.subList(1, Math.min(3, peaks.size()))) {
            if (peak.value() > best.logLikelihood() - 10 * problem.noise(Integrator.SEARCH) - 2e-3) {
                best = best.orHigher(polish.climb(peak.point()));
            }
        }
        return best;
    }

    private void restartEachCategory() {
        for (int r = 0; r < problem.sample.categories.length; r++) {
            for (double share : RESTART_SHARES) {
                Values best = problem.layout.values(best().point());
                double present = problem.type.aggregator().share(best.get(Values.SHARE, r));
                boolean idle = best.get(Values.SCALE, r) < 0.05 * starts.units().get(Values.SCALE, r);
                if (problem.layout.isMovable(Values.SHARE, r)
                        && (idle || Math.abs(present - share) > 0.2)
                        && isAffordable()) {
                    climb(starts.restarted(best, r, share), Math.max(0, blurs.size() - 1));
                }
            }
        }
    }

    private boolean isAffordable() {
        long evaluations = problem.evaluations
                + blurs.stream().mapToLong(blur -> blur.evaluations).sum();
        return evaluations * problem.sample.cells() < CELL_BUDGET;
    }

    private Evaluation best() {
        return peaks.stream().max(Comparator.comparingDouble(Evaluation::value)).orElseThrow();
    }

    /** Climbs through the blurred problems from the given one on, and then on the data themselves. */
    private void climb(Values start, int firstBlur) {
        double[] point = problem.layout.point(start);
        for (Problem blur : blurs.subList(firstBlur, blurs.size())) {
            point = blur.climb(point, Integrator.SEARCH, reached -> false)
                    .best()
                    .point();
        }
        Evaluation reached =
                problem.climb(point, Integrator.SEARCH, this::isKnown).best();
        if (!isKnown(reached)) {
            peaks.add(polish.snap(reached, Integrator.SEARCH));
        }
    }

    /** A point is known if it lies just below a peak, where that peak's quadratic model predicts its value. */
    private boolean isKnown(Evaluation reached) {
        for (Evaluation peak : peaks) {
            double drop = peak.value() - reached.value();
            if (drop > -1e-4 && drop < 0.3) {
                double predicted = 0;
                double distance = 0;
                for (int i = 0; i < peak.point().length; i++) {
                    double move = reached.point()[i] - peak.point()[i];
                    double slope = peak.gradient()[i];
                    for (int j = 0; j < peak.point().length; j++) {
                        slope += 0.5 * peak.hessian()[i][j] * (reached.point()[j] - peak.point()[j]);
                    }
                    predicted -= slope * move;
                    distance = Math.max(distance, Math.abs(move) / problem.units[i]);
                }
                if (distance < 0.25 && Math.abs(predicted - drop) < 0.25 * drop + 3e-4) {
                    return true;
                }
            }
        }
        return false;
    }
}
