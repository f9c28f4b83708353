package org.maxfactor.tests;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Progress;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.HorizonLoss;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.PredictiveOptions;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;
import org.maxfactor.tests.FactorPaths.Level;
import org.maxfactor.tests.FactorPaths.Period;

/** Holds forecasts, posteriors and simulated tables with persistence and groups against {@link FactorPaths}. */
class StructureSimulationTest {
    private static final Providers PROVIDERS = Providers.withPlugins(Fixtures.SOFTMAX_PLUGIN);
    private static final Engine ENGINE = Engine.create(PROVIDERS, 2, Progress.NONE);
    private static final int DRAWS = 20_000;
    private static final double LEVEL = 0.95;

    private static final Portfolio POOLS = portfolio(12, 1, 2, 3);

    /** A gap, and a missing cell. */
    private static final Cohorts TABLE = Cohorts.of(
            List.of("2001", "2003", "2004"),
            List.of("C1", "C2", "C3"),
            new long[][] {{9, 9, 9}, {9, 0, 9}, {9, 9, 9}},
            new long[][] {{2, 0, 3}, {0, 0, 1}, {2, 3, 2}});

    private static Model model(String name) {
        ModelType type = PROVIDERS.type(name);
        Distribution link = type.link();
        return Models.model(
                        type,
                        link.quantile(0.06),
                        0.3,
                        0.3,
                        link.quantile(0.1),
                        0.25,
                        0.4,
                        link.quantile(0.08),
                        0.35,
                        0.1)
                .withGroups(List.of(new Group("pair", 0.6, List.of("C1", "C3"))))
                .withPersistence(0.7);
    }

    private static Portfolio portfolio(long count, double... exposures) {
        return new Portfolio(IntStream.range(0, exposures.length)
                .mapToObj(i ->
                        new Portfolio.Row("r" + i, "C" + (i % 3 + 1), exposures[i], 1, count, OptionalDouble.empty()))
                .toList());
    }

    @ParameterizedTest
    @CsvSource({"gumbel-max, false", "gumbel-max, true", "normal-sum, true", "gumbel-sum, false"})
    void theLossWithGroups(String type, boolean held) {
        Model model = model(type);
        FactorPaths paths = new FactorPaths(model, 1);
        List<List<Period>> drawn = Sampled.of(DRAWS, () -> held ? paths.heldPath(LEVEL) : paths.path())
                .draws();
        Scenario scenario = held ? Scenario.none().withFactorQuantile(LEVEL) : Scenario.none();
        // Pools take the Fourier inversion, and a few unround loans the enumeration.
        for (Portfolio portfolio : List.of(POOLS, portfolio(1, Math.PI, Math.E, Math.sqrt(30), Math.sqrt(2)))) {
            LossDistribution loss = LossDistribution.of(model, portfolio, scenario);
            Sampled<double[]> losses = losses(paths, portfolio, drawn);
            assertLoss(loss, losses);
            assertContributions(loss, losses);
        }
    }

    @Test
    void theLossOverAHorizon() {
        Model model = model("gumbel-max");
        FactorPaths paths = new FactorPaths(model, 2);
        Sampled<List<Period>> drawn = Sampled.of(DRAWS, () -> paths.path(1, 1));
        HorizonLoss loss = HorizonLoss.of(model, POOLS, Scenario.none().withHorizon(3), PredictiveOptions.defaults());
        assertLoss(loss, losses(paths, POOLS, drawn.draws()));
        drawn.assertMean(
                "the third period",
                loss.expectedLossByPeriod().get(2),
                path -> IntStream.range(0, 3)
                        .mapToDouble(r -> 12
                                * (r + 1)
                                * (FactorPaths.cumulative(path, r) - FactorPaths.cumulative(path.subList(0, 2), r)))
                        .sum());
    }

    /** A soft maximum above a held factor has a floor, which a table of its law would smear. */
    @Test
    void aGeneralAggregatorAboveAHeldFactor() {
        Model model = model("gumbel-softmax");
        FactorPaths paths = new FactorPaths(model, 3);
        Sampled<List<Period>> drawn = Sampled.of(DRAWS, () -> paths.heldPath(LEVEL, 1));
        Prediction prediction =
                Prediction.of(model, Scenario.none().withFactorQuantile(LEVEL).withHorizon(2));
        drawn.assertMean("mean", prediction.rate("C1").mean(), path -> rate(path, 0, 0));
        drawn.assertMean(
                "cumulative", prediction.cumulativeProbability("C1").get(1), path -> FactorPaths.cumulative(path, 0));
    }

    /** Paths that are weighted by a table's probability have the law that the filter and the smoother compute. */
    @Test
    void whatATableSaysOfItsFactorsAndOfTheNextPeriod() {
        Model model = model("gumbel-max");
        FactorPaths paths = new FactorPaths(model, 4);
        Sampled<List<Period>> prior = Sampled.of(DRAWS, () -> paths.path(2, 1, 1));
        List<Double> scores = ENGINE.score(model, TABLE).periods();
        prior.assertMean("two periods", Math.exp(scores.get(0) + scores.get(1)), path -> probability(path, 2));
        prior.assertMean(
                "the table", Math.exp(ENGINE.score(model, TABLE).logLikelihood()), path -> probability(path, 3));

        Sampled<List<Period>> given = prior.weighted(path -> probability(path, 3));
        Posterior posterior = ENGINE.posterior(model, TABLE, 0.9);
        IntStream.range(0, 3).forEach(j -> {
            Posterior.Period period = posterior.periods().get(j);
            Posterior.Cell cell = period.cells().get(0);
            given.assertMean(
                    "global factor", period.globalFactor(), path -> path.get(j).global());
            given.assertMean("rate", cell.probability(), path -> rate(path, j, 0));

            given.assertMean("own", cell.ownFactorWon(), path -> drove(path.get(j), Level.OWN));
            given.assertMean("group", cell.groupFactorWon(), path -> drove(path.get(j), Level.GROUP));
        });
        LossDistribution after =
                LossDistribution.of(model, POOLS, Scenario.none().withCycle(ENGINE.cycle(TABLE)));
        given.assertMean(
                "after", after.stopLoss(12), path -> Math.max(0, total(paths.losses(POOLS, path.subList(3, 4))) - 12));
    }

