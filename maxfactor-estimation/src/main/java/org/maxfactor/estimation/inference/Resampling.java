package org.maxfactor.estimation.inference;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.internal.Codec;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Score;
import org.maxfactor.estimation.likelihood.Expectations;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.search.Solution;
import org.maxfactor.estimation.search.Solver;
import org.maxfactor.estimation.spi.ReplicateStore;

/** Repeats a fit, with the whole search each time: on simulated tables, or on the table without one period. */
public final class Resampling {
    /** One replicate of a bootstrap, or else why there is none. */
    private record Refit(Optional<Bootstrap.Replicate> replicate, String failure) {}

    private final Solver solver;
    private final Expectations expectations;
    private final Workers workers;

    @Inject
    Resampling(Solver solver, Expectations expectations, Workers workers) {
        this.solver = solver;
        this.expectations = expectations;
        this.workers = workers;
    }

    /** Runs the parametric bootstrap. */
    public Bootstrap bootstrap(Fit fit, int replicates, long seed, ReplicateStore store) {
        // A refit is not diagnosed, and the fit's warnings are about other counts.
        Provenance provenance = new Provenance(
                List.of(),
                fit.model().provenance().periodLength(),
                0,
                fit.cohorts().observation());
        Function<Cohorts, Solution> refits = solver.refits(fit);
        IntFunction<Refit> refit = index -> {
            Cohorts table =
                    new TableSimulator(seed, TableSimulator.Purpose.BOOTSTRAP, index).table(fit.model(), fit.cohorts());
            Attempt<Bootstrap.Replicate> attempt = Attempt.of(() -> refits.apply(table), solution -> {
                Model model = solution.model().withProvenance(provenance);
                return new Bootstrap.Replicate(model, expectations.probabilities(model.at(model.baseline())));
            });
            return new Refit(attempt.result(), attempt.failure().toString());
        };
        String name = "Bootstrap of " + fit.name();
        List<Refit> all = workers.map(name, replicates, kept(store, name, fit.model(), Refit.class, refit));
        return new Bootstrap(
                all.stream().flatMap(one -> one.replicate.stream()).toList(),
                all.stream()
                        .filter(one -> one.replicate.isEmpty())
                        .map(Refit::failure)
                        .toList(),
                Optional.of(fit));
    }

    /** Scores each period by the fit to the others, and under persistence given the periods before it. */
    public Score crossValidate(Fit fit) {
        Cohorts cohorts = fit.cohorts();
        int periods = cohorts.periods().size();
        List<Attempt<Score>> attempts = workers.map("Cross-validation of " + fit.name(), periods, left -> {
            if (fit.options().persistence()) {
                // The period stays as a gap, so that the step between periods is the whole table's.
                Cohorts soFar =
                        cohorts.selectPeriods(IntStream.rangeClosed(0, left).toArray());
                return Attempt.of(() -> refit(fit, cohorts.withMissing(left)), solution -> {
                    Score all = expectations.score(
                            solution.model().withProvenance(fit.model().provenance()), soFar);
                    return new Score(all.periods().subList(left, left + 1), all.diagnostics(), all.quadratureError());
                });
            }
            Cohorts rest = cohorts.selectPeriods(
                    IntStream.range(0, periods).filter(j -> j != left).toArray());
            return Attempt.of(() -> refit(fit, rest), solution -> expectations.score(solution.model(), cohorts, left));
        });
        List<Diagnostic> warnings = new ArrayList<>();
        for (int j = 0; j < periods; j++) {
            String without = "Without " + cohorts.periods().get(j) + ": ";
            Attempt<Score> attempt = attempts.get(j);
            attempt.result()
                    .map(Score::diagnostics)
                    .orElse(List.of(attempt.failure()))
                    .forEach(w -> warnings.add(w.prefixed(without)));
        }
        return new Score(
                attempts.stream()
                        .map(a -> a.result().map(Score::logLikelihood).orElse(Double.NaN))
                        .toList(),
                warnings,
                Attempt.results(attempts).stream()
                        .mapToDouble(Score::quadratureError)
                        .sum());
    }

    private Solution refit(Fit fit, Cohorts table) {
        return solver.on(table, fit.options()).solve(fit.model().type());
    }

    /** Returns a task on tables from a model whose results pass through a store. They do so with or without one that keeps them. */
    static <T> IntFunction<T> kept(
            ReplicateStore store, String name, Model source, Class<T> type, IntFunction<T> task) {
        Codec codec = Codec.of(any -> source.type());
        String batch = name + " " + codec.hash(source);
        return index -> codec.decode(store.computeIfAbsent(batch, index, () -> codec.encode(task.apply(index))), type);
    }
}
