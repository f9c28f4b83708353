package org.maxfactor.risk;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The loss distribution on one lattice, which is trusted from {@code lower} upwards.
 *
 * @param checks the same law from a wider quadrature and from a coarser resolution
 * @param meanError the relative error of the mean as the quadrature sees it
 * @param grain how far a quantile may be off for a reason that no check shows
 */
record Window(
        Lattice lattice,
        double lower,
        Spacing spacing,
        List<Pools> pools,
        StepLaw law,
        List<StepLaw> checks,
        double meanError,
        double grain) {

    /** Returns the estimated numerical error of a measure, leaving out the grain. */
    double error(ToDoubleFunction<StepLaw> measure) {
        double value = measure.applyAsDouble(law);
        return checks.stream()
                .mapToDouble(check -> Math.abs(measure.applyAsDouble(check) - value))
                .sum();
    }
}
