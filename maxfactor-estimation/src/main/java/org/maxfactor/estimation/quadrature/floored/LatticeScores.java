package org.maxfactor.estimation.quadrature.floored;

import static org.maxfactor.estimation.quadrature.floored.LatticeColumn.EVENT;
import static org.maxfactor.estimation.quadrature.floored.LatticeColumn.FACTOR;
import static org.maxfactor.estimation.quadrature.floored.LatticeColumn.NO_EVENT;
import static org.maxfactor.estimation.quadrature.floored.LatticeColumn.STRIDE;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.maxfactor.estimation.quadrature.ScoreCovariance;

/**
 * The derivatives of a period's log-likelihood on a lattice. Between two categories the Hessian is the covariance of their
 * scores. Within one it is known without, and more closely.
 */
final class LatticeScores {

    /** The location, the scale and the share. */
    private static final int KINDS = 3;

    private final int categories;
    private final EndCorrection correction;
    private final ScoreCovariance covariance;

    /** The covariance leaves out the nodes at each end that have less mass than this. */
    private final double lightest;

    /** By category: how its scores deviate from their means, node after node from the low one. */
    private final double[][] deviations;

    /** By category: the lower triangle of the Hessian by its own parameters. */
    private final double[][] blocks;

    private final double[] means = new double[KINDS];

    /** By node, for one category: h'/h, h''/h, and the tail's terms times h'/h, times that and the factor, and times E. */
    private double[] rises = {};

    private double[] bends = {};
    private double[] bySlope = {};
    private double[] bySlopeX = {};
    private double[] byE = {};

    /** The sums over that category's tail, in which each term has the weight of the floors below it. */
    private final TailMoments tail = new TailMoments();

    LatticeScores(int categories, EndCorrection correction, double lightest) {
        this.lightest = lightest;
        this.categories = categories;
        this.correction = correction;
        covariance = new ScoreCovariance(KINDS * categories);
        deviations = new double[categories][0];
        blocks = new double[categories][KINDS * (KINDS + 1) / 2];
    }

    /** Adds the derivatives of the cells that are present, under the masses of the nodes from the low one up to the high one. */
    void addTo(List<LatticeCell> present, double[] mass, int low, int high, double[] gradient, double[][] hessian) {
        int from = low;
        int to = high;
        while (from < to - 1 && mass[from] < lightest) {
            from++;
        }
        while (to > from + 1 && mass[to - 1] < lightest) {
            to--;
        }
        for (LatticeCell cell : present) {
            if (rises.length < cell.atoms.length) {
                grow(cell.atoms.length);
            }
            sumTail(cell, cell.weigh(mass, low, high, correction), low, high);
            sumAtoms(cell, mass, low, high);
            deviate(cell, from, to);
            for (int kind = 0; kind < KINDS; kind++) {
                gradient[kind * categories + cell.category] += means[kind];
            }
            exchange(cell.category, hessian, false);
        }
        if (KINDS * categories < ScoreCovariance.MANY) {
            for (int r = 1; r < present.size(); r++) {
                for (int s = 0; s < r; s++) {
                    addPair(present.get(r).category, present.get(s).category, mass, from, to, hessian);
                }
            }
        } else {
            addByDirections(present, mass, from, to, gradient, hessian);
        }
        for (LatticeCell cell : present) {
            exchange(cell.category, hessian, true);
        }
    }

    private void grow(int size) {
        rises = new double[size];
        bends = new double[size];
        bySlope = new double[size];
        bySlopeX = new double[size];
        byE = new double[size];
    }

