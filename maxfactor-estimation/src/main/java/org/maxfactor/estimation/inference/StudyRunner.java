package org.maxfactor.estimation.inference;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Study;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.estimation.StudySteps;
import org.maxfactor.estimation.likelihood.Expectations;
import org.maxfactor.estimation.search.Solution;
import org.maxfactor.estimation.search.Solver;
import org.maxfactor.nonparametric.Nonparametric;

/** Runs a simulation study. Every estimator sees the same tables, so their differences are sharper than their errors. */
public final class StudyRunner implements StudySteps {

    /** Above every replicate's number, and so small that the last redraw's index stays below the next truth's. */
    private static final long REDRAW_STRIDE = 1 << 20;

    private record Estimator(
            String name, BiFunction<Cohorts, Function<ModelType, Solution>, Optional<Probabilities>> estimate) {}

    private record Accuracies(String name, int failed, List<Study.Accuracy> marginal, List<Study.Accuracy> joint) {}

    /** Holds the engine's parts. */
    public static final class Factory {
        private final Providers providers;
        private final Solver solver;
        private final Expectations expectations;

        @Inject
        Factory(Providers providers, Solver solver, Expectations expectations) {
            this.providers = providers;
            this.solver = solver;
            this.expectations = expectations;
        }

        public StudySteps of(StudyDesign design, long seed) {
            return new StudyRunner(this, design, seed);
        }
    }

    private final Solver solver;
    private final Expectations expectations;
    private final StudyDesign design;
    private final long seed;
    private final List<Estimator> estimators;
    private final List<Model> truths;
    private final List<StudyTables> tables;

    private StudyRunner(Factory parts, StudyDesign design, long seed) {
        solver = parts.solver;
        expectations = parts.expectations;
        this.design = design;
        this.seed = seed;
        estimators =
                design.estimators().stream().map(name -> estimator(name, parts)).toList();
        truths = design.truths().stream().map(truth -> truth.at(Map.of())).toList();
        tables = truths.stream().map(truth -> new StudyTables(design, truth)).toList();
    }

    @Override
    public Cohorts table(int truth, int replicate, int redraw) {
        Objects.checkIndex(redraw, MAX_REDRAWS + 1);
        return tables.get(truth)
                .draw(new TableSimulator(
                        seed, TableSimulator.Purpose.STUDY, index(truth, replicate) + redraw * REDRAW_STRIDE));
    }

    @Override
    public long seed(int truth, int replicate) {
        return TableSimulator.stream(seed, TableSimulator.Purpose.WITHIN_STUDY, index(truth, replicate))
                .nextLong();
    }

    private static long index(int truth, int replicate) {
        return ((long) truth << Integer.SIZE) + replicate;
    }

    @Override
    public FitOptions options(int truth) {
        FitOptions options =
                FitOptions.defaults().withPersistence(truths.get(truth).persistence() > 0);
        for (Group group : truths.get(truth).groups()) {
            options = options.withGroup(group.name(), group.categories());
        }
        return options;
    }

    /** A model is fitted with the truth's persistence, and with its groups if it can have any. */
    @Override
    public List<Optional<Probabilities>> estimate(int truth, int replicate) {
        Cohorts table = table(truth, replicate, 0);
        FitOptions options = options(truth);
        Solver.Searches plain = solver.on(table, options.withoutGroups());
        Solver.Searches nested = options.groups().isEmpty() ? plain : solver.on(table, options);
        Function<ModelType, Solution> searches = type -> (type.aggregator().hasShare() ? nested : plain).solve(type);
        return estimators.stream()
                .map(estimator -> estimator.estimate.apply(table, searches))
                .toList();
    }

    @Override
    public Study summarise(List<List<Optional<Probabilities>>> estimates) {
        int replicates = design.replicates();
        return new Study(
                design,
                IntStream.range(0, truths.size())
                        .mapToObj(
                                t -> summarise(truths.get(t), estimates.subList(t * replicates, (t + 1) * replicates)))
                        .toList());
    }

    private static Estimator estimator(String name, Factory parts) {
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
        ModelType type = parts.providers.type(name);
        return new Estimator(
                type.name(),
                (table, searches) -> Attempt.of(
                                () -> searches.apply(type),
                                solution -> parts.expectations.probabilities(solution.model()))
                        .result());
    }

    private Study.Case summarise(Model truth, List<List<Optional<Probabilities>>> replicates) {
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
