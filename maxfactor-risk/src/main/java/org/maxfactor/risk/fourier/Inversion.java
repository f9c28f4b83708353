package org.maxfactor.risk.fourier;

import java.util.List;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/** One transform of the loss, and the law that it gives from {@code lower} upwards. */
final class Inversion {
    final Lattice lattice;
    final double lower;
    final QuadraturePlan plan;
    final List<Pools> pools;

    /** The mean loss as this quadrature sees it. */
    final double mean;

    final DiscreteLossDistribution law;
    private final double[][] values;

    private Inversion(
            Lattice lattice, double lower, QuadraturePlan plan, List<Pools> pools, double mean, double[][] values) {
        this.lattice = lattice;
        this.lower = lower;
        this.plan = plan;
        this.pools = pools;
        this.mean = mean;
        this.values = values;
        law = law(1);
    }

    static Inversion of(Lattice lattice, double lower, QuadraturePlan plan, List<Pools> pools) {
        CharacteristicFunction transform = CharacteristicFunction.of(
                lattice, plan.grid(), pools, pools.stream().map(p -> p.list).toList());
        double mean = 0;
        for (int r = 0; r < pools.size(); r++) {
            double[] means = transform.means(r);
            for (int g = 0; g < means.length; g++) {
                Pools.Pool pool = pools.get(r).list.get(g);
                mean += means[g] * (double) pool.count() * pool.loss();
            }
        }
        return new Inversion(lattice, lower, plan, pools, mean, transform.values());
    }

    /** Returns the same transform under a Gaussian taper. */
    Inversion blurred(double from) {
        return new Inversion(lattice.blurred(), from, plan, pools, mean, values);
    }

    /** Returns the law with the taper at a fraction of its usual cut-off. */
    DiscreteLossDistribution law(double cutOff) {
        return lattice.distribution(lattice.masses(values, cutOff), mean, 0.9 * lower);
    }
}
