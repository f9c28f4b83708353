package org.maxfactor.risk.severity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.numeric.Kept;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.portfolio.Severities;

/**
 * Allocates the worst outcomes to the loans. A component's part is E[Y; its event, and L in the tail]: the transform of the
 * loss without it, times that of its size-biased loss. Its loans share that by their mean losses under the factors of the
 * worst outcomes, and along a straight line in their size, whose slope comes from a slightly larger probe.
 */
public final class TailShares {
    /** How much larger the probe is. */
    private static final double PROBE = 1.05;

    private final ResolvedPortfolio book;
    private final List<List<Bundle>> bundles;
    private final Biased biased;

    /** By segment, knot of the pd and knot of the score, the probability of an event together with the tail, if it were independent of that given the factors. */
    private final double[][][] inTail;

    /** For each loan of a component's event and for its probe: the part, and what {@link #inTail} makes of it. */
    private final Map<Component, double[][]> sums = new HashMap<>();

    /** The size-biased transforms of the components on one lattice. Safe to share between threads. */
    public static final class Biased {
        private final Lattice lattice;
        private final Kept<Map.Entry<Component, Double>, List<double[][]>> known;

        /** Takes how many complex values may be kept, for scores that will be asked for again. */
        public Biased(Lattice lattice, long room) {
            this.lattice = lattice;
            known = new Kept<>(room, key -> compute(key.getKey(), key.getValue()));
        }

        /** Returns E[Y exp(-s total)] / E[Y] for each loan Y of the event, and then for the probe unless the law is exact. */
        private List<double[][]> of(Component component, double score) {
            return known.get(Map.entry(component, score), (component.slots() + 1L) * lattice.frequencies());
        }

        private List<double[][]> compute(Component component, double score) {
            List<Loan> loans = component.at(score).loans();
            Loan first = loans.get(0);
            if (!component.isExact()) {
                return List.of(
                        transform(first.sizeBiased()),
                        transform(new Loan(PROBE * first.exposure(), first.lgd(), first.dispersion()).sizeBiased()));
            }
            List<double[][]> transforms =
                    loans.stream().map(loan -> transform(loan.sizeBiased())).toList();
            for (int j = 0; j < loans.size() && loans.size() > 1; j++) {
                double[][] other = transform(loans.get(j));
                for (int i = 0; i < loans.size(); i++) {
                    if (i != j) {
                        Vectors.multiply(transforms.get(i)[0], transforms.get(i)[1], other[0], other[1]);
                    }
                }
            }
            return transforms;
        }

        private double[][] transform(Loan loan) {
            double[][] waves = LoanWaves.of(loan, lattice);
            Arrays.setAll(waves[0], k -> 1 + waves[0][k]);
            return waves;
        }
    }

    /** What one segment has at one score. All of it is times the probability of the score. */
    public static final class Terms {
        /** By bundle: its event probability. */
        public final double[] events;

        /** By knot of the pd: the mean of the event probability times that of the tail, both given the factors. */
        public final double[] inTail;

        /** By bundle: the coefficients of the region below the tail, times the transform of the other risks' loss, on the event. */
        private final double[][][] others;

        public Terms(int bundles, int knots, Lattice lattice) {
            events = new double[bundles];
            inTail = new double[knots];
            others = new double[bundles][2][lattice.frequencies()];
        }

        /** Adds a multiple of that product for a bundle, from a frequency on. */
        public void add(int bundle, double weight, int from, double[] re, double[] im) {
            double[][] sum = others[bundle];
            for (int k = 0; k < re.length; k++) {
                sum[0][from + k] += weight * re[k];
                sum[1][from + k] += weight * im[k];
            }
        }
    }

    public TailShares(ResolvedPortfolio book, List<List<Bundle>> bundles, Biased biased) {
        this.book = book;
        this.bundles = bundles;
        this.biased = biased;
        inTail = book.severities.stream().map(Severities::atKnots).toArray(double[][][]::new);
    }

    /** Adds a multiple of a segment's terms at a score. */
    public void add(int segment, double score, double weight, Terms terms) {
        Stencil at = book.severities.get(segment).downturn.atScore(score);
        for (int k = 0; k < terms.inTail.length; k++) {
            at.spread(inTail[segment][k], weight * terms.inTail[k]);
        }
        for (int b = 0; b < terms.events.length; b++) {
            Bundle bundle = bundles.get(segment).get(b);
            double plain = Vectors.dot(bundle.weights(score), terms.inTail);
            double[][] others = terms.others[b];
            for (Component component : bundle.components) {
                Component.Event event = component.at(score);
                List<double[][]> transforms = biased.of(component, score);
                double[][] sum = sums.computeIfAbsent(component, key -> new double[transforms.size()][2]);
                for (int i = 0; i < sum.length; i++) {
                    double mean = weight
                            * event.hit()
                            * event.loans()
                                    .get(Math.min(i, component.slots() - 1))
                                    .mean();
                    double below = Vectors.dot(others[0], transforms.get(i)[0])
                            - Vectors.dot(others[1], transforms.get(i)[1]);
                    sum[i][0] += mean * (terms.events[b] - below);
                    sum[i][1] += mean * plain;
                }
            }
        }
    }

    /** Returns, at each row's position, the sum over the worst outcomes of its loss times their probability. */
    public double[] parts() {
        double[] parts = new double[book.portfolio.rows().size()];
        for (int r = 0; r < inTail.length; r++) {
            double[][] table = book.severities.get(r).downturn.overScores(inTail[r], 1);
            for (Bundle bundle : bundles.get(r)) {
                bundle.components.stream()
                        .filter(sums::containsKey)
                        .forEach(component -> share(component, table, parts));
            }
        }
        return parts;
    }

    private void share(Component component, double[][] table, double[] parts) {
        Cluster cluster = component.cluster;
        Severities severities = cluster.severities;
        Segment segment = severities.segment;
        double[][] sum = Objects.requireNonNull(sums.get(component));
        double centre = 0;
        double amount = 0;
        for (int risk : cluster.risks) {
            centre += segment.amount(risk) * cluster.reach(risk);
            amount += segment.amount(risk);
        }
        centre /= amount;
        double elasticity = component.isExact() || !(sum[0][0] > 0) ? 0 : (sum[1][0] / sum[0][0] - 1) / (PROBE - 1);
        for (int risk : cluster.risks) {
            double bySize = Math.max(0, 1 + elasticity * (cluster.reach(risk) / centre - 1));
            Stencil pd = severities.segment.stencil(risk);
            int[] loans = component.ranked(risk);
            for (int rank = 0; rank < loans.length; rank++) {
                double[] slot = sum[Math.min(rank, component.slots() - 1)];
                double plain = (double) segment.counts[risk]
                        * severities.loss(loans[rank])
                        * pd.of(table, severities.atLgd(loans[rank]));
                parts[severities.positions[loans[rank]]] =
                        slot[1] > 0 ? Math.max(0, plain * bySize * (slot[0] / slot[1])) : 0;
            }
        }
    }
}
