package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;

/** One category of a {@link LatticeIntegral}: the K of a {@link FlooredCell}, whose tail is a running sum over the lattice. */
final class LatticeCell {
    /** The coordinates between which the factor's rate at the peak of h stands for its rate wherever h matters. */
    private static final double LOW_PEAK = -3;

    private static final double HIGH_PEAK = 12;

    /** A floor this far below the global factor never matters, so it stands for none at all. */
    private static final double LOWEST_OFFSET = -40;

    /** An atom below exp(this) counts as 0, so that no product with it overflows or loses its digits. */
    private static final double LOG_LEAST = -200;

    /** The upward walk looks for its end after so many nodes. A column's batch is a multiple of it. */
    private static final int STRETCH = 4;

    /** A walk over fewer nodes up to the peak costs less than looking for its start. */
    private static final int LONG_WALK = 32;

    /** The tail decides the derivative by the share even at 0, so it places the nodes with at least this weight. */
    private static final double LEAST_OWN = 1e-3;

    /** The curvature of log h at its peak, and how fast the link's logarithms change there, both by the coordinate. */
    double curvature;

    double steepness;

    /** The atoms count from the first node up to, but not at, the second. */
    int from;

    int to;

    private final ModelFunctions functions;
    final int category;
    private final LatticeColumn[] columns = new LatticeColumn[LatticeRule.LEVELS];
    private final Jet jet = new Jet();
    LatticeColumn column;
    Cell cell;
    double location;
    double scale;
    private double coordinate = Double.NaN;
    double own;
    private double offset;
    private double constant;

    @Nullable
    FlooredMean rates;

    private double peak;

    /** The tail at every node below the first that counts. */
    private double wholeTail;

    /** By node: the atom, the tail's integrand times the step, the tail without and with its correction, and 1 / K. */
    double[] atoms = {};

    double[] terms = {};
    private double[] tails = {};
    double[] corrected = {};
    double[] inverses = {};

    /** By node: the tail's term times the posterior mass, over K, of the floors below it. */
    double[] weighted = {};

    /** Each floor's mass over K, a padding higher than its node so that the correction can reach below the first. Zeros between uses. */
    private double[] weights = {};

    LatticeCell(ModelFunctions functions, int category) {
        this.functions = functions;
        this.category = category;
        cell = Cell.placeholder(functions);
        column = new LatticeColumn(functions, 0);
    }

    /** Takes a period's cell, and returns whether a lattice can serve it. */
    boolean place(Cell cell, double location, double scale, double coordinate) {
        this.cell = cell;
        this.location = location;
        this.scale = scale;
        if (coordinate != this.coordinate) {
            this.coordinate = coordinate;
            ConditionalLaw law = functions.aggregator.law(coordinate);
            rates = new FlooredMean(law, functions.aggregator.derivatives(coordinate), 1);
            own = law.own();
            offset = Math.max(LOWEST_OFFSET, Math.log(law.global()));
        }
        constant = cell.logConstant();
        if (!Double.isFinite(location + constant)) {
            return false;
        }
        double centre = Double.NEGATIVE_INFINITY;
        if (scale > 0) {
            functions.coordinate((cell.centre() - location) / scale, jet);
            centre = jet.value;
        }
        peak = cell.hasPeak() || scale == 0
                ? centre
                : cell.events > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        functions.factor(Math.max(LOW_PEAK, Math.min(HIGH_PEAK, centre)), jet);
        double rate = scale * jet.slope;
        curvature = cell.information() * rate * rate;
        steepness = cell.steepness(-1, Double.MAX_VALUE, 0) * rate;
        return true;
    }

    /**
     * Evaluates the nodes that lie within exp(-depth) of the tail's largest term, and sums the tail.
     *
     * @return false if they do not end within the lattice, or h is not smooth on them
     */
    boolean fill(int level, double step, double lowest, double depth) {
        if (columns[level] == null) {
            columns[level] = new LatticeColumn(functions, step);
        }
        column = columns[level];
        column.use(location, scale, lowest + offset);
        double highest = LOG_LEAST;
        int start = start(depth);
        int node = start;
        for (boolean ends = false; !ends; ) {
            if (node == column.filled) {
                column.extend(cell);
            }
            if (column.filled + 2 * LatticeRule.PADDING >= atoms.length) {
                grow(column.filled);
            }
            int end = node + STRETCH;
            highest = logAtoms(node, end, highest);
            node = end;
            double u = column.lowest + (node - 1) * step;
            if (Double.isNaN(highest) || node > LatticeIntegral.MOST_NODES) {
                return false;
            }
            ends = (u > peak ? atoms[node - 1] + own * column.es[node - 1] : 0) - u < highest - depth
                    && node > LatticeRule.PADDING;
        }
        to = node;
        if (column.hasEdge(cell, to - 1) || highest == LOG_LEAST) {
            return false;
        }
        double least = leastAtom(highest - depth);
        for (node = start; !(atoms[node] > least || terms[node] > highest - depth); ) {
            node++;
        }
        from = node;

        double sum = 0;
        for (node = to - 1; node >= from; node--) {
            atoms[node] = atoms[node] > LOG_LEAST ? FastExp.of(atoms[node]) : 0;
            terms[node] = atoms[node] * column.es[node] * step;
            tails[node] = sum + terms[node] / 2;
            sum += terms[node];
        }
        wholeTail = sum;
        Arrays.fill(terms, to, to + LatticeRule.PADDING, 0);
        return true;
    }

