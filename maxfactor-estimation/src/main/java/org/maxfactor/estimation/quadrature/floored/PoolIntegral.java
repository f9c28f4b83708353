package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.spi.Integrator;

/**
 * A stand-in for a period's likelihood under a floored law, where cohorts are so large that each count reveals its
 * predictor up to a normal error. It has nearly the same peaks, and only serves to find them. For one thread.
 *
 * <p>A {@link PoolCell} needs no integral of its own. The global factor lies below the lowest cliff, and only the cells
 * whose floors come close there vary with it. Below their feet, the integral is the factor's distribution function.
 */
public final class PoolIntegral implements Integrator.Evaluator {
    /** Usual periods take 10 to 40 nodes. */
    static final int MOST_NODES = 160;

    /** A node with less of the integral than this adds nothing to the derivatives. */
    static final double LEAST_MASS = 1e-4;

    /** The step, in deviations of the narrowest peak that the cells can make together: an error of about 2e-3. */
    private static final double STEP = 1.7;

    /** Steps grow by at most this factor, since a sudden change would cost the rule its accuracy. */
    private static final double GROWTH = 1.3;

    /** The curvature that stands for the strip in which the factor's density is tame. */
    private static final double LEAST_CURVATURE = 3;

    /** The global factor lies below this, whatever the cells allow. */
    private static final double HIGHEST = 30;

    /** The walk ends at exp(-depth) of the integral. A cavity's goes deeper, since the missing cell may pull it there. */
    private static final double DEPTH = 7;

    private static final double CAVITY_DEPTH = 20;

    /** If the highest node has more mass than this, the cliffs are moved out by these factors in turn. */
    private static final double CUT_OFF = 3e-3;

    private static final double[] REACHES = {1, 1.4, 1.95};

    /** A running product is moved into a sum of logarithms when it leaves the range from 1 / this to this. */
    private static final double HUGE = 1e150;

    private static final int NO_CATEGORY = -1;

    final ModelFunctions functions;
    final double[][] observed;
    final double[][] deviations;
    private final PoolCell[] cells;

    /** The cells that take part in the present period. */
    private final PoolCell[] present;

    private int presentCount;

    /** Those that vary with the global factor, from the lowest foot up. */
    private final PoolCell[] close;

    /** Over the first so many of those: the sum of the curvatures, and the lowest meeting. */
    private final double[] curvatures;

    private final double[] lowestMeetings;
    private final Nodes nodes = new Nodes(0);
    private final double[] cross;

    /**
     * Prepares the periods of a table. The caller may change the deviations between evaluations.
     *
     * @param observed the predictor of each cell's rate, by period and category
     * @param deviations the standard deviations of their errors; infinite for a cell that is left out
     */
    public PoolIntegral(ModelFunctions functions, double[][] observed, double[][] deviations) {
        this.functions = functions;
        this.observed = observed;
        this.deviations = deviations;
        cells = new PoolCell[observed[0].length];
        Arrays.setAll(cells, r -> new PoolCell(functions, r));
        present = cells.clone();
        close = cells.clone();
        curvatures = new double[cells.length + 1];
        lowestMeetings = new double[cells.length + 1];
        lowestMeetings[0] = Double.POSITIVE_INFINITY;
        cross = new double[3 * cells.length];
    }

    /** Returns the log density of the period's observed predictors. */
    @Override
    public double logLikelihood(int period, double[] parameters) {
        return logDensity(period, parameters, NO_CATEGORY);
    }

    /**
     * The Hessian is the one that the parameters would have if the global factor's posterior were normal. That keeps the
     * directions in which all floors move together, and a climb does as well without the rest.
     */
    @Override
    public double logLikelihood(int period, double[] parameters, double[] gradient, double[][] hessian) {
        double logLikelihood = logLikelihood(period, parameters);
        if (nodes.count == 0) {
            return logLikelihood;
        }
        double slope = 0;
        double second = 0;
        for (int node = 0; node < nodes.count; node++) {
            slope += nodes.mass[node] > LEAST_MASS ? nodes.mass[node] * nodes.slope[node] : 0;
            second += nodes.mass[node] > LEAST_MASS ? nodes.mass[node] * nodes.second[node] : 0;
        }
        Arrays.fill(cross, 0);
        for (int i = 0; i < presentCount; i++) {
            present[i].differentiate(nodes, gradient, hessian, cross);
            slope += present[i].meanSlope;
            second += present[i].meanSecond;
        }
        for (int i = 0; i < cross.length && second < 0; i++) {
            if (cross[i] != 0) {
                // The mean slope is truly 0, so the rule's error in it tells that in the gradient.
                double factor = -cross[i] / second;
                gradient[i] += factor * slope;
                double[] row = hessian[i];
                for (int j = 0; j <= i; j++) {
                    row[j] += factor * cross[j];
                }
            }
        }
        return logLikelihood;
    }

