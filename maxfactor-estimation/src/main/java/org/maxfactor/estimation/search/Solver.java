package org.maxfactor.estimation.search;

import com.google.common.base.Suppliers;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LatentFactorDistribution.Shape;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;
import org.maxfactor.estimation.spi.Optimizer;

/** Finds the maximum of the likelihood, and sees to it that no model ends below one that it contains. */
public final class Solver {
    /** A contained model that comes this close may be the maximum, so the search climbs from it too. */
    private static final double TIE = 1e-6;

    /** How often at most the shape is followed uphill again, and the rise for which that is worth while. */
    private static final int SHAPE_ROUNDS = 3;

    private static final double WORTHWHILE_RISE = 1e-5;

    /** Where in its range the shape is tried again if it never left its start, which may be a peak of its own. */
    private static final double SECOND_SHAPE = 0.25;

    private final Integrator integrator;
    private final Optimizer optimizer;
    private final Workers workers;

    /** The aggregator without own factors, which every other is at share 0. */
    private final Optional<Aggregator> shareless;

    @Inject
    Solver(Providers providers, Integrator integrator, Optimizer optimizer, Workers workers) {
        this.integrator = integrator;
        this.optimizer = optimizer;
        this.workers = workers;
        shareless = providers.aggregators().stream()
                .filter(aggregator ->
                        !aggregator.hasShare() && aggregator.law(0).own() == 0)
                .findFirst();
    }

    /** The searches of one table under one set of options. Threads may share them. */
    public final class Searches {
        private final Cohorts cohorts;
        private final FitOptions options;
        private final Progress.Task progress;

        /** Whether a finer rule checks each maximum. Only refits go without. */
        private final boolean checked;

        /** A model is searched once, however many of the others contain it. */
        private final Map<ModelType, Supplier<Solution>> solved = new ConcurrentHashMap<>();

        private final Map<Restriction, Searches> restricted = new ConcurrentHashMap<>();

        private Searches(Cohorts cohorts, FitOptions options, Progress.Task progress, boolean checked) {
            this.checked = checked;
            this.cohorts = cohorts;
            this.options = options;
            this.progress = progress;
        }

        /** Returns the highest maximum that the whole search finds. */
        public Solution solve(ModelType type) {
            Solution solution = once(type);
            if (!Double.isFinite(solution.logLikelihood())) {
                throw new InputException(
                        "No parameters of " + type + " were found under which these counts are possible"
                                + (options.fixed().isEmpty() ? "." : " with the values that are held."));
            }
            return solution;
        }

        /** Returns the higher of that and the maximum next to a user's start. */
        public Solution solveAlsoFrom(Model start) {
            Solution near = climb(start);
            Solution usual = solve(start.type());
            return near.logLikelihood() > usual.logLikelihood() + TIE
                    ? new Polisher(near.problem).check(new ShareIdentification(near).canonical())
                    : usual;
        }

        /** Returns the highest maximum with a model of this table as one more start. It may be minus infinity. */
        public Solution solve(Model hint) {
            Problem problem = problem(hint.type());
            return search(problem, List.of(problem.valuesOf(hint)));
        }

        /** Returns the local maximum next to a model of this table. */
        public Solution climb(Model from) {
            Problem problem = problem(from.type());
            Solution solution = new Polisher(problem).climb(problem.map.point(problem.valuesOf(from)));
            return problem.estimatesShape() ? new ShapeSearch(solution).run() : solution;
        }

        private Solution once(ModelType type) {
            return solved.computeIfAbsent(held(type), key -> Suppliers.memoize(() -> search(problem(key), List.of())))
                    .get();
        }

        /** Returns the maximum of a type under each restriction that the options leave open. */
        public Map<Restriction, Solution> restricted(ModelType type) {
            Map<Restriction, Solution> found = new EnumMap<>(Restriction.class);
            for (Restriction restriction : Restriction.values()) {
                if (restriction.isOpen(options)) {
                    found.put(
                            restriction,
                            restricted
                                    .computeIfAbsent(
                                            restriction,
                                            key -> new Searches(cohorts, key.apply(options), progress, checked))
                                    .once(type));
                }
            }
            return found;
        }

