package org.maxfactor.estimation.quadrature.floored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.ScoreCovariance;
import org.maxfactor.estimation.spi.Integrator;

/**
 * A period's likelihood under a floored law, by the trapezoidal rule on a lattice that the periods share. For one thread.
 *
 * <p>The link is then evaluated once for a whole table, and each tail is a running sum with an {@link EndCorrection}. So a
 * node costs little more than one exponential. The rule estimates its own error, and leaves a period that it does not
 * suit to another.
 */
public final class LatticeIntegral implements Integrator.Evaluator {

    /** The length of a lattice. */
    static final int MOST_NODES = 6000;

    /** Panels are cheaper if the average cell has more nodes than this for each unit of depth. They grow with the categories. */
    private static final double NODES_PER_DEPTH = 10;

    private static final double NODES_PER_CATEGORY = 0.1;

    /** The reach of the longest correction. */
    static final int PADDING = 8;

    /** The steps, from 0.4 down, of which every third is half as long. */
    static final int LEVELS = 18;

    private static final double[] STEPS = IntStream.range(0, LEVELS)
            .mapToDouble(level -> 0.4 * Math.pow(2, -level / 3.0))
            .toArray();

    /** A knee like exp(-exp(u)) needs the same step as a bell with this curvature. */
    private static final double KNEE = 3;

    /** The first step and the next finer ones are tried, so many in all. */
    private static final int TRIES = 3;

    /** The cells reach this much deeper than the rule, since the others may pull the factor there.  */
    private static final double MARGIN = 4;

    /** The product over the categories is scaled after so many. If less than this is left, digits were lost. */
    private static final int RUN = 8;

    private static final double LEAST_SUM = 1e-60;

    /**
     * How fine a lattice is.
     *
     * @param depth it aims at a relative error of exp(-depth)
     * @param lowest the global factor that leaves out less than that
     * @param fineness the step, in deviations of the narrowest cell, at which the correction is good enough
     * @param tolerance the largest relative size of the correction's last term
     */
    private record Rule(double depth, double lowest, double fineness, EndCorrection correction, double tolerance) {}

    private static final Rule SEARCH = new Rule(10, -2.75, 0.75, EndCorrection.of(3), 1e-3);
    private static final Rule STANDARD = new Rule(22, -3.5, 0.27, EndCorrection.of(PADDING), 3e-9);

    private enum Outcome {
        DONE,
        TOO_COARSE,
        TOO_SHALLOW,
        UNSUITED
    }

    private final @Nullable Cell[][] table;
    private final Integrator.Evaluator fallback;
    private final Rule rule;
    private final EndCorrection lastTerm;
    /** The lowest outer node. Those below it only serve the correction. */
    private final int bottom;

    private final LatticeCell[] cells;
    private final List<LatticeCell> present = new ArrayList<>();

    /** By level: the factor's density times the step, at each node. */
    private final double[][] priors = new double[LEVELS][];

    /** The present level, and its nodes that hold the mass: from the low one up to, but not at, the high one. */
    private int level;

    private int low;
    private int high;
    private double logIntegral;

    private final double[] rough = new double[MOST_NODES];
    private final double[] mass = new double[MOST_NODES];
    private final double[] errors = new double[MOST_NODES];

    private final double[] weights = new double[MOST_NODES + 2 * PADDING];
    private final double[][] work = new double[3][MOST_NODES + PADDING];
    private final double[][] rows = new double[MOST_NODES][];
    private final double[] means;
    private final ScoreCovariance covariance;

    /**
     * Prepares a table without groups.
     *
     * @param refinement that of a search, or the standard one
     * @param fallback another rule of that refinement
     */
    public LatticeIntegral(
            ModelFunctions functions, @Nullable Cell[][] table, int refinement, Integrator.Evaluator fallback) {
        this.table = table;
        this.fallback = fallback;
        rule = refinement == Integrator.SEARCH ? SEARCH : STANDARD;
        lastTerm = rule.correction.lastTerm();
        bottom = rule.correction.reach();
        cells = new LatticeCell[table[0].length];
        Arrays.setAll(cells, r -> new LatticeCell(functions, r));
        means = new double[3 * cells.length];
        covariance = new ScoreCovariance(means.length);
    }

    @Override
    public double logLikelihood(int period, double[] parameters) {
        return integrate(period, parameters) ? logIntegral : fallback.logLikelihood(period, parameters);
    }

    @Override
    public double logLikelihood(int period, double[] parameters, double[] gradient, double[][] hessian) {

        if (!integrate(period, parameters)) {

            return fallback.logLikelihood(period, parameters, gradient, hessian);
        }

        differentiate(gradient, hessian);
        return logIntegral;
    }

    /** Returns whether a lattice gave the period's log-likelihood. */
    private boolean integrate(int period, double[] parameters) {
        present.clear();
        double logPeaks = 0;
        double curvatures = 1;
        double sharpest = 0;
        double steepest = 1;
        for (int r = 0; r < cells.length; r++) {
            Cell cell = table[period][r];
            if (cell != null) {
                if (!cells[r].place(
                        cell, parameters[r], parameters[cells.length + r], parameters[2 * cells.length + r])) {

                    return false;
                }
                present.add(cells[r]);
                logPeaks += cell.logPeak;
                curvatures += cells[r].curvature;
                sharpest = Math.max(sharpest, cells[r].curvature);
                steepest = Math.max(steepest, cells[r].steepness);
            }
        }
        // The outer rule must resolve all the cells' peaks at once, and the correction the narrowest one or the
        // steepest knee.
        double step = Math.min(
                Math.PI * Math.sqrt(2 / (curvatures * rule.depth)),
                rule.fineness / Math.sqrt(sharpest + KNEE * steepest * steepest));
        for (level = 0; level < LEVELS && !(STEPS[level] <= step); ) {
            level++;
        }
        double depth = rule.depth + MARGIN;
        double extent = 0;
        for (LatticeCell cell : present) {
            extent += cell.extent(depth);
        }
        if (!(extent < (NODES_PER_DEPTH + NODES_PER_CATEGORY * present.size()) * rule.depth * step * present.size())) {
            return false;
        }
        for (int tries = 0; tries < TRIES && level < LEVELS && !present.isEmpty(); tries++) {
            switch (attempt(depth)) {
                case DONE -> {
                    logIntegral += logPeaks;
                    return true;
                }
                case TOO_COARSE -> level++;
                case TOO_SHALLOW -> depth += rule.depth;
                case UNSUITED -> {
                    return false;
                }
            }
        }
        return false;
    }

