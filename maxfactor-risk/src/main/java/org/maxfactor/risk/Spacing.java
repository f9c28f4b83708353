package org.maxfactor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The nodes of the global factor, and those of each segment's combined factor.
 *
 * <p>The trapezoidal rule is accurate once the conditional laws at neighbouring nodes overlap. So a step is first chosen
 * to keep them about one standard deviation apart, in the Hellinger sense, or to keep the phase of the highest
 * frequency from turning by more than a cycle, whichever asks less. The caller then checks it against another step.
 */
final class Spacing {
    /** Each check uses steps so much wider. */
    static final double WIDER = 1.4;

    private static final double WIDEST = 0.35;
    private static final int MOST_NODES = 100_000;

    /** The cost of a pair of nodes in a sum, and of a link's value, in complex products. */
    private static final double PAIR_COST = 300;

    private static final double LINK_COST = 80;

    private final List<Segment> segments;
    private final List<Coupling> couplings;
    private final Axis outer;
    private final List<Axis> inner;

    private Spacing(List<Segment> segments, List<Coupling> couplings, Axis outer, List<Axis> inner) {
        this.segments = segments;
        this.couplings = couplings;
        this.outer = outer;
        this.inner = inner;
    }

    /**
     * Fits the nodes.
     *
     * @param outline a few pools for each segment
     * @param frequency the highest angular frequency that matters; 0 for moments
     * @param damping the rate at which the transform discounts a loss
     */
    static Spacing fit(Book book, List<Pools> outline, double frequency, double damping) {
        return fit(book, outline, frequency, damping, Axis.HIGH);
    }

    /** The same, up to a chosen normal score of each factor. */
    static Spacing fit(Book book, List<Pools> outline, double frequency, double damping, double high) {
        List<Coupling> couplings =
                book.segments.stream().map(s -> new Coupling(s, book.held)).toList();
        Gauge gauge = new Gauge(frequency, damping);
        List<Axis> inner = IntStream.range(0, couplings.size())
                .mapToObj(r -> Axis.fit(
                        high,
                        widestInner(couplings.get(r)),
                        (from, to) -> gauge.inner(couplings.get(r), outline.get(r), from, to)))
                .toList();
        double widest = couplings.stream()
                .filter(coupling -> coupling.kind == Coupling.Kind.FLOORED)
                .mapToDouble(coupling -> Math.min(0.2, 0.5 / coupling.reach(1)))
                .reduce(WIDEST, Math::min);
        double top = couplings.stream().mapToDouble(c -> c.reach(high)).reduce(high, Math::max);
        Axis outer = Axis.fit(top, widest, (from, to) -> {
            Move total = Move.NONE;
            for (int r = 0; r < couplings.size(); r++) {
                total = total.plus(gauge.outer(couplings.get(r), outline.get(r), from, to));
            }
            return total.size();
        });
        return new Spacing(book.segments, couplings, outer, inner);
    }

    /** In a sum the nodes should resolve the own factor's density, or else be close enough to interpolate. */
    private static double widestInner(Coupling coupling) {
        return coupling.kind == Coupling.Kind.SHIFTED
                ? Math.max(0.16, Math.min(0.25, coupling.own / (coupling.own + coupling.global) / 1.7))
                : WIDEST;
    }

    /** Returns these nodes with every step multiplied by a factor. */
    Spacing times(double factor) {
        return map(axis -> axis.times(factor));
    }

    /** Returns these nodes with the narrow steps widened as far as it takes, and helps, to keep within a budget. */
    Spacing within(double budget, List<Pools> pools, int frequencies) {
        Spacing spacing = this;
        double work = work(pools, frequencies);
        while (work > budget) {
            Spacing wider = spacing.map(axis -> axis.relaxed(1.3));
            double less = wider.work(pools, frequencies);
            if (less > 0.95 * work) {
                break;
            }
            spacing = wider;
            work = less;
        }
        return spacing;
    }

