package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;

/** Mixtures for the tests of predictive forecasts. */
final class Mixtures {
    private Mixtures() {}

    /** Returns a calm and a wild version of the three categories under each of some types. */
    static List<Model> calmAndWild(ModelType... types) {
        return Stream.of(types)
                .map(Forecasts::threeCategories)
                .flatMap(model -> Stream.of(model, moved(model, 0.1, 1.5)))
                .toList();
    }

    static List<Model> calmAndWild(String... types) {
        return calmAndWild(Stream.of(types).map(Forecasts.PROVIDERS::type).toArray(ModelType[]::new));
    }

    /**
     * Returns the even mixture of a few models as many draws, with the same models in every batch. It is computed as any
     * large mixture is, but its exact law is known.
     */
    static Mixture repeated(List<Model> models, int times) {
        List<Model> all = new ArrayList<>();
        IntStream.range(0, 16 * times).forEach(copy -> all.addAll(models));
        return Mixture.ofEqual(all);
    }

    /** Returns independent draws around a model, with unequal weights. */
    static Mixture scattered(Model model, int draws, long seed) {
        Random random = new Random(seed);
        return new Mixture(IntStream.range(0, draws)
                .mapToObj(d -> new Mixture.Draw(
                        0.5 + random.nextDouble(),
                        moved(model, 0.1 * random.nextGaussian(), Math.exp(0.25 * random.nextGaussian()))))
                .toList());
    }

    static <T> double mean(List<T> parts, ToDoubleFunction<T> value) {
        return parts.stream().mapToDouble(value).average().orElseThrow();
    }

    /** Asserts that a figure lies within five of its errors of the truth, and that its error is at most a share of it. */
    static void assertWithinError(double expected, double actual, double error, double share) {
        assertEquals(expected, actual, 5 * error + 1e-4 * Math.abs(expected));
        assertTrue(error <= share * Math.abs(expected), () -> expected + " has the error " + error);
    }

    private static Model moved(Model model, double shift, double stretch) {
        return model.withCategories(model.categories().stream()
                .map(c -> new Category(c.name(), c.location() + shift, c.scale() * stretch, c.share(), c.slopes()))
                .toList());
    }
}
