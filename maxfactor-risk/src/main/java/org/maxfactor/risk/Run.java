package org.maxfactor.risk;

import java.util.List;

/** One transform of the loss, and the law that it gives from {@code lower} upwards. */
final class Run {
    final Lattice lattice;
    final double lower;
    final Spacing spacing;
    final List<Pools> pools;

    /** The mean loss as this quadrature sees it. */
    final double mean;

    final StepLaw law;
    private final double[][] values;

    private Run(Lattice lattice, double lower, Spacing spacing, List<Pools> pools, double mean, double[][] values) {
        this.lattice = lattice;
        this.lower = lower;
        this.spacing = spacing;
        this.pools = pools;
        this.mean = mean;
        this.values = values;
        law = law(1);
    }

    static Run of(Lattice lattice, double lower, Spacing spacing, List<Pools> pools) {
        Transform transform = new Transform(
                lattice, spacing.grid(), pools, pools.stream().map(p -> p.list).toList());
        return new Run(lattice, lower, spacing, pools, transform.mean(), transform.values());
    }

    /** Returns the same transform under a Gaussian taper. */
    Run blurred(double from) {
        return new Run(lattice.blurred(), from, spacing, pools, mean, values);
    }

    /** Returns the law with the taper at a fraction of its usual cut-off. */
    StepLaw law(double cutOff) {
        return StepLaw.of(lattice, lattice.masses(values, cutOff), mean, 0.9 * lower);
    }
}
