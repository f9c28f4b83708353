package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.maxfactor.api.Category;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.Contributions.Part;
import org.maxfactor.risk.LossForecast.Point;

/** What holds of the loss distribution under every provider, on the lattice and off it. */
class LossPropertiesTest {

    @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
    void massIsPositiveAndSumsToOneAndKeepsTheMean(
            @ForAll("models") Model model, @ForAll("portfolios") Portfolio rows) {
        LossDistribution loss = LossDistribution.of(model, rows);
        List<Point> points = loss.points();
        assertTrue(points.stream().allMatch(point -> point.probability() > 0));
        assertTrue(IntStream.range(1, points.size())
                .allMatch(j -> points.get(j).loss() > points.get(j - 1).loss()));
        assertEquals(1, sum(points, Point::probability), 1e-12);
        double mean = loss.expectedLoss();
        assertRelative(mean, sum(points, point -> point.probability() * point.loss()), 1e-6);
        assertRelative(loss.stopLoss(mean), sum(points, p -> p.probability() * Math.max(0, p.loss() - mean)), 1e-4);
        double variance = sum(points, point -> point.probability() * Math.pow(point.loss() - mean, 2));
        assertRelative(loss.standardDeviation(), Math.sqrt(variance), 1e-4);
    }

    @Property(tries = 8, seed = "2", shrinking = ShrinkingMode.OFF)
    void shortfallCoversTheValueAtRiskAndIsSharedOut(
            @ForAll("models") Model model, @ForAll("portfolios") Portfolio rows) {
        LossDistribution loss = LossDistribution.of(model, rows);
        assertTrue(loss.expectedShortfall(0.99) >= loss.valueAtRisk(0.99));
        assertTrue(loss.valueAtRisk(0.999) >= loss.valueAtRisk(0.99));
        Contributions contributions = loss.contributions(0.99);
        for (List<Part> parts : List.of(contributions.rows(), contributions.categories())) {
            assertRelative(loss.expectedLoss(), sum(parts, Part::expectedLoss), 1e-12);
            assertRelative(loss.standardDeviation(), sum(parts, Part::standardDeviation), 1e-10);
            assertRelative(loss.expectedShortfall(0.99), sum(parts, Part::expectedShortfall), 1e-12);
        }
    }

    @Property(tries = 6, seed = "3", shrinking = ShrinkingMode.OFF)
    void figuresScaleWithExposure(@ForAll("models") Model model, @ForAll("portfolios") Portfolio rows) {
        Portfolio scaled = new Portfolio(rows.rows().stream()
                .map(r -> new Portfolio.Row(r.id(), r.category(), r.exposure() * 1234.5, r.lgd(), r.count(), r.pd()))
                .toList());
        assertSame(1234.5, LossDistribution.of(model, rows), LossDistribution.of(model, scaled));
    }

    @Property(tries = 6, seed = "4", shrinking = ShrinkingMode.OFF)
    void aPoolEqualsItsRowsWrittenOut(@ForAll("models") Model model, @ForAll("portfolios") Portfolio rows) {
        Portfolio written = new Portfolio(rows.rows().stream()
                .flatMap(r -> Collections.nCopies(
                        (int) r.count(), new Portfolio.Row(r.id(), r.category(), r.exposure(), r.lgd(), 1, r.pd()))
                        .stream())
                .toList());
        assertSame(1, LossDistribution.of(model, rows), LossDistribution.of(model, written));
    }

    @Provide
    Arbitrary<Model> models() {
        return Arbitraries.of(Forecasts.types().toList()).flatMap(type -> {
            Arbitrary<Double> shares =
                    type.aggregator().hasShare() ? Arbitraries.of(0.0, 0.01, 0.4, 1.0) : Arbitraries.just(0.0);
            return Combinators.combine(Arbitraries.of(0.01, 0.1, 0.9), Arbitraries.of(0.0, 0.1, 0.3, 4.0), shares)
                    .as((p, scale, share) -> Category.of("", type.link().quantile(p), scale, share))
                    .list()
                    .ofSize(2)
                    .map(drawn -> Model.of(type, List.of(named("A", drawn.get(0)), named("B", drawn.get(1)))));
        });
    }

    @Provide
    Arbitrary<Portfolio> portfolios() {
        return Arbitraries.of(1.0, 1.1)
                .flatMap(power -> Combinators.combine(
                                Arbitraries.of("A", "B"),
                                Arbitraries.of(2, 3, 5, 7, 12),
                                Arbitraries.of(1, 2, 40),
                                Arbitraries.of(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.of(0.03)))
                        .as((category, size, count, pd) ->
                                new Portfolio.Row("", category, Math.pow(size, power), 0.45, count, pd))
                        .list()
                        .ofMinSize(3)
                        .ofMaxSize(6)
                        .map(Portfolio::new));
    }

    private static Category named(String name, Category category) {
        return Category.of(name, category.location(), category.scale(), category.share());
    }

    private static void assertSame(double factor, LossDistribution expected, LossDistribution actual) {
        assertRelative(factor * expected.expectedLoss(), actual.expectedLoss(), 1e-12);
        assertRelative(factor * expected.standardDeviation(), actual.standardDeviation(), 1e-9);
        assertRelative(factor * expected.valueAtRisk(0.995), actual.valueAtRisk(0.995), 1e-7);
        assertRelative(factor * expected.expectedShortfall(0.995), actual.expectedShortfall(0.995), 1e-7);
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).sum();
    }
}
