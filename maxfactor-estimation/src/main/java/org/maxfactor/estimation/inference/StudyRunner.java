package org.maxfactor.estimation.inference;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Study;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.estimation.likelihood.Expectations;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.search.Solution;
import org.maxfactor.estimation.search.Solver;
import org.maxfactor.nonparametric.Nonparametric;

/** Runs a simulation study. Every estimator sees the same tables, so their differences are sharper than their errors. */
public final class StudyRunner {

    private record Estimator(
            String name, BiFunction<Cohorts, Function<ModelType, Solution>, Optional<Probabilities>> estimate) {}

    private record Accuracies(String name, int failed, List<Study.Accuracy> marginal, List<Study.Accuracy> joint) {}

    private final Providers providers;
    private final Solver solver;
    private final Expectations expectations;
    private final Workers workers;

    @Inject
    StudyRunner(Providers providers, Solver solver, Expectations expectations, Workers workers) {
        this.providers = providers;
        this.solver = solver;
        this.expectations = expectations;
        this.workers = workers;
    }

    /** Runs the study. A model is fitted with the truth's persistence, and with its groups if it can have any. */
    public Study run(StudyDesign design, long seed) {
        List<Estimator> estimators =
                design.estimators().stream().map(this::estimator).toList();
        List<Model> truths =
                design.truths().stream().map(truth -> truth.at(Map.of())).toList();
        for (Model truth : truths) {
            if (design.sizes().size() != 1
                    && design.sizes().size() != truth.categories().size()) {
                throw new InputException("A true model has "
                        + truth.categories().size() + " categories, but the study has "
                        + design.sizes().size() + " cohort sizes. Give one size for each category, or one for all.");
            }
        }
        int replicates = design.replicates();
        List<List<Optional<Probabilities>>> estimates = workers.map("Study", truths.size() * replicates, i -> {
            long index = ((long) (i / replicates) << 32) + i % replicates;
            Cohorts table = new TableSimulator(seed, TableSimulator.Purpose.STUDY, index)
                    .table(truths.get(i / replicates), design.periods(), design.sizes());
            Model truth = truths.get(i / replicates);
            FitOptions flat = FitOptions.defaults().withPersistence(truth.persistence() > 0);
            FitOptions grouped = flat;
            for (Group group : truth.groups()) {
                grouped = grouped.withGroup(group.name(), group.categories());
            }
            Solver.Searches plain = solver.on(table, flat);
            Solver.Searches nested = truth.groups().isEmpty() ? plain : solver.on(table, grouped);
            Function<ModelType, Solution> searches =
                    type -> (type.aggregator().hasShare() ? nested : plain).solve(type);
            return estimators.stream()
                    .map(estimator -> estimator.estimate.apply(table, searches))
                    .toList();
        });
        return new Study(
                design,
                IntStream.range(0, truths.size())
                        .mapToObj(t -> summarise(
                                truths.get(t), estimators, estimates.subList(t * replicates, (t + 1) * replicates)))
                        .toList());
    }

    private Estimator estimator(String name) {
        if (name.equals(StudyDesign.UNWEIGHTED)) {
            return new Estimator(
                    name,
                    (table, searches) ->
                            Optional.of(Nonparametric.of(table).unweighted().estimates()));
        }
        if (name.equals(StudyDesign.WEIGHTED)) {
            return new Estimator(
                    name,
                    (table, searches) ->
                            Optional.of(Nonparametric.of(table).weighted().estimates()));
        }
        ModelType type = providers.type(name);
        return new Estimator(
                type.name(),
                (table, searches) -> Attempt.of(
                                () -> searches.apply(type), solution -> expectations.probabilities(solution.model()))
                        .result());
    }

    private Study.Case summarise(
            Model truth, List<Estimator> estimators, List<List<Optional<Probabilities>>> replicates) {
        Probabilities exact = expectations.probabilities(truth);
        List<String> names = truth.categoryNames();
        List<Accuracies> tallies = new ArrayList<>();
        for (int e = 0; e < estimators.size(); e++) {
            int estimator = e;
            List<Probabilities> found = replicates.stream()
                    .flatMap(replicate -> replicate.get(estimator).stream())
                    .filter(estimate -> estimate.joint().stream().noneMatch(row -> row.contains(Double.NaN)))
                    .toList();
            Accuracies tally = new Accuracies(
                    estimators.get(e).name, replicates.size() - found.size(), new ArrayList<>(), new ArrayList<>());
            for (int i = 0; i < names.size(); i++) {
                int r = i;
                tally.marginal.add(accuracy(List.of(names.get(r)), exact, found, p -> p.marginal(r)));
                IntStream.range(r, names.size())
                        .forEach(s -> tally.joint.add(
                                accuracy(List.of(names.get(r), names.get(s)), exact, found, p -> p.joint(r, s))));
            }
            tallies.add(tally);
        }
        return new Study.Case(
                truth,
                tallies.stream()
                        .map(tally -> new Study.Result(
                                tally.name,
                                tally.failed,
                                tally.marginal,
                                delta(tally, tallies, Accuracies::marginal),
                                tally.joint,
                                delta(tally, tallies, Accuracies::joint)))
                        .toList());
    }

    private static Study.Accuracy accuracy(
            List<String> names,
            Probabilities exact,
            List<Probabilities> found,
            ToDoubleFunction<Probabilities> figure) {
        double truth = figure.applyAsDouble(exact);
        SummaryStatistics errors = new SummaryStatistics();
        SummaryStatistics squares = new SummaryStatistics();
        for (Probabilities estimate : found) {
            double error = figure.applyAsDouble(estimate) / truth - 1;
            errors.addValue(error);
            squares.addValue(error * error);
        }
        double rrmse = Math.sqrt(squares.getMean());
        double error = squares.getStandardDeviation() / Math.sqrt(found.size()) / (2 * rrmse);
        return new Study.Accuracy(names, truth, errors.getMean(), rrmse, error);
    }

    private static double delta(
            Accuracies tally, List<Accuracies> all, Function<Accuracies, List<Study.Accuracy>> part) {
        ToDoubleFunction<Accuracies> total =
                of -> part.apply(of).stream().mapToDouble(Study.Accuracy::rrmse).sum();
        double best =
                all.stream().mapToDouble(total).filter(Double::isFinite).min().orElse(Double.NaN);
        return 100 * (total.applyAsDouble(tally) / best - 1);
    }
}
