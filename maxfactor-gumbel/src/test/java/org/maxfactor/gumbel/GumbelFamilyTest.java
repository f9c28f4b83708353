package org.maxfactor.gumbel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.testkit.FamilyContract;

class GumbelFamilyTest extends FamilyContract {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final CustomaryForm max = family().customaryForm("max", "loglog").orElseThrow();

    @Override
    protected LatentFactorDistribution family() {
        return new GumbelFamily();
    }

    @Property(seed = "1", tries = 200)
    void muAndNuGiveTheSamePredictorAndLeadBack(
            @ForAll @DoubleRange(max = 1) double share, @ForAll @DoubleRange(min = -3, max = 6) double own) {
        double[] form = max.of(Category.of("B", -1.6, 0.2, share));
        double x = new ConditionalLaw(ConditionalLaw.Form.FLOORED, share, 1 - share).combine(family(), own, 1);
        assertEquals(-1.6 + 0.2 * x, Math.max(form[0] + form[2], form[1] + form[2] * own), 1e-14);
        Category back = max.toCategory("B", Map.of("mu", form[0], "nu", form[1], "sigma", form[2]));
        assertEquals(-1.6, back.location(), 1e-14);
        assertEquals(share, back.share(), 1e-14);
    }

    @Example
    void aLocationThatIsLeftOutMarksAFactorWithNoPart() {
        assertEquals(Category.of("B", -1, 0.2, 0), max.toCategory("B", Map.of("mu", -1.0, "sigma", 0.2)));
        assertEquals(
                Category.of("B", -1, 0.2, 1),
                max.toCategory("B", Map.of("mu", Double.NEGATIVE_INFINITY, "nu", -1.0, "sigma", 0.2)));
        assertThrows(InputException.class, () -> max.toCategory("B", Map.of("nu", -1.0, "sigma", 0.2)));
        assertThrows(InputException.class, () -> max.toCategory("B", Map.of("sigma", 0.2)));
    }

    @Example
    void boundsGiveNoNaN() {
        assertArrayEquals(new double[] {-1, -INFINITY, 0}, max.of(Category.of("B", -1, 0, 0)));
        assertArrayEquals(new double[] {INFINITY, -INFINITY, 0}, max.of(Category.of("B", INFINITY, 0, 0)));
        assertEquals(Category.of("B", -1, 0, 0), max.toCategory("B", Map.of("mu", -1.0, "nu", -1.0, "sigma", 0.0)));
    }

    @Example
    void onlyThePapersModelsHaveACustomaryForm() {
        CustomaryForm single = family().customaryForm("single", "loglog").orElseThrow();
        assertEquals(List.of("mu", "sigma"), single.names());
        assertArrayEquals(new double[] {-1, 0.2}, single.of(single.toCategory("B", Map.of("mu", -1.0, "sigma", 0.2))));
        assertTrue(family().customaryForm("sum", "loglog").isEmpty());
        assertTrue(family().customaryForm("max", "cloglog").isEmpty());
    }
}
