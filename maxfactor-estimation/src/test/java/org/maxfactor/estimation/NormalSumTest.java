package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;
import static org.maxfactor.estimation.Models.PROVIDERS;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LinkFunction;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.likelihood.AdaptiveIntegrator;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.spi.Integrator;

/** Holds the short cuts for a sum of normal factors against the rule that takes none, and against plain sums. */
class NormalSumTest {
    /** The first refinement without Gauss-Hermite nodes or interpolants. */
    private static final int PLAIN = Integrator.FINEST - 1;

    private static final AdaptiveIntegrator INTEGRATOR = new AdaptiveIntegrator();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Period(Integrator.Table table, double[] parameters) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Derivatives(double value, double[] gradient, double[][] hessian) {}

    /** Cohorts run from one risk to a billion, shares to both bounds, and half the points are far from the truth. */
    @ParameterizedTest
    @ValueSource(strings = {"normal-sum", "normal-sum-logit", "normal-sum-cloglog"})
    void theShortCutsKeepEachRulesDigits(String name) {
        double[] valueErrors = {5e-4, 1e-7, 1e-9};
        double[] gradientErrors = {5e-3, 3e-6, 1e-8};
        for (int seed = 0; seed < 60; seed++) {
            Period period = draw(PROVIDERS.type(name), seed);
            Derivatives plain = at(period, PLAIN);
            for (int refinement = Integrator.SEARCH; refinement < PLAIN; refinement++) {
                Derivatives found = at(period, refinement);
                String which = "seed " + seed + ", refinement " + refinement;
                assertEquals(
                        plain.value, found.value, valueErrors[refinement] * (1 + 1e-4 * Math.abs(plain.value)), which);
                for (int i = 0; i < plain.gradient.length; i++) {
                    assertEquals(
                            plain.gradient[i], found.gradient[i], gradientErrors[refinement] * size(plain, i), which);
                    for (int j = 0; j <= i && refinement > Integrator.SEARCH; j++) {
                        assertEquals(
                                plain.hessian[i][j],
                                found.hessian[i][j],
                                1e-3 * size(plain, i) * size(plain, j),
                                which);
                    }
                }
            }
        }
    }

    /** Threads take whichever evaluator is idle. */
    @ParameterizedTest
    @ValueSource(strings = {"normal-sum", "gumbel-max"})
    void anEvaluatorRemembersNothing(String name) {
        Integrator.Table table = INTEGRATOR.prepare(
                PROVIDERS.type(name), new long[][] {{900, 40}, {0, 70_000}}, new long[][] {{9, 0}, {0, 5000}});
        double[] parameters = {-1.5, -1, 0.2, 0.3, 0.4, 0.6};
        Integrator.Evaluator used = table.evaluator(Integrator.STANDARD);
        used.logLikelihood(0, new double[] {-2, 0, 1, 0.01, 0.1, 0.9});
        used.logLikelihood(1, parameters);
        assertEquals(
                table.evaluator(Integrator.STANDARD).logLikelihood(0, parameters), used.logLikelihood(0, parameters));
    }

    /** The predictors are jointly normal, so the posterior of the first is a double sum on a fine grid. */
    @ParameterizedTest
    @CsvSource({"2000, 60, 0.5", "30, 0, 0.7", "500, 4, 0.001"})
    void aPredictorsPosteriorMatchesAPlainSum(long size, long events, double share) {
        Model model = Models.model("normal-sum", -2, 0.3, share, -1, 0.2, 0.4);
        Distribution link = model.type().link();
        double correlation = Math.sqrt((1 - share) * 0.6);
        double step = 0.004;
        double[] masses = new double[4000];
        double total = 0;
        double mean = 0;
        double[] other = new double[320];
        Arrays.setAll(other, l -> logBinomial(link, -1 + 0.2 * (0.05 * l - 8), 100, 20));
        for (int i = 0; i < masses.length; i++) {
            double x = step * i - 8;
            double own = logBinomial(link, -2 + 0.3 * x, size, events) - x * x / 2;
            for (int l = 0; l < other.length; l++) {
                double rest = 0.05 * l - 8 - correlation * x;
                masses[i] += Math.exp(own + other[l] - rest * rest / (2 - 2 * correlation * correlation));
            }
            total += masses[i];
            mean += masses[i] * link.cdf(-2 + 0.3 * x);
        }
        Cohorts period = Models.table(new long[][] {{size, 100}}, new long[][] {{events, 20}});
        Posterior.Cell cell =
                ENGINE.posterior(model, period, 0.9).periods().get(0).cells().get(0);
        assertEquals(1, cell.probability() * total / mean, 1e-5);
        assertEquals(
                1,
                ENGINE.posteriorMeans(model, period)
                                .periods()
                                .get(0)
                                .cells()
                                .get(0)
                                .probability()
                        * total
                        / mean,
                1e-7);
        double upTo = 0;
        double below = 0;
        double low = (link.quantile(cell.interval().lower()) + 2) / 0.3;
        double high = (link.quantile(cell.interval().upper()) + 2) / 0.3;
        for (int i = 0; i < masses.length; i++) {
            double start = step * (i - 0.5) - 8;
            below += masses[i] * Math.max(0, Math.min(1, (low - start) / step));
            upTo += masses[i] * Math.max(0, Math.min(1, (high - start) / step));
        }
        assertEquals(0.05, below / total, 1e-3);
        assertEquals(0.95, upTo / total, 1e-3);
    }

