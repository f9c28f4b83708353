package org.maxfactor.frechet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Optional;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.testkit.FamilyContract;

class FrechetFamilyTest extends FamilyContract {

    @Override
    protected LatentFactorDistribution family() {
        return new FrechetFamily();
    }

    @Property(seed = "1", tries = 200)
    void isExactlyGumbelAtAVanishingShape(@ForAll @DoubleRange(min = -700, max = 700) double x) {
        for (double shape : new double[] {-0.0, 0, Double.MIN_VALUE, 1e-30}) {
            assertEquals(-Math.exp(-x), family().withShape(shape).logCdf(x));
            assertEquals(-x - Math.exp(-x), family().withShape(shape).logDensity(x));
        }
    }

    @Example
    void namesGumbelAtShapeZeroOnly() {
        assertEquals(Optional.of("gumbel"), family().familyAtShape(0));
        assertEquals(Optional.empty(), family().familyAtShape(1e-9));
    }

    @Example
    void refusesAShapeOutOfRange() {
        for (double shape : new double[] {-0.1, 1.1, Double.NaN}) {
            assertThrows(InputException.class, () -> family().withShape(shape));
        }
    }
}
