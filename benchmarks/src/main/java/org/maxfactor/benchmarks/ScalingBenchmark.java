package org.maxfactor.benchmarks;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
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

/** Times one evaluation of the likelihood as a simulated table grows: alone, and with its gradient and full Hessian. */
public final class ScalingBenchmark {
    private static final int ROUNDS = 6;

    private record Shape(int periods, int categories, int size, boolean trend) {
        /** A small shape gets several tables: a processor learns the branches of one by heart, which no fit allows. */
        int tables() {
            return Math.max(1, 1000 / (periods * categories));
        }
    }

    private record Table(Model model, Cohorts cohorts, FitOptions options) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(20, 5, 1000, false),
            new Shape(200, 5, 1000, false),
            new Shape(20, 50, 1000, false),
            new Shape(20, 20, 1000, false),
            new Shape(20, 200, 1000, false),
            new Shape(20, 5, 1_000_000, false),
            new Shape(20, 5, 1000, true));

    private static final Engine ENGINE = Engine.create(Providers.installed(), 1, Progress.NONE);

    private ScalingBenchmark() {}

    /** Prints each cost as a multiple of that for 20 periods by 5 categories of about 1,000 risks. */
    public static void main(String[] args) {
        for (ModelType type : Providers.installed().paperModels()) {
            report(type, "log-likelihood", table -> () -> ENGINE.score(table.model, table.cohorts));
            report(type, "with derivatives", ScalingBenchmark::newtonEvaluation);
        }
    }

    /** The shapes take turns, so that a slow spell of the machine meets them all. */
    private static void report(ModelType type, String what, Function<Table, Runnable> evaluation) {
        List<List<Runnable>> calls = SHAPES.stream()
                .map(shape -> IntStream.range(0, shape.tables())
                        .mapToObj(seed -> evaluation.apply(table(type, shape, seed)))
                        .toList())
                .toList();
        double[] seconds = new double[calls.size()];
        Arrays.fill(seconds, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            Arrays.setAll(seconds, i -> Math.min(seconds[i], meanSeconds(calls.get(i))));
        }
        System.out.printf(
                Locale.ROOT,
                "%-13s %-16s %.3f ms; 10 times the periods %.1f; 10 times the categories %.1f (from 20 to 200: %.1f);"
                        + " 1,000 times the cohorts %.2f; with a covariate %.2f%n",
                type,
                what,
                1e3 * seconds[0],
                seconds[1] / seconds[0],
                seconds[2] / seconds[0],
                seconds[4] / seconds[3],
                seconds[5] / seconds[0],
                seconds[6] / seconds[0]);
    }

    private static double meanSeconds(List<Runnable> calls) {
        return Timing.best(0.1, () -> calls.forEach(Runnable::run)) / calls.size();
    }

    private static Table table(ModelType type, Shape shape, int seed) {
        Model model = PlainModels.flat(type, shape.categories);
        FitOptions plain = FitOptions.defaults();
        Cohorts cohorts = PlainModels.table(ENGINE, model, shape.periods, shape.size, seed);
        if (!shape.trend) {
            return new Table(model, cohorts, plain);
        }
        List<Category> sloped = model.categories().stream()
                .map(c -> c.withSlopes(Map.of(Cohorts.TREND, 0.0)))
                .toList();
        return new Table(Model.of(type, sloped), cohorts, plain.withCovariate(Cohorts.TREND));
    }

    /** Swaps in an optimiser that hands over the objective of the final climb, and then ends the fit. */
    private static Runnable newtonEvaluation(Table table) {
        Runnable[] call = new Runnable[1];
        ModelType type = table.model.type();
        int arguments = table.model.categories().size()
                * ((type.aggregator().hasShare() ? 3 : 2)
                        + table.options.covariates().size());
        Optimizer spy = (objective, start, tolerance) -> {
            boolean isFinalRule = tolerance < 1e-8;
            if (isFinalRule && start.length == arguments) {
                // The objective remembers its last point, so each call has another.
                double[][] points = {start.clone(), start.clone()};
                points[0][0] = Math.nextUp(start[0]);
                int[] calls = {0};
                call[0] = () -> objective.at(points[calls[0]++ & 1]);
                throw new CancellationException();
            }
            return new Optimizer.Result(objective.at(start), true);
        };
        Engine engine = Guice.createInjector(Modules.override(new EngineModule(Providers.installed(), 1, Progress.NONE))
                        .with(binder -> binder.bind(Optimizer.class).toInstance(spy)))
                .getInstance(Engine.class);
        try {
            engine.fit(table.cohorts, type, table.options);
        } catch (CancellationException e) {
            return call[0];
        }
        throw new IllegalStateException("The fit never reached its final rule.");
    }
}
