package org.maxfactor.estimation.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The product G of the means of a group's members, as a function of the group's factor.
 *
 * <p>A nested rule would ask for it at every pair of an outer and an inner node. But its log is nearly a parabola, so it
 * is interpolated at Chebyshev points, on pieces that are built when they are first in demand. A piece whose last
 * coefficients are too large is halved, and where that does not help, as at an edge of the link, G itself is taken.
 */
final class GroupCurve implements Curve {
    /** The middle piece reaches so many of the factor's posterior deviations each way, and each further one is twice as long. */
    private static final double REACH = 9;

    /** More members than this do not narrow the pieces: they make log G steeper, but no less smooth. */
    private static final double FEW_MEMBERS = 3;

    /** A piece is built when it is asked more often than this: a climb's probes come alone. */
    private static final int PATIENCE = 2;

    private static final int MOST_HALVINGS = 8;

    /** The last coefficients may be this many times the aim of the members' rules, whose noise they hold. */
    private static final double TOLERANCE = 4;

    private static final double ROUNDING = 1e-14;

    /** The cosines cos(n t) at the Chebyshev angles t, by their number, the node and n. */
    private static final Map<Integer, double[][]> COSINES = new ConcurrentHashMap<>();

    private final SmoothIntegral members;
    private final Nodes nodes;
    private final SmoothIntegral.Implied implied;
    private final double middle;
    private final double radius;
    private final double[][] cosines;
    private final double tolerance;

    /** The largest steepness of a sparse member, and of any member, by the group's factor. */
    private final double sparseSteepness;

    private final double steepness;
    private final Piece central;
    private final Map<Integer, Piece> outer = new HashMap<>();

    /** The nodes at which G itself was taken. */
    private final Map<Double, Integer> exact = new HashMap<>();

    /** The pieces that hold moments which are not yet handed to their nodes. */
    private final List<Piece> loaded = new ArrayList<>();

    private double top = Double.NEGATIVE_INFINITY;

    GroupCurve(SmoothIntegral members) {
        this.members = members;
        nodes = members.nodes;
        nodes.count = 0;
        implied = members.implied();
        double precision = implied.precision() + 1;
        middle = implied.parent() * implied.precision() / precision;
        radius = REACH / Math.sqrt(1 + implied.precision() * Math.min(1, FEW_MEMBERS / members.activeCount));
        Accuracy accuracy = members.accuracy;
        cosines = COSINES.computeIfAbsent((int) (4 + 0.65 * accuracy.depth()), GroupCurve::cosines);
        tolerance = TOLERANCE * Math.exp(-accuracy.depth()) * members.activeCount;
        sparseSteepness = steepest(Curve::isSparse);
        steepness = steepest(any -> true);
        central = new Piece(middle, radius, 0);
    }

    @Override
    public void evaluate(double y, Jet out) {
        Piece piece = pieceAt(y);
        if (piece != null) {
            piece.evaluate(y, out);
        } else {
            int node = nodeAt(y);
            out.set(nodes.logValue[node], nodes.slope[node], nodes.second[node]);
        }
    }

    @Override
    public double centre() {
        return implied.parent();
    }

    @Override
    public double information() {
        return implied.precision();
    }

    @Override
    public boolean isSparse() {
        return sparseSteepness > 0;
    }

    @Override
    public double steepness() {
        return steepness;
    }

    @Override
    public double rounding(double log) {
        return ROUNDING * Math.abs(log);
    }

    @Override
    public double steepness(double log, double slope, double blur) {
        double central = sparseSteepness / (1 + sparseSteepness * blur);
        return !(log < Cell.LOG_PLATEAU) ? 0 : Math.min(central, 2 * Math.abs(slope) / Math.min(1, -log));
    }

    @Override
    public boolean hasEdge(double low, double high) {
        return members.hasKink(low, high);
    }

    /** Returns the weights of the members' nodes that stand for the points of a source. */
    double[] weights(Consumer<SmoothIntegral.PointSink> source) {
        Map<Integer, Double> direct = new HashMap<>();
        source.accept((y, mass) -> {
            Piece piece = pieceAt(y);
            if (piece != null) {
                piece.load(y, mass);
            } else {
                direct.merge(nodeAt(y), mass, Double::sum);
            }
        });
        double[] weights = new double[nodes.count];
        direct.forEach((node, mass) -> weights[node] = mass);
        loaded.forEach(piece -> piece.unload(weights));
        loaded.clear();
        return weights;
    }

    private double steepest(Predicate<Curve> counts) {
        return IntStream.range(0, members.activeCount)
                .mapToObj(members::hinge)
                .filter(hinge -> counts.test(hinge.curve()))
                .mapToDouble(hinge -> hinge.loading() * hinge.curve().steepness(-1, Double.MAX_VALUE, hinge.spread()))
                .reduce(0, Math::max);
    }

