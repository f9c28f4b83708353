package org.maxfactor.risk.quadrature;

import java.util.List;
import org.maxfactor.risk.factor.FactorCoupling;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.Segment;

/** Measures how far the conditional law of the loss moves from one score of a factor to another, for one transform. */
record StepGauge(double frequency, double damping) {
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

    /** Returns how far all the segments move with the global factor. */
    double outer(List<Pools> outline, List<List<Pools>> groups, double fromScore, double toScore) {
        Move total = Move.NONE;
        for (Pools pools : outline) {
            total = pools.segment.group.isEmpty() ? total.plus(outer(pools, fromScore, toScore)) : total;
        }
        for (List<Pools> members : groups) {
            FactorCoupling group = members.get(0).segment.coupling.group.orElseThrow();
            if (group.followsGlobal()) {
                Move move = together(members, fromScore, toScore);
                total = total.plus(
                        group.kind == FactorCoupling.Kind.SHIFTED ? blurred(move, group, fromScore, toScore) : move);
            }
        }
        return total.size();
    }

    /** Returns how far a group's members move with the nodes of its own. */
    double inner(List<Pools> members, double fromScore, double toScore) {
        FactorCoupling group = members.get(0).segment.coupling.group.orElseThrow();
        return group.hasInnerNodes()
                ? inner(group, together(members, fromScore, toScore).size(), fromScore, toScore)
                : 0;
    }

    private Move together(List<Pools> members, double fromScore, double toScore) {
        return members.stream().map(pools -> outer(pools, fromScore, toScore)).reduce(Move.NONE, Move::plus);
    }

    /** Returns how far a segment moves with the nodes of its own. */
    double inner(Pools pools, double fromScore, double toScore) {
        FactorCoupling coupling = pools.segment.coupling;
        if (!coupling.hasInnerNodes()) {
            return 0;
        }
        return inner(
                coupling,
                between(pools, coupling.node(fromScore), coupling.node(toScore)).size(),
                fromScore,
                toScore);
    }

    private static double inner(FactorCoupling coupling, double size, double fromScore, double toScore) {
        if (coupling.kind != FactorCoupling.Kind.SHIFTED && !coupling.isGeneral()) {
            return size;
        }
        // Under an own factor narrower than the step the law is interpolated, which takes closer nodes.
        double blur = coupling.isGeneral()
                ? 0
                : coupling.ownSpread() / (coupling.node(toScore) - coupling.node(fromScore)) * size;
        return size * (1.25 + 2 / (1 + blur * blur));
    }

    private Move outer(Pools pools, double fromScore, double toScore) {
        FactorCoupling coupling = pools.segment.coupling;
        if (!coupling.followsGlobal() || coupling.logAtom(toScore) < -25) {
            return Move.NONE;
        }
        if (coupling.kind != FactorCoupling.Kind.SHIFTED) {
            Move move = between(pools, coupling.node(fromScore), coupling.node(toScore));
            // The end correction at the floor converges more slowly than the trapezoidal rule itself.
            double single = coupling.kind == FactorCoupling.Kind.FLOORED ? 1.5 * move.single : move.single;
            return new Move(move.squares, move.cycles, single, move.discount);
        }
        return blurred(
                between(pools, coupling.sum(0, fromScore), coupling.sum(0, toScore)), coupling, fromScore, toScore);
    }

    /** The own factor of a sum blurs a move, to at most the shift in units of its spread. */
    private static Move blurred(Move move, FactorCoupling coupling, double fromScore, double toScore) {
        double shift = (coupling.sum(0, toScore) - coupling.sum(0, fromScore)) / coupling.ownSpread();
        double squares = move.squares == 0 ? 0 : 1 / (1 / move.squares + 1 / (shift * shift));
        return new Move(squares, move.cycles, Math.min(move.single, shift / 3), move.discount);
    }

    private Move between(Pools pools, double from, double to) {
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
