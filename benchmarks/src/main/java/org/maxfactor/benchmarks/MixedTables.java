package org.maxfactor.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.Engine;

/** Simulated tables of mixed size and model, each a function of its index. */
final class MixedTables {
    private static final List<String> MODELS = List.of(
            "normal-single",
            "normal-sum",
            "normal-sum",
            "gumbel-single",
            "gumbel-max",
            "gumbel-max",
            "gumbel-max",
            "normal-max",
            "gumbel-sum",
            "normal-sum-logit",
            "gumbel-max-cloglog",
            "frechet-single",
            "frechet-max");

    /**
     * A table and the model from which it was drawn.
     *
     * @param truth the model
     * @param cohorts the table
     */
    record Drawn(Model truth, Cohorts cohorts) {}

    private MixedTables() {}

    /** Draws 1 to 7 categories over 5 to 40 periods, with cohorts from 3 to a billion, until there is something to fit. */
    static Drawn draw(Engine engine, int index) {
        SplittableRandom random = new SplittableRandom(index);
        ModelType type = engine.providers().type(MODELS.get(index % MODELS.size()));
        if (type.shape().isPresent()) {
            type = type.withShape(random.nextDouble(0, 0.4));
        }
        while (true) {
            int periods = random.nextInt(5, 41);
            int count = random.nextInt(1, 8);
            double size = logUniform(random, 6, random.nextInt(3) == 0 ? 5e8 : 2e4);
            List<Category> categories = new ArrayList<>();
            for (int r = 0; r < count; r++) {
                categories.add(category(type, "C" + (r + 1), size, random));
            }
            Model truth = Model.of(type, categories);
            Cohorts like = sizes(periods, truth.categoryNames(), size, random);
            Cohorts cohorts = engine.simulate(truth, like, random.nextLong());
            if (IntStream.range(0, periods).anyMatch(j -> cohorts.events(j, 0) > 0)) {
                return new Drawn(truth, cohorts);
            }
        }
    }

    /** Returns a table without events, whose cohorts vary from half to twice a size. */
    static Cohorts sizes(int periods, List<String> categories, double size, SplittableRandom random) {
        long[][] exposed = new long[periods][categories.size()];
        for (long[] period : exposed) {
            for (int r = 0; r < period.length; r++) {
                period[r] = Math.round(logUniform(random, size / 2, 2 * size));
            }
        }
        List<String> labels =
                IntStream.rangeClosed(1, periods).mapToObj(Integer::toString).toList();
        return Cohorts.of(labels, categories, exposed, new long[periods][categories.size()]);
    }

    /** The scale is such that a unit of the factor changes the odds by 10% to 120%. */
    private static Category category(ModelType type, String name, double size, SplittableRandom random) {
        double probability = logUniform(random, Math.max(1e-6, Math.min(0.05, 0.5 / size)), 0.4);
        double location = type.link().quantile(probability);
        double scale = logUniform(random, 0.1, 0.8)
                * probability
                * (1 - probability)
                / Math.exp(type.link().logDensity(location));
        int kind = type.aggregator().hasShare() ? random.nextInt(10) : 0;
        return Category.of(name, location, scale, kind < 2 ? 0 : kind == 2 ? 1 : random.nextDouble());
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
