package org.maxfactor.estimation.bayes.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.estimation.bayes.sampling.Target.Visit;

/**
 * One chain of Hamiltonian Monte Carlo (Neal, 2011), in the standard coordinates of a normal law that resembles the
 * target. After each trajectory it offers a jump to a draw of the proposal, which carries it between peaks. For one
 * thread at a time.
 */
final class HamiltonianChain {
    /** On a standard normal law a trajectory of length pi / 2 ends at an independent point. Lengths vary around it. */
    private static final double SHORTEST = 1.1;

    private static final double LONGEST = 2.5;
    private static final int MAX_LEAPS = 24;
    private static final double WANTED_ACCEPTANCE = 0.8;

    /** Each trajectory's step is smaller by up to this factor, so that some can enter a narrow neck. */
    private static final double SMALLEST_STEP = 0.6;

    /** An error in the energy that no trajectory recovers from. */
    private static final double DIVERGENCE = 100;

    /** The trajectories of the last stretch that broke off. */
    int divergent;

    private final Run run;
    private final Target.Evaluator evaluator;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private Visit current;
    private double step;
    private int evaluations;

    HamiltonianChain(Run run, double[] start, long seed) {
        this.run = run;
        evaluator = run.target().evaluator();
        random = RandomSource.L64_X128_MIX.create(seed);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        current = evaluator.gradient(start);
        step = Math.pow(start.length, -0.25);
    }

    /**
     * Moves on until it has used so many evaluations, and returns the points that it stood at.
     *
     * @param tune whether to adjust the step on the way, which makes the points unfit to keep
     */
    List<Visit> advance(int budget, Gaussian metric, Proposal proposal, boolean tune) {
        List<Visit> visits = new ArrayList<>();
        divergent = 0;
        for (evaluations = 0; evaluations < budget; ) {
            // A batch of no more than one task is where the workers look for a cancellation.
            double acceptance = run.workers().map(1, task -> glide(metric)).get(0);
            if (tune) {
                step *= Math.exp((acceptance - WANTED_ACCEPTANCE) * 1.5 / Math.sqrt(visits.size() + 2.0));
            }
            if (proposal.size() > 1) {
                jump(proposal);
            }
            visits.add(current);
        }
        return visits;
    }

    /** Follows one trajectory by the leapfrog rule, and returns the probability with which its end was accepted. */
    private double glide(Gaussian metric) {
        double leap = step * random.nextDouble(SMALLEST_STEP, 1);
        long leaps = Math.max(1, Math.min(MAX_LEAPS, Math.round(random.nextDouble(SHORTEST, LONGEST) / leap)));
        double[] momentum = normal.samples(current.point().length).toArray();
        double energy = Gaussian.squaredLength(momentum) / 2 - current.value();
        double loss = 0;
        Visit visit = current;
        for (int i = 0; i < leaps; i++) {
            push(momentum, leap / 2, metric.pullBack(visit.gradient()));
            double[] point = visit.point().clone();
            push(point, leap, metric.stretch(momentum));
            visit = counted(evaluator.gradient(point));
            push(momentum, leap / 2, metric.pullBack(visit.gradient()));
            loss = Gaussian.squaredLength(momentum) / 2 - visit.value() - energy;
            if (!(loss < DIVERGENCE)) {
                divergent++;
                return 0;
            }
        }
        double acceptance = Math.min(1, Math.exp(-loss));
        if (random.nextDouble() < acceptance) {
            current = visit;
        }
        return acceptance;
    }

    /** One step of the independence sampler. */
    private void jump(Proposal proposal) {
        double[] point = proposal.draw(random);
        Visit offer = counted(evaluator.gradient(point));
        double gain =
                offer.value() - proposal.logDensity(point) - current.value() + proposal.logDensity(current.point());
        if (Math.log(random.nextDouble()) < gain) {
            current = offer;
        }
    }

    private Visit counted(Visit visit) {
        evaluations++;
        run.progress().step();
        return visit;
    }

    private static void push(double[] vector, double length, double[] direction) {
        Arrays.setAll(vector, i -> vector[i] + length * direction[i]);
    }
}
