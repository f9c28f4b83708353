package org.maxfactor.benchmarks;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.EngineModule;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.spi.Optimizer;

/** Times one evaluation of the likelihood, with its gradient and Hessian, as a simulated table grows. */
public final class ScalingBenchmark {
    private static final int PERIODS = 20;
    private static final int CATEGORIES = 5;
    private static final int SIZE = 1000;

    private ScalingBenchmark() {}

    /** Prints each cost as a multiple of that for 20 periods by 5 categories of about 1,000 risks. */
    public static void main(String[] args) {
        for (ModelType type : Providers.installed().paperModels()) {
            FitOptions plain = FitOptions.defaults();
            double base = seconds(type, PERIODS, CATEGORIES, SIZE, plain);
            double wide = seconds(type, PERIODS, 4 * CATEGORIES, SIZE, plain);
            System.out.printf(
                    Locale.ROOT,
                    "%-13s %.3f ms; 10 times the periods %.1f; 10 times the categories %.1f (from 20 to 200: %.1f);"
                            + " 1,000 times the cohorts %.2f; with a covariate %.2f%n",
                    type,
                    1e3 * base,
                    seconds(type, 10 * PERIODS, CATEGORIES, SIZE, plain) / base,
                    seconds(type, PERIODS, 10 * CATEGORIES, SIZE, plain) / base,
                    seconds(type, PERIODS, 40 * CATEGORIES, SIZE, plain) / wide,
                    seconds(type, PERIODS, CATEGORIES, 1000 * SIZE, plain) / base,
                    seconds(type, PERIODS, CATEGORIES, SIZE, plain.withCovariate(Cohorts.TREND)) / base);
        }
    }

    /** Swaps in an optimiser that times the objective at the first start, and then ends the fit. */
    private static double seconds(ModelType type, int periods, int categories, int size, FitOptions options) {
        double[] seconds = new double[1];
        int perCategory =
                (type.aggregator().hasShare() ? 3 : 2) + options.covariates().size();
        Optimizer stopwatch = (objective, start, tolerance) -> {
            boolean isFinalRule = tolerance < 1e-8;
            if (isFinalRule && start.length == perCategory * categories) {
                seconds[0] = Timing.best(0.8, () -> objective.at(start));
                throw new CancellationException();
            }
            return new Optimizer.Result(objective.at(start), true);
        };
        Engine engine = Guice.createInjector(Modules.override(new EngineModule(Providers.installed(), 1, Progress.NONE))
                        .with(binder -> binder.bind(Optimizer.class).toInstance(stopwatch)))
                .getInstance(Engine.class);
        double share = type.aggregator().hasShare() ? 0.3 : 0;
        List<Category> parameters = IntStream.range(0, categories)
                .mapToObj(r -> Category.of("C" + r, type.link().quantile(0.01 + 0.04 * (r % 5)), 0.15, share))
                .toList();
        Model model = Model.of(type, parameters);
        Cohorts like = MixedTables.sizes(periods, model.categoryNames(), size, new SplittableRandom(1));
        try {
            engine.fit(engine.simulate(model, like, 1), type, options);
        } catch (CancellationException e) {
            return seconds[0];
        }
        throw new IllegalStateException("The fit never reached its final rule.");
    }
}
