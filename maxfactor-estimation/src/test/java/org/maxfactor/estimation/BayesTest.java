package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;
import static org.maxfactor.estimation.Models.PROVIDERS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;

/** The posterior, against closed forms, a brute-force grid and simulation-based calibration. */
class BayesTest {
    private static final long[] BASE = {12, 25, 8, 40, 18, 15, 30, 10};
    private static final long[] OTHER = {40, 52, 31, 90, 70, 35, 61, 44};
    private static final BayesOptions FEW = BayesOptions.defaults().withDraws(600);

    private static ModelPosterior sample(Cohorts table, String model, FitOptions options, BayesOptions bayes) {
        return ENGINE.bayes(table, List.of(PROVIDERS.type(model)), options, bayes)
                .best();
    }

    @ParameterizedTest
    @CsvSource({"normal-single, 1, 200", "gumbel-max, 2, 120", "normal-sum, 2, 120"})
    void parametersDrawnFromThePriorHaveUniformRanks(String model, int categories, int tables) {
        ranks(PROVIDERS.type(model), categories, tables, 0.5)
                .forEach((parameter, ranks) ->
                        assertTrue(uniformity(ranks) > 0.002, parameter + " " + uniformity(ranks)));
    }

    @Test
    void thoseFromAnotherPriorHaveNot() {
        assertTrue(uniformity(ranks(PROVIDERS.type("1a"), 1, 100, 1).get(Parameter.of(Parameter.SCALE, "C1"))) < 0.002);
    }

    /** Draws truths as the plain prior does, but with this spread of the scales, and returns their posterior ranks under that prior. */
    private static Map<Parameter, List<Double>> ranks(ModelType type, int categories, int tables, double spread) {
        Map<Parameter, List<Double>> ranks = new HashMap<>();
        Random random = new Random(1);
        for (int seed = 0; seed < tables; seed++) {
            double[] parameters = new double[3 * categories];
            double[] probabilities = new double[categories];
            for (int r = 0; r < categories; r++) {
                double probability = Math.pow(Math.sin(Math.PI / 2 * random.nextDouble()), 2);
                double scale = spread * Math.abs(random.nextGaussian());
                double share = random.nextDouble();
                probabilities[r] = probability;
                parameters[3 * r] = new BrentSolver(1e-6)
                        .solve(
                                200,
                                location -> ENGINE.probabilities(Models.model(type, location, scale, share))
                                                .marginal(0)
                                        - probability,
                                -40,
                                40);
                parameters[3 * r + 1] = scale;
                parameters[3 * r + 2] = share;
            }
            Model truth = Models.model(type, parameters);
            Cohorts table = ENGINE.simulate(truth, Models.sized(5, categories, 60), seed);
            ModelPosterior posterior = sample(
                    table,
                    type.name(),
                    FitOptions.defaults(),
                    BayesOptions.defaults()
                            .withPrior(Prior.plain())
                            .withDraws(150)
                            .withSeed(seed));
            posterior.marginals().forEach((parameter, marginal) -> {
                double value = parameter.name().equals(Parameter.PROBABILITY)
                        ? probabilities[truth.indexOf(parameter.category())]
                        : parameter.valueIn(truth);
                if (!marginal.isConstant()) {
                    ranks.computeIfAbsent(parameter, key -> new ArrayList<>()).add(marginal.cdf(value));
                }
            });
        }
        assertTrue(ranks.size() >= 3 * categories);
        return ranks;
    }

    /** Tests the ranks, and their distances from the middle, which show a posterior that is too wide or too narrow. */
    private static double uniformity(List<Double> ranks) {
        KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
        UniformRealDistribution uniform = new UniformRealDistribution();
        return Math.min(
                test.kolmogorovSmirnovTest(
                        uniform, ranks.stream().mapToDouble(rank -> rank).toArray()),
                test.kolmogorovSmirnovTest(
                        uniform,
                        ranks.stream()
                                .mapToDouble(rank -> Math.abs(2 * rank - 1))
                                .toArray()));
    }

    @ParameterizedTest
    @CsvSource({
        "default, normal-single",
        "default, gumbel-max",
        "default, gumbel-single-logit",
        "plain, normal-sum",
        "plain, gumbel-single"
    })
    void theMarginalLikelihoodsOfAllOutcomesSumToOne(String prior, String model) {
        BayesOptions options =
                BayesOptions.defaults().withPrior(Prior.named(prior)).withDraws(2000);
        double total = 0;
        for (long outcome = 0; outcome < 4; outcome++) {
            Cohorts table = Models.series(1, new long[] {outcome % 2}, new long[] {outcome / 2});
            total += Math.exp(
                    sample(table, model, FitOptions.defaults(), options).logMarginalLikelihood());
        }
        assertEquals(1, total, 0.03);
    }

    @Test
    void theWeightsAreThoseOfAGrid() {
        Cohorts table = Models.series(1000, BASE);
        BayesOptions options = BayesOptions.defaults().withPrior(Prior.plain());
        ModelAverage average = ENGINE.bayes(
                table, List.of(PROVIDERS.type("1a"), PROVIDERS.type("1b")), FitOptions.defaults(), options);
        double normal = marginalLikelihood(table, "1a", -2.1);
        double gumbel = marginalLikelihood(table, "1b", -1.4);
        assertEquals(Math.log(normal), average.posterior("normal-single").logMarginalLikelihood(), 0.02);
        assertEquals(
                gumbel / (normal + gumbel), average.posterior("gumbel-single").weight(), 0.01);
    }

