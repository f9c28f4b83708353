package org.maxfactor.estimation.quadrature;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A period's likelihood under a law that is smooth in the global factor: a bell-shaped outer integrand. */
public abstract class SmoothIntegral extends PeriodIntegral implements BellIntegrand {
    /** Receives the values of a combined factor, with their probabilities. */
    public interface PointSink {
        void add(double x, double mass);
    }

    /**
     * How a place's curve hangs on the parent, as if in a sum.
     *
     * @param loading the rate at which the parent moves its argument
     * @param spread that at which its own factor does
     */
    public record Hinge(Curve curve, double location, double loading, double spread) {}

    protected final Accuracy accuracy;

    private final TrapezoidRule rule;
    private final List<SmoothBranch> branches;
    private final Jet jet = new Jet();

    protected SmoothIntegral(
            ModelFunctions functions, CellBlock block, Accuracy accuracy, Function<CellBlock, SmoothIntegral> ofGroup) {
        super(functions, block);
        this.accuracy = accuracy;
        rule = new TrapezoidRule(this, nodes, accuracy);
        branches = IntStream.range(0, block.groups().length)
                .mapToObj(g -> new SmoothBranch(this, ofGroup.apply(block.group(g)), g))
                .toList();
    }

    /** Sets up a category or a group at a place. */
    protected abstract void placeCurve(int place, Curve curve, double location, double scale, double coordinate);

    protected abstract Hinge hinge(int place);

    /** Returns the argument of a place's curve when its own factor has no more to say than the parent, which is given. */
    protected abstract double argument(int place, double parent);

    /** Lists the posterior of the combined factor of a group's place, at an outer node and at a coordinate of its share. */
    protected abstract void list(int place, int node, double coordinate, PointSink sink);

    /** Evaluates the factor that the places hang on, as a function of a node's position. */
    protected final void parent(double position, Jet out) {
        if (block.isGroup()) {
            out.set(position, 1, 0);
        } else {
            functions.factor(position, out);
        }
    }

    /** Sets a node from the log of the product of the means, with its derivatives by the parent, and the parent's jet. */
    protected final void set(Nodes nodes, int node, double value, double byParent, double second, Jet parent) {
        double u = block.isGroup() ? 0 : nodes.position[node];
        nodes.set(
                node,
                value - 0.5 * u * u,
                byParent * parent.slope - u,
                second * parent.slope * parent.slope + byParent * parent.second - (block.isGroup() ? 0 : 1));
    }

    @Override
    protected final void place(int place, Cell cell, double location, double scale, double coordinate) {
        placeCurve(place, cell, location, scale, coordinate);
    }

    @Override
    protected final void placeGroup(int place, int g, double coordinate) {
        placeCurve(place, branches.get(g).start(place, coordinate), 0, 1, coordinate);
    }

    @Override
    protected final Branch branch(int g) {
        return branches.get(g);
    }

    @Override
    protected final double integrate(Coupling coupling) {
        return integrate(implied(), coupling);
    }

    /** Does that with the trapezoidal rule. */
    protected double integrate(Implied implied, Coupling coupling) {
        functions.coordinate(implied.parent, jet);
        rule.couple(coupling);
        return rule.integrate(jet, implied.precision);
    }

    @Override
    public final boolean hasKink(double low, double high) {
        for (int place = 0; place < activeCount && functions.edges.length > 0; place++) {
            parent(low, jet);
            double from = argument(place, jet.value);
            parent(high, jet);
            if (hinge(place).loading > 0 && hinge(place).curve.hasEdge(from, argument(place, jet.value))) {
                return true;
            }
        }
        return false;
    }

    /** The weighted mean of the parents that the places imply one by one, and its precision. */
    public record Implied(double parent, double precision) {}

    final Implied implied() {
        double precision = 0;
        double sum = 0;
        for (int place = 0; place < activeCount; place++) {
            Hinge hinge = hinge(place);
            double weight = hinge.loading / (1 / hinge.curve.information() + hinge.spread * hinge.spread);
            precision += weight * hinge.loading;
            sum += weight * (hinge.curve.centre() - hinge.location);
        }
        return new Implied(precision > 0 ? sum / precision : 0, precision);
    }
}
