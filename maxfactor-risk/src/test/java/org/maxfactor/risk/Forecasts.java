package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Category;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Providers;

/** Models and portfolios for the tests of forecasts. */
final class Forecasts {
    static final Providers PROVIDERS = Providers.installed();
    static final List<String> NAMES = List.of("A", "B", "C");

    private Forecasts() {}

    /** Returns every family with every aggregator, at its largest shape, and some with a named link. */
    static Stream<ModelType> types() {
        Stream<ModelType> own = PROVIDERS.families().stream()
                .map(Forecasts::atLargestShape)
                .flatMap(
                        family -> PROVIDERS.aggregators().stream().map(aggregator -> ModelType.of(family, aggregator)));
        return Stream.concat(
                own, Stream.of("normal-max-cloglog", "frechet-sum-logit").map(PROVIDERS::type));
    }

    /** Returns three categories whose shares are 0.3, 0 and 1 if the aggregator has any. */
    static Model threeCategories(ModelType type) {
        double share = type.aggregator().hasShare() ? 1 : 0;
        return Model.of(
                type,
                List.of(
                        Category.of("A", type.link().quantile(0.02), 0.15, 0.3 * share),
                        Category.of("B", type.link().quantile(0.05), 0.12, 0),
                        Category.of("C", type.link().quantile(0.2), 0.2, share)));
    }

    static Model model(String type, Category... categories) {
        return Model.of(PROVIDERS.type(type), List.of(categories));
    }

    /** Returns the normal probit category with this event probability and asset correlation. */
    static Category vasicek(String name, double probability, double correlation) {
        double scale = Math.sqrt(correlation / (1 - correlation));
        return Category.of(name, normal().quantile(probability) * Math.hypot(1, scale), scale, 0);
    }

    static LatentFactorDistribution normal() {
        return PROVIDERS.type("normal-single").family();
    }

    static Portfolio portfolio(Portfolio.Row... rows) {
        return new Portfolio(List.of(rows));
    }

    static Portfolio.Row pool(String category, double exposure, long count) {
        return new Portfolio.Row(category, category, exposure, 1, count, OptionalDouble.empty());
    }

    static Portfolio.Row pool(String category, double exposure, long count, double pd) {
        return new Portfolio.Row(category, category, exposure, 1, count, OptionalDouble.of(pd));
    }

    /** Returns rows in three categories with lognormal exposures around 10. */
    static Portfolio lognormal(int rows, long seed) {
        Random random = new Random(seed);
        return new Portfolio(IntStream.range(0, rows)
                .mapToObj(i -> Portfolio.Row.of("r" + i, NAMES.get(i % 3), 10 * Math.exp(random.nextGaussian())))
                .toList());
    }

    static void assertRelative(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    private static LatentFactorDistribution atLargestShape(LatentFactorDistribution family) {
        return family.shape().map(shape -> family.withShape(shape.upper())).orElse(family);
    }
}
