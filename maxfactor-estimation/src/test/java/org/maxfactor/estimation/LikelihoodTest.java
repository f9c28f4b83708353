package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.estimation.Models.ENGINE;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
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

/** Holds the likelihood against the paper's literal formula and closed forms. */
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
