package org.maxfactor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The steps, in normal scores, between the quadrature's nodes.
 *
 * <p>The trapezoidal rule is accurate once the conditional laws at neighbouring nodes overlap. So a step is first chosen
 * to keep them about one standard deviation apart, in the Hellinger sense, or to keep the phase of the highest
 * frequency from turning by more than a cycle, whichever asks less. The caller then checks it against another step.
 */
final class Spacing {
    private static final double WIDEST = 0.35;
    private static final double NARROWEST = 7e-4;

    /** The scores between which the steps are fitted. */
    private static final double FROM = -4.5;

    private static final double TO = 6;

    /** The cost of a pair of nodes in a sum, and of a link's value, in complex products. */
    private static final double PAIR_COST = 300;

    private static final double LINK_COST = 80;

    private final List<Coupling> couplings;
    private final double outer;
    private final double[] inner;

    private Spacing(List<Coupling> couplings, double outer, double[] inner) {
        this.couplings = couplings;
        this.outer = outer;
        this.inner = inner;
    }

    /**
     * Fits the steps.
     *
     * @param outline a few pools for each segment
     * @param frequency the highest angular frequency that matters; 0 for moments
     * @param damping the rate at which the transform discounts a loss
     */
    static Spacing fit(Book book, List<Pools> outline, double frequency, double damping) {
        List<Coupling> couplings =
                book.segments.stream().map(s -> new Coupling(s, book.held)).toList();
        Gauge gauge = new Gauge(frequency, damping);
        double[] inner = new double[couplings.size()];
        double widest = WIDEST;
        for (int r = 0; r < inner.length; r++) {
            Coupling coupling = couplings.get(r);
            Pools pools = outline.get(r);
            inner[r] = coupling.hasInnerNodes()
                    ? narrow(
                            WIDEST,
                            step -> gauge.largest(step, TO, s -> {
                                return gauge.between(pools, coupling.node(s), coupling.node(s + step))
                                        .size();
                            }))
                    : WIDEST;
            if (coupling.kind == Coupling.Kind.SHIFTED) {
                // A narrow own factor is interpolated rather than integrated, which takes closer nodes.
                inner[r] *= coupling.own < 2 * inner[r] ? 0.5 : 0.8;
            } else if (coupling.kind == Coupling.Kind.FLOORED) {
                widest = Math.min(widest, Math.min(0.25, 0.5 / coupling.reach(1)));
            }
        }
        double top = couplings.stream().mapToDouble(c -> c.reach(TO)).max().orElse(TO);
        double outer = narrow(
                widest,
                step -> gauge.largest(step, top, s -> {
                    Move total = new Move(0, 0, 0, 0);
                    for (int r = 0; r < inner.length; r++) {
                        total = total.plus(gauge.outer(couplings.get(r), outline.get(r), s, step));
                    }
                    return total.size();
                }));
        return new Spacing(couplings, outer, inner);
    }

    private static double narrow(double widest, DoubleUnaryOperator largestMove) {
        double step = widest;
        while (step > NARROWEST) {
            double move = largestMove.applyAsDouble(step);
            step /= Math.max(1, Math.min(4, move));
            if (!(move > 1.3)) {
                break;
            }
        }
        return Math.max(NARROWEST, step);
    }

    /** Returns these steps, all multiplied by a factor. */
    Spacing times(double factor) {
        return new Spacing(
                couplings,
                outer * factor,
                Arrays.stream(inner).map(s -> s * factor).toArray());
    }

    /** Returns these steps, widened as far as it takes to do the work within a budget. */
    Spacing within(double budget, List<Pools> pools, int frequencies) {
        Spacing spacing = this;
        while (spacing.work(pools, frequencies) > budget && spacing.finest() < WIDEST / 1.2) {
            spacing = new Spacing(
                    couplings,
                    Math.min(Math.max(outer, WIDEST), spacing.outer * 1.2),
                    Arrays.stream(spacing.inner)
                            .map(s -> Math.min(WIDEST, s * 1.2))
                            .toArray());
        }
        return spacing;
    }

    /** Returns whether a narrower step could change anything, and would still fit in memory. */
    boolean canNarrow() {
        return finest() > NARROWEST / 2 && couplings.stream().anyMatch(c -> c.kind != Coupling.Kind.CONSTANT);
    }