    @Test
    void onlyNormalFactorsUnderALogConcaveLinkTakeShortCuts() {
        for (String name : List.of("normal-sum", "normal-sum-logit", "normal-sum-cloglog")) {
            assertTrue(new ModelFunctions(PROVIDERS.type(name)).isNormalAndConcave, name);
        }
        for (String name : List.of("gumbel-sum-probit", "normal-max")) {
            assertFalse(new ModelFunctions(PROVIDERS.type(name)).isNormalAndConcave, name);
        }
        ModelType sum = PROVIDERS.type("normal-sum");
        assertFalse(new ModelFunctions(ModelType.of(sum.family(), sum.aggregator(), new Cauchit())).isNormalAndConcave);
    }

    /** A link with heavy tails, under which a count far from the model gives a second mode. */
    private static final class Cauchit implements LinkFunction {
        @Override
        public String name() {
            return "cauchit";
        }

        @Override
        public double logDensity(double x) {
            return -Math.log(Math.PI * (1 + x * x));
        }

        @Override
        public double logCdf(double x) {
            return Math.log(Math.atan2(1, -x) / Math.PI);
        }

        @Override
        public double logSurvival(double x) {
            return logCdf(-x);
        }

        @Override
        public double inverseLogCdf(double logP) {
            return logP == 0 ? Double.POSITIVE_INFINITY : -1 / Math.tan(Math.PI * Math.exp(logP));
        }

        @Override
        public double inverseLogSurvival(double logP) {
            return -inverseLogCdf(logP);
        }
    }

    private static double logBinomial(Distribution link, double predictor, long size, long events) {
        return (double) events * link.logCdf(predictor) + (double) (size - events) * link.logSurvival(predictor);
    }

    /** Returns the size against which a derivative's error counts. */
    private static double size(Derivatives at, int i) {
        int location = i % (at.gradient.length / 3);
        return Math.sqrt(0.01
                + Math.abs(at.hessian[i][i])
                + Math.abs(at.hessian[location][location])
                + at.gradient[i] * at.gradient[i]);
    }

    private static Derivatives at(Period period, int refinement) {
        double[] gradient = new double[period.parameters.length];
        double[][] hessian = new double[gradient.length][];
        Arrays.setAll(hessian, i -> new double[i + 1]);
        return new Derivatives(
                period.table.evaluator(refinement).logLikelihood(0, period.parameters, gradient, hessian),
                gradient,
                hessian);
    }

    private static Period draw(ModelType type, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = random.nextInt(1, 6);
        long[] exposed = new long[count];
        long[] events = new long[count];
        double[] parameters = new double[3 * count];
        double global = random.nextGaussian();
        for (int r = 0; r < count; r++) {
            exposed[r] = Math.round(logUniform(random, 1, seed % 3 == 0 ? 1e9 : 2e4));
            double location = type.link().quantile(logUniform(random, 1e-3, 0.9));
            double scale = logUniform(random, 0.02, 1.5);
            double share = new double[] {0, 1, 1e-12, 1e-4, 0.1, 0.3, 0.6, 0.9}[random.nextInt(8)];
            double factor = Math.sqrt(share) * random.nextGaussian() + Math.sqrt(1 - share) * global;
            events[r] = Math.round((double) exposed[r] * type.link().cdf(location + scale * factor));
            parameters[r] = location + (seed % 2) * 3 * scale * random.nextGaussian();
            parameters[count + r] = scale;
            parameters[2 * count + r] = type.aggregator().coordinate(share);
        }
        return new Period(INTEGRATOR.prepare(type, new long[][] {exposed}, new long[][] {events}), parameters);
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
