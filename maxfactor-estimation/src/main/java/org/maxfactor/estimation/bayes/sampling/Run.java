package org.maxfactor.estimation.bayes.sampling;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.bayes.sampling.Target.Visit;
import org.maxfactor.estimation.parallel.Workers;

/**
 * What the stages of one sampling share. Only the calling thread uses the random numbers, and work is cut into pieces
 * by its size alone, so the result does not depend on the number of threads.
 *
 * @param target the density
 * @param random the stream of random numbers
 * @param workers share out the evaluations
 * @param progress counts them
 */
public record Run(Target target, UniformRandomProvider random, Workers workers, Progress.Task progress) {
    private static final int DRAWS_IN_A_TASK = 25;

    /** Draws from a proposal, and evaluates the target at each draw. */
    List<Visit> drawFrom(Proposal proposal, int count) {
        List<double[]> points = proposal.draws(count, random);
        return workers
                .map((count + DRAWS_IN_A_TASK - 1) / DRAWS_IN_A_TASK, task -> {
                    Target.Evaluator evaluator = target.evaluator();
                    return points
                            .subList(task * DRAWS_IN_A_TASK, Math.min(count, (task + 1) * DRAWS_IN_A_TASK))
                            .stream()
                            .map(point -> {
                                progress.step();
                                return evaluator.value(point);
                            })
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }
}
