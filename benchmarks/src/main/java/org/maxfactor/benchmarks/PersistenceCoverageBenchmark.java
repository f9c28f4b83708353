package org.maxfactor.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Progress;

/**
 * Counts how often the 90% profile interval covers the persistence, on simulated tables of 40 periods by 3 categories
 * of about 1,000 risks. Arguments: [MODEL [PERSISTENCE [TABLES [FIRST_INDEX]]]].
 */
public final class PersistenceCoverageBenchmark {
    private static final double LEVEL = 0.9;

    private record Outcome(double estimate, Interval interval, boolean converged, double aboveTruth) {}

    private PersistenceCoverageBenchmark() {}

    /** Prints the coverage, and on which side the intervals miss. */
    public static void main(String[] args) {
        Engine engine = Engine.create(Providers.installed(), 1, Progress.NONE);
        String model = args.length > 0 ? args[0] : "normal-single";
        double persistence = args.length > 1 ? Double.parseDouble(args[1]) : 0.6;
        int tables = args.length > 2 ? Integer.parseInt(args[2]) : 200;
        int first = args.length > 3 ? Integer.parseInt(args[3]) : 0;
        Model truth = PlainModels.flat(engine.providers().type(model), 3).withPersistence(persistence);
        List<Outcome> outcomes = IntStream.range(first, first + tables)
                .mapToObj(index -> run(engine, truth, index))
                .toList();
        System.out.printf(
                Locale.ROOT,
                "%s, persistence %.2f, %d tables: %.1f%% covered (standard error about %.1f%%); %d intervals too low, %d"
                        + " too high; mean estimate %.3f; %d not converged, %d below the true parameters%n",
                model,
                persistence,
                tables,
                100.0
                        * outcomes.stream()
                                .filter(o -> o.interval.contains(persistence))
                                .count()
                        / tables,
                100 * Math.sqrt(LEVEL * (1 - LEVEL) / tables),
                outcomes.stream().filter(o -> o.interval.upper() < persistence).count(),
                outcomes.stream().filter(o -> o.interval.lower() > persistence).count(),
                outcomes.stream().mapToDouble(Outcome::estimate).average().orElseThrow(),
                outcomes.stream().filter(o -> !o.converged).count(),
                outcomes.stream().filter(o -> o.aboveTruth < -1e-6).count());
    }

    private static Outcome run(Engine engine, Model truth, int index) {
        Cohorts cohorts = PlainModels.table(engine, truth, 40, 1000, index);
        Fit fit = engine.fit(cohorts, truth.type(), PlainModels.options(truth));
        return new Outcome(
                fit.model().persistence(),
                Objects.requireNonNull(engine.profile(fit, LEVEL).intervals().get(Parameter.PERSISTENCE)),
                fit.converged(),
                fit.logLikelihood() - engine.score(truth, cohorts).logLikelihood());
    }
}