    /** Sums the tail from its first node that has a weight, and notes what the atoms and the scores need of each node. */
    private void sumTail(LatticeCell cell, int first, int low, int high) {
        double[] values = cell.column.derivatives;
        double events = cell.cell.events;
        double nonEvents = cell.cell.nonEvents;
        double mass = 0;
        double slope = 0;
        double slopeX = 0;
        double sumE = 0;
        double second = 0;
        double secondX = 0;
        double secondXx = 0;
        double slopeE = 0;
        double slopeXe = 0;
        double ee = 0;
        for (int node = first; node < cell.to; node++) {
            // Where h is 0 its derivatives may overflow.
            boolean counts = cell.atoms[node] > 0;
            int at = STRIDE * node;
            double rise = counts ? events * values[at + EVENT] + nonEvents * values[at + NO_EVENT] : 0;
            double bend =
                    counts ? events * values[at + EVENT + 1] + nonEvents * values[at + NO_EVENT + 1] + rise * rise : 0;
            double x = values[at + FACTOR];
            double e = cell.column.es[node];
            rises[node] = rise;
            bends[node] = bend;
            bySlope[node] = cell.terms[node] * rise;
            bySlopeX[node] = cell.terms[node] * rise * x;
            byE[node] = cell.terms[node] * e;
            double term = cell.weighted[node];
            mass += term;
            slope += term * rise;
            slopeX += term * rise * x;
            sumE += term * e;
            second += term * bend;
            secondX += term * bend * x;
            secondXx += term * bend * x * x;
            slopeE += term * rise * e;
            slopeXe += term * rise * x * e;
            ee += term * e * e;
        }
        tail.mass = mass;
        tail.slope = slope;
        tail.slopeX = slopeX;
        tail.e = sumE;
        tail.second = second;
        tail.secondX = secondX;
        tail.secondXx = secondXx;
        tail.slopeE = slopeE;
        tail.slopeXe = slopeXe;
        tail.ee = ee;
        clear(low - EndCorrection.ROUGH_REACH, Math.min(first, high + EndCorrection.ROUGH_REACH));
        clear(cell.to, high + EndCorrection.ROUGH_REACH);
    }

    private void clear(int from, int to) {
        for (int node = from; node < to; node++) {
            rises[node] = 0;
            bySlope[node] = 0;
            bySlopeX[node] = 0;
            byE[node] = 0;
        }
    }

    /** Adds the atoms to the tail's part of K, and leaves the scores' means and the category's block. The sums are named as the tail's. */
    private void sumAtoms(LatticeCell cell, double[] mass, int low, int high) {
        double[] values = cell.column.derivatives;
        double own = cell.own;
        double slope = own * tail.slope;
        double slopeX = own * tail.slopeX;
        double sumE = own * tail.e;
        double second = own * tail.second;
        double secondX = own * tail.secondX;
        double secondXx = own * tail.secondXx;
        double slopeE = own * tail.slopeE;
        double slopeXe = own * tail.slopeXe;
        double ee = own * tail.ee;
        double floor = 0;
        double floorE = 0;
        double floorLocation = 0;
        double floorScale = 0;
        double floorFloor = 0;
        for (int node = Math.max(low, cell.from); node < high; node++) {
            int at = STRIDE * node + FACTOR;
            double atom = mass[node] * cell.inverses[node] * cell.atoms[node];
            double rise = atom * rises[node];
            double bend = atom * bends[node];
            double x = values[at];
            double e = cell.column.es[node];
            double rate = cell.scale * values[at + 1];
            slope += rise;
            slopeX += rise * x;
            sumE += atom * e;
            second += bend;
            secondX += bend * x;
            secondXx += bend * x * x;
            slopeE += rise * e;
            slopeXe += rise * x * e;
            ee += atom * e * e;
            floor += rise * rate;
            floorE += rise * rate * e;
            floorLocation += bend * rate;
            floorScale += bend * rate * x + rise * values[at + 1];
            floorFloor += bend * rate * rate + rise * cell.scale * values[at + 2];
        }
        FlooredMean share = Objects.requireNonNull(cell.rates);
        double byShare = share.byShare(tail.mass - sumE, floor);
        means[0] = slope;
        means[1] = slopeX;
        means[2] = byShare;
        double[] block = blocks[cell.category];
        block[0] = second - slope * slope;
        block[1] = secondX - slopeX * slope;
        block[2] = secondXx - slopeX * slopeX;
        block[3] = share.byShare(tail.slope - slopeE, floorLocation) - byShare * slope;
        block[4] = share.byShare(tail.slopeX - slopeXe, floorScale) - byShare * slopeX;
        block[5] = share.byShareShare(tail.mass - sumE, floor, ee - 2 * tail.e, -floorE, floorFloor + own * floorE)
                - byShare * byShare;
    }

