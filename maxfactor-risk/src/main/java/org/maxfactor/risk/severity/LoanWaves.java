package org.maxfactor.risk.severity;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;

/**
 * Adds up multiples of w = E[exp(-s Y)] - 1 over loans, at a continuous lattice's frequencies s = damping + i t.
 *
 * <p>For a loan that is small beside the shortest wave, w is the Taylor series in its moments, and all such loans share one
 * polynomial. The others spread their atoms over a grid, with the weights of polynomial interpolation, and share one FFT.
 */
final class LoanWaves {
    /** The most radians of the shortest wave that the series spans. Its terms then cancel by a factor of 400 at most. */
    private static final double SERIES_RADIANS = 8;

    private static final int MOST_TERMS = 48;
    private static final double LAST_TERM = 1e-15;

    /** The grid's points for each frequency. At the middle of the taper, interpolation then errs by 1e-4. */
    private static final int OVERSAMPLING = 4;

    /** A lattice discounts a loss of so many periods by exp(-24). */
    private static final double REACH = 1.5;

    /** The costs of an atom, and of the FFT for each frequency, in complex products. */
    private static final double ATOM_COST = 150;

    private static final double GRID_COST = 120;

    private final Lattice lattice;
    private final double step;
    private final double highest;
    private final double[] re;
    private final double[] im;

    /** The coefficients of the powers of -s / highest. */
    private final double[] series = new double[MOST_TERMS];

    private int terms;
    private double[] grid = Vectors.ZEROS;
    private double onGrid;

    LoanWaves(Lattice lattice) {
        this.lattice = lattice;
        step = 2 * Math.PI / lattice.period();
        highest = highest(lattice);
        re = new double[lattice.frequencies()];
        im = new double[re.length];
    }

    /** Returns about what a loan adds to the cost of a sum, in complex products. */
    static double work(Loan loan, Lattice lattice) {
        if (highest(lattice) * loan.exposure() <= SERIES_RADIANS) {
            return 2 * ATOM_COST;
        }
        return loan.isFixed()
                ? 4.0 * lattice.frequencies()
                : ATOM_COST * loan.atoms(highest(lattice), REACH * lattice.period());
    }

    /** Returns about what a sum costs whatever its loans are. */
    static double work(Lattice lattice) {
        return GRID_COST * lattice.frequencies();
    }

    /** Returns the real and the imaginary parts of one loan's w. */
    static double[][] of(Loan loan, Lattice lattice) {
        LoanWaves waves = new LoanWaves(lattice);
        waves.add(loan, 1);
        return waves.sum();
    }

    void add(Loan loan, double weight) {
        double radians = highest * loan.exposure();
        if (radians <= SERIES_RADIANS) {
            double term = 1;
            for (int k = 1; k < MOST_TERMS && (k == 1 || term > LAST_TERM * radians * loan.lgd()); k++) {
                term *= radians * loan.momentRatio(k - 1) / k;
                series[k] += weight * term;
                terms = Math.max(terms, k);
            }
        } else if (loan.isFixed()) {
            lattice.addWave(loan.mean(), weight, re, im);
        } else {
            int size = OVERSAMPLING * re.length;
            double[] masses = grid.length > 0 ? grid : new double[(int) (REACH * size) + Numerics.STENCIL];
            grid = masses;
            onGrid += weight;
            loan.forEachAtom(highest, REACH * lattice.period(), (amount, probability) -> {
                double position = amount / lattice.period() * size;
                if (position < REACH * size) {
                    Stencil.between(0, masses.length, position + Numerics.BELOW).spread(masses, weight * probability);
                }
            });
        }
    }

    /** Adds a multiple of the w of the sum of independent loans. */
    void addJoint(List<Loan> loans, double weight) {
        if (loans.size() == 1) {
            add(loans.get(0), weight);
            return;
        }
        double[][] joint = of(loans.get(0), lattice);
        for (Loan loan : loans.subList(1, loans.size())) {
            double[][] next = of(loan, lattice);
            for (int k = 0; k < re.length; k++) {
                double x = joint[0][k];
                double y = joint[1][k];
                joint[0][k] += (1 + x) * next[0][k] - y * next[1][k];
                joint[1][k] += (1 + x) * next[1][k] + y * next[0][k];
            }
        }
        Vectors.add(re, weight, joint[0]);
        Vectors.add(im, weight, joint[1]);
    }

    /** Returns the real and the imaginary parts of the sum. Nothing may be added afterwards. */
    double[][] sum() {
        if (terms > 0) {
            addSeries();
        }
        if (grid.length > 0) {
            addGrid();
        }
        return new double[][] {re, im};
    }

    private void addSeries() {
        double[] x = new double[re.length];
        double[] y = new double[re.length];
        double real = -lattice.damping() / highest;
        double[] imaginary = new double[re.length];
        Arrays.setAll(imaginary, k -> -k * step / highest);
        for (int n = terms; n > 0; n--) {
            double coefficient = series[n];
            for (int k = 0; k < x.length; k++) {
                double a = x[k] + coefficient;
                double b = y[k];
                x[k] = a * real - b * imaginary[k];
                y[k] = a * imaginary[k] + b * real;
            }
        }
        Vectors.add(re, 1, x);
        Vectors.add(im, 1, y);
    }

    private void addGrid() {
        int size = OVERSAMPLING * re.length;
        double[][] data = new double[2][size];
        double fade = Math.exp(-lattice.damping() * lattice.period() / size);
        double discount = Math.pow(fade, -Numerics.BELOW);
        for (int j = 0; j < grid.length; j++, discount *= fade) {
            data[0][(j - Numerics.BELOW) & (size - 1)] += discount * grid[j];
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = 0; k < re.length; k++) {
            re[k] += data[0][k] - onGrid;
            im[k] += data[1][k];
        }
    }

    private static double highest(Lattice lattice) {
        return Math.hypot(lattice.damping(), 2 * Math.PI * lattice.frequencies() / lattice.period());
    }
}
