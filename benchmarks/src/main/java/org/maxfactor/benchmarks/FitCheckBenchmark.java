package org.maxfactor.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;

/** Counts how often the fit check rejects each model, on tables simulated from the four fits to S&amp;P's. Argument: [TABLES]. */
public final class FitCheckBenchmark {
    private FitCheckBenchmark() {}

    /** Prints a row for each truth. */
    public static void main(String[] args) {
        int tables = args.length > 0 ? Integer.parseInt(args[0]) : 500;
        Engine engine = Engine.create(Providers.installed(), 1, Progress.NONE);
        Cohorts real = CohortReader.read(Path.of(RealTables.speculative()));
        List<ModelType> types = engine.providers().paperModels();
        System.out.println("| Truth | p on S&P's table | True model rejected | All four rejected |");
        for (ModelType type : types) {
            Fit truth = engine.fit(real, type, FitOptions.defaults());
            List<List<String>> rejected = LongStream.range(0, tables)
                    .parallel()
                    .mapToObj(seed -> engine.compare(engine.simulate(truth.model(), real, seed)).fits().stream()
                            .filter(fit -> fit.goodnessOfFit().rejects())
                            .map(Fit::name)
                            .toList())
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %.1f%% | %.1f%% |%n",
                    type,
                    truth.goodnessOfFit().pValue(),
                    100.0
                            * rejected.stream()
                                    .filter(names -> names.contains(type.name()))
                                    .count()
                            / tables,
                    100.0
                            * rejected.stream()
                                    .filter(names -> names.size() == types.size())
                                    .count()
                            / tables);
        }
    }
}