    /** Sums the likelihood over cells of the location and the scale, each with its mass under the plain prior. */
    private static double marginalLikelihood(Cohorts table, String model, double centre) {
        double sum = 0;
        double step = 0.03;
        for (int s = 0; s < 35; s++) {
            double scale = (s + 0.5) * step;
            double below = Double.NaN;
            for (int l = -25; l <= 25; l++) {
                double location = centre + l * step;
                double above = 2
                        / Math.PI
                        * Math.asin(Math.sqrt(ENGINE.probabilities(Models.model(model, location + step / 2, scale, 0))
                                .marginal(0)));
                if (l > -25) {
                    sum += (above - below)
                            * step
                            * Math.sqrt(8 / Math.PI)
                            * Math.exp(ENGINE.score(Models.model(model, location, scale, 0), table)
                                            .logLikelihood()
                                    - 2 * scale * scale);
                }
                below = above;
            }
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"gumbel-max, 0.8", "frechet-single, 0.8", "normal-sum-logit, 0.5"})
    void aHeavierTailIsLikelierBeforehand(String model, double priorWeight) {
        ModelAverage average = ENGINE.bayes(
                Models.series(1000, BASE),
                List.of(PROVIDERS.type("1a"), PROVIDERS.type(model)),
                FitOptions.defaults(),
                FEW);
        ModelPosterior one = average.posterior(model);
        double ratio = Math.exp(
                one.logMarginalLikelihood() - average.posterior("normal-single").logMarginalLikelihood());
        assertEquals(priorWeight, one.priorWeight(), 1e-12);
        assertEquals(priorWeight * ratio / (priorWeight * ratio + 1 - priorWeight), one.weight(), 1e-12);
    }

    @Test
    void onlyTheSeedChangesTheDraws() {
        Cohorts table = Models.series(1000, BASE, OTHER);
        List<ModelType> types = PROVIDERS.paperModels();
        Mixture two = ENGINE.bayes(table, types, FitOptions.defaults(), FEW).mixture();
        assertEquals(
                two,
                Engine.create(PROVIDERS, 1, Progress.NONE)
                        .bayes(table, types, FitOptions.defaults(), FEW)
                        .mixture());
        assertNotEquals(
                two,
                ENGINE.bayes(table, types, FitOptions.defaults(), FEW.withSeed(2))
                        .mixture());
    }

    @Test
    void everyDrawKeepsTheTiesAndWhatIsHeld() {
        Cohorts table =
                Models.series(1000, BASE, OTHER).withCovariate("u", List.of(1.0, 3.0, 0.5, 5.0, 2.0, 2.5, 3.0, 1.5));
        FitOptions options = FitOptions.defaults()
                .withCovariate("u")
                .withCommonSlopes(true)
                .withCommonScale(true)
                .withFixed(Parameter.of(Parameter.SHARE, "C1"), 0.25);
        ModelPosterior posterior = sample(table, "gumbel-max", options, FEW);
        for (Mixture.Draw draw : posterior.draws().draws()) {
            List<Category> categories = draw.model().categories();
            assertEquals(categories.get(0).scale(), categories.get(1).scale());
            assertEquals(categories.get(0).slopes(), categories.get(1).slopes());
            assertEquals(0.25, categories.get(0).share(), 1e-12);
        }
        Parameter slope = Parameter.slope("u", "C1");
        Interval interval = posterior.marginal(slope).interval(0.9);
        assertTrue(interval.lower() > 0 && interval.contains(slope.valueIn(posterior.plugIn())), interval.toString());
    }

    @Test
    void withoutDependenceTheProbabilityIsBeta() {
        FitOptions independent = FitOptions.defaults().withFixed(Parameter.parse("scale"), 0);
        ModelPosterior posterior = sample(Models.series(300, new long[6]), "1b", independent, BayesOptions.defaults());
        for (double level : new double[] {0.5, 0.95}) {
            double exact = BetaDistribution.of(0.5, 1800.5).inverseCumulativeProbability(level);
            assertEquals(exact, posterior.probability("C1").quantile(level), 0.02 * exact);
        }
        assertEquals(List.of("prior-decides"), codes(posterior));
    }

    @Test
    void aUsersPriorCounts() {
        Prior tight = values -> values.stream()
                .filter(value -> value.parameter().name().equals(Parameter.SCALE))
                .mapToDouble(value -> -Math.pow((value.value() - 0.6) / 0.01, 2) / 2)
                .sum();
        Marginal scale = sample(Models.series(1000, BASE), "1a", FitOptions.defaults(), FEW.withPrior(tight))
                .marginal(Parameter.of(Parameter.SCALE, "C1"));
        assertEquals(0.6, scale.mean(), 0.003);
        assertThrows(
                InputException.class,
                () -> sample(
                        Models.series(1000, BASE), "1a", FitOptions.defaults(), FEW.withPrior(values -> Double.NaN)));
    }

    @Test
    void tooFewDrawsAreNotTrusted() {
        Cohorts table = Models.series(1000, BASE, OTHER);
        assertEquals(List.of(), codes(sample(table, "1a", FitOptions.defaults(), FEW)));
        assertEquals(
                List.of("unreliable-posterior"), codes(sample(table, "1a", FitOptions.defaults(), FEW.withDraws(100))));
    }

    private static List<String> codes(ModelPosterior posterior) {
        return posterior.diagnostics().stream().map(Diagnostic::code).toList();
    }
}
