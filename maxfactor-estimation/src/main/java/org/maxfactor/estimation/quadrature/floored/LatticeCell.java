package org.maxfactor.estimation.quadrature.floored;

import static org.maxfactor.estimation.quadrature.floored.LatticeColumn.EVENT;
import static org.maxfactor.estimation.quadrature.floored.LatticeColumn.FACTOR;
import static org.maxfactor.estimation.quadrature.floored.LatticeColumn.NO_EVENT;
import static org.maxfactor.estimation.quadrature.floored.LatticeColumn.STRIDE;

import java.util.Arrays;
import java.util.Objects;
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

    /** The tail decides the derivative by the share even at 0, so it places the nodes with at least this weight. */
    private static final double LEAST_OWN = 1e-3;

    /** The correction of the tails in the scores, which only the Hessian needs. */
    private static final EndCorrection SHORT = EndCorrection.of(2);

    /** The curvature of log h at its peak, and how fast the link's logarithms change there, both by the coordinate. */
    double curvature;

    double steepness;

    /** The atoms count from the first node up to, but not at, the second. */
    private int from;

    int to;

    /** The lower triangle of the period's Hessian by this category's location, scale and share. */
    private final double[] block = new double[6];

    private final ModelFunctions functions;
    private final int category;
    private final LatticeColumn[] columns = new LatticeColumn[LatticeIntegral.LEVELS];
    private final Jet jet = new Jet();
    private LatticeColumn column;
    private Cell cell;
    private double location;
    private double scale;
    private double coordinate = Double.NaN;
    private double own;
    private double offset;
    private @Nullable FlooredMean rates;
    private double peak;

    /** By node: the atom, the tail's integrand times the step, the tail without and with its correction, and 1 / K. */
    private double[] atoms = {};

    private double[] terms = {};
    private double[] tails = {};
    private double[] corrected = {};
    private double[] inverses = {};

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
        if (!Double.isFinite(location + cell.logConstant())) {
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
        int node = 0;
        for (boolean ends = false; !ends; ) {
            if (node == column.filled) {
                column.extend(cell);
            }
            if (column.filled + 2 * LatticeIntegral.PADDING >= atoms.length) {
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
                    && node > LatticeIntegral.PADDING;
        }
        to = node;
        if (column.hasEdge(cell, to - 1) || highest == LOG_LEAST) {
            return false;
        }
        // Below this the atom is no part of K. Without an own factor it is all of K, however small.
        double least = Math.max(LOG_LEAST, highest - depth + GaussLegendre.roughLog(own * step));
        for (node = 0; !(atoms[node] > least || terms[node] > highest - depth); ) {
            node++;
        }
        from = node;
        Arrays.fill(atoms, 0, from, 0);
        Arrays.fill(terms, 0, from, 0);
        double sum = 0;
        for (node = to - 1; node >= from; node--) {
            atoms[node] = atoms[node] > LOG_LEAST ? FastExp.of(atoms[node]) : 0;
            terms[node] = atoms[node] * column.es[node] * step;
            tails[node] = sum + terms[node] / 2;
            sum += terms[node];
        }
        Arrays.fill(tails, 0, from, sum);
        Arrays.fill(terms, to, to + LatticeIntegral.PADDING, 0);
        return true;
    }

    /** Returns about how long a stretch of the coordinate holds all but exp(-depth) of the tail. */
    double extent(double depth) {
        return Math.min(depth, 2 * Math.sqrt(2 * depth / curvature));
    }

    /** Leaves the logs of the atoms and of the tail's integrand at some nodes, and returns the largest of those so far, or NaN. */
    private double logAtoms(int first, int end, double before) {
        double constant = cell.logConstant();
        double highest = before;
        for (int node = first; node < end; node++) {
            atoms[node] = constant
                    + cell.events * column.logEvents[node]
                    + cell.nonEvents * column.logNoEvents[node]
                    - own * column.es[node];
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
        int size = 3 * nodes / 2 + 8 * LatticeIntegral.PADDING;
        atoms = Arrays.copyOf(atoms, size);
        terms = Arrays.copyOf(terms, size);
        tails = new double[size];
        corrected = new double[size];
        inverses = new double[size];
    }

    /** Multiplies the first so many nodes by K without the end correction, which is enough to tell where the mass is. */
    void multiplyRoughly(double[] product, int count) {
        double weight = Math.max(LEAST_OWN, own);
        for (int node = 0; node < count; node++) {
            product[node] *= atoms[node] + weight * tails[node];
        }
    }

    /** Multiplies a range of nodes by K, and adds the relative size of the correction's last term to their errors. */
    void multiply(
            double[] product, double[] errors, int low, int high, EndCorrection correction, EndCorrection lastTerm) {
        for (int node = low; node < high; node++) {
            boolean varies = node + correction.reach() >= from;
            corrected[node] = tails[node] + (varies ? correction.at(terms, node) : 0);
            double mean = atoms[node] + own * corrected[node];
            // Far down a cliff the correction fails, and may outweigh the atom.
            inverses[node] = mean > 0 ? 1 / mean : 0;
            product[node] *= mean > 0 ? mean : atoms[node];
            errors[node] += !varies ? 0 : mean > 0 ? own * Math.abs(lastTerm.at(terms, node)) * inverses[node] : 1;
        }
    }

    /**
     * Finds the period's derivatives by this category's parameters. Every term of the tail counts with the mass, over K, of the floors below it.
     *
     * @param weights zeros, as room to work in; they are zeros again afterwards
     * @param means takes the means of the three scores
     */
    void differentiate(double[] mass, int low, int high, EndCorrection correction, double[] weights, double[] means) {
        // The weights stand a padding higher than their nodes, so that the correction can reach below the first.
        int pad = LatticeIntegral.PADDING;
        for (int node = low; node < high; node++) {
            weights[node + pad] = mass[node] * inverses[node];
        }
        int reach = correction.reach();
        int first = Math.max(from, low - reach);
        double below = 0;
        for (int node = low; node < Math.min(first, high); node++) {
            below += weights[node + pad];
        }
        // Sums over the tail's terms, over the atoms, and over both as parts of K. As in the tail's moments, slope is
        // h'/h, second is h''/h, x is the factor and e is E.
        double tail = 0;
        double tailSlope = 0;
        double tailSlopeX = 0;
        double tailE = 0;
        double slope = 0;
        double slopeX = 0;
        double sumE = 0;
        double second = 0;
        double secondX = 0;
        double secondXx = 0;
        double slopeE = 0;
        double slopeXe = 0;
        double ee = 0;
        double floor = 0;
        double floorE = 0;
        double floorLocation = 0;
        double floorScale = 0;
        double floorFloor = 0;
        double[] values = column.derivatives;
        for (int node = first, at = STRIDE * first; node < to; node++, at += STRIDE) {
            double weight = weights[node + pad];
            double term =
                    terms[node] * (below + weight / 2 - (node < high + reach ? correction.at(weights, node + pad) : 0));
            below += weight;
            if (atoms[node] > 0) {
                double rise = slope(at);
                double bend =
                        cell.events * values[at + EVENT + 1] + cell.nonEvents * values[at + NO_EVENT + 1] + rise * rise;
                double x = values[at + FACTOR];
                double e = column.es[node];
                double atom = weight * atoms[node];
                double both = atom + own * term;
                double rate = scale * values[at + FACTOR + 1];
                tail += term;
                tailSlope += term * rise;
                tailSlopeX += term * rise * x;
                tailE += term * e;
                slope += both * rise;
                slopeX += both * rise * x;
                sumE += both * e;
                second += both * bend;
                secondX += both * bend * x;
                secondXx += both * bend * x * x;
                slopeE += both * rise * e;
                slopeXe += both * rise * x * e;
                ee += both * e * e;
                floor += atom * rise * rate;
                floorE += atom * rise * rate * e;
                floorLocation += atom * bend * rate;
                floorScale += atom * (bend * rate * x + rise * values[at + FACTOR + 1]);
                floorFloor += atom * (bend * rate * rate + rise * scale * values[at + FACTOR + 2]);
            }
        }
        Arrays.fill(weights, low + pad, high + pad, 0);

        FlooredMean share = Objects.requireNonNull(rates);
        int byScale = category + means.length / 3;
        int byShare = byScale + means.length / 3;
        means[category] = slope;
        means[byScale] = slopeX;
        means[byShare] = share.byShare(tail - sumE, floor);
        block[0] = second - slope * slope;
        block[1] = secondX - slopeX * slope;
        block[2] = secondXx - slopeX * slopeX;
        block[3] = share.byShare(tailSlope - slopeE, floorLocation) - means[byShare] * slope;
        block[4] = share.byShare(tailSlopeX - slopeXe, floorScale) - means[byShare] * slopeX;
        block[5] = share.byShareShare(tail - sumE, floor, ee - 2 * tailE, -floorE, floorFloor + own * floorE)
                - means[byShare] * means[byShare];
    }

    /** Adds the Hessian's present entries of this category to its block, or writes that sum back. */
    void exchange(double[][] hessian, int categories, boolean back) {
        for (int i = category, entry = 0; entry < block.length; i += categories) {
            for (int j = category; j <= i; j += categories, entry++) {
                if (back) {
                    hessian[i][j] = block[entry];
                } else {
                    block[entry] += hessian[i][j];
                }
            }
        }
    }

    /**
     * Writes how the scores deviate from their means at each node of a range.
     *
     * @param rows the deviations, from the low node on
     * @param work three arrays, as room to work in
     */
    void deviate(int low, int high, double[] means, double[][] rows, double[][] work) {
        double[] values = column.derivatives;
        double[] bySlope = work[0];
        double[] bySlopeX = work[1];
        double[] byE = work[2];
        double sumSlope = 0;
        double sumSlopeX = 0;
        double sumE = 0;
        int reach = SHORT.reach();
        for (int node = Math.max(to, high + reach) - 1;
                node >= low - reach && (node >= from || node < high + reach);
                node--) {
            boolean counts = node < to && terms[node] > 0;
            bySlope[node] = counts ? terms[node] * slope(STRIDE * node) : 0;
            bySlopeX[node] = counts ? bySlope[node] * values[STRIDE * node + FACTOR] : 0;
            byE[node] = counts ? terms[node] * column.es[node] : 0;
            sumSlope += node >= high ? bySlope[node] : 0;
            sumSlopeX += node >= high ? bySlopeX[node] : 0;
            sumE += node >= high ? byE[node] : 0;
            node = node == from && from > high + reach ? high + reach : node;
        }
        FlooredMean share = Objects.requireNonNull(rates);
        int byScale = category + means.length / 3;
        int byShare = byScale + means.length / 3;

        for (int node = high - 1, at = STRIDE * node; node >= low; node--, at -= STRIDE) {
            double atom = atoms[node] * inverses[node];
            double atomSlope = atom > 0 ? atom * slope(at) : 0;
            double unit = own * inverses[node];
            double byFloor = atomSlope * scale * values[at + FACTOR + 1];
            double l = atomSlope + unit * (sumSlope + bySlope[node] / 2 + SHORT.at(bySlope, node));
            double s = atomSlope * values[at + FACTOR]
                    + unit * (sumSlopeX + bySlopeX[node] / 2 + SHORT.at(bySlopeX, node));
            double w = share.byShare(
                    inverses[node] * corrected[node]
                            - atom * column.es[node]
                            - unit * (sumE + byE[node] / 2 + SHORT.at(byE, node)),
                    byFloor);
            sumSlope += bySlope[node];
            sumSlopeX += bySlopeX[node];
            sumE += byE[node];
            double[] row = rows[node - low];
            row[category] = l - means[category];
            row[byScale] = s - means[byScale];
            row[byShare] = w - means[byShare];
        }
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

    /** Returns h'/h at a node's place in the column. */
    private double slope(int at) {
        return cell.events * column.derivatives[at + EVENT] + cell.nonEvents * column.derivatives[at + NO_EVENT];
    }
}