    /** Returns the global factor's posterior given all categories but one. Its last node stands for all below it. */
    Nodes without(int category, int period, double[] parameters) {
        logDensity(period, parameters, category);
        return nodes;
    }

    boolean isObserved(int period, int category) {
        return deviations[period][category] < Double.POSITIVE_INFINITY;
    }

    private double logDensity(int period, double[] parameters, int omitted) {
        double log = 0;
        double product = 1;
        presentCount = 0;
        nodes.count = 0;
        for (int r = 0; r < cells.length; r++) {
            if (r != omitted && isObserved(period, r)) {
                present[presentCount++] = cells[r];
                log += cells[r].place(
                        observed[period][r],
                        deviations[period][r],
                        parameters[r],
                        parameters[cells.length + r],
                        parameters[2 * cells.length + r]);
                product *= cells[r].hazard;
                if (product > HUGE || product < 1 / HUGE) {
                    log += Math.log(product);
                    product = 1;
                }
            }
        }
        if (presentCount == 0 && omitted == NO_CATEGORY) {
            return 0;
        }
        log += Math.log(product);
        if (!Double.isFinite(log)) {
            return Double.NEGATIVE_INFINITY;
        }
        double integral = 0;
        for (int i = 0; i == 0 || (i < REACHES.length && nodes.count > 1 && nodes.mass[0] > CUT_OFF); i++) {
            double top = top(REACHES[i]);
            integral = integrate(top, gather(top), omitted == NO_CATEGORY ? DEPTH : CAVITY_DEPTH);
        }
        return log + integral;
    }

    private double top(double reach) {
        double top = HIGHEST;
        for (int i = 0; i < presentCount; i++) {
            double cliff = present[i].meeting + reach * (present[i].cliff - present[i].meeting);
            top = cliff < top ? cliff : top;
        }
        return top;
    }

    /** Sorts the cells whose feet lie below the top, and returns their number. */
    private int gather(double top) {
        int count = 0;
        for (int i = 0; i < presentCount; i++) {
            if (present[i].foot < top) {
                int at = count++;
                for (; at > 0 && close[at - 1].foot > present[i].foot; at--) {
                    close[at] = close[at - 1];
                }
                close[at] = present[i];
            }
        }
        for (int i = 0; i < count; i++) {
            curvatures[i + 1] = curvatures[i] + close[i].curvature;
            lowestMeetings[i + 1] = Math.min(lowestMeetings[i], close[i].meeting);
        }
        return count;
    }

    /** Walks down from the top by the midpoint rule, for as long as any of the close cells varies. */
    private double integrate(double top, int closeCount, double depth) {
        nodes.count = 0;
        double edge = top;
        double step = Double.POSITIVE_INFINITY;
        double e = FastExp.of(-edge);
        double highest = Double.NEGATIVE_INFINITY;
        for (int varying = closeCount; varying > 0; ) {
            step = Math.min(GROWTH * step, STEP / Math.sqrt(curvatures[varying] + e + LEAST_CURVATURE));
            double global = edge - step / 2;
            edge -= step;
            e = FastExp.of(-global);
            double log = logRatios(global, varying) - e;
            nodes.set(nodes.add(global, step), log - global, e - 1, -e);
            highest = Math.max(highest, log - global + GaussLegendre.roughLog(step));
            // Below every meeting the ratios hardly rise again, so this node's bound the rest.
            boolean ends = (log < highest - depth && global < lowestMeetings[varying]) || nodes.count == MOST_NODES;
            while (varying > 0 && (ends || close[varying - 1].foot >= edge)) {
                close[--varying].count = nodes.count;
            }
        }
        e = FastExp.of(-edge);
        nodes.set(nodes.add(edge, 1), -e, e, -e);
        return nodes.normalize();
    }

    private double logRatios(double global, int varying) {
        double log = 0;
        double product = 1;
        for (int i = 0; i < varying; i++) {
            product *= close[i].ratio(nodes.count, global);
            if (product > HUGE || product < 1 / HUGE) {
                log += Math.log(product);
                product = 1;
            }
        }
        return log + Math.log(product);
    }
}
