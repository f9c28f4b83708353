package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.NormalTable;

/** What the other categories say of a period's global factor, as one category sees it through its own error, on a grid. */
final class Cavity {
    /** The grid's range, which leaves out 1e-7 of the factor's law below, and 1e-4 above. */
    private static final double LOW = -2.8;

    private static final double HIGH = 9;

    /** The law's lowest part, which has no nodes, is cut into stretches this long. */
    private static final double STRETCH = 0.3;

    /** A node counts for so many deviations on each side. */
    private static final double REACH = 4;

    /** Masses below this do not count. */
    private static final double NEGLIGIBLE = 1e-11;

    /** The least deviation over which a node is spread, in steps, so that the grid holds its whole mass. */
    private static final double LEAST_SPREAD = 0.6;

    /** The first point of the grid below which the mass is not negligible. */
    int first;

    /** The last point that holds any mass. */
    private int last;

    private double[] density = {};
    private double[] cdf = {};

    private double step;
    private final NormalTable normal = new NormalTable();

    /** Returns the grid's point nearest to a value, which may lie beyond its ends. */
    int index(double global) {
        return (int) Math.floor(Math.min(HIGH - LOW, Math.max(10 * LOW, global - LOW)) / step + 0.5);
    }

    /** Returns the density of a floor at a point, plus the chance of one below it times the own factor's hazard. */
    double meets(int point, double hazard) {
        return point > last ? hazard : density[point] + hazard * cdf[point];
    }

    /** Spreads the nodes of a {@link PoolIntegral} over a grid, each by a normal error. */
    void fill(Nodes nodes, double error, double step) {
        this.step = step;
        int size = index(HIGH) + 1;
        if (density.length < size) {
            density = new double[size];
            cdf = new double[size];
        }
        Arrays.fill(density, 0, Math.min(density.length, last + 1), 0);
        last = 0;
        for (int node = 0; node < nodes.count - 1; node++) {
            spread(nodes.position[node], nodes.width[node], nodes.mass[node], error);
        }
        if (nodes.count > 0) {
            double edge = nodes.position[nodes.count - 1];
            double below = nodes.mass[nodes.count - 1];
            for (; below > NEGLIGIBLE; edge -= STRETCH) {
                double kept = FastExp.of(FastExp.of(-edge) - FastExp.of(STRETCH - edge));
                spread(edge - STRETCH / 2, STRETCH, below * (1 - kept), error);
                below *= kept;
            }
        }
        double sum = 0;
        first = 0;
        for (int i = 0; i <= last; i++) {
            cdf[i] = sum + step * density[i] / 2;
            sum += step * density[i];
            first = sum < NEGLIGIBLE ? i + 1 : first;
        }
    }

    private void spread(double position, double width, double mass, double error) {
        if (mass > NEGLIGIBLE) {
            double deviation = Math.max(LEAST_SPREAD * step, Math.sqrt(error * error + width * width / 4));
            double inverse = 1 / deviation;
            int to = index(position + REACH * deviation);
            for (int i = Math.max(0, index(position - REACH * deviation)); i <= to; i++) {
                normal.look((LOW + i * step - position) * inverse);
                density[i] += mass * inverse * normal.density;
            }
            last = Math.max(last, to);
        }
    }
}
