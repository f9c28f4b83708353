package org.maxfactor.risk;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The loss distribution on one lattice.
 *
 * @param checks what a coarser resolution and, last, a wider quadrature make of it
 * @param meanError the relative error of the mean as the quadrature sees it
 * @param grain how far a quantile may be off for a reason that no check shows
 */
record Window(
        Lattice lattice,
        Spacing spacing,
        List<Pools> pools,
        StepLaw law,
        List<Check> checks,
        double meanError,
        double grain) {

    /** Two laws that differ in one respect of their computation. */
    record Check(StepLaw fine, StepLaw coarse) {}

    /**
     * Returns how far the value at risk moves if the probabilities are off by as much as the quadrature's check says.
     * That is far where the level falls at the edge of a gap between possible losses.
     */
    double sensitivity(double level) {
        Check check = checks.get(checks.size() - 1);
        double point = law.pointAt(level);
        double doubt = 0;
        for (double loss : new double[] {point, Math.max(0, point - lattice.unit())}) {
            doubt = Math.max(doubt, Math.abs(check.fine.exceedance(loss) - check.coarse.exceedance(loss)));
        }
        return law.valueAtRisk(level + doubt) - law.valueAtRisk(level - doubt);
    }

    /** Returns the estimated numerical error of a measure, leaving out the grain. */
    double error(ToDoubleFunction<StepLaw> measure) {
        return checks.stream()
                .mapToDouble(check -> Math.abs(measure.applyAsDouble(check.fine) - measure.applyAsDouble(check.coarse)))
                .sum();
    }
}