    /** Returns about how many complex products a transform takes if no node can be skipped. */
    double work(List<Pools> pools, int frequencies) {
        double span = Coupling.HIGH - Coupling.LOW;
        double outerNodes = hasOuterNodes() ? span / outer : 1;
        double work = 0;
        for (int r = 0; r < inner.length; r++) {
            Coupling coupling = couplings.get(r);
            double nodes = coupling.hasInnerNodes() ? span / inner[r] : coupling.followsGlobal() ? outerNodes : 1;
            double band = coupling.kind == Coupling.Kind.FLOORED ? 10 : 1;
            if (coupling.kind == Coupling.Kind.SHIFTED) {
                band = Numerics.STENCIL + nodes * coupling.own / (coupling.own + coupling.global);
                work += PAIR_COST * outerNodes * span / coupling.ownStep(inner[r]);
            }
            int size = pools.get(r).list.size();
            work += frequencies * (nodes * (pools.get(r).products() + 2) + outerNodes * (2 + band / 2) + 8.0 * size);
            work += LINK_COST * nodes * size;
        }
        return work;
    }

    /** Returns the quadrature with these steps. */
    Grid grid() {
        double[] scores = hasOuterNodes() ? Coupling.scores(outer) : new double[] {0};
        Mixing[] mixings = new Mixing[inner.length];
        Arrays.setAll(mixings, r -> couplings.get(r).mixing(scores, outer, inner[r]));
        return new Grid(Coupling.weights(scores), mixings);
    }

    private double finest() {
        return Arrays.stream(inner).reduce(outer, Math::min);
    }

    private boolean hasOuterNodes() {
        return couplings.stream().anyMatch(Coupling::followsGlobal);
    }

    /** The weights of the global factor's nodes, and each segment's conditional expectation. */
    static final class Grid {
        final double[] weights;
        final Mixing[] mixings;

        Grid(double[] weights, Mixing[] mixings) {
            this.weights = weights;
            this.mixings = mixings;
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
        Move plus(Move other) {
            return new Move(
                    squares + other.squares,
                    cycles + other.cycles,
                    Math.max(single, other.single),
                    discount + other.discount);
        }

        double size() {
            return discount > 25 ? 0 : Math.max(3 * single, Math.min(Math.sqrt(squares), cycles));
        }
    }

    /** Measures moves for one transform. */
    private record Gauge(double frequency, double damping) {
        double largest(double step, double top, DoubleUnaryOperator moveAt) {
            double largest = 0;
            for (double score = FROM; score < top; score += step) {
                largest = Math.max(largest, moveAt.applyAsDouble(score));
            }
            return largest;
        }

        Move outer(Coupling coupling, Pools pools, double score, double step) {
            if (!coupling.followsGlobal() || coupling.logAtom(score) < -20 || score > coupling.reach(TO)) {
                return new Move(0, 0, 0, 0);
            }
            if (coupling.kind != Coupling.Kind.SHIFTED) {
                return between(pools, coupling.node(score), coupling.node(score + step));
            }
            double from = coupling.sum(0, score);
            double to = coupling.sum(0, score + step);
            Move move = between(pools, from, to);
            // The own factor blurs the move, to at most the shift in units of its spread.
            double shift = (to - from) / (coupling.sum(0.5, 0) - coupling.sum(-0.5, 0));
            double squares = move.squares == 0 ? 0 : 1 / (1 / move.squares + 1 / (shift * shift));
            return new Move(squares, move.cycles, Math.min(move.single, shift / 3), move.discount);
        }

        Move between(Pools pools, double from, double to) {
            double[] before = pools.probabilities(from);
            double[] after = pools.probabilities(to);
            Move total = new Move(0, 0, 0, 0);
            for (int g = 0; g < before.length; g++) {
                Pools.Pool pool = pools.list.get(g);
                double n = (double) pool.count();
                double events = Math.sqrt(after[g]) - Math.sqrt(before[g]);
                double others = Math.sqrt(1 - after[g]) - Math.sqrt(1 - before[g]);
                double squared = 4 * (events * events + others * others);
                double cycles = n * Math.abs(after[g] - before[g]) * frequency * pool.loss() / (2 * Math.PI);
                double discount = n * before[g] * Math.min(0.5, damping * pool.loss() / 2);
                total = total.plus(new Move(n * squared, cycles, Math.sqrt(squared), discount));
            }
            return total;
        }
    }
}
