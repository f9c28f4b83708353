package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.pool;
import static org.maxfactor.risk.Forecasts.portfolio;
import static org.maxfactor.risk.Mixtures.assertWithinError;
import static org.maxfactor.risk.Mixtures.calmAndWild;
import static org.maxfactor.risk.Mixtures.mean;
import static org.maxfactor.risk.Mixtures.repeated;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;

/** Holds the predictive loss against exact mixtures of whole plug-in distributions, enumeration and simulation. */
class PredictiveLossTest {
    private static final Portfolio POOLS = portfolio(pool("A", 1, 400), pool("B", 2, 200), pool("C", 1, 40));
    private static final List<Model> MODELS = calmAndWild("normal-sum", "gumbel-max");
    private static final List<Model> GUMBEL = MODELS.subList(2, 4);
    private static final Mixture MANY = repeated(MODELS, 16);
    private static final PredictiveOptions OPTIONS = PredictiveOptions.defaults();

    static Stream<ModelType> types() {
        return Forecasts.types();
    }

    @ParameterizedTest
    @MethodSource("types")
    void poolsFollowTheExactMixture(ModelType type) {
        assertFollows(calmAndWild(type), POOLS, Scenario.none());
    }

    @Test
    void soDoUnequalRowsWithOwnPdsAndACertainLoss() {
        Random random = new Random(2);
        List<Portfolio.Row> rows = new ArrayList<>(Forecasts.lognormal(30, 1).rows());
        for (int i = 0; i < 120; i++) {
            rows.add(
                    pool(Forecasts.NAMES.get(i % 3), Math.PI * (1 + i % 4), 1, 0.01 * Math.exp(random.nextGaussian())));
        }
        rows.addAll(List.of(pool("A", 33.3, 2, 1), pool("B", 1000, 1, 0)));
        assertFollows(GUMBEL, new Portfolio(rows), Scenario.none());
    }

    @Test
    void soDoScenarios() {
        List<Model> models = IntStream.range(0, MODELS.size())
                .mapToObj(m -> MODELS.get(m)
                        .withCategories(MODELS.get(m).categories().stream()
                                .map(category -> category.withSlopes(Map.of("jobless", 0.02 * (m + 1))))
                                .toList()))
                .toList();
        Portfolio rows =
                portfolio(pool("A", 1, 400), pool("A", 3, 100, 0.004), pool("B", 2, 200, 0.03), pool("C", 1, 40));
        Scenario slump = Scenario.of(Map.of("jobless", 3.0)).withBaseline(Map.of("jobless", 1.0));
        assertFollows(models, rows, slump);
        assertFollows(models, rows, slump.withFactorQuantile(0.99));
        assertThrows(InputException.class, () -> PredictiveLoss.of(repeated(models, 1), rows));
    }

    @Test
    void soDoesAPortfolioWithFewEvents() {
        List<Portfolio.Row> rows = Forecasts.lognormal(40, 3).rows().stream()
                .map(row -> pool(row.category(), row.exposure(), 1, 0.005))
                .toList();
        List<LossDistribution> exact = plugIns(GUMBEL, new Portfolio(rows), Scenario.none());
        PredictiveLoss loss = PredictiveLoss.of(repeated(GUMBEL, 16), new Portfolio(rows));
        for (double x : new double[] {0, 2, 50}) {
            assertWithinError(mean(exact, one -> one.exceedance(x)), loss.exceedance(x), loss.exceedanceError(x), 0.05);
        }
        assertEquals(0, loss.valueAtRisk(0.5));
        assertRelative(2 * loss.expectedLoss(), loss.expectedShortfall(0.5), 1e-12);
    }

    @Test
    void aFewLoansKeepTheirAmounts() {
        Portfolio loans = portfolio(IntStream.range(0, 7)
                .mapToObj(i -> Portfolio.Row.of(
                        "l" + i, Forecasts.NAMES.get(i % 3), Math.rint(1e8 * Math.sqrt(2 + i * i * i)) / 100))
                .toArray(Portfolio.Row[]::new));
        List<BruteForce> exact =
                MODELS.stream().map(model -> new BruteForce(model, loans)).toList();
        PredictiveLoss loss = PredictiveLoss.of(MANY, loans);
        double[] amounts = exact.get(0).attainable();
        assertEquals(amounts.length, loss.points().size());
        for (int j = 0; j < 100; j += 3) {
            double x = amounts[j];
            assertEquals(x, loss.points().get(j).loss());
            assertWithinError(mean(exact, one -> one.exceedance(x)), loss.exceedance(x), loss.exceedanceError(x), 0.05);
            assertWithinError(mean(exact, one -> one.stopLoss(x)), loss.stopLoss(x), loss.stopLossError(x), 0.05);
            assertEquals(x, loss.valueAtRisk(1 - (loss.exceedance(x) + loss.exceedance(x - 0.01)) / 2));
        }
        assertFollows(MODELS, loans, Scenario.none());
    }

