package org.maxfactor.normal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import net.jqwik.api.Example;
import org.maxfactor.api.Category;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.testkit.FamilyContract;

class NormalFamilyTest extends FamilyContract {
    private final CustomaryForm sum = family().customaryForm("sum", "probit").orElseThrow();

    @Override
    protected LatentFactorDistribution family() {
        return new NormalFamily();
    }

    @Example
    void tauAndSigmaAreTheTwoLoadings() {
        assertArrayEquals(new double[] {-2, 0.3, 0.4}, sum.of(Category.of("B", -2, 0.5, 0.36)), 1e-15);
        Category category = sum.toCategory("B", Map.of("mu", -2.0, "tau", 0.3, "sigma", 0.4));
        assertEquals(0.5, category.scale(), 1e-15);
        assertEquals(0.36, category.share(), 1e-15);
    }

    @Example
    void aFactorWithNoPartPutsTheShareOnItsBound() {
        assertEquals(Category.of("B", -2, 0.4, 0), sum.toCategory("B", Map.of("mu", -2.0, "sigma", 0.4)));
        assertEquals(Category.of("B", -2, 0, 0), sum.toCategory("B", Map.of("mu", -2.0, "sigma", 0.0)));
        assertEquals(Category.of("B", -2, 0.3, 1), sum.toCategory("B", Map.of("mu", -2.0, "tau", 0.3, "sigma", 0.0)));
    }

    @Example
    void aMissingOrNegativeParameterIsNamed() {
        assertEquals(
                "The category B has no sigma.",
                assertThrows(InputException.class, () -> sum.toCategory("B", Map.of("mu", -2.0)))
                        .getMessage());
        Map<String, Double> negative = Map.of("mu", -2.0, "tau", -0.3, "sigma", 0.4);
        assertTrue(assertThrows(InputException.class, () -> sum.toCategory("B", negative))
                .getMessage()
                .startsWith("The tau of B must be"));
    }

    @Example
    void onlyTheGaussianModelsHaveTheCustomaryTerms() {
        var correlation = family().assetCorrelation("sum", "probit").orElseThrow();
        assertEquals(0.2, correlation.ofScale(0.5), 1e-16);
        assertEquals(0.5, correlation.toScale(0.2), 1e-16);
        assertThrows(InputException.class, () -> correlation.toScale(1));
        assertTrue(family().assetCorrelation("max", "probit").isEmpty());
        assertTrue(family().assetCorrelation("single", "logit").isEmpty());
        assertTrue(family().customaryForm("max", "probit").isEmpty());
        assertTrue(family().customaryForm("single", "logit").isEmpty());
    }
}
