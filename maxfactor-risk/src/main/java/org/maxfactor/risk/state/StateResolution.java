package org.maxfactor.risk.state;

import java.util.List;
import java.util.function.IntFunction;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.law.DiscreteLossDistribution;

/** The batches' laws on one lattice, with one way of pooling the rows. They are computed when they are first needed. */
abstract class StateResolution {
    final StateInversion owner;
    final Lattice lattice;
    private List<DiscreteLossDistribution> laws = List.of();

    StateResolution(StateInversion owner, Lattice lattice) {
        this.owner = owner;
        this.lattice = lattice;
    }

    final synchronized DiscreteLossDistribution law(int batch) {
        if (laws.isEmpty()) {
            laws = owner.runner.map("Predictive loss", owner.states.size(), inverter());
        }
        return laws.get(batch);
    }

    /** Returns what computes a batch's law. It is used once for each batch, and on several threads. */
    abstract IntFunction<DiscreteLossDistribution> inverter();

    /** Returns the uncertain rows' parts of the worst outcomes, as in {@link StateLaw#rowTails}. */
    abstract double[] rowTails(int batch, double mass);
}