    /** Returns whether narrower steps could change anything, and would still fit in memory. */
    boolean canNarrow() {
        return outer.size() < MOST_NODES && couplings.stream().anyMatch(c -> c.kind != Coupling.Kind.CONSTANT);
    }

    /** Returns about how many complex products a transform takes if no node can be skipped. */
    double work(List<Pools> pools, int frequencies) {
        double outerNodes = outerNodes();
        double work = 0;
        for (int r = 0; r < inner.size(); r++) {
            double nodes = nodes(r);
            double band = band(r);
            if (couplings.get(r).kind == Coupling.Kind.SHIFTED) {
                work += PAIR_COST * outerNodes * (band + 60);
            }
            int size = pools.get(r).list.size();
            work += frequencies * (nodes * (pools.get(r).products() + 2) + outerNodes * (2 + band / 2) + 8.0 * size);
            work += LINK_COST * nodes * size;
        }
        return work;
    }

    /** Returns the quadrature on these nodes. */
    Grid grid() {
        double[] weights = hasOuterNodes() ? outer.weights() : new double[] {1};
        Mixing[] mixings = new Mixing[inner.size()];
        Arrays.setAll(mixings, r -> couplings.get(r).mixing(weights.length, outer, inner.get(r)));
        return new Grid(weights, mixings)
                .given(segments, segments.stream().map(s -> s.observed).toList());
    }

    /** Returns the number of the global factor's nodes. */
    double outerNodes() {
        return hasOuterNodes() ? outer.size() : 1;
    }

    /** Returns the number of the nodes of a segment's combined factor. */
    double nodes(int r) {
        Coupling coupling = couplings.get(r);
        return coupling.hasInnerNodes() ? inner.get(r).size() : coupling.followsGlobal() ? outerNodes() : 1;
    }

    /** Returns about how many of those nodes the mean at one node of the global factor takes. */
    double band(int r) {
        Coupling coupling = couplings.get(r);
        if (coupling.kind == Coupling.Kind.SHIFTED) {
            return Numerics.STENCIL + nodes(r) * Math.min(1, 2 * coupling.own);
        }
        return coupling.kind == Coupling.Kind.FLOORED ? 10 : 1;
    }

    private Spacing map(UnaryOperator<Axis> change) {
        return new Spacing(
                segments,
                couplings,
                change.apply(outer),
                inner.stream().map(change).toList());
    }

    private boolean hasOuterNodes() {
        return couplings.stream().anyMatch(Coupling::followsGlobal);
    }

    /** The weights of the global factor's nodes, and each segment's conditional expectation. */
    static final class Grid {
        final double[] weights;
        final Mixing[] mixings;

        /** By segment, the mean of 1 at each node of the global factor; empty unless events are given. */
        private final double[][] masses;

        Grid(double[] weights, Mixing[] mixings) {
            this(weights, mixings, Mixing.zeros(mixings.length));
        }

        private Grid(double[] weights, Mixing[] mixings, double[][] masses) {
            this.weights = weights;
            this.mixings = mixings;
            this.masses = masses;
        }

        /** Returns the quadrature given some events in each segment, by Bayes' rule: each node times its likelihood. */
        Grid given(List<Segment> segments, List<List<Segment.Observed>> observed) {
            if (observed.stream().allMatch(List::isEmpty)) {
                return this;
            }
            Mixing[] weighted = mixings.clone();
            double[][] means = Mixing.zeros(mixings.length);
            for (int r = 0; r < mixings.length; r++) {
                if (!observed.get(r).isEmpty()) {
                    double[] likelihoods = segments.get(r).likelihoods(observed.get(r), mixings[r].nodes);
                    weighted[r] = mixings[r].weighted(likelihoods);
                    means[r] = mixings[r].apply(likelihoods);
                }
            }
            double total = Arrays.stream(new Grid(weights, weighted, means).marginal(0))
                    .sum();
            double[] scaled = Arrays.stream(weights)
                    .map(w -> total > Double.MIN_NORMAL ? w / total : 0)
                    .toArray();
            return new Grid(scaled, weighted, means);
        }

