package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.EngineModule;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;
import org.maxfactor.io.CohortReader;

/** Holds the likelihood against the paper's literal formula and closed forms, and its derivatives against differences. */
class LikelihoodTest {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12);
    private static final NormalDistribution NORMAL = new NormalDistribution();

    @Test
    void theProductFormEqualsTheSumOverSubsetsOfLemma31() {
        double[] mu = {-1.2, -0.9, -0.3};
        double[] nu = {-1.3, -1.2, -0.1};
        double[] sigma = {0.15, 0.2, 0.3};
        int[] exposed = {40, 25, 8};
        int[] events = {3, 1, 5};
        double sum = 0;
        for (int subset = 0; subset < 8; subset++) {
            int own = subset;
            sum += overUnitInterval(0, q0 -> {
                double product = 1;
                for (int i = 0; i < 3; i++) {
                    int r = i;
                    double g = Math.pow(q0, Math.exp((nu[r] - mu[r]) / sigma[r]));
                    product *= (own >> r & 1) == 0
                            ? g * lemmaH(q0, mu[r], sigma[r], exposed[r], events[r])
                            : overUnitInterval(g, q -> lemmaH(q, nu[r], sigma[r], exposed[r], events[r]));
                }
                return product;
            });
        }
        double[] parameters = new double[9];
        for (int r = 0; r < 3; r++) {
            double share = 1 / (1 + Math.exp((mu[r] - nu[r]) / sigma[r]));
            parameters[3 * r] = nu[r] - sigma[r] * Math.log(share);
            parameters[3 * r + 1] = sigma[r];
            parameters[3 * r + 2] = share;
            sum *= new BinomialDistribution(null, exposed[r], 0.5).probability(events[r]) * Math.pow(2, exposed[r]);
        }
        Cohorts period = Models.table(new long[][] {{40, 25, 8}}, new long[][] {{3, 1, 5}});
        assertEquals(
                Math.log(sum),
                ENGINE.score(Models.model("2b", parameters), period).logLikelihood(),
                1e-8);
    }

    /** With a billion risks the counts all but reveal Q, whose probits are jointly normal. */
    @Test
    void aBillionRisksApproachTheDensityOfTheRates() {
        long size = Cohorts.MAX_EXPOSED;
        long[] events = {21_000_000, 999_000_000};
        double[] probits = new double[2];
        double expected = 0;
        for (int r = 0; r < 2; r++) {
            probits[r] = NORMAL.inverseCumulativeProbability((double) events[r] / (double) size);
            expected -= Math.log((double) size * NORMAL.density(probits[r]));
        }
        double covariance = 0.3 * 0.5 * Math.sqrt(0.8 * 0.4);
        expected += Math.log(new MultivariateNormalDistribution(
                        new double[] {-2.2, 2.5}, new double[][] {{0.09, covariance}, {covariance, 0.25}})
                .density(probits));
        Cohorts period = Models.table(new long[][] {{size, size}}, new long[][] {events});
        Model model = Models.model("normal-sum", -2.2, 0.3, 0.2, 2.5, 0.5, 0.6);
        assertEquals(expected, ENGINE.score(model, period).logLikelihood(), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"-5.3, 0.2", "-2, 1", "3.2, 0.3", "-12, 3", "-20, 20"})
    void theProbitsProbabilityHasItsClosedForm(double location, double scale) {
        double expected = NORMAL.cumulativeProbability(location / Math.hypot(1, scale));
        for (String type : List.of("normal-single", "normal-sum", "normal-max")) {
            assertEquals(
                    1,
                    ENGINE.probabilities(Models.model(type, location, scale, 0.4))
                                    .marginal(0)
                            / expected,
                    1e-8,
                    type);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "normal-single, ordinary", "normal-sum, ordinary", "gumbel-max, ordinary", "gumbel-sum-logit, ordinary",
        "frechet-max, ordinary", "weibull-max-probit, small", "normal-max, small", "frechet-sum, small",
        "gumbel-max, huge", "normal-sum, huge"
    })
    void derivativesMatchFiniteDifferences(String type, String table) {
        Cohorts cohorts = CohortReader.read(Fixtures.fixture("cases/" + table + "-cohorts.csv"))
                .withCovariate(
                        "x",
                        IntStream.range(0, 12).mapToObj(j -> 3 + Math.sin(j)).toList());
        FitOptions options = FitOptions.defaults().withCovariate("x").withCovariate(Cohorts.TREND);
        boolean hasShape = PROVIDERS.type(type).family().shape().isPresent();
        assertDerivatives(cohorts, type, hasShape ? options.withFixed(Parameter.SHAPE, 0.2) : options, 1);
    }

    /** With this many categories the covariance of the scores is compressed. One cell is missing. */
    @ParameterizedTest
    @CsvSource({"normal-single, 40, 500", "normal-sum, 25, 200", "gumbel-max, 25, 500", "gumbel-single, 40, 5000000"})
    void derivativesMatchOnAWideTable(String type, int categories, long size) {
        double[] parameters = IntStream.range(0, categories)
                .mapToObj(r -> new double[] {-0.9 + 0.01 * r, 0.1 + 0.02 * (r % 5), type.endsWith("single") ? 0 : 0.3})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        long[][] exposed = new long[3][categories];
        Arrays.stream(exposed).forEach(period -> Arrays.fill(period, size));
        exposed[1][7] = 0;
        Cohorts cohorts =
                ENGINE.simulate(Models.model(type, parameters), Models.table(exposed, new long[3][categories]), 1);
        assertDerivatives(cohorts, type, FitOptions.defaults(), 13);
    }

    /** Swaps in an optimiser that only hands over its objective, which also shows that a part can be swapped. */
    private static void assertDerivatives(Cohorts cohorts, String type, FitOptions options, int stride) {
        record Call(Optimizer.Objective objective, Evaluation start) {}
        List<Call> fine = new ArrayList<>();
        Optimizer spy = (objective, start, tolerance) -> {
            if (tolerance < 1e-8) {
                fine.add(new Call(objective, objective.at(start)));
            }
            return new Optimizer.Result(objective.at(start), true);
        };
        Engine engine = Guice.createInjector(Modules.override(new EngineModule(PROVIDERS, 1, Progress.NONE))
                        .with(binder -> binder.bind(Optimizer.class).toInstance(spy)))
                .getInstance(Engine.class);
        engine.fit(cohorts, PROVIDERS.type(type), options);
        Call call = fine.stream()
                .reduce((a, b) -> b.start.point().length > a.start.point().length ? b : a)
                .orElseThrow();
        Optimizer.Objective objective = call.objective;
        double[] point = call.start.point().clone();
        for (int i = 0; i < point.length; i++) {
            point[i] = Math.max(objective.lower(i) + 0.2 * objective.unit(i), point[i]);
            point[i] = Math.min(objective.upper(i) - 0.01 * objective.unit(i), point[i]);
        }
        Evaluation at = objective.at(point);
        for (int i = 0; i < point.length; i += stride) {
            double unit = objective.unit(i);
            double step = Math.min(1e-3 * unit, 2e-3 / Math.sqrt(Math.abs(at.hessian()[i][i])));
            Evaluation above = objective.at(moved(point, i, step));
            Evaluation below = objective.at(moved(point, i, -step));
            assertClose((above.value() - below.value()) / (2 * step) * unit, at.gradient()[i] * unit, 1e-4);
            for (int j = 0; j < point.length; j++) {
                double units = unit * objective.unit(j);
                assertClose(
                        (above.gradient()[j] - below.gradient()[j]) / (2 * step) * units,
                        at.hessian()[i][j] * units,
                        2e-3);
            }
        }
    }

    private static void assertClose(double difference, double analytic, double tolerance) {
        assertTrue(
                Math.abs(difference - analytic) < tolerance * (1 + Math.abs(analytic)),
                difference + " against " + analytic);
    }

    private static double[] moved(double[] point, int argument, double step) {
        double[] moved = point.clone();
        moved[argument] += step;
        return moved;
    }

    private static double lemmaH(double q, double location, double sigma, int exposed, int events) {
        double probability = Math.exp(-Math.exp(-(location - sigma * Math.log(-Math.log(q)))));
        return Math.pow(probability, events) * Math.pow(1 - probability, exposed - events);
    }

    /** Integrates up to 1 in the variable -log(-log q), in which the integrands are smooth. */
    private static double overUnitInterval(double from, DoubleUnaryOperator function) {
        double low = Math.max(-3.5, -Math.log(-Math.log(from)));
        double radius = Math.max(0, 22 - low) / 32;
        double sum = 0;
        for (int panel = 0; panel < 16; panel++) {
            double middle = low + (2 * panel + 1) * radius;
            sum += radius
                    * GAUSS.integrate(t -> {
                        double e = Math.exp(-(middle + radius * t));
                        return function.applyAsDouble(Math.exp(-e)) * e * Math.exp(-e);
                    });
        }
        return sum;
    }
}
