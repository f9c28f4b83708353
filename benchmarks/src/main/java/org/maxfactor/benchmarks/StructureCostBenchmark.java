package org.maxfactor.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.LogLikelihood;
import org.maxfactor.estimation.Progress;

/**
 * Times one evaluation of the likelihood with persistence or groups, against one without on the same simulated tables.
 * Arguments: persistence or groups, and then any models in place of the paper's.
 */
public final class StructureCostBenchmark {
    private static final int ROUNDS = 8;
    private static final double TURN_SECONDS = 0.08;
    private static final int PERIODS = 20;
    private static final int COHORT = 1000;

    /** A small shape gets several tables: a processor learns the branches of one by heart, which no fit allows. */
    private static final int CELLS = 1000;

    private static final Engine ENGINE = Engine.create(Providers.installed(), 1, Progress.NONE);

    /** A model to evaluate, on tables of so many periods that are drawn from the truth. */
    private record Case(Model model, Model truth, int periods) {
        int tables() {
            return Math.max(1, CELLS / (periods * truth.categories().size()));
        }
    }

    private enum Evaluation {
        VALUE("log-likelihood"),
        /** The gradient is read off a Newton evaluation, which has the full Hessian too. */
        NEWTON("with derivatives");

        final String label;

        Evaluation(String label) {
            this.label = label;
        }

        Runnable of(Model model, Cohorts cohorts) {
            LogLikelihood likelihood = ENGINE.logLikelihood(cohorts, model.type(), PlainModels.options(model));
            double[] point = likelihood.point(model);
            return this == VALUE ? () -> likelihood.value(point) : () -> likelihood.gradient(point);
        }
    }

    private StructureCostBenchmark() {}

    /** Prints each cost as a multiple of that without the structure, and how it grows with the table. */
    public static void main(String[] args) {
        List<ModelType> types = args.length > 1
                ? List.of(args).subList(1, args.length).stream()
                        .map(ENGINE.providers()::type)
                        .toList()
                : ENGINE.providers().paperModels();
        for (ModelType type : types) {
            for (Evaluation evaluation : Evaluation.values()) {
                if (args[0].equals("persistence")) {
                    List.of(0.5, 0.8, 0.9, 0.97, 0.99).forEach(value -> persistence(type, evaluation, value));
                } else if (type.aggregator().hasShare()) {
                    groups(type, evaluation, 2, 3);
                    groups(type, evaluation, 3, 6);
                }
            }
        }
    }

    private static void persistence(ModelType type, Evaluation evaluation, double persistence) {
        Model flat = PlainModels.flat(type, 5);
        Model truth = flat.withPersistence(persistence);
        double[] seconds = seconds(
                evaluation,
                List.of(
                        new Case(flat, truth, PERIODS),
                        new Case(truth, truth, PERIODS),
                        new Case(truth, truth, 10 * PERIODS)));
        System.out.printf(
                Locale.ROOT,
                "%-13s %-16s persistence %.2f: %.3f ms, %.1f times that without; 10 times the periods %.1f%n",
                type,
                evaluation.label,
                persistence,
                1e3 * seconds[1],
                seconds[1] / seconds[0],
                seconds[2] / seconds[1]);
    }

    private static void groups(ModelType type, Evaluation evaluation, int groups, int members) {
        Model truth = PlainModels.grouped(type, groups, members);
        Model more = PlainModels.grouped(type, 10 * groups, members);
        Model larger = PlainModels.grouped(type, groups, 10 * members);
        double[] seconds = seconds(
                evaluation,
                List.of(
                        new Case(truth.withGroups(List.of()), truth, PERIODS),
                        new Case(truth, truth, PERIODS),
                        new Case(more, more, PERIODS),
                        new Case(larger, larger, PERIODS)));
        System.out.printf(
                Locale.ROOT,
                "%-13s %-16s %d groups of %d: %.3f ms, %.1f times the flat one; 10 times the groups %.1f;"
                        + " 10 times their members %.1f%n",
                type,
                evaluation.label,
                groups,
                members,
                1e3 * seconds[1],
                seconds[1] / seconds[0],
                seconds[2] / seconds[1],
                seconds[3] / seconds[1]);
    }

    /** Returns each case's time for one table. */
    private static double[] seconds(Evaluation evaluation, List<Case> cases) {
        double[] totals = CpuTime.bestInTurns(
                ROUNDS,
                TURN_SECONDS,
                cases.stream().map(each -> onAllTables(evaluation, each)).toList());
        return IntStream.range(0, totals.length)
                .mapToDouble(i -> totals[i] / cases.get(i).tables())
                .toArray();
    }

    private static Runnable onAllTables(Evaluation evaluation, Case timed) {
        List<Runnable> calls = IntStream.range(0, timed.tables())
                .mapToObj(seed ->
                        evaluation.of(timed.model, PlainModels.table(ENGINE, timed.truth, timed.periods, COHORT, seed)))
                .toList();
        return () -> calls.forEach(Runnable::run);
    }
}
