package org.maxfactor.estimation.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Aggregator;

/** A group under a smooth law. Its members' nodes are those of its {@link GroupCurve}, and their masses may be negative. */
final class SmoothBranch extends Branch {
    /** A point with less of the whole posterior than this changes no derivative, and its scores may be huge. */
    private static final double LEAST_MASS = 1e-18;

    /** A posterior is read off so many nodes for each split of the rule, within these bounds. */
    private static final int SPREAD_NODES = 20;

    private static final int FEWEST_SPREAD = 60;
    private static final double LEAST_SPREAD_MASS = 1e-10;

    private final SmoothIntegral owner;
    private final SmoothIntegral inner;
    private @Nullable GroupCurve curve;
    private int place;
    private double coordinate;

    SmoothBranch(SmoothIntegral owner, SmoothIntegral members, int g) {
        super(members, owner.block, g);
        this.owner = owner;
        inner = members;
    }

    /** Begins a period, and returns the curve of its members. */
    Curve start(int place, double coordinate) {
        this.place = place;
        this.coordinate = coordinate;
        curve = new GroupCurve(inner);
        return curve;
    }

    /** The weights cost little beside the members, so their derivative by the share is a difference. */
    @Override
    protected void annotate(Nodes outer) {
        GroupCurve product = Objects.requireNonNull(curve);
        Aggregator aggregator = owner.functions.aggregator;
        double room = coordinate - aggregator.coordinate(0);
        double step = Math.exp(-owner.accuracy.depth() / 2)
                * Math.min(1, Math.max(room, 1 / Math.sqrt(1 + product.information())));
        step = coordinate + step <= aggregator.coordinate(1) ? step : -step;
        double[][] rows = new double[outer.count][0];
        double[][] moved = new double[outer.count][0];
        for (int i = 0; i < outer.count; i++) {
            if (outer.mass[i] > LEAST_MASS) {
                rows[i] = weights(product, outer, i, coordinate);
                moved[i] = weights(product, outer, i, coordinate + step);
            }
        }
        Nodes nodes = inner.nodes;
        double[] masses = new double[nodes.count];
        double[] changes = new double[nodes.count];
        for (int i = 0; i < outer.count; i++) {
            addMultiple(outer.mass[i], rows[i], masses);
            addMultiple(outer.mass[i] / step, moved[i], changes);
            addMultiple(-outer.mass[i] / step, rows[i], changes);
        }
        Arrays.setAll(nodes.mass, l -> l < masses.length ? Math.abs(masses[l]) + Math.abs(changes[l]) : 0);
        inner.annotate();
        for (int l = 0; l < masses.length; l++) {
            if (nodes.mass[l] > 0) {
                inner.scores(l, scores);
                addMultiple(changes[l], scores, byShare);
                for (int i = 0; i < outer.count; i++) {
                    if (l < rows[i].length && rows[i][l] != 0) {
                        addMultiple(rows[i][l], scores, given[i]);
                    }
                }
            }
            nodes.mass[l] = masses[l];
        }
    }

    private double[] weights(GroupCurve product, Nodes outer, int node, double at) {
        return product.weights(sink -> owner.list(place, node, at, (y, mass) -> {
            if (mass * outer.mass[node] > LEAST_MASS) {
                sink.add(y, mass);
            }
        }));
    }

    /** Splits each point of the nested rule between two nodes that lie ever further apart towards the tails. */
    @Override
    protected void spread(Nodes outer) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < outer.count; i++) {
            double weight = outer.mass[i];
            owner.list(place, i, coordinate, (y, mass) -> {
                if (weight * mass > LEAST_SPREAD_MASS) {
                    points.add(new double[] {y, weight * mass});
                }
            });
        }
        double mean = points.stream().mapToDouble(point -> point[0] * point[1]).sum();
        double unit = 3
                        * points.stream()
                                .mapToDouble(point -> Math.abs(point[0] - mean) * point[1])
                                .sum()
                + Double.MIN_NORMAL;
        DoubleSummaryStatistics range = points.stream()
                .mapToDouble(point -> FastMath.asinh((point[0] - mean) / unit))
                .summaryStatistics();
        int count = Math.max(FEWEST_SPREAD, SPREAD_NODES * owner.accuracy.split());
        double step = (range.getMax() - range.getMin()) / (count - 1);
        Nodes nodes = inner.nodes;
        nodes.count = 0;
        for (int l = 0; l < count; l++) {
            double t = range.getMin() + l * step;
            int node = nodes.add(mean + unit * Math.sinh(t), unit * step * Math.cosh(t));
            nodes.mass[node] = 0;
        }
        for (double[] point : points) {
            int l = (int) Math.max(
                    0, Math.min(count - 2, (FastMath.asinh((point[0] - mean) / unit) - range.getMin()) / step));
            double upper = step > 0
                    ? Math.max(
                            0,
                            Math.min(1, (point[0] - nodes.position[l]) / (nodes.position[l + 1] - nodes.position[l])))
                    : 0;
            nodes.mass[l] += (1 - upper) * point[1];
            nodes.mass[l + 1] += upper * point[1];
        }
    }
}