        /** Returns the probability of each node of a segment's combined factor. */
        double[] marginal(int segment) {
            double[] outer = weights.clone();
            for (int r = 0; r < masses.length; r++) {
                for (int i = 0; i < masses[r].length && r != segment; i++) {
                    outer[i] *= masses[r][i];
                }
            }
            return mixings[segment].transpose(outer);
        }
    }

    /**
     * How far the conditional law moves in one step.
     *
     * @param squares the squared distance in standard deviations
     * @param cycles the turn of the highest frequency's phase
     * @param single the largest distance for one risk
     * @param discount the negative log of what the damping leaves of the law
     */
    private record Move(double squares, double cycles, double single, double discount) {
        static final Move NONE = new Move(0, 0, 0, 0);

        Move plus(Move other) {
            return new Move(
                    squares + other.squares,
                    cycles + other.cycles,
                    Math.max(single, other.single),
                    discount + other.discount);
        }

        /** A law that is damped away still counts in the mean, and so through the single risks. */
        double size() {
            return Math.max(4 * single, discount > 25 ? 0 : Math.min(Math.sqrt(squares), cycles));
        }
    }

    /** Measures moves, from one score to another, for one transform. */
    private record Gauge(double frequency, double damping) {
        double inner(Coupling coupling, Pools pools, double fromScore, double toScore) {
            if (!coupling.hasInnerNodes()) {
                return 0;
            }
            double from = coupling.node(fromScore);
            double to = coupling.node(toScore);
            double size = between(pools, from, to).size();
            if (coupling.kind != Coupling.Kind.SHIFTED) {
                return size;
            }
            // Under an own factor narrower than the step the law is interpolated, which takes closer nodes.
            double blur = coupling.ownSpread() / (to - from) * size;
            return size * (1.25 + 2 / (1 + blur * blur));
        }

        Move outer(Coupling coupling, Pools pools, double fromScore, double toScore) {
            if (!coupling.followsGlobal() || coupling.logAtom(toScore) < -25) {
                return Move.NONE;
            }
            if (coupling.kind != Coupling.Kind.SHIFTED) {
                Move move = between(pools, coupling.node(fromScore), coupling.node(toScore));
                // The end correction at the floor converges more slowly than the trapezoidal rule itself.
                double single = coupling.kind == Coupling.Kind.FLOORED ? 1.5 * move.single : move.single;
                return new Move(move.squares, move.cycles, single, move.discount);
            }
            double from = coupling.sum(0, fromScore);
            double to = coupling.sum(0, toScore);
            Move move = between(pools, from, to);
            // The own factor blurs the move, to at most the shift in units of its spread.
            double shift = (to - from) / coupling.ownSpread();
            double squares = move.squares == 0 ? 0 : 1 / (1 / move.squares + 1 / (shift * shift));
            return new Move(squares, move.cycles, Math.min(move.single, shift / 3), move.discount);
        }

        Move between(Pools pools, double from, double to) {
            double[] before = pools.probabilities(from);
            double[] after = pools.probabilities(to);
            Move total = Move.NONE;
            for (int g = 0; g < before.length; g++) {
                Pools.Pool pool = pools.list.get(g);
                total = total.plus(move((double) pool.count(), pool.loss(), before[g], after[g]));
            }
            Segment segment = pools.segment;
            for (Segment.Observed known : segment.observed) {
                total = total.plus(move(
                        (double) known.risks(),
                        0,
                        segment.probability(known.location(), from),
                        segment.probability(known.location(), to)));
            }
            return total;
        }

        private Move move(double risks, double loss, double before, double after) {
            double events = Math.sqrt(after) - Math.sqrt(before);
            double others = Math.sqrt(1 - after) - Math.sqrt(1 - before);
            double squared = 4 * (events * events + others * others);
            double cycles = risks * Math.abs(after - before) * frequency * loss / (2 * Math.PI);
            double discount = risks * before * Math.min(0.5, damping * loss / 2);
            return new Move(risks * squared, cycles, Math.sqrt(squared), discount);
        }
    }
}
