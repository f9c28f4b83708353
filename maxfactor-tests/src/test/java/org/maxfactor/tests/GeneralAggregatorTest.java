package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.GeneralAggregator;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Providers;
import org.maxfactor.cli.Main;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.LogLikelihood;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;
import org.maxfactor.io.CohortWriter;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.PredictiveEvents;
import org.maxfactor.risk.PredictiveLoss;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;

/** The general form, against the fast paths that it can restate, against simulation, and through the commands. */
class GeneralAggregatorTest {
    interface Function {
        double at(double own, double global, double share);
    }

    private record Mine(String name, Function function) implements GeneralAggregator {
        @Override
        public double combine(double own, double global, double share) {
            return function.at(own, global, share);
        }
    }

    private static final Providers PROVIDERS = Providers.withPlugins(Fixtures.SOFTMAX_PLUGIN)
            .with(new Mine("plus", (p, z, w) -> Math.sqrt(w) * p + Math.sqrt(1 - w) * z))
            .with(new Mine("worst", (p, z, w) -> Math.max(p + Math.log(w), z + Math.log1p(-w))))
            .with(new Mine(
                    "curved",
                    (p, z, w) -> new ConditionalLaw(ConditionalLaw.Form.FLOORED, w, 1 - w)
                            .combine(Models.PROVIDERS.type("1a").family(), p, z)))
            .with(new Mine("min", (p, z, w) -> Math.min(p - Math.log(w), z - Math.log1p(-w))))
            .with(new Mine("bent", (p, z, w) -> w * p + (1 - w) * z + w * (1 - w) * Math.abs(p - z) / 2));
    private static final Engine ENGINE = Engine.create(PROVIDERS, 2, Progress.NONE);
    private static final Portfolio PORTFOLIO = new Portfolio(List.of(
            new Portfolio.Row("a", "C1", 1, 1, 700, OptionalDouble.empty()),
            new Portfolio.Row("b", "C2", 2, 1, 200, OptionalDouble.of(0.08)),
            new Portfolio.Row("c", "C2", 40, 1, 1, OptionalDouble.empty())));

    private static Model model(String name) {
        ModelType type = PROVIDERS.type(name);
        return Models.model(
                type, type.link().quantile(0.03), 0.2, 0.6, type.link().quantile(0.1), 0.15, 0.1);
    }

    private static Model as(String name, Model model) {
        return Model.of(PROVIDERS.type(name), model.categories());
    }

