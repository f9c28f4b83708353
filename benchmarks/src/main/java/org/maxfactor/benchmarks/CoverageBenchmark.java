package org.maxfactor.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.StudyDesign;

/**
 * Counts how often 90% intervals cover the truth, on simulated tables of 19 periods from the max-factor model of the
 * paper's study, with cohorts of about 400. Arguments: [TABLES [BOOTSTRAP_REPLICATES]].
 */
public final class CoverageBenchmark {
    private static final double LEVEL = 0.9;

    private CoverageBenchmark() {}

    /** Prints the coverage of each kind of interval for each figure. */
    public static void main(String[] args) {
        int tables = args.length > 0 ? Integer.parseInt(args[0]) : 500;
        int replicates = args.length > 1 ? Integer.parseInt(args[1]) : 59;
        Engine engine = Engine.create(Providers.installed(), 1, Progress.NONE);
        Model truth = StudyDesign.paper(engine.providers()).truths().get(0);
        Map<String, List<Boolean>> covered = new LinkedHashMap<>();
        IntStream.range(0, tables)
                .parallel()
                .mapToObj(index -> table(engine, truth, index, replicates))
                .forEachOrdered(table -> table.forEach((name, hit) ->
                        covered.computeIfAbsent(name, key -> new ArrayList<>()).add(hit)));
        System.out.printf(
                Locale.ROOT,
                "%d tables, %d bootstrap replicates each; standard error about %.1f%%%n",
                tables,
                replicates,
                100 * Math.sqrt(LEVEL * (1 - LEVEL) / tables));
        covered.forEach((name, hits) -> System.out.printf(
                Locale.ROOT,
                "%-34s %5.1f%%%n",
                name,
                100.0 * hits.stream().filter(hit -> hit).count() / hits.size()));
    }

    private static Map<String, Boolean> table(Engine engine, Model truth, int index, int replicates) {
        Cohorts like = MixedTables.sizes(19, truth.categoryNames(), 400, new SplittableRandom(index));
        Fit fit = engine.fit(engine.simulate(truth, like, index), truth.type(), FitOptions.defaults());
        Map<Parameter, Interval> profile = engine.profile(fit, LEVEL).intervals();
        Bootstrap bootstrap = engine.bootstrap(fit, replicates, index);
        Probabilities exact = engine.probabilities(truth);
        Map<String, Boolean> covered = new LinkedHashMap<>();
        profile.forEach((parameter, interval) -> {
            Category category = truth.categories().get(truth.indexOf(String.valueOf(parameter.category())));
            double value = switch (parameter.name()) {
                case Parameter.LOCATION -> category.location();
                case Parameter.SCALE -> category.scale();
                default -> category.share();
            };
            covered.put("profile " + parameter, interval.contains(value));
            covered.put(
                    "bootstrap " + parameter,
                    bootstrap.interval(parameter, LEVEL).contains(value));
        });
        for (int r : List.of(0, 1)) {
            Interval marginal =
                    bootstrap.interval(replicate -> replicate.probabilities().marginal(r), LEVEL);
            Interval correlation =
                    bootstrap.interval(replicate -> replicate.probabilities().defaultCorrelation(0, r), LEVEL);
            covered.put("bootstrap probability:" + (r + 1), marginal.contains(exact.marginal(r)));
            covered.put(
                    "bootstrap defaultCorrelation:1:" + (r + 1), correlation.contains(exact.defaultCorrelation(0, r)));
        }
        covered.put("no replicate failed", bootstrap.failures().isEmpty());
        return covered;
    }
}
