package org.maxfactor.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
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

    /** The models of the large tables: those whose likelihoods have many peaks there. */
    private static final List<String> PEAKED =
            List.of("gumbel-max", "normal-max", "gumbel-max", "gumbel-max-cloglog", "gumbel-max", "frechet-max");

    /**
     * A table and the model from which it was drawn.
     *
     * @param truth the model
     * @param cohorts the table
     */
    record Drawn(Model truth, Cohorts cohorts) {
        private boolean hasEvents() {
            return IntStream.range(0, cohorts.periods().size()).anyMatch(j -> cohorts.events(j, 0) > 0);
        }
    }

    private MixedTables() {}

    /** Draws 1 to 7 categories over 5 to 40 periods, with cohorts from 3 to a billion, until there is something to fit. */
    static Drawn draw(Engine engine, int index) {
        SplittableRandom random = new SplittableRandom(index);
        ModelType type = shaped(engine.providers().type(MODELS.get(index % MODELS.size())), random);
        while (true) {
            int periods = random.nextInt(5, 41);
            int count = random.nextInt(1, 8);
            double size = size(random);
            List<Category> categories = new ArrayList<>();
            for (int r = 0; r < count; r++) {
                categories.add(category(type, "C" + (r + 1), size, random));
            }
            Drawn drawn = simulate(engine, Model.of(type, categories), periods, size, random);
            if (drawn.hasEvents()) {
                return drawn;
            }
        }
    }

    /**
     * Draws 2 or 3 groups of 2 or 3 categories, and at times one outside them, over 5 to 40 periods. The models are
     * those with shares, and the cohorts as above.
     */
    static Drawn drawGrouped(Engine engine, int index) {
        SplittableRandom random = new SplittableRandom(index);
        List<ModelType> types = MODELS.stream()
                .map(engine.providers()::type)
                .filter(type -> type.aggregator().hasShare())
                .toList();
        ModelType type = shaped(types.get(index % types.size()), random);
        while (true) {
            int periods = random.nextInt(5, 41);
            double size = size(random);
            List<Category> categories = new ArrayList<>();
            List<Group> groups = new ArrayList<>();
            for (int g = random.nextInt(2, 4); g > 0; g--) {
                List<String> members = new ArrayList<>();
                for (int m = random.nextInt(2, 4); m > 0; m--) {
                    String name = "C" + (categories.size() + 1);
                    members.add(name);
                    categories.add(category(type, name, size, random));
                }
                groups.add(new Group("G" + g, share(type, random), members));
            }
            if (random.nextBoolean()) {
                categories.add(category(type, "alone", size, random));
            }
            Drawn drawn = simulate(engine, Model.of(type, categories).withGroups(groups), periods, size, random);
            if (drawn.hasEvents()) {
                return drawn;
            }
        }
    }

    /** Draws 15 to 24 categories over 10 to 50 periods, with cohorts from 100,000 to 40 million, under {@code max}. */
    static Drawn drawLarge(Engine engine, int index) {
        SplittableRandom random = new SplittableRandom(index);
        ModelType type = shaped(engine.providers().type(PEAKED.get(index % PEAKED.size())), random);
        double size = logUniform(random, 2e5, 2e7);
        List<Category> categories = IntStream.rangeClosed(1, random.nextInt(15, 25))
                .mapToObj(r -> category(type, "C" + r, size, random))
                .toList();
        return simulate(engine, Model.of(type, categories), random.nextInt(10, 51), size, random);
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
        return Category.of(name, location, scale, share(type, random));
    }

    private static double share(ModelType type, SplittableRandom random) {
        int kind = type.aggregator().hasShare() ? random.nextInt(10) : 0;
        return kind < 2 ? 0 : kind == 2 ? 1 : random.nextDouble();
    }

    private static ModelType shaped(ModelType type, SplittableRandom random) {
        return type.shape().isPresent() ? type.withShape(random.nextDouble(0, 0.4)) : type;
    }

    private static double size(SplittableRandom random) {
        return logUniform(random, 6, random.nextInt(3) == 0 ? 5e8 : 2e4);
    }

    private static Drawn simulate(Engine engine, Model truth, int periods, double size, SplittableRandom random) {
        Cohorts like = sizes(periods, truth.categoryNames(), size, random);
        return new Drawn(truth, engine.simulate(truth, like, random.nextLong()));
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