    @ParameterizedTest
    @CsvSource({
        "normal-sum, normal-plus",
        "gumbel-sum, gumbel-plus",
        "gumbel-max, gumbel-worst",
        "normal-max, normal-curved"
    })
    void likelihoodsAreThoseOfTheFastPaths(String fast, String general) {
        ModelType type = PROVIDERS.type(fast);
        Random random = new Random(1);
        double[] shares = {0, 1e-6, 0.05, 0.4, 0.9, 0.9999, 1};
        double[] scales = {0, 0.03, 0.15, 0.4, 1.5};
        for (int i = 0; i < 15; i++) {
            Model model = Models.model(
                    type,
                    type.link().quantile(0.002),
                    scales[random.nextInt(5)],
                    shares[i % 7],
                    type.link().quantile(0.2),
                    scales[random.nextInt(5)],
                    shares[random.nextInt(7)]);
            Cohorts table =
                    ENGINE.simulate(model, Models.sized(2, 2, new long[] {1, 20, 500, 20_000, 3_000_000}[i % 5]), i);
            assertEquals(
                    ENGINE.score(model, table).logLikelihood(),
                    ENGINE.score(as(general, model), table).logLikelihood(),
                    1e-6,
                    model.toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"normal-sum, normal-plus", "gumbel-max, gumbel-worst"})
    void soAreFitsWithTheirErrorsAndPosteriors(String fast, String general) {
        Cohorts table = CohortReader.read(Fixtures.ROOT.resolve("examples/cohorts.csv"));
        Fit expected = ENGINE.fit(table, fast);
        Fit found = ENGINE.fit(table, general);
        assertTrue(found.converged());
        assertEquals(expected.logLikelihood(), found.logLikelihood(), 1e-6);
        for (Estimate estimate : expected.parameters()) {
            Estimate other = found.estimate(estimate.parameter());
            assertEquals(estimate.status(), other.status());
            assertEquals(estimate.value(), other.value(), 1e-4);
            assertEquals(estimate.standardError(), other.standardError(), 1e-4);
        }
        assertEquals(expected.goodnessOfFit().rejects(), found.goodnessOfFit().rejects());
        Posterior.Cell cell = ENGINE.posterior(expected.model(), table, 0.9)
                .periods()
                .get(3)
                .cells()
                .get(0);
        Posterior.Cell other = ENGINE.posterior(found.model(), table, 0.9)
                .periods()
                .get(3)
                .cells()
                .get(0);
        assertEquals(cell.probability(), other.probability(), 1e-6);
        assertEquals(cell.interval().upper(), other.interval().upper(), 0.01 * cell.probability());
    }

    @ParameterizedTest
    @CsvSource({"gumbel-sum, gumbel-plus", "gumbel-max, gumbel-worst", "normal-max, normal-curved"})
    void soAreForecasts(String fast, String general) {
        Model model = model(fast);
        for (Scenario scenario : List.of(Scenario.none(), Scenario.none().withFactorQuantile(0.9))) {
            LossDistribution expected = LossDistribution.of(model, PORTFOLIO, scenario);
            LossDistribution found = LossDistribution.of(as(general, model), PORTFOLIO, scenario);
            assertEquals(expected.valueAtRisk(0.999), found.valueAtRisk(0.999));
            assertEquals(expected.expectedShortfall(0.999), found.expectedShortfall(0.999), 1e-3);
            assertEquals(
                    expected.contributions(0.99).rows().get(1).expectedShortfall(),
                    found.contributions(0.99).rows().get(1).expectedShortfall(),
                    1e-2);
            assertEquals(
                    Prediction.of(model, scenario).rate("C1").quantile(0.999),
                    Prediction.of(as(general, model), scenario).rate("C1").quantile(0.999),
                    1e-8);
        }
    }

    @Test
    void andPredictiveOnes() {
        List<Model> draws = IntStream.range(0, 256)
                .mapToObj(i -> Models.model(
                        PROVIDERS.type("2b"), -1.3, 0.1 + 0.01 * (i % 11), (i % 7 + 0.5) / 7, -0.8, 0.15, 0.1))
                .toList();
        Mixture fast = Mixture.ofEqual(draws);
        Mixture general = Mixture.ofEqual(
                draws.stream().map(draw -> as("gumbel-worst", draw)).toList());
        double rate = PredictiveEvents.of(fast).rate("C1").quantile(0.999);
        assertEquals(rate, PredictiveEvents.of(general).rate("C1").quantile(0.999), 0.02 * rate);
        double shortfall = PredictiveLoss.of(fast, PORTFOLIO).expectedShortfall(0.999);
        assertEquals(shortfall, PredictiveLoss.of(general, PORTFOLIO).expectedShortfall(0.999), 0.01 * shortfall);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal-min", "frechet-min-logit", "gumbel-softmax", "normal-bent"})
    void othersAgreeWithSimulation(String name) {
        Model model = model(name);
        ModelType type = model.type();
        GeneralAggregator aggregator = (GeneralAggregator) type.aggregator();
        SplittableRandom random = new SplittableRandom(1);
        SummaryStatistics outcome = new SummaryStatistics();
        for (int i = 0; i < 200_000; i++) {
            double global = type.family().quantile(random.nextDouble());
            double product = 1;
            for (Category category : model.categories()) {
                double q = type.link()
                        .cdf(category.location()
                                + category.scale()
                                        * aggregator.combine(
                                                type.family().quantile(random.nextDouble()), global, category.share()));
                product *= 142_506 * Math.pow(q, 5) * Math.pow(1 - q, 25);
            }
            outcome.addValue(product);
        }
        double likelihood = Math.exp(ENGINE.score(model, Models.series(30, new long[] {5}, new long[] {5}))
                .logLikelihood());
        assertEquals(
                outcome.getMean(),
                likelihood,
                3.5 * outcome.getStandardDeviation() / Math.sqrt((double) outcome.getN()));

        TailRisk simulated = LossSimulation.of(model, PORTFOLIO, Scenario.none(), 200_000, 1, 2)
                .tail(0.99);
        assertEquals(
                simulated.expectedShortfall(),
                LossDistribution.of(model, PORTFOLIO).expectedShortfall(0.99),
                3.5 * simulated.expectedShortfallError());

        Portfolio uncertain = new Portfolio(PORTFOLIO.rows().stream()
                        .map(row -> new Portfolio.Row(
                                row.id(), row.category(), row.exposure(), 0.4, row.count(), row.pd(), 0.2))
                        .toList())
                .withLgdCorrelation(0.2);
        TailRisk drawn = LossSimulation.of(model, uncertain, Scenario.none(), 40_000, 1, 2)
                .tail(0.99);
        assertEquals(
                drawn.expectedShortfall(),
                LossDistribution.of(model, uncertain).expectedShortfall(0.99),
                3.5 * drawn.expectedShortfallError());
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal-min", "gumbel-softmax", "normal-bent"})
    void theirGradientsMatchDifferences(String name) {
        Model model = model(name);
        LogLikelihood function = ENGINE.logLikelihood(
                ENGINE.simulate(model, Models.sized(3, 2, 400), 1), model.type(), FitOptions.defaults());
        double[] point = function.point(model);
        double[] gradient = function.gradient(point);
        for (int i = 0; i < point.length; i++) {
            double[] above = point.clone();
            double[] below = point.clone();
            above[i] += 1e-4;
            below[i] -= 1e-4;
            assertEquals(
                    (function.value(above) - function.value(below)) / 2e-4,
                    gradient[i],
                    1e-3,
                    function.parameters().get(i).toString());
        }
    }

    @Test
    void aWrongFunctionIsRefusedByName() {
        Map<String, Function> slips = Map.of(
                "where one factor stands alone", (p, z, w) -> (1 - w) * p + w * z,
                "at a lower own factor", (p, z, w) -> w == 1 ? p : (1 - w) * z - w * p,
                "at a lower global factor", (p, z, w) -> w == 0 ? z : w * p + (1 - w) * z * z,
                "should be finite", (p, z, w) -> Math.pow(p, w) * Math.pow(z, 1 - w));
        slips.forEach((words, function) -> {
            String message = assertThrows(
                            InputException.class,
                            () -> ModelType.of(PROVIDERS.type("1a").family(), new Mine("slip", function)))
                    .getMessage();
            assertTrue(
                    message.contains(Mine.class.getName()) && message.contains("combine(") && message.contains(words),
                    message);
        });
        assertTrue(assertThrows(InputException.class, () -> PROVIDERS.type("frechet-softmax"))
                .getMessage()
                .contains("frechet and the aggregator softmax each have a shape"));
    }

    @Test
    void thePluginsShapeIsEstimatedSavedAndUsedByEveryCommand(@TempDir Path folder) throws IOException {
        Model truth = Models.model(PROVIDERS.type("normal-softmax"), -2, 0.5, 0.6, -1.5, 0.4, 0.2);
        CohortWriter.write(ENGINE.simulate(truth, Models.sized(8, 2, 400), 3), folder.resolve("t.csv"));
        Files.writeString(folder.resolve("p.csv"), "category,exposure,count\nC1,1,100\nC2,2,50\n");
        JsonNode free = run(folder, "fit t.csv --model normal-softmax --save m.json --report r.html")
                .at("/fits/0");
        JsonNode held = run(
                        folder,
                        "fit t.csv --model normal-softmax --fix shape=1 --fix share=0.4 --bayes --draws 200 --save b.json")
                .at("/fits/0");
        assertEquals(1, held.get("shape").asDouble());
        assertNotEquals(1, free.get("shape").asDouble());
        assertTrue(
                free.get("logLikelihood").asDouble() > held.get("logLikelihood").asDouble());
        assertEquals(
                free.get("logLikelihood").asDouble(),
                run(folder, "backtest m.json t.csv").get("logLikelihood").asDouble(),
                1e-6);
        double first = free.at("/probability/0").asDouble();
        assertEquals(
                first,
                run(folder, "predict m.json --exposed C1=100")
                        .at("/categories/0/probability")
                        .asDouble(),
                1e-8);
        assertEquals(
                100 * (first + free.at("/probability/1").asDouble()),
                run(folder, "loss m.json p.csv").get("expectedLoss").asDouble(),
                1e-5);
        JsonNode loss = run(folder, "loss b.json p.csv");
        assertTrue(loss.at("/predictive/levels/1/valueAtRisk").asDouble()
                > loss.at("/levels/1/valueAtRisk").asDouble());
        assertEquals(
                1,
                run(folder, "study --truth m.json --sizes 300 --estimator weighted --replicates 2")
                        .get("cases")
                        .size());
        assertTrue(run(folder, "providers --check")
                .get("checks")
                .valueStream()
                .allMatch(check -> check.get("status").asText().equals("passed")));
    }

    private static JsonNode run(Path folder, String command) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<String> arguments = new ArrayList<>(List.of(command.split(" ")));
        arguments.addAll(List.of("--json", "--plugins", Fixtures.SOFTMAX_PLUGIN.toString()));
        assertEquals(
                0,
                Main.run(arguments, folder, InputStream.nullInputStream(), out, err),
                err.toString(StandardCharsets.UTF_8));
        return new ObjectMapper().readTree(out.toByteArray());
    }
}
