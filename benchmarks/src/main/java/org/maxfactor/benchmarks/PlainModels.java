package org.maxfactor.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.FitOptions;

/** Models of any width whose probabilities run from 1% to 17%, with scales of 0.15 and shares of 0.3. */
final class PlainModels {
    private static final double SHARE = 0.3;

    private PlainModels() {}

    /** Returns the model without groups or persistence. */
    static Model flat(ModelType type, int categories) {
        double share = type.aggregator().hasShare() ? SHARE : 0;
        return Model.of(
                type,
                IntStream.range(0, categories)
                        .mapToObj(r -> Category.of("C" + r, type.link().quantile(0.01 + 0.04 * (r % 5)), 0.15, share))
                        .toList());
    }

    /** Returns the model whose categories are all in groups of one size. */
    static Model grouped(ModelType type, int groups, int members) {
        Model flat = flat(type, groups * members);
        List<String> names = flat.categoryNames();
        return flat.withGroups(IntStream.range(0, groups)
                .mapToObj(g -> new Group("G" + g, SHARE, names.subList(g * members, (g + 1) * members)))
                .toList());
    }

    /** Draws a table whose cohorts vary from half to twice a size. */
    static Cohorts table(Engine engine, Model model, int periods, double size, int seed) {
        return engine.simulate(
                model, MixedTables.sizes(periods, model.categoryNames(), size, new SplittableRandom(seed)), seed);
    }

    /** Returns the options that fit a model's groups, and its persistence if it has any. */
    static FitOptions options(Model model) {
        FitOptions options = FitOptions.defaults().withPersistence(model.persistence() > 0);
        for (Group group : model.groups()) {
            options = options.withGroup(group.name(), group.categories());
        }
        return options;
    }
}
