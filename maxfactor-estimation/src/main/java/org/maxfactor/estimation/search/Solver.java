package org.maxfactor.estimation.search;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

    /** Returns the highest maximum that the whole search finds. */
    public Solution solve(Cohorts cohorts, ModelType type, FitOptions options) {
        return solve(cohorts, type, options, () -> {});
    }

    public Solution solve(Cohorts cohorts, ModelType type, FitOptions options, Progress.Task progress) {
        Solution solution = solve(problem(cohorts, type, options, progress), List.of());
        if (!Double.isFinite(solution.logLikelihood())) {
            throw new InputException("No parameters of " + type + " were found under which these counts are possible"
                    + (options.fixed().isEmpty() ? "." : " with the values that are held."));
        }
        return solution;
    }

    /** Returns the highest maximum that the whole search finds, with a model of the same table as one more start. */
    public Solution solve(Cohorts cohorts, Model hint, FitOptions options) {
        Problem problem = problem(cohorts, hint.type(), options, () -> {});
        return solve(problem, List.of(ParameterValues.of(problem.sample, hint).translated(hint.type(), problem.type)));
    }

    /** Returns the local maximum next to a model of the same table. */
    public Solution climb(Cohorts cohorts, Model from, FitOptions options) {
        Problem problem = problem(cohorts, from.type(), options, () -> {});
        ParameterValues start = ParameterValues.of(problem.sample, from).translated(from.type(), problem.type);
        Solution solution = new Polisher(problem).climb(problem.map.point(start));
        return estimatesShape(problem) ? new ShapeSearch(solution).run() : solution;
    }

    public static boolean estimatesShape(Problem problem) {
        return problem.type.family().shape().isPresent()
                && !problem.options.fixed().containsKey(Parameter.SHAPE);
    }

    private Problem problem(Cohorts cohorts, ModelType type, FitOptions options, Progress.Task progress) {
        Sample sample = new Sample(cohorts, options.covariates());
        if (!options.commonSlopes() && !options.covariates().isEmpty()) {
            sample.requireSlopesPerCategory();
        }
        ModelType shaped = type;
        for (ParameterKind kind : ParameterKind.of(ParameterKind.Scope.MODEL)) {
            Double held = options.fixed().get(new Parameter(kind.key(), null, null));
            shaped = held != null && kind.isIn(type) ? kind.with(shaped, held) : shaped;
        }
        return new Problem(
                new Problem.Tools(integrator, optimizer, workers, progress, new SearchStatus(shaped)),
                sample,
                shaped,
                options);
    }

    private Solution solve(Problem problem, List<ParameterValues> hints) {
        Optional<Solution> contained = shareless
                .filter(aggregator -> problem.type.aggregator().hasShare() && allowsSharesOfZero(problem))
                .map(aggregator -> solve(problem.withType(problem.type.withAggregator(aggregator)), List.of()));
        if (contained.isPresent() && problem.sample.categories.length == 1) {
            return embed(contained.get(), problem);
        }
        Solution best =
                estimatesShape(problem) ? searchShapes(problem, hints) : new MultiStartSearch(problem).run(hints);
        if (contained.isPresent() && contained.get().logLikelihood() > best.logLikelihood() - 1e-6) {
            Solution embedded = embed(contained.get(), problem);
            best = best.orHigher(new Polisher(embedded.problem).climb(embedded.top.point()));
            if (best.logLikelihood() < embedded.logLikelihood() + Polisher.TOLERANCE) {
                return embedded;
            }
        }
        best = new ShareIdentification(best).canonical();
        best = new Polisher(best.problem).check(best);
        return contained.isPresent() && contained.get().logLikelihood() > best.logLikelihood()
                ? embed(contained.get(), problem)
                : best;
    }

    /**
     * Searches at a bound where the family turns into another, so as never to end below that family's fit, or else at
     * the first shape. Then it follows the shape uphill, and searches again where that ends.
     */
    private static Solution searchShapes(Problem problem, List<ParameterValues> hints) {
        LatentFactorDistribution family = problem.type.family();
        Shape range = family.shape().orElseThrow();
        double searched = DoubleStream.of(range.lower(), range.upper())
                .filter(end -> hints.isEmpty() && family.familyAtShape(end).isPresent())
                .findFirst()
                .orElse(range.value());
        Solution best = new ShapeSearch(searchAt(problem, searched, hints)).run();
        best = best.orHigher(sharpen(best));
        for (int round = 0; round < 3; round++) {
            double shape = ShapeSearch.shape(best).value();
            Solution again = shape == searched && round == 0
                    ? new ShapeSearch(searchAt(
                                    problem, range.lower() + 0.25 * (range.upper() - range.lower()), List.of()))
                            .run()
                    : searchAt(problem, shape, List.of(best.values()));
            if (again.logLikelihood() < best.logLikelihood() + 1e-5) {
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

    /** Restates a maximum without own factors as a point of the larger problem, with the very same log-likelihood. */
    private static Solution embed(Solution contained, Problem larger) {
        Problem problem = larger.withType(contained.problem.type.withAggregator(larger.type.aggregator()));
        ParameterMap from = contained.problem.map;
        int size = problem.map.size;
        int[] source = new int[size];
        Arrays.fill(source, -1);
        for (int kind = 0; kind < problem.sample.columns.size(); kind++) {
            for (int r = 0; r < problem.sample.categories.length; r++) {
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