        /** Returns the type with those of its own parameters that the options hold. */
        private ModelType held(ModelType type) {
            ModelType result = type;
            for (ParameterKind kind : ParameterKind.of(ParameterKind.Scope.TYPE)) {
                Double value = options.fixed().get(new Parameter(kind.key(), null, null));
                result = value != null && kind.isIn(type) ? kind.with(result, value) : result;
            }
            return result;
        }

        private Problem problem(ModelType type) {
            Sample sample = new Sample(cohorts, options);
            if (!options.commonSlopes() && !options.covariates().isEmpty()) {
                sample.requireSlopesPerCategory();
            }
            Problem.Tools tools =
                    new Problem.Tools(integrator, optimizer, workers, progress, new SearchStatus(), !checked);
            return new Problem(tools, sample, held(type), options);
        }

        private Solution search(Problem problem, List<ParameterValues> hints) {
            Optional<ModelType> inside = shareless
                    .filter(aggregator -> problem.type.aggregator().hasShare()
                            && options.groups().isEmpty()
                            && allowsSharesOfZero(problem))
                    .map(problem.type::withAggregator);
            if (inside.isPresent() && problem.sample.categories.length == 1 && !problem.sample.isChained()) {
                return embed(once(inside.get()), problem);
            }
            List<Solution> contained = new ArrayList<>(restricted(problem.type).values());
            List<ParameterValues> starts = new ArrayList<>(hints);
            contained.stream()
                    .filter(solution -> Double.isFinite(solution.logLikelihood()))
                    .forEach(solution -> starts.add(problem.starts.structured(problem.valuesOf(solution.model()))));
            Solution best = problem.estimatesShape()
                    ? searchShapes(problem, starts, hints.isEmpty())
                    : new MultiStartSearch(problem).run(starts);
            // Asked for last, when another thread has most likely finished it.
            boolean isPlainRefit = !checked && contained.isEmpty() && !problem.estimatesShape();
            inside.flatMap(type -> isPlainRefit
                            ? new MultiStartSearch(problem(type)).runAgainst(best.logLikelihood())
                            : Optional.of(once(type)))
                    .ifPresent(contained::add);
            return notBelow(best, contained.stream().reduce(Solution::orHigher), problem, checked);
        }
    }

    /** Begins the searches of a table, which count their evaluations as progress. */
    public Searches on(Cohorts cohorts, FitOptions options, Progress.Task progress) {
        return new Searches(cohorts, options, progress, true);
    }

    /** Begins the searches of a table. */
    public Searches on(Cohorts cohorts, FitOptions options) {
        return on(cohorts, options, () -> {});
    }

    /**
     * Returns the whole search of a fit's model, for tables that are drawn from it. They have its cohorts and report no
     * quadrature error, so a finer rule checks them only if the fit itself needed one.
     */
    public Function<Cohorts, Solution> refits(Fit fit) {
        Solution standard = on(fit.cohorts(), fit.options()).climb(fit.model());
        boolean checked = !Polisher.agree(standard.problem, standard.logLikelihood() - fit.logLikelihood());
        return table -> new Searches(table, fit.options(), () -> {}, checked)
                .solve(fit.model().type());
    }

    /** Returns a search's result, checked if so asked, or the maximum of a contained model if that is as high. */
    private static Solution notBelow(Solution found, Optional<Solution> contained, Problem problem, boolean checked) {
        Solution best = found;
        if (contained.isPresent() && contained.get().logLikelihood() > best.logLikelihood() - TIE) {
            Solution embedded = embed(contained.get(), problem);
            best = best.orHigher(new Polisher(embedded.problem).climb(embedded.top.point()));
            if (best.logLikelihood() < embedded.logLikelihood() + Polisher.TOLERANCE) {
                return embedded;
            }
        }
        best = new ShareIdentification(best).canonical();
        best = checked ? new Polisher(best.problem).check(best) : best;
        return contained.isPresent() && contained.get().logLikelihood() > best.logLikelihood()
                ? embed(contained.get(), problem)
                : best;
    }

