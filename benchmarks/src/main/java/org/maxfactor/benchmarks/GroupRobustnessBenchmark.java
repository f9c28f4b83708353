package org.maxfactor.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Progress;

/** Fits simulated tables with groups, and counts those that end too low. Arguments: [TABLES [FIRST_INDEX]]. */
public final class GroupRobustnessBenchmark {
    private static final double TOLERANCE = 1e-6;

    private record Outcome(
            String table, boolean converged, double aboveTruth, double aboveFlat, double quadratureError) {}

    private GroupRobustnessBenchmark() {}

    /** Prints each table as it ends, and then the counts. A crash ends the run. */
    public static void main(String[] args) {
        int tables = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
        Engine engine = Engine.create(Providers.installed(), 1, Progress.NONE);
        List<Outcome> outcomes = IntStream.range(first, first + tables)
                .mapToObj(index -> run(engine, index))
                .toList();
        System.out.println(tables + " simulated tables with groups");
        report("not converged", outcomes, outcome -> !outcome.converged);
        report("below the true parameters", outcomes, outcome -> !(outcome.aboveTruth >= -TOLERANCE));
        report("below the flat fit", outcomes, outcome -> !(outcome.aboveFlat >= -TOLERANCE));
        report("with a quadrature error above 1e-4", outcomes, outcome -> !(outcome.quadratureError <= 1e-4));
    }

    private static Outcome run(Engine engine, int index) {
        MixedTables.Drawn drawn = MixedTables.drawGrouped(engine, index);
        Cohorts cohorts = drawn.cohorts();
        ModelType type = engine.providers().type(drawn.truth().type().name());
        Fit fit = engine.fit(cohorts, type, PlainModels.options(drawn.truth()));
        Fit flat = engine.fit(cohorts, type, fit.options().withoutGroups());
        Outcome outcome = new Outcome(
                "table " + index + ", " + type + ", " + cohorts.periods().size() + " by "
                        + cohorts.categories().size() + ", first cohort " + cohorts.exposed(0, 0),
                fit.converged(),
                fit.logLikelihood() - engine.score(drawn.truth(), cohorts).logLikelihood(),
                fit.logLikelihood() - flat.logLikelihood(),
                fit.quadratureError());
        System.out.printf(
                Locale.ROOT,
                "%s: %.3f above the truth, %.3f above the flat fit%n",
                outcome.table,
                outcome.aboveTruth,
                outcome.aboveFlat);
        return outcome;
    }

    private static void report(String what, List<Outcome> outcomes, Predicate<Outcome> wrong) {
        System.out.println(what + ": " + outcomes.stream().filter(wrong).count());
        outcomes.stream().filter(wrong).forEach(outcome -> System.out.println("  " + outcome));
    }
}