    private Outcome attempt(double depth) {
        double step = STEPS[level];
        double lowest = rule.lowest - bottom * step;
        for (LatticeCell cell : present) {
            if (!cell.fill(level, step, lowest, depth)) {
                return Outcome.UNSUITED;
            }
        }
        int count = shortest();
        extendPrior(count, step, lowest);
        double logRough = multiply(rough, bottom, count, cell -> cell.multiplyRoughly(rough, count));
        if (!Double.isFinite(logRough)) {
            return Outcome.UNSUITED;
        }
        multiplyWithin(count, 0);
        if (logIntegral < logRough - 1) {
            // The rough product overstates a category with no own factor, so it must be followed further down.
            multiplyWithin(count, logIntegral - logRough);
        }
        double error = 0;
        double alternating = 0;
        for (int node = low; node < high; node++) {
            error += mass[node] * errors[node];
            alternating = mass[node] - alternating;
        }
        double negligible = FastExp.of(-rule.depth);
        if (!Double.isFinite(logIntegral) || (low == bottom && mass[low] > negligible)) {
            return Outcome.UNSUITED;
        }
        double leftOut = high == count ? mass[high - 1] : 0;
        for (LatticeCell cell : present) {
            leftOut = Math.max(leftOut, cell.leftOut(mass, low, high));
        }
        if (leftOut > negligible) {
            return Outcome.TOO_SHALLOW;
        }
        // The alternating sum is the error of twice the step, which is about the fourth root of this one's.
        return error < rule.tolerance * Math.sqrt(present.size())
                        && Math.abs(alternating) < 2 * FastExp.of(-rule.depth / 4)
                ? Outcome.DONE
                : Outcome.TOO_COARSE;
    }

    private int shortest() {
        int count = MOST_NODES;
        for (LatticeCell cell : present) {
            count = Math.min(count, cell.to);
        }
        return count;
    }

    /** Integrates over the nodes, among so many, that leave out a negligible part of exp(lift) times the rough integral. */
    private void multiplyWithin(int count, double lift) {
        double negligible = FastExp.of(lift - rule.depth - 1);
        low = bottom;
        for (double sum = rough[low]; sum < negligible; sum += rough[low]) {
            low++;
        }
        high = count;
        for (double sum = rough[high - 1]; sum < negligible; sum += rough[high - 1]) {
            high--;
        }
        Arrays.fill(errors, low, high, 0);
        logIntegral =
                multiply(mass, low, high, cell -> cell.multiply(mass, errors, low, high, rule.correction, lastTerm));
    }

    /** Leaves the prior times each category's K on a range of nodes, scaled to a sum of 1. Returns the log of the scale, or NaN. */
    private double multiply(double[] product, int from, int to, Consumer<LatticeCell> factor) {
        System.arraycopy(priors[level], from, product, from, to - from);
        double log = 0;
        for (int i = 0; i < present.size(); i++) {
            factor.accept(present.get(i));
            if (i % RUN == RUN - 1 || i == present.size() - 1) {
                double sum = 0;
                for (int node = from; node < to; node++) {
                    sum += product[node];
                }
                double inverse = 1 / sum;
                for (int node = from; node < to; node++) {
                    product[node] *= inverse;
                }
                log += sum > LEAST_SUM ? Math.log(sum) : Double.NaN;
            }
        }
        return log;
    }

    private void extendPrior(int count, double step, double lowest) {
        if (priors[level] == null || priors[level].length < count) {
            priors[level] = IntStream.range(0, Math.min(MOST_NODES, 2 * count))
                    .mapToDouble(node -> FastExp.of(-lowest - node * step))
                    .map(e -> step * e * FastExp.of(-e))
                    .toArray();
        }
    }

    /** Between two categories the Hessian is the covariance of their scores. Within one it is known without, and more closely. */
    private void differentiate(double[] gradient, double[][] hessian) {
        Arrays.fill(means, 0);
        double mean = 0;
        double variance = 0;
        for (int node = low; node < high; node++) {
            mean += mass[node] * (node - low);
            variance += mass[node] * (node - low) * (node - low);
        }
        variance -= mean * mean;
        // The slope that the log integrand would have if it were a normal bell explains most of the covariance.
        double rate = 1 / (variance * STEPS[level]);
        for (int node = low; node < high; node++) {
            rows[node - low] = covariance.add(mass[node], rate * (mean - (node - low)));
            if (present.size() < cells.length) {
                Arrays.fill(rows[node - low], 0);
            }
        }
        for (LatticeCell cell : present) {
            cell.differentiate(mass, low, high, rule.correction, weights, means);
            cell.deviate(low, high, means, rows, work);
            cell.exchange(hessian, cells.length, false);
        }
        for (int i = 0; i < means.length; i++) {
            gradient[i] += means[i];
        }
        covariance.addTo(gradient, hessian, 0, rate * rate * variance);
        for (LatticeCell cell : present) {
            cell.exchange(hessian, cells.length, true);
        }
    }
}
