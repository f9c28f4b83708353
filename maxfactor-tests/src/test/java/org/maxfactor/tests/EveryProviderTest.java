package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;

/** What must hold for every family, aggregator and link, the example plug-in's included. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class EveryProviderTest {

    @Property(seed = "1", tries = 50)
    void theOutcomesOfASmallPeriodSumToOne(@ForAll("models") Model model) {
        long[][] events =
                IntStream.range(0, 12).mapToObj(i -> new long[] {i % 4, i / 4}).toArray(long[][]::new);
        long[][] exposed =
                IntStream.range(0, 12).mapToObj(i -> new long[] {3, 2}).toArray(long[][]::new);
        List<Double> scores = ENGINE.score(model, Models.table(exposed, events)).periods();
        assertEquals(1, scores.stream().mapToDouble(Math::exp).sum(), 1e-8);
    }

    @Property(seed = "2", tries = 50)
    void orderChangesNothing(@ForAll("models") Model model, @ForAll("sizes") long size) {
        Cohorts table = ENGINE.simulate(model, Models.sized(3, 2, size), 1);
        long[][] events = IntStream.of(2, 0, 1)
                .mapToObj(j -> new long[] {table.events(j, 1), table.events(j, 0)})
                .toArray(long[][]::new);
        long[] sizes = {size, size};
        Cohorts shuffled =
                Cohorts.of(List.of("3", "1", "2"), List.of("C2", "C1"), new long[][] {sizes, sizes, sizes}, events);
        assertEquals(logLikelihood(model, table), logLikelihood(model, shuffled), 1e-7);
    }

    @Property(seed = "3", tries = 50)
    void shareZeroIsTheSingleFactor(@ForAll("models") Model drawn, @ForAll("sizes") long size) {
        Model model = withShares(drawn, 0);
        Model single = Model.of(model.type().withAggregator(PROVIDERS.type("1a").aggregator()), model.categories());
        Cohorts table = ENGINE.simulate(model, Models.sized(3, 2, size), 1);
        assertEquals(logLikelihood(single, table), logLikelihood(model, table), 1e-6);
    }

    @Property(seed = "4", tries = 50)
    void shareOneGivesIndependentCategories(@ForAll("modelsWithShares") Model drawn, @ForAll("sizes") long size) {
        Model model = withShares(drawn, 1);
        Cohorts both = ENGINE.simulate(model, Models.sized(1, 2, size), 1);
        Cohorts apart = Models.table(new long[][] {{size, 0}, {0, size}}, new long[][] {
            {both.events(0, 0), 0}, {0, both.events(0, 1)}
        });
        assertEquals(logLikelihood(withShares(model, 0), apart), logLikelihood(model, both), 1e-6);
    }

    @Property(seed = "5", tries = 70)
    void underMaxACategorysOwnLawIgnoresItsShare(@ForAll("modelsWithShares") Model drawn, @ForAll("sizes") long size) {
        Model model = Model.of(drawn.type().withAggregator(PROVIDERS.type("2b").aggregator()), drawn.categories());
        Cohorts alone = ENGINE.simulate(model, Models.sized(3, 1, size), 1);
        assertEquals(logLikelihood(withShares(model, 0), alone), logLikelihood(model, alone), 1e-6);
    }

    @Property(seed = "6", tries = 40)
    void jointProbabilitiesLieBetweenProductAndMinimum(@ForAll("models") Model model) {
        Probabilities p = ENGINE.probabilities(model);
        for (int r = 0; r < 2; r++) {
            assertTrue(p.joint(0, r) >= p.marginal(0) * p.marginal(r) * (1 - 1e-9));
            assertTrue(p.joint(0, r) <= Math.min(p.marginal(0), p.marginal(r)) * (1 + 1e-9));
        }
    }

    @Property(seed = "7", tries = 30)
    void simulatedFrequenciesMatchTheProbabilities(@ForAll("commonEvents") Model model) {
        Cohorts table = ENGINE.simulate(model, Models.sized(2000, 2, 100), 1);
        SummaryStatistics first = new SummaryStatistics();
        SummaryStatistics both = new SummaryStatistics();
        for (int j = 0; j < 2000; j++) {
            first.addValue(table.events(j, 0) / 100.0);
            both.addValue(table.events(j, 0) / 100.0 * table.events(j, 1) / 100.0);
        }
        Probabilities p = ENGINE.probabilities(model);
        assertEquals(p.marginal(0), first.getMean(), 4.5 * first.getStandardDeviation() / Math.sqrt(2000));
        assertEquals(p.joint(0, 1), both.getMean(), 4.5 * both.getStandardDeviation() / Math.sqrt(2000));
    }

    @Property(seed = "8")
    void everyTypeFitsAndIsNeverBelowItsSingleFactor(@ForAll("types") ModelType type) {
        FitOptions options = type.family().shape().isPresent()
                ? FitOptions.defaults().withFixed(Parameter.SHAPE, 0.2)
                : FitOptions.defaults();
        Cohorts table = Models.series(400, new long[] {3, 12, 5, 25, 8, 6}, new long[] {30, 41, 22, 70, 52, 28});
        Fit fit = ENGINE.fit(table, type, options);
        Fit single = ENGINE.fit(table, type.withAggregator(PROVIDERS.type("1a").aggregator()), options);
        assertTrue(fit.converged() && fit.quadratureError() < 1e-6);
        assertTrue(fit.logLikelihood() >= single.logLikelihood());
    }

    @Provide
    Arbitrary<ModelType> types() {
        return Arbitraries.of(Models.everyType());
    }

    @Provide
    Arbitrary<Long> sizes() {
        return Arbitraries.of(1L, 7L, 300L, 20_000L, 3_000_000L, Cohorts.MAX_EXPOSED);
    }

    @Provide
    Arbitrary<Model> models() {
        return models(
                Arbitraries.of(1e-7, 1e-4, 0.01, 0.2, 0.7, 0.999), Arbitraries.of(0.0, 0.003, 0.1, 0.4, 1.0, 3.0));
    }

    @Provide
    Arbitrary<Model> modelsWithShares() {
        return models().filter(model -> model.type().aggregator().hasShare());
    }

    @Provide
    Arbitrary<Model> commonEvents() {
        return models(Arbitraries.of(0.05, 0.2, 0.6), Arbitraries.of(0.0, 0.1, 0.4, 1.0));
    }

    private Arbitrary<Model> models(Arbitrary<Double> rates, Arbitrary<Double> scales) {
        Arbitrary<Double> shares = Arbitraries.of(0.0, 1e-6, 0.05, 0.4, 0.9, 0.9999, 1.0);
        return Combinators.combine(
                        types(), Arbitraries.of(0.0, 0.2, 0.6, 1.0), rates, scales, shares, rates, scales, shares)
                .as((plain, place, rate1, scale1, share1, rate2, scale2, share2) -> {
                    ModelType type = plain.family()
                            .shape()
                            .map(shape -> plain.withShape(shape.lower() + place * (shape.upper() - shape.lower())))
                            .orElse(plain);
                    return Models.model(
                            type,
                            type.link().quantile(rate1),
                            scale1,
                            share1,
                            type.link().quantile(rate2),
                            scale2,
                            share2);
                });
    }

    private static Model withShares(Model model, double share) {
        UnaryOperator<Category> change = c -> Category.of(c.name(), c.location(), c.scale(), share);
        return Model.of(model.type(), model.categories().stream().map(change).toList());
    }

    private static double logLikelihood(Model model, Cohorts cohorts) {
        return ENGINE.score(model, cohorts).logLikelihood();
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal-sum", "gumbel-max", "frechet-sum", "weibull-max-logit"})
    void solvesForAProbabilityAndADefaultCorrelation(String type) {
        ModelSpec.Entry entry =
                new ModelSpec.Entry(Category.of("A", 0, 0, 0.3), OptionalDouble.of(0.004), OptionalDouble.of(0.02));
        Probabilities solved =
                ENGINE.probabilities(ENGINE.resolve(new ModelSpec(PROVIDERS.type(type), List.of(entry), Map.of())));
        assertEquals(0.004, solved.marginal(0), 1e-12);
        assertEquals(0.02, solved.defaultCorrelation(0, 0), 1e-9);
    }
}
