package org.maxfactor.risk.severity;

import java.util.Arrays;
import java.util.List;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Downturn;
import org.maxfactor.risk.portfolio.SeveritySums;

/**
 * Risks of one segment that are taken to be alike: each has the same event probability, and an event loses by the mixture of
 * their laws. The probability is their mean, weighted by their losses at the score in question, so the bundle's mean loss is
 * exact given all the factors.
 */
public final class Bundle {
    public final long count;
    final Cluster cluster;
    final List<Component> components;
    private final Downturn downturn;

    /** The sum of the risks' mean losses, by knot of the pd and of the score. */
    private final double[][] amounts;

    Bundle(Cluster cluster, List<Component> components) {
        this.cluster = cluster;
        this.components = components;
        count = cluster.count;
        downturn = cluster.severities.downturn;
        amounts = Vectors.zeros(components.get(0).amounts.length);
        components.forEach(component -> Arrays.setAll(amounts, k -> Vectors.add(amounts[k], 1, component.amounts[k])));
    }

    /** Returns the weight of each knot of the pd in the bundle's probability. */
    public double[] weights(double score) {
        double[] weights = SeveritySums.at(amounts, downturn.atScore(score));
        double total = Arrays.stream(weights).sum();
        return total > 0 ? Vectors.add(new double[weights.length], 1 / total, weights) : new double[weights.length];
    }

    /** Returns the mean loss of an event. */
    public double mean(double score) {
        return components.stream()
                .mapToDouble(component -> share(component) * component.at(score).mean())
                .sum();
    }

    /** Returns the most that an event can lose. */
    public double largest() {
        return components.stream()
                .mapToDouble(component -> component.largest)
                .max()
                .orElseThrow();
    }

    /** Returns the real and the imaginary parts of the transform of an event's loss, less 1. */
    public double[][] waves(double score, Lattice lattice) {
        LoanWaves waves = new LoanWaves(lattice);
        for (Component component : components) {
            Component.Event event = component.at(score);
            waves.addJoint(event.loans(), share(component) * event.hit());
        }
        return waves.sum();
    }

    /** Returns about how many complex products those take. */
    public double work(Lattice lattice) {
        double work = LoanWaves.work(lattice);
        for (Component component : components) {
            List<Loan> loans = component.at(Cluster.BAD_SCORE).loans();
            work += loans.stream()
                    .mapToDouble(
                            loan -> LoanWaves.work(loan, lattice) + (loans.size() > 1 ? LoanWaves.work(lattice) : 0))
                    .sum();
        }
        return work;
    }

    private double share(Component component) {
        return (double) component.cluster.count / (double) count;
    }
}