    /** In cohorts this large a rate is its Q. The periods come in pairs, two steps apart, with long gaps between them. */
    @Test
    void aSimulatedTableHasTheChainAndTheGroups() {
        Model model = model("normal-sum").withPersistence(0.9);
        int pairs = Cohorts.MAX_PERIODS / 2;
        long[][] exposed = Stream.generate(() -> new long[] {1_000_000, 1_000_000, 1_000_000})
                .limit(Cohorts.MAX_PERIODS)
                .toArray(long[][]::new);
        List<String> periods = IntStream.range(0, 2 * pairs)
                .mapToObj(j -> "" + (100 * (j / 2) + 2 * (j % 2)))
                .toList();
        Cohorts table =
                ENGINE.simulate(model, Cohorts.of(periods, model.categoryNames(), exposed, new long[2 * pairs][3]), 1);
        ToDoubleBiFunction<Integer, Integer> factor = (j, r) -> {
            Category category = model.categories().get(r);
            return (model.type().link().quantile(table.rate(j, r)) - category.location()) / category.scale();
        };
        Sampled<Integer> firsts =
                new Sampled<>(IntStream.range(0, pairs).mapToObj(i -> 2 * i).toList(), any -> 1);
        firsts.assertMean(
                "two steps", 0.6 * 0.9 * 0.9, j -> factor.applyAsDouble(j, 1) * factor.applyAsDouble(j + 1, 1));
        // Half the squared difference of two standard factors is 1 less their correlation, and is the sharper figure.
        firsts.assertMean(
                "within",
                1 - Math.sqrt(0.7 * 0.9),
                j -> Math.pow(factor.applyAsDouble(j, 0) - factor.applyAsDouble(j, 2), 2) / 2);
        firsts.assertMean(
                "between",
                1 - Math.sqrt(0.9 * 0.4 * 0.6),
                j -> Math.pow(factor.applyAsDouble(j, 1) - factor.applyAsDouble(j, 2), 2) / 2);
    }

    private static Sampled<double[]> losses(FactorPaths paths, Portfolio portfolio, List<List<Period>> drawn) {
        return new Sampled<>(
                drawn.stream().map(path -> paths.losses(portfolio, path)).toList(), any -> 1);
    }

    private static void assertLoss(LossForecast loss, Sampled<double[]> drawn) {
        double mean = loss.expectedLoss();
        TailRisk tail = loss.tail(LEVEL);
        double quantile = tail.valueAtRisk();
        drawn.assertMean("mean", mean, StructureSimulationTest::total);
        drawn.assertMean("variance", Math.pow(loss.standardDeviation(), 2), rows -> Math.pow(total(rows) - mean, 2));
        drawn.assertMean(
                "shortfall",
                tail.expectedShortfall(),
                tail.expectedShortfallError(),
                rows -> quantile + Math.max(0, total(rows) - quantile) / (1 - LEVEL));
    }

    private static void assertContributions(LossDistribution loss, Sampled<double[]> drawn) {
        Contributions parts = loss.contributions(LEVEL);
        double quantile = loss.valueAtRisk(LEVEL);
        double margin = 1e-6;
        double above = loss.exceedance(quantile + margin);
        double ofAtom = (1 - LEVEL - above) / (loss.exceedance(quantile - margin) - above);
        drawn.assertMean("exceedance", above, rows -> total(rows) > quantile + margin ? 1 : 0);
        IntStream.range(0, parts.rows().size()).forEach(i -> {
            Contributions.Part part = parts.rows().get(i);
            drawn.assertMean(part.name(), part.expectedShortfall(), part.expectedShortfallError(), rows -> {
                double excess = total(rows) - quantile;
                return rows[i] * (excess > margin ? 1 : excess > -margin ? ofAtom : 0) / (1 - LEVEL);
            });
        });
    }

    /** Returns the probability of the table's first periods, given a path. */
    private static double probability(List<Period> path, int periods) {
        double product = 1;
        for (int j = 0; j < periods; j++) {
            for (int r = 0; r < 3; r++) {
                int exposed = (int) TABLE.exposed(j, r);
                int events = (int) TABLE.events(j, r);
                double rate = rate(path, j, r);
                product *= CombinatoricsUtils.binomialCoefficientDouble(exposed, events)
                        * Math.pow(rate, events)
                        * Math.pow(1 - rate, exposed - events);
            }
        }
        return product;
    }

    private static double rate(List<Period> path, int period, int category) {
        return path.get(period).cells().get(category).rate();
    }

    private static double drove(Period period, Level level) {
        return period.cells().get(0).driver() == level ? 1 : 0;
    }

    private static double total(double[] rows) {
        return Arrays.stream(rows).sum();
    }
}