    @Test
    void smallRowsAreResolvedOnTopOfAHugeOne() {
        double huge = 987_654_321.01;
        Portfolio lumpy = portfolio(pool("A", 1, 400), pool("B", 1, 400), pool("A", huge, 1), pool("C", 7e7, 1, 0.002));
        List<LossDistribution> exact = plugIns(GUMBEL, lumpy, Scenario.none());
        PredictiveLoss loss = PredictiveLoss.of(repeated(GUMBEL, 32), lumpy);
        for (double x : new double[] {30, huge - 1, huge + 30, huge + 80}) {
            assertWithinError(mean(exact, one -> one.exceedance(x)), loss.exceedance(x), loss.exceedanceError(x), 0.03);
        }
        TailRisk tail = loss.tail(0.99);
        assertEquals(PredictiveLoss.of(Mixture.ofEqual(GUMBEL), lumpy).valueAtRisk(0.99), tail.valueAtRisk(), 2);
        assertEquals(0, Math.IEEEremainder(tail.valueAtRisk() - huge, 1), 1e-5);
        assertTrue(tail.valueAtRiskError() < 3);
        assertFollows(GUMBEL, lumpy, Scenario.none());
    }

    @Test
    void anObligorFollowsItsLikeliestRow() {
        Portfolio named = new Portfolio(
                List.of(pool("A", 30, 1), pool("C", 10, 1), pool("B", 1, 300), pool("A", 8, 1, 0.5), pool("C", 2, 1)),
                List.of("x", "x", "", "y", "y"));
        PredictiveLoss loss = PredictiveLoss.of(MANY, named);
        PredictiveLoss joined =
                PredictiveLoss.of(MANY, portfolio(pool("C", 40, 1), pool("B", 1, 300), pool("A", 10, 1, 0.5)));
        assertEquals(joined.tail(0.99), loss.tail(0.99));
        List<Contributions.Part> rows = loss.contributions(0.99).rows();
        assertRelative(
                0.75 * joined.contributions(0.99).rows().get(0).expectedShortfall(),
                rows.get(0).expectedShortfall(),
                1e-12);
        assertEquals(List.of("obligor-probabilities-differ", "own-pd-known"), codes(loss.diagnostics()));
        PredictiveLoss part = PredictiveLoss.of(Mixture.ofEqual(List.of(MODELS.get(0), MODELS.get(2))), named)
                .byModel()
                .get(1)
                .loss();
        assertEquals(5, part.contributions(0.99).rows().size());
    }

    @Test
    void oneDrawIsThePlugIn() {
        Portfolio rows = POOLS;
        LossDistribution plugIn = LossDistribution.of(MODELS.get(2), rows);
        PredictiveLoss loss = PredictiveLoss.of(Mixture.of(MODELS.get(2)), rows);
        assertEquals(plugIn.expectedLoss(), loss.expectedLoss());
        assertEquals(0, loss.expectedLossError());
        assertRelative(plugIn.standardDeviation(), loss.standardDeviation(), 1e-14);
        assertEquals(plugIn.tail(0.999), loss.tail(0.999));
        assertEquals(plugIn.exceedance(100), loss.exceedance(100));
        assertEquals(plugIn.exceedanceError(100), loss.exceedanceError(100));
        assertEquals(plugIn.contributions(0.99), loss.contributions(0.99));
    }

    @Test
    void eachModelHasItsOwnFigures() {
        List<PredictiveLoss.Part> parts = PredictiveLoss.of(MANY, POOLS).byModel();
        assertEquals(
                List.of("normal-sum", "gumbel-max"),
                parts.stream().map(PredictiveLoss.Part::name).toList());
        for (int m = 0; m < 2; m++) {
            TailRisk exact = PredictiveLoss.of(Mixture.ofEqual(MODELS.subList(2 * m, 2 * m + 2)), POOLS)
                    .tail(0.999);
            TailRisk tail = parts.get(m).loss().tail(0.999);
            assertEquals(0.5, parts.get(m).weight(), 1e-12);
            assertWithinError(exact.expectedShortfall(), tail.expectedShortfall(), tail.expectedShortfallError(), 0.02);
        }
    }