    /** Returns the log below which an atom is no part of K. Without an own factor it is all of K, however small. */
    private double leastAtom(double leastTerm) {
        return Math.max(LOG_LEAST, leastTerm + GaussLegendre.roughLog(own * column.step));
    }

    /** Returns a node below which nothing counts. The atoms rise up to the peak of h, so bisection finds one. */
    private int start(double depth) {
        int top = (int) ((peak - column.lowest) / column.step);
        if (!(peak < HIGH_PEAK) || top < LONG_WALK || top > LatticeIntegral.MOST_NODES) {
            return 0;
        }
        while (column.filled <= top) {
            column.extend(cell);
        }
        double leastTerm = logAtom(top) - column.lowest - top * column.step - depth;
        double negligible = Math.min(leastAtom(leastTerm), leastTerm + column.lowest);
        int low = 0;
        for (int high = top; high - low > STRETCH; ) {
            int middle = (low + high) / 2;
            if (logAtom(middle) < negligible) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low - low % STRETCH;
    }

    private double logAtom(int node) {
        return constant
                + cell.events * column.logEvents[node]
                + cell.nonEvents * column.logNoEvents[node]
                - own * column.es[node];
    }

    /** Returns about how long a stretch of the coordinate holds all but exp(-depth) of the tail. */
    double extent(double depth) {
        return Math.min(depth, 2 * Math.sqrt(2 * depth / curvature));
    }

    /** Leaves the logs of the atoms and of the tail's integrand at some nodes, and returns the largest of those so far, or NaN. */
    private double logAtoms(int first, int end, double before) {

        double highest = before;
        for (int node = first; node < end; node++) {
            atoms[node] = logAtom(node);
            terms[node] = atoms[node] - column.lowest - node * column.step;
            if (!(terms[node] <= highest)) {
                if (Double.isNaN(terms[node])) {
                    return Double.NaN;
                }
                highest = terms[node];
            }
        }
        return highest;
    }

    private void grow(int nodes) {
        int size = 3 * nodes / 2 + 8 * LatticeRule.PADDING;
        atoms = Arrays.copyOf(atoms, size);
        terms = Arrays.copyOf(terms, size);
        tails = new double[size];
        corrected = new double[size];
        inverses = new double[size];
        weighted = new double[size];
        weights = new double[size + LatticeRule.PADDING];
    }

    /** Multiplies the first so many nodes by K without the end correction, which is enough to tell where the mass is. */
    void multiplyRoughly(double[] product, int count) {
        double weight = Math.max(LEAST_OWN, own);
        for (int node = 0, end = Math.min(from, count); node < end; node++) {
            product[node] *= weight * wholeTail;
        }
        for (int node = from; node < count; node++) {
            product[node] *= atoms[node] + weight * tails[node];
        }
    }

    /** Multiplies a range of nodes by K, and adds the relative size of the correction's last term to their errors. */
    void multiply(
            double[] product, double[] errors, int low, int high, EndCorrection correction, EndCorrection lastTerm) {
        for (int node = low - correction.reach(), end = Math.min(from, high + correction.reach()); node < end; node++) {
            atoms[node] = 0;
            terms[node] = 0;
            tails[node] = wholeTail;
        }
        correction.apply(terms, 0, low, high, corrected);
        lastTerm.apply(terms, 0, low, high, inverses);
        for (int node = low; node < high; node++) {
            corrected[node] += tails[node];
            double mean = atoms[node] + own * corrected[node];
            if (mean > 0) {
                double inverse = 1 / mean;
                errors[node] += own * Math.abs(inverses[node]) * inverse;
                inverses[node] = inverse;
                product[node] *= mean;
            } else {
                // Far down a cliff the correction fails, and may outweigh the atom.
                errors[node] += node + correction.reach() >= from ? 1 : 0;
                inverses[node] = 0;
                product[node] *= atoms[node];
            }
        }
    }

    /** Weights the tail's terms by the masses of a range of floors, and returns the first node that has a weight. */
    int weigh(double[] mass, int low, int high, EndCorrection correction) {
        int pad = LatticeRule.PADDING;
        int first = Math.max(from, low - correction.reach());
        double below = 0;
        for (int node = low; node < high; node++) {
            weights[node + pad] = mass[node] * inverses[node];
            below += node < first ? weights[node + pad] : 0;
        }
        int end = Math.min(to, high + correction.reach());
        correction.apply(weights, pad, first, end, weighted);
        int node = first;
        for (; node < end; node++) {
            weighted[node] = terms[node] * (below + 0.5 * weights[node + pad] - weighted[node]);
            below += weights[node + pad];
        }
        for (; node < to; node++) {
            weighted[node] = terms[node] * below;
        }
        Arrays.fill(weights, low + pad, high + pad, 0);
        return first;
    }

    /** Returns the part of the integral that the tail's end leaves out, if its terms go on falling as the last two do. */
    double leftOut(double[] mass, int low, int high) {
        double last = terms[to - 1];
        double rest = last > 0 ? last * last / Math.max(terms[to - 2] - last, last * column.step) : 0;
        double sum = 0;
        for (int node = low; node < high; node++) {
            sum += mass[node] * inverses[node];
        }
        return own * rest * sum;
    }
}
