package org.maxfactor.estimation.quadrature.floored;

import static org.maxfactor.estimation.quadrature.floored.LatticeRule.LEVELS;
import static org.maxfactor.estimation.quadrature.floored.LatticeRule.STEPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.PeriodIntegral;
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

    /** A knee like exp(-exp(u)) needs the same step as a bell with this curvature. */
    private static final double KNEE = 3;

    /** The first step and the next finer ones are tried, so many in all. */
    private static final int TRIES = 3;

    /** The cells reach this much deeper than the rule, since the others may pull the factor there.  */
    private static final double MARGIN = 4;

    /** The product over the categories is scaled after so many. If less than this is left, digits were lost. */
    private static final int RUN = 8;

    private static final double LEAST_SUM = 1e-60;

    /** The covariance in a rough Hessian leaves out the nodes at each end that have less mass than this. */
    private static final double LIGHTEST_STEERING = 1e-3;

    private enum Outcome {
        DONE,
        TOO_COARSE,
        TOO_SHALLOW,
        UNSUITED
    }

    private final ModelFunctions functions;
    private final @Nullable Cell[][] table;
    private final Integrator.Evaluator fallback;
    private final LatticeRule rule;

    private final LatticeCell[] cells;
    private final List<LatticeCell> present = new ArrayList<>();

    /** The present level, and its nodes that hold the mass: from the low one up to, but not at, the high one. */
    private int level;

    private int low;
    private int high;
    private double logIntegral;

    /** At each node: the factor's density times the step, the rough and the true posterior mass, and the correction's error. */
    private double[] prior = {};

    private double[] rough = {};
    private double[] mass = {};
    private double[] errors = {};

    private final LatticeScores scores;

    /**
     * Prepares a table without groups.
     *
     * @param refinement that of a search, the standard one, or the next
     * @param fallback another rule of that refinement
     */
    public LatticeIntegral(
            ModelFunctions functions, @Nullable Cell[][] table, int refinement, Integrator.Evaluator fallback) {
        this(functions, table, LatticeRule.of(refinement), 0, fallback);
    }

    private LatticeIntegral(
            ModelFunctions functions,
            @Nullable Cell[][] table,
            LatticeRule rule,
            double lightest,
            Integrator.Evaluator fallback) {
        this.functions = functions;
        this.table = table;
        this.fallback = fallback;
        this.rule = rule;
        cells = new LatticeCell[table[0].length];
        Arrays.setAll(cells, r -> new LatticeCell(functions, r));
        scores = new LatticeScores(cells.length, rule.correction, lightest);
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

        scores.addTo(present, mass, low, high, gradient, hessian);
        return logIntegral;
    }

    /** Prepares a table without groups for {@link #posterior}. */
    public static LatticeIntegral forPosteriors(
            ModelFunctions functions, @Nullable Cell[][] table, Integrator.Evaluator fallback) {
        return new LatticeIntegral(functions, table, LatticeRule.POSTERIOR, 0, fallback);
    }

    /** Prepares the rule of a search with a rougher Hessian, which is enough to steer a climb. */
    public static LatticeIntegral forSteering(
            ModelFunctions functions, @Nullable Cell[][] table, Integrator.Evaluator fallback) {
        return new LatticeIntegral(functions, table, LatticeRule.of(Integrator.SEARCH), LIGHTEST_STEERING, fallback);
    }

    /** Returns the law of the global factor, and tells the listener of each category's; or does neither if no lattice suits the period. */
    public Optional<DiscretePosterior> posterior(
            int period, double[] parameters, PeriodIntegral.PosteriorListener listener) {
        if (!integrate(period, parameters)) {
            return Optional.empty();
        }
        double step = STEPS[level];
        for (LatticeCell cell : present) {
            int first = cell.weigh(mass, low, high, rule.correction);
            double[] masses = Arrays.copyOfRange(cell.weighted, first, cell.to);
            Arrays.setAll(masses, i -> cell.own * masses[i]);
            double ownWon = 1;
            for (int node = Math.max(low, first); node < high; node++) {
                double atom = mass[node] * cell.inverses[node] * cell.atoms[node];
                masses[node - first] += atom;
                ownWon -= atom;
            }
            listener.category(
                    cell.category,
                    new LatticePosterior(
                            functions, cell.location, cell.scale, cell.column.lowest + first * step, step, masses),
                    new PeriodIntegral.Drivers(Math.max(0, Math.min(1, ownWon)), Double.NaN));
        }
        return Optional.of(new LatticePosterior(
                functions, 0, 1, rule.coordinate(level, low), step, Arrays.copyOfRange(mass, low, high)));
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
                Math.PI * Math.sqrt(2 / (curvatures * rule.depth)) / rule.split,
                rule.fineness / Math.sqrt(sharpest + KNEE * steepest * steepest));
        for (level = 0; level < LEVELS && !(STEPS[level] <= step); ) {
            level++;
        }
        double depth = rule.depth + MARGIN;
        double extent = 0;
        for (LatticeCell cell : present) {
            extent += cell.extent(depth);
        }
        if (!(extent / rule.split
                < (NODES_PER_DEPTH + NODES_PER_CATEGORY * present.size()) * rule.depth * step * present.size())) {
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
        for (LatticeCell cell : present) {
            if (!cell.fill(level, step, rule.coordinate(level, 0), depth)) {
                return Outcome.UNSUITED;
            }
        }
        int count = shortest();
        prior = rule.prior(level, count);
        if (mass.length < count) {
            rough = new double[2 * count];
            mass = new double[2 * count];
            errors = new double[2 * count];
        }
        double logRough = multiply(rough, rule.bottom, count, cell -> cell.multiplyRoughly(rough, count));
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
        if (!Double.isFinite(logIntegral) || (low == rule.bottom && mass[low] > negligible)) {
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
        low = rule.bottom;
        for (double sum = rough[low]; sum < negligible; sum += rough[low]) {
            low++;
        }
        high = count;
        for (double sum = rough[high - 1]; sum < negligible; sum += rough[high - 1]) {
            high--;
        }
        Arrays.fill(errors, low, high, 0);
        logIntegral = multiply(
                mass, low, high, cell -> cell.multiply(mass, errors, low, high, rule.correction, rule.lastTerm));
    }

    /** Leaves the prior times each category's K on a range of nodes, scaled to a sum of 1. Returns the log of the scale, or NaN. */
    private double multiply(double[] product, int from, int to, Consumer<LatticeCell> factor) {
        System.arraycopy(prior, from, product, from, to - from);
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
}
