package org.maxfactor.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.GeneralAggregator;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;

/** Times whole fits of S&amp;P's table under general aggregators, on one thread, beside the fast path of the sum. */
public final class GeneralBenchmark {
    private static final int ROUNDS = 5;
    private static final int FAST_FITS = 10;

    private GeneralBenchmark() {}

    private interface Function {
        double at(double own, double global, double share);
    }

    private record Plain(String name, Function function) implements GeneralAggregator {
        @Override
        public double combine(double own, double global, double share) {
            return function.at(own, global, share);
        }
    }

    /** Prints a row for each model. */
    public static void main(String[] args) {
        Providers providers = Providers.withPlugins(Path.of("examples/softmax-aggregator/target"))
                .with(new Plain("plus", (p, z, w) -> Math.sqrt(w) * p + Math.sqrt(1 - w) * z))
                .with(new Plain("worst", (p, z, w) -> Math.max(p + Math.log(w), z + Math.log(1 - w))))
                .with(new Plain("min", (p, z, w) -> Math.min(p - Math.log(w), z - Math.log(1 - w))));
        Engine engine = Engine.create(providers, 1, Progress.NONE);
        Cohorts table = CohortReader.read(Path.of(RealTables.speculative()));
        Timing.warm(3, () -> engine.fit(table, "normal-sum"));
        System.out.println("| Model | Shape | Log-likelihood | Time | Times that of normal-sum |");
        for (String name : List.of("normal-plus", "gumbel-worst", "normal-min", "normal-softmax", "gumbel-softmax")) {
            ModelType type = providers.type(name);
            row(engine, table, type, type.shape().isPresent() ? "held" : "none");
            if (type.shape().isPresent()) {
                row(engine, table, type, "estimated");
            }
        }
    }

    private static void row(Engine engine, Cohorts table, ModelType type, String shape) {
        FitOptions options =
                shape.equals("held") ? FitOptions.defaults().withFixed(Parameter.SHAPE, 1) : FitOptions.defaults();
        double logLikelihood = Double.NaN;
        double seconds = Double.POSITIVE_INFINITY;
        double fast = Double.POSITIVE_INFINITY;
        // The two take turns, and each counts with its best, since the machine's speed drifts.
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            logLikelihood = engine.fit(table, type, options).logLikelihood();
            seconds = Math.min(seconds, (System.nanoTime() - start) / 1e9);
            for (int fit = 0; fit < FAST_FITS; fit++) {
                start = System.nanoTime();
                engine.fit(table, "normal-sum");
                fast = Math.min(fast, (System.nanoTime() - start) / 1e9);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.5f | %.2f s | %.0f |%n",
                type,
                shape,
                logLikelihood,
                seconds,
                seconds / fast);
    }
}
