package org.maxfactor.adapter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Providers;

class AdaptedFamilyTest {
    static Stream<ContinuousDistribution> laws() {
        return Stream.of(
                NormalDistribution.of(0, 1),
                NormalDistribution.of(100, 0.5),
                TDistribution.of(3),
                GumbelDistribution.of(0, 1),
                LaplaceDistribution.of(0.3, 1),
                LogNormalDistribution.of(0, 1),
                ExponentialDistribution.of(1),
                GammaDistribution.of(0.5, 1),
                GammaDistribution.of(4, 1),
                BetaDistribution.of(0.5, 0.5),
                BetaDistribution.of(2, 5),
                ParetoDistribution.of(1, 2),
                TriangularDistribution.of(0, 0.9995, 1),
                UniformContinuousDistribution.of(-1, 1));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theTailsAreThoseOfTheLibrary(ContinuousDistribution law) {
        AdaptedFamily family = new AdaptedFamily("mine", law);
        for (double p : new double[] {0.4, 1.001e-3, 0.999e-3, 1e-5, 1e-9, 1e-14, 1e-60}) {
            double low = law.inverseCumulativeProbability(p);
            double high = law.inverseSurvivalProbability(p);
            if (p > family.limits().lower()) {
                assertEquals(low, family.inverseLogCdf(Math.log(p)), 1e-8 * (1 + Math.abs(low)), "lower " + p);
            }
            if (p > family.limits().upper()) {
                assertEquals(high, family.inverseLogSurvival(Math.log(p)), 1e-8 * (1 + Math.abs(high)), "upper " + p);
            }
        }
        assertTrue(family.limits().lower() < 1e-7 && family.limits().upper() < 1e-7, family.limits()::toString);
        for (Diagnostic warning : warnings(family)) {
            assertTrue(warning.figures().values().stream().allMatch(tail -> tail < 1e-3), warning::toString);
        }
    }

    @Test
    void textbookFormulasGiveWholeTails() {
        AdaptedFamily cauchy =
                new AdaptedFamily("mine", x -> 0.5 + Math.atan(x) / Math.PI, x -> 1 / (Math.PI * (1 + x * x)));
        assertEquals(-Math.log(Math.PI * 1e80), cauchy.logSurvival(1e80), 1e-10);
        assertEquals(-Math.log(Math.PI * 1e80), cauchy.logCdf(-1e80), 1e-10);
        assertEquals(List.of(), warnings(cauchy));
    }

    @Test
    void commonsMathsLostTailIsRestored() {
        AdaptedFamily normal =
                new AdaptedFamily("mine", new org.apache.commons.math3.distribution.NormalDistribution());
        assertEquals(NormalDistribution.of(0, 1).inverseCumulativeProbability(1e-200), normal.quantile(1e-200), 1e-11);
        assertTrue(normal.limits().upper() < 1e-290);
        assertEquals(Double.POSITIVE_INFINITY, normal.quantile(1));
        assertEquals(List.of(), warnings(normal));
    }

    @Test
    void whatIsNoDistributionIsRefused() {
        assertThrows(InputException.class, () -> new AdaptedFamily("mine", x -> 0.5 / (1 + Math.exp(-x)), x -> 1));
        AdaptedFamily mismatched = new AdaptedFamily(
                "mine", NormalDistribution.of(0, 1)::cumulativeProbability, TDistribution.of(30)::density);
        assertThrows(InputException.class, () -> warnings(mismatched));
    }

    private static List<Diagnostic> warnings(AdaptedFamily family) {
        return Providers.installed().with(family).type("mine-single").diagnostics();
    }
}
