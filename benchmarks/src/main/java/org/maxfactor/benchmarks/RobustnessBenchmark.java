package org.maxfactor.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Progress;

/** Fits simulated tables of mixed size and model, and counts what went wrong. Arguments: [TABLES [FIRST_INDEX]]. */
public final class RobustnessBenchmark {
    private static final int RANDOM_STARTS = 30;

    /** The large tables that go with each hundred others. */
    private static final int LARGE_PERCENT = 3;

    /**
     * How one table's fit went.
     *
     * @param table says which table it was
     * @param converged whether the fit converged
     * @param hasNaN whether a figure that should be a number is not
     * @param aboveTruth the fit's log-likelihood less that of the true parameters
     * @param beatenBy how much higher further random starts or a climb from the truth came, or 0 if neither was tried
     * @param quadratureError the fit's own estimate
     */
    record Outcome(
            String table,
            boolean converged,
            boolean hasNaN,
            double aboveTruth,
            double beatenBy,
            double quadratureError) {
        boolean isBelowTruth() {
            return aboveTruth < -1e-6;
        }

        boolean isBeaten() {
            return beatenBy > 1e-3;
        }
    }

    private RobustnessBenchmark() {}

    /** Prints the counts, and each table that went wrong. A crash ends the run. */
    public static void main(String[] args) {
        int tables = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
        Engine engine = Engine.create(Providers.installed(), 1, Progress.NONE);
        List<Outcome> outcomes = IntStream.range(first, first + tables)
                .parallel()
                .mapToObj(index -> run(engine, index, index % 5 == 0))
                .toList();
        System.out.printf(
                Locale.ROOT,
                "%d simulated tables, %d of them with %d random starts too%n",
                tables,
                tables / 5,
                RANDOM_STARTS);
        report(outcomes);
        List<Outcome> large = IntStream.range(first, first + tables * LARGE_PERCENT / 100)
                .parallel()
                .mapToObj(index -> runLarge(engine, index))
                .toList();
        System.out.println(large.size() + " large ones under max, each with a climb from the truth too");
        report(large);
    }

    private static void report(List<Outcome> outcomes) {
        report("not converged", outcomes, outcome -> !outcome.converged);
        report("with a NaN", outcomes, Outcome::hasNaN);
        report("below the true parameters", outcomes, Outcome::isBelowTruth);
        report("beaten by more than 1e-3", outcomes, Outcome::isBeaten);
        report("with a quadrature error above 1e-4", outcomes, outcome -> !(outcome.quadratureError <= 1e-4));
    }

    static Outcome run(Engine engine, int index, boolean withRandomStarts) {
        MixedTables.Drawn drawn = MixedTables.draw(engine, index);
        Cohorts cohorts = drawn.cohorts();
        ModelType type = engine.providers().type(drawn.truth().type().name());
        Fit fit = engine.fit(cohorts, type, FitOptions.defaults());
        Fit thorough = withRandomStarts
                ? engine.fit(cohorts, type, FitOptions.defaults().withRandomStarts(RANDOM_STARTS))
                : fit;
        return outcome(engine, index, drawn, fit, thorough);
    }

    static Outcome runLarge(Engine engine, int index) {
        MixedTables.Drawn drawn = MixedTables.drawLarge(engine, index);
        Fit fit = engine.fit(drawn.cohorts(), drawn.truth().type().name());
        return outcome(
                engine, index, drawn, fit, engine.fitFrom(drawn.cohorts(), drawn.truth(), FitOptions.defaults()));
    }

    private static Outcome outcome(Engine engine, int index, MixedTables.Drawn drawn, Fit fit, Fit thorough) {
        Cohorts cohorts = drawn.cohorts();
        boolean hasNaN = !Double.isFinite(fit.logLikelihood())
                || fit.probabilities().joint().stream().anyMatch(row -> row.contains(Double.NaN))
                || fit.parameters().stream()
                        .anyMatch(e -> Double.isNaN(e.value())
                                || (e.status() == Estimate.Status.FREE && !Double.isFinite(e.standardError())));
        return new Outcome(
                "table " + index + ", " + fit.name() + ", " + cohorts.periods().size() + " by "
                        + cohorts.categories().size() + ", first cohort " + cohorts.exposed(0, 0),
                fit.converged(),
                hasNaN,
                fit.logLikelihood() - engine.score(drawn.truth(), cohorts).logLikelihood(),
                thorough.logLikelihood() - fit.logLikelihood(),
                fit.quadratureError());
    }

    private static void report(String what, List<Outcome> outcomes, Predicate<Outcome> wrong) {
        System.out.println(what + ": " + outcomes.stream().filter(wrong).count());
        outcomes.stream().filter(wrong).forEach(outcome -> System.out.println("  " + outcome));
    }
}
