package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.LogLikelihood;
import org.maxfactor.risk.Prediction;

/** What must hold of persistence and groups under every family, aggregator and link. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE, tries = 10)
class StructurePropertiesTest {
    /** So small that it changes no figure, and yet it takes the paths of the filter and of the tree. */
    private static final double TRACE = 1e-12;

    private static final List<String> PAIR = List.of("C1", "C3");

    @Property(seed = "1")
    void noPersistenceGivesIndependentPeriods(@ForAll("models") Model model, @ForAll("sizes") long size) {
        Cohorts table = ENGINE.simulate(model, Models.sized(3, 3, size), 1);
        double flat = logLikelihood(model, table);
        assertEquals(flat, logLikelihood(model.withPersistence(TRACE), table), 1e-6);
        LogLikelihood function =
                ENGINE.logLikelihood(table, model.type(), FitOptions.defaults().withPersistence(true));
        assertEquals(flat, function.value(function.point(model)), 1e-6);
    }

    @Property(seed = "2")
    void aLongGapForgetsTheFactor(@ForAll("models") Model model, @ForAll("sizes") long size) {
        long[][] exposed = {{size, size, size}, {size, size, size}};
        Cohorts apart = ENGINE.simulate(
                model, Cohorts.of(List.of("1", "300"), model.categoryNames(), exposed, new long[2][3]), 1);
        assertEquals(logLikelihood(model, apart), logLikelihood(model.withPersistence(0.9), apart), 1e-6);
    }

    @Property(seed = "3")
    void aPeriodWithoutCountsIsAGap(@ForAll("models") Model drawn, @ForAll("sizes") long size) {
        Model model = drawn.withPersistence(0.99);
        Cohorts table = ENGINE.simulate(model, Models.sized(3, 3, size), 1);
        assertEquals(logLikelihood(model, table.selectPeriods(0, 2)), logLikelihood(model, table.withMissing(1)), 1e-6);
    }

    @Property(seed = "4")
    void groupSharesOfZeroGiveTheFlatModel(@ForAll("modelsWithShares") Model flat, @ForAll("sizes") long size) {
        Cohorts table = ENGINE.simulate(flat, Models.sized(2, 3, size), 1);
        double expected = logLikelihood(flat, table);
        assertEquals(expected, logLikelihood(grouped(flat, 0), table), 1e-6);
        // Under a sum the group's weight is the root of its share.
        assertEquals(expected, logLikelihood(grouped(flat, TRACE * TRACE), table), 1e-6);
    }

    @Property(seed = "5")
    void aGroupOfShareOneStandsApart(@ForAll("modelsWithShares") Model flat, @ForAll("sizes") long size) {
        Model model = grouped(flat, 1);
        Cohorts table = ENGINE.simulate(model, Models.sized(1, 3, size), 1);
        long[][] events = {{table.events(0, 0), 0, table.events(0, 2)}, {0, table.events(0, 1), 0}};
        Cohorts inTwoPeriods = Models.table(new long[][] {{size, 0, size}, {0, size, 0}}, events);
        assertEquals(logLikelihood(flat, inTwoPeriods), logLikelihood(model, table), 1e-6);
    }

    @Property(seed = "6")
    void underMaxTheMarginalLawIsTheSameAtAnyShares(@ForAll("models") Model drawn, @ForAll("shares") double share) {
        Model single = Model.of(
                drawn.type().withAggregator(PROVIDERS.type("1a").aggregator()),
                drawn.categories().stream()
                        .map(category -> category.withShare(0))
                        .toList());
        Model model = grouped(
                Model.of(drawn.type().withAggregator(PROVIDERS.type("2b").aggregator()), drawn.categories()), share);
        Cohorts alone =
                ENGINE.simulate(single, Models.table(new long[][] {{500, 0, 0}, {0, 0, 500}}, new long[2][3]), 1);
        assertEquals(logLikelihood(single, alone), logLikelihood(model, alone), 1e-6);
        assertEquals(
                Prediction.of(single).rate("C1").quantile(0.999),
                Prediction.of(model).rate("C1").quantile(0.999),
                1e-9);
    }

    @Provide
    Arbitrary<Long> sizes() {
        return Arbitraries.of(300L, 20_000L, 3_000_000L);
    }

    @Provide
    Arbitrary<Double> shares() {
        return Arbitraries.of(0.0, 0.05, 0.4, 0.9, 1.0);
    }

    @Provide
    Arbitrary<Model> models() {
        return Combinators.combine(
                        Arbitraries.of(Models.everyType()), Arbitraries.of(0.05, 0.15, 0.3), shares(), shares())
                .as((type, scale, first, second) -> Models.model(
                        type,
                        type.link().quantile(0.1),
                        scale,
                        first,
                        type.link().quantile(0.3),
                        0.1,
                        0.2,
                        type.link().quantile(0.2),
                        0.2,
                        second));
    }

    @Provide
    Arbitrary<Model> modelsWithShares() {
        return models().filter(model -> model.type().aggregator().hasShare());
    }

    private static Model grouped(Model model, double share) {
        return model.withGroups(List.of(new Group("pair", share, PAIR)));
    }

    private static double logLikelihood(Model model, Cohorts cohorts) {
        return ENGINE.score(model, cohorts).logLikelihood();
    }
}