    @Test
    void theCurveHoldsTheWholeLaw() {
        PredictiveLoss loss = PredictiveLoss.of(repeated(GUMBEL, 16), Forecasts.lognormal(300, 1));
        List<LossForecast.Point> points = loss.points();
        assertEquals(
                1, points.stream().mapToDouble(LossForecast.Point::probability).sum(), 1e-9);
        assertRelative(
                loss.expectedLoss(),
                points.stream().mapToDouble(p -> p.loss() * p.probability()).sum(),
                0.01);
        LossForecast.Point far =
                points.stream().filter(p -> p.exceedance() <= 0.001).findFirst().orElseThrow();
        assertRelative(loss.valueAtRisk(0.999), far.loss(), 0.005);
    }

    @Test
    void simulationAgrees() {
        Mixture mixture = Mixtures.scattered(MODELS.get(2), 400, 1);
        PredictiveLoss loss = PredictiveLoss.of(mixture, POOLS);
        PredictiveLoss simulated = PredictiveLoss.simulate(mixture, POOLS, Scenario.none(), 200_000, OPTIONS);
        assertEquals(200_000, simulated.periods());
        assertRelative(loss.expectedLoss(), simulated.expectedLoss(), 0.01);
        assertRelative(loss.standardDeviation(), simulated.standardDeviation(), 0.02);
        assertRelative(loss.valueAtRisk(0.99), simulated.valueAtRisk(0.99), 0.025);
        assertRelative(loss.expectedShortfall(0.99), simulated.expectedShortfall(0.99), 0.025);
        assertRelative(
                loss.contributions(0.99).rows().get(1).expectedShortfall(),
                simulated.contributions(0.99).rows().get(1).expectedShortfall(),
                0.04);
        assertEquals(
                1,
                simulated.points().stream()
                        .mapToDouble(LossForecast.Point::probability)
                        .sum(),
                1e-9);
        assertEquals(
                List.of("few-simulated-periods"), codes(simulated.tail(0.9999).diagnostics()));
    }

    @Test
    void errorsMatchTheSpreadOverNewDraws() {
        SummaryStatistics[] figures =
                Stream.generate(SummaryStatistics::new).limit(6).toArray(SummaryStatistics[]::new);
        for (int seed = 0; seed < 60; seed++) {
            PredictiveLoss loss = PredictiveLoss.of(
                    Mixtures.scattered(MODELS.get(2), 200, 1000L * seed),
                    POOLS,
                    Scenario.none(),
                    OPTIONS.withSeed(seed));
            TailRisk tail = loss.tail(0.999);
            double[] values = {
                tail.valueAtRisk(),
                tail.valueAtRiskError(),
                tail.expectedShortfall(),
                tail.expectedShortfallError(),
                loss.expectedLoss(),
                loss.expectedLossError()
            };
            IntStream.range(0, 6).forEach(f -> figures[f].addValue(values[f]));
        }
        for (int f = 0; f < 6; f += 2) {
            assertRelative(figures[f].getStandardDeviation(), figures[f + 1].getQuadraticMean(), 0.3);
        }
    }

    @Test
    void onlyTheSeedChangesAFigure() {
        Portfolio rows = portfolio(pool("A", Math.PI, 4000), pool("B", 1, 2000), pool("C", 20, 1));
        List<Integer> heard = new ArrayList<>();
        PredictiveLoss one = PredictiveLoss.of(MANY, rows);
        PredictiveLoss three = PredictiveLoss.of(
                MANY,
                rows,
                Scenario.none(),
                OPTIONS.withThreads(3).withListener((task, done, steps) -> heard.add(done)));
        assertEquals(IntStream.rangeClosed(0, 32).boxed().toList(), heard.subList(0, 33));
        three.tail(0.9);
        assertEquals(one.tail(0.999), three.tail(0.999));
        assertEquals(one.contributions(0.999), three.contributions(0.999));
        assertNotEquals(
                one.tail(0.999),
                PredictiveLoss.of(MANY, rows, Scenario.none(), OPTIONS.withSeed(2))
                        .tail(0.999));
    }