    /**
     * Searches at a bound where the family turns into another, so as never to end below that family's fit, or else at
     * the first shape. Then it follows the shape uphill, and searches again where that ends.
     */
    private static Solution searchShapes(Problem problem, List<ParameterValues> hints, boolean afresh) {
        LatentFactorDistribution family = problem.type.family();
        Shape range = problem.type.shape().orElseThrow();
        double searched = DoubleStream.of(range.lower(), range.upper())
                .filter(end -> afresh && family.familyAtShape(end).isPresent())
                .findFirst()
                .orElse(range.value());
        Solution best = new ShapeSearch(searchAt(problem, searched, hints)).run();
        best = best.orHigher(sharpen(best));
        for (int round = 0; round < SHAPE_ROUNDS; round++) {
            double shape = ShapeSearch.shape(best).value();
            Solution again = shape == searched && round == 0
                    ? new ShapeSearch(searchAt(
                                    problem, range.lower() + SECOND_SHAPE * (range.upper() - range.lower()), List.of()))
                            .run()
                    : searchAt(problem, shape, List.of(best.values()));
            if (again.logLikelihood() < best.logLikelihood() + WORTHWHILE_RISE) {
                break;
            }
            best = new ShapeSearch(again).run();
        }
        return best;
    }

    /** A narrow peak holds the shape where it was found, so this frees it in small cohorts and follows it as they grow. */
    private static Solution sharpen(Solution from) {
        List<Problem> stages = new ArrayList<>(from.problem.blurs());
        if (stages.isEmpty()) {
            return from;
        }
        stages.add(from.problem);
        Solution solution = from;
        for (Problem stage : stages) {
            Problem problem = stage.withType(solution.problem.type);
            solution = new ShapeSearch(new Polisher(problem).climb(solution.top.point())).run();
        }
        return solution;
    }

    private static Solution searchAt(Problem problem, double shape, List<ParameterValues> hints) {
        return new MultiStartSearch(problem.withType(problem.type.withShape(shape))).run(hints);
    }

    private static boolean allowsSharesOfZero(Problem problem) {
        return problem.options.fixed().entrySet().stream()
                .noneMatch(fixed -> fixed.getKey().name().equals(Parameter.SHARE) && fixed.getValue() != 0);
    }

    /** Restates the maximum of a contained model as a point of the larger problem, with the very same log-likelihood. */
    private static Solution embed(Solution contained, Problem larger) {
        Problem problem = larger.withType(
                contained.problem.type.aggregator().hasShare()
                        ? contained.problem.type
                        : contained.problem.type.withAggregator(larger.type.aggregator()));
        ParameterMap from = contained.problem.map;
        int size = problem.map.size;
        int[] source = new int[size];
        Arrays.fill(source, -1);
        for (int kind : problem.sample.kinds()) {
            for (int r = 0; r < from.sample.count(kind) && problem.map.argument(kind, r) >= 0; r++) {
                source[problem.map.argument(kind, r)] = from.argument(kind, r);
            }
        }
        double[] point = problem.map.lower.clone();
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        for (int i = 0; i < size; i++) {
            if (source[i] >= 0) {
                point[i] = contained.top.point()[source[i]];
                gradient[i] = contained.top.gradient()[source[i]];
                for (int j = 0; j < size; j++) {
                    hessian[i][j] = source[j] < 0 ? 0 : contained.top.hessian()[source[i]][source[j]];
                }
            }
        }
        Evaluation top = new Evaluation(point, contained.logLikelihood(), gradient, hessian);
        return new Solution(problem, top, contained.converged(), contained.quadratureError);
    }
}
