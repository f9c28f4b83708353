package org.maxfactor.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;
import org.maxfactor.io.Input;
import org.maxfactor.io.ReadOptions;

/**
 * Times fits with persistence, groups or Poisson counts beside the peers in R, by processor time. Arguments:
 * persistence, groups, or claims and a file with the columns period, category, time at risk and claims.
 */
public final class StructurePeerBenchmark {
    private static final int ROUNDS = 5;
    private static final double WARM_UP_SECONDS = 6;

    private static final Engine ENGINE = Engine.create(Providers.installed(), 1, Progress.NONE);

    private StructurePeerBenchmark() {}

    /** Prints both times, both fits and the ratio. */
    public static void main(String[] args) {
        FitOptions commonScale = FitOptions.defaults().withCommonScale(true);
        switch (args[0]) {
            case "persistence" -> {
                String file = RealTables.speculative();
                Cohorts cohorts = CohortReader.read(Path.of(file));
                race(fit(cohorts, "normal-single", commonScale.withPersistence(true)), List.of("glmmTMB-ar1", file));
            }
            case "groups" -> {
                String file = RealTables.folder() + "/sp-1981-2000.csv";
                FitOptions options = FitOptions.defaults()
                        .withGroup("investment", List.of("A", "BBB"))
                        .withGroup("speculative", List.of("BB", "B", "CCC"));
                for (String name : List.of("glmmTMB-nested", "glmmTMB-nested-common")) {
                    List<String> peer = new ArrayList<>(List.of(name, file));
                    options.groups().forEach(group -> peer.add(String.join(",", group.categories())));
                    race(fit(CohortReader.read(Path.of(file)), "normal-sum", options), peer);
                }
            }
            default ->
                race(
                        fit(claims(Path.of(args[1])), "normal-single-cloglog", commonScale),
                        List.of("lme4-poisson-25", args[1]));
        }
    }

    private static Supplier<Fit> fit(Cohorts cohorts, String model, FitOptions options) {
        return () -> ENGINE.fit(cohorts, ENGINE.providers().type(model), options);
    }

    /** Ours is a whole fit with standard errors, probabilities and the quadrature check; the peer's has none of them. */
    private static void race(Supplier<Fit> ours, List<String> peer) {
        List<String> command = new ArrayList<>(List.of("Rscript", "benchmarks/peers/structure-peers.R"));
        command.addAll(peer);
        Fit[] last = new Fit[1];
        Runnable call = () -> last[0] = ours.get();
        CpuTime.median(WARM_UP_SECONDS, call);
        List<Double> ourTimes = new ArrayList<>();
        List<Double> theirTimes = new ArrayList<>();
        List<Double> ratios = new ArrayList<>();
        String theirFit = "";
        for (int round = 0; round < ROUNDS; round++) {
            String[] words = Timing.process(1, command.toArray(String[]::new))
                    .output()
                    .strip()
                    .split(" ", 2);
            theirFit = words[1];
            theirTimes.add(Double.parseDouble(words[0]));
            ourTimes.add(CpuTime.median(1.5, call));
            ratios.add(theirTimes.get(round) / ourTimes.get(round));
        }
        Fit fit = last[0];
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f ms; log L %.4f, %s%n%s: %.0f ms; %s%n%.1f times faster (%.1f to %.1f in %d rounds)%n",
                fit.name(),
                1e3 * CpuTime.median(ourTimes),
                fit.logLikelihood(),
                fit.parameters().stream()
                        .map(e -> String.format(Locale.ROOT, "%s %.5f", e.parameter(), e.value()))
                        .collect(Collectors.joining(", ")),
                peer.get(0),
                1e3 * CpuTime.median(theirTimes),
                theirFit,
                CpuTime.median(ratios),
                Collections.min(ratios),
                Collections.max(ratios),
                ROUNDS);
    }

    private static Cohorts claims(Path file) {
        return CohortReader.read(Input.of(file), ReadOptions.defaults().withObservation(Observation.POISSON));
    }
}