    @Test
    void aCategoryMayBeCertainInSomeDraws() {
        Model never = MODELS.get(0)
                .withCategories(MODELS.get(0).categories().stream()
                        .map(c -> c.name().equals("A") ? Category.of("A", Double.NEGATIVE_INFINITY, 0, 0) : c)
                        .toList());
        assertFollows(List.of(never, MODELS.get(1)), POOLS, Scenario.none());
        PredictiveLoss certain = PredictiveLoss.of(MANY, portfolio(pool("A", 5, 2, 1), pool("B", 9, 1, 0)));
        assertEquals(10, certain.valueAtRisk(0.99));
        assertEquals(10, certain.contributions(0.99).rows().get(0).expectedShortfall(), 1e-12);
    }

    @Test
    void saysWhatItCannotTell() {
        PredictiveLoss few = PredictiveLoss.of(Mixtures.scattered(MODELS.get(0), 30, 1), POOLS);
        assertEquals(List.of("few-draws"), codes(few.diagnostics()));
        assertEquals(List.of("monte-carlo-error"), codes(few.exceedanceDiagnostics(800)));
        assertEquals(List.of(), few.exceedanceDiagnostics(50));
        assertEquals(List.of(), few.exceedanceDiagnostics(840));
        assertThrows(InputException.class, () -> few.tail(1 - 1e-8));
        assertThrows(InputException.class, () -> few.exceedance(Double.NaN));
        assertThrows(InputException.class, () -> PredictiveLoss.of(MANY, portfolio(pool("D", 1, 1))));
    }

    /** A mixture of a few draws is the mean of their plug-in laws, and the same draws many times over must follow it. */
    private static void assertFollows(List<Model> models, Portfolio rows, Scenario scenario) {
        List<LossDistribution> plugIns = plugIns(models, rows, scenario);
        PredictiveLoss exact = PredictiveLoss.of(Mixture.ofEqual(models), rows, scenario, OPTIONS);
        PredictiveLoss loss = PredictiveLoss.of(repeated(models, 32), rows, scenario, OPTIONS);
        double mean = mean(plugIns, LossDistribution::expectedLoss);
        double square = mean(plugIns, one -> Math.pow(one.standardDeviation(), 2) + Math.pow(one.expectedLoss(), 2));
        assertRelative(mean, loss.expectedLoss(), 1e-4);
        assertWithinError(
                Math.sqrt(square - mean * mean), loss.standardDeviation(), loss.standardDeviationError(), 0.02);
        for (double level : new double[] {0.9, 0.999}) {
            double x = exact.valueAtRisk(level);
            assertTrue(mean(plugIns, one -> one.exceedance(x)) <= (1 - level) * (1 + 1e-7));
            assertTrue(mean(plugIns, one -> one.exceedance(x * (1 - 1e-12))) > 1 - level);
            TailRisk tail = loss.tail(level);
            // A quantile between two atoms has an error of a quarter of their distance.
            assertWithinError(x, tail.valueAtRisk(), tail.valueAtRiskError(), 0.03);
            assertWithinError(
                    x + mean(plugIns, one -> one.stopLoss(x)) / (1 - level),
                    tail.expectedShortfall(),
                    tail.expectedShortfallError(),
                    0.02);
        }
        Contributions wanted = exact.contributions(0.99);
        Contributions found = loss.contributions(0.99);
        assertRelative(
                loss.expectedShortfall(0.99),
                found.rows().stream()
                        .mapToDouble(Contributions.Part::expectedShortfall)
                        .sum(),
                1e-9);
        for (int i = 0; i < rows.rows().size(); i++) {
            Contributions.Part want = wanted.rows().get(i);
            Contributions.Part part = found.rows().get(i);
            assertRelative(want.expectedLoss(), part.expectedLoss(), 1e-3);
            // The noise of a small row's part goes with the root of its share.
            assertEquals(
                    want.standardDeviation(),
                    part.standardDeviation(),
                    0.03 * Math.sqrt(want.standardDeviation() * loss.standardDeviation()));
            assertWithinError(want.expectedShortfall(), part.expectedShortfall(), part.expectedShortfallError(), 0.1);
        }
    }

    private static List<LossDistribution> plugIns(List<Model> models, Portfolio rows, Scenario scenario) {
        return models.stream()
                .map(model -> LossDistribution.of(model, rows, scenario))
                .toList();
    }

    private static List<String> codes(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(Diagnostic::code).toList();
    }
}