    /** Only the Hessian needs the scores at single nodes, so their tails get a rough correction. */
    private void deviate(LatticeCell cell, int low, int high) {
        if (deviations[cell.category].length < KINDS * (high - low)) {
            deviations[cell.category] = new double[2 * KINDS * (high - low)];
        }
        double[] scores = deviations[cell.category];
        double[] values = cell.column.derivatives;
        double sumSlope = 0;
        double sumSlopeX = 0;
        double sumE = 0;
        for (int node = cell.to - 1, end = Math.max(high, cell.from); node >= end; node--) {
            sumSlope += bySlope[node];
            sumSlopeX += bySlopeX[node];
            sumE += byE[node];
        }
        FlooredMean share = Objects.requireNonNull(cell.rates);
        for (int node = high - 1; node >= low; node--) {
            double atom = cell.atoms[node] * cell.inverses[node];
            double atomSlope = atom * rises[node];
            double unit = cell.own * cell.inverses[node];
            int at = KINDS * (node - low);
            scores[at] = atomSlope
                    + unit * (sumSlope + 0.5 * bySlope[node] + EndCorrection.roughly(bySlope, node))
                    - means[0];
            scores[at + 1] = atomSlope * values[STRIDE * node + FACTOR]
                    + unit * (sumSlopeX + 0.5 * bySlopeX[node] + EndCorrection.roughly(bySlopeX, node))
                    - means[1];
            double byOwn = cell.inverses[node] * cell.corrected[node]
                    - atom * cell.column.es[node]
                    - unit * (sumE + 0.5 * byE[node] + EndCorrection.roughly(byE, node));
            scores[at + 2] =
                    share.byShare(byOwn, atomSlope * cell.scale * values[STRIDE * node + FACTOR + 1]) - means[2];
            sumSlope += bySlope[node];
            sumSlopeX += bySlopeX[node];
            sumE += byE[node];
        }
    }

    /** Adds the covariance of two categories' scores. */
    private void addPair(int r, int s, double[] mass, int low, int high, double[][] hessian) {
        double[] left = deviations[r];
        double[] right = deviations[s];
        for (int kind = 0; kind < KINDS; kind++) {
            double byLocation = 0;
            double byScale = 0;
            double byShare = 0;
            for (int node = 0; node < high - low; node++) {
                double weight = mass[low + node] * left[KINDS * node + kind];
                byLocation += weight * right[KINDS * node];
                byScale += weight * right[KINDS * node + 1];
                byShare += weight * right[KINDS * node + 2];
            }
            int i = kind * categories + r;
            add(hessian, i, s, byLocation);
            add(hessian, i, categories + s, byScale);
            add(hessian, i, 2 * categories + s, byShare);
        }
    }

    private static void add(double[][] triangle, int i, int j, double value) {
        triangle[Math.max(i, j)][Math.min(i, j)] += value;
    }

    /** Adds the covariance of many scores. A straight line in the global factor explains most of it, and so comes first. */
    private void addByDirections(
            List<LatticeCell> present, double[] mass, int low, int high, double[] gradient, double[][] hessian) {
        double mean = 0;
        double variance = 0;
        for (int node = low; node < high; node++) {
            mean += mass[node] * (node - low);
            variance += mass[node] * (node - low) * (node - low);
        }
        variance -= mean * mean;
        // The slope that the log integrand would have if it were a normal bell.
        double rate = 1 / (variance * present.get(0).column.step);
        for (int node = 0; node < high - low; node++) {
            double[] row = covariance.add(mass[low + node], rate * (mean - node));
            Arrays.fill(row, 0);
            for (LatticeCell cell : present) {
                for (int kind = 0; kind < KINDS; kind++) {
                    row[kind * categories + cell.category] = deviations[cell.category][KINDS * node + kind];
                }
            }
        }
        covariance.addTo(gradient, hessian, 0, rate * rate * variance);
    }

    /** Adds the Hessian's present entries of a category to its block, or writes that sum back. */
    private void exchange(int category, double[][] hessian, boolean back) {
        double[] block = blocks[category];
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
}
