package org.maxfactor.gev;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LatentFactorDistribution.Norming;
import org.maxfactor.testkit.FamilyContract;

class GevFamilyTest extends FamilyContract {

    @Override
    protected LatentFactorDistribution family() {
        return new GevFamily();
    }

    @Property(seed = "1", tries = 500)
    void isMaxStableAtEveryShape(
            @ForAll @DoubleRange(min = -0.5, max = 1) @Scale(6) double shape,
            @ForAll @DoubleRange(min = -4, max = 4) double log10OfT,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double level) {
        LatentFactorDistribution member = family().withShape(shape);
        double t = Math.pow(10, log10OfT);
        Norming norming = member.maxStability(t).orElseThrow();
        double moved = norming.a() * member.quantile(level) + norming.b();
        assertEquals(level, Math.exp(t * member.logCdf(moved)), 1e-9);
    }

    @Example
    void isTheThreeExtremalTypes() {
        assertEquals(-0.25, family().withShape(-0.5).logCdf(1), 1e-15);
        assertEquals(2, family().withShape(-0.5).quantile(1));
        assertEquals(-0.25, family().withShape(0.5).logCdf(2), 1e-15);
        assertEquals(-2, family().withShape(0.5).quantile(0));
        for (double shape : new double[] {-1e-30, -0.0, 0, Double.MIN_VALUE}) {
            assertEquals(-Math.exp(-3), family().withShape(shape).logCdf(3));
        }
    }

    @Example
    void refusesAShapeOutOfRange() {
        assertThrows(InputException.class, () -> family().withShape(-0.6));
    }
}