    private int nodeAt(double y) {
        return exact.computeIfAbsent(y, key -> members.add(nodes, y, 0));
    }

    private @Nullable Piece pieceAt(double y) {
        double distance = Math.abs(y - middle) / radius;
        Piece piece = central;
        if (distance > 1) {
            int power = Math.getExponent(distance);
            double side = Math.signum(y - middle);
            double length = Math.scalb(radius, power);
            piece = outer.computeIfAbsent(
                    ((int) side) * (power + 1), key -> new Piece(middle + 1.5 * side * length, length / 2, 0));
        }
        while (piece != null && piece.coefficients.length == 0) {
            piece = piece.finer(y);
        }
        return piece;
    }

    private static double[][] cosines(int count) {
        double[][] cosines = new double[count][count];
        for (int i = 0; i < count; i++) {
            double angle = Math.PI * (i + 0.5) / count;
            Arrays.setAll(cosines[i], n -> Math.cos(n * angle));
        }
        return cosines;
    }

    private final class Piece {
        private final double centre;
        private final double half;
        private final int halvings;
        private int asked;
        private int firstNode;

        /** Of log G, in Chebyshev's polynomials; none unless the piece is built and fits. */
        private double[] coefficients = {};

        private double[] moments = {};
        private List<Piece> halves = List.of();

        Piece(double centre, double half, int halvings) {
            this.centre = centre;
            this.half = half;
            this.halvings = halvings;
        }

        /** Returns this piece if it fits now, or else the half with a point; null if G itself must serve. */
        @Nullable
        Piece finer(double y) {
            if (halves.isEmpty() && halvings <= MOST_HALVINGS && ++asked > PATIENCE && !build()) {
                halves = List.of(
                        new Piece(centre - half / 2, half / 2, halvings + 1),
                        new Piece(centre + half / 2, half / 2, halvings + 1));
            }
            return coefficients.length > 0 ? this : halves.isEmpty() ? null : halves.get(y < centre ? 0 : 1);
        }

        private boolean build() {
            int count = cosines.length;
            firstNode = nodes.count;
            double[] sums = new double[count];
            double highest = Double.NEGATIVE_INFINITY;
            for (double[] row : cosines) {
                int node = members.add(nodes, centre + half * row[1], 1);
                double value = nodes.logValue[node];
                highest = Math.max(highest, value);
                for (int n = 0; n < count; n++) {
                    sums[n] += (n == 0 ? 1 : 2) * value * row[n] / count;
                }
            }
            top = Math.max(top, highest);
            // Far below the top an error counts only if other categories insist on such a value.
            double allowed = tolerance * (1 + (top - highest) * (top - highest)) + ROUNDING * Math.abs(sums[0]);
            if (Double.isFinite(sums[0]) && Math.abs(sums[count - 1]) + Math.abs(sums[count - 2]) / 4 <= allowed) {
                coefficients = sums;
                return true;
            }
            nodes.count = firstNode;
            return false;
        }

        /** Clenshaw's recurrence, with its derivatives. */
        void evaluate(double y, Jet out) {
            double x = (y - centre) / half;
            double value = 0;
            double slope = 0;
            double second = 0;
            double valueBefore = 0;
            double slopeBefore = 0;
            double secondBefore = 0;
            for (int n = coefficients.length - 1; n > 0; n--) {
                double nextSecond = 4 * slope - secondBefore + 2 * x * second;
                double nextSlope = 2 * value - slopeBefore + 2 * x * slope;
                double next = coefficients[n] - valueBefore + 2 * x * value;
                secondBefore = second;
                slopeBefore = slope;
                valueBefore = value;
                second = nextSecond;
                slope = nextSlope;
                value = next;
            }
            out.set(
                    coefficients[0] + x * value - valueBefore,
                    (value + x * slope - slopeBefore) / half,
                    (2 * slope + x * second - secondBefore) / (half * half));
        }

        void load(double y, double mass) {
            if (moments.length == 0) {
                moments = new double[coefficients.length];
                loaded.add(this);
            }
            double x = (y - centre) / half;
            double before = mass * x;
            double term = mass;
            for (int n = 0; n < moments.length; n++) {
                moments[n] += term;
                double next = 2 * x * term - before;
                before = term;
                term = next;
            }
        }

        void unload(double[] weights) {
            for (int i = 0; i < cosines.length; i++) {
                double sum = -moments[0] / 2;
                for (int n = 0; n < moments.length; n++) {
                    sum += moments[n] * cosines[i][n];
                }
                weights[firstNode + i] = 2 * sum / cosines.length;
            }
            moments = new double[0];
        }
    }
}
