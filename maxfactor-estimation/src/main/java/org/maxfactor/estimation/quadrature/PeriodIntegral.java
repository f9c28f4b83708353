package org.maxfactor.estimation.quadrature;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.spi.Integrator;

/**
 * What the forms of conditional law share: choosing a period's cells, and turning the derivatives of each log K at
 * the outer nodes into those of the log-likelihood. One instance serves one thread.
 */
public abstract class PeriodIntegral implements Integrator.Evaluator {
    /**
     * An outer node notes this many derivatives of each category's log K: by location, scale and coordinate, then the
     * lower triangle of the second derivatives, row by row.
     */
    public static final int NOTES = 9;

    /** The chances that a category's own factor set its rate, and that its group's did. NaN if no such factor competes. */
    public record Drivers(double own, double group) {
        public static final Drivers NONE = new Drivers(Double.NaN, Double.NaN);
    }

    /** Hears of each category's posterior in one period. */
    public interface PosteriorListener {
        /** Receives the law of a category's predictor, and which factor set it. */
        void category(int category, DiscretePosterior predictor, Drivers drivers); }

    protected final ModelFunctions functions;
    
/** The outer nodes, which a chain of periods weights anew. */
public final Nodes nodes;


    /** The categories that take part in the current period, and how many they are. */
    private final int[] active;

    protected int activeCount;

    private final @Nullable Cell[][] cells;
    private final int categories;
    /** How many of location, scale and coordinate the likelihood depends on. */
    private final int kinds;

    private final double[] means;
    private final ScoreCovariance deviations;

    protected PeriodIntegral(ModelFunctions functions, @Nullable Cell[][] cells) {
        this.functions = functions;
        this.cells = cells;
        categories = cells[0].length;
        kinds = functions.aggregator.hasShare() ? 3 : 2;
        nodes = new Nodes(NOTES * categories);
        active = new int[categories];
        means = new double[kinds * categories];
        deviations = new ScoreCovariance(kinds * categories);
    }

    /** Sets up the category that takes the given place among the active ones. */
    protected abstract void place(int place, Cell cell, double location, double scale, double coordinate);

    /** Fills the outer nodes, and returns the log of the integral with every h relative to its peak. */
    protected abstract double integrate(Coupling coupling);

    /** Adds the posterior of an active category's predictor, and returns the chance that its own factor won, or NaN. */
    protected abstract double describe(int place, DiscretePosterior predictor);

    /** Writes the notes of the outer nodes, if {@link #integrate} has left that until derivatives are wanted. */
    protected void annotate() {}

    @Override
    public final double logLikelihood(int period, double[] parameters) {
        return logLikelihood(period, parameters, Coupling.NONE);
    }

    /** Returns the period's own log-likelihood, and leaves outer nodes that serve its neighbours too. */
    public final double logLikelihood(int period, double[] parameters, Coupling coupling) {
        double logPeaks = 0;
        activeCount = 0;
        for (int r = 0; r < categories; r++) {
            Cell cell = cells[period][r];
            double location = parameters[r];
            if (cell != null && Double.isFinite(location)) {
                place(activeCount, cell, location, parameters[categories + r], parameters[2 * categories + r]);
                active[activeCount++] = r;
                logPeaks += cell.logPeak;
            } else if (cell != null && (location < 0 ? cell.events : cell.nonEvents) > 0) {
                nodes.count = 0;
                return Double.NEGATIVE_INFINITY;
            }
        }
        double logLikelihood = logPeaks + integrate(coupling);
        return activeCount == 0 ? 0 : logLikelihood;
    }

    @Override
    public final double logLikelihood(int period, double[] parameters, double[] gradient, double[][] hessian) {
        double logLikelihood = logLikelihood(period, parameters);
        differentiate(gradient, hessian);
        return logLikelihood;
    }

    /**
     * Adds the derivatives, under the masses that the nodes now have. With s the scores at a node, the gradient is the posterior mean of s, and the Hessian is the mean of their
     * derivatives plus their covariance. For large cohorts those two nearly cancel, which magnifies the rule's error.
     * But the slope p of the log integrand has mean 0 and variance -E[p'] exactly, so the part of s that is explained by
     * p is given its exact moments.
     */
    public final void differentiate(double[] gradient, double[][] hessian) { annotate();
        for (int place = 0; place < activeCount; place++) {
            addMeans(place, gradient, hessian);
        }
        double meanSlope = nodes.mean(nodes.slope, 0, 1);
        for (int node = 0; node < nodes.count; node++) {
            if (nodes.mass[node] > 0) {
                deviate(node, deviations.add(nodes.mass[node], nodes.slope[node] - meanSlope));
            }
        }
        deviations.addTo(gradient, hessian, meanSlope, -nodes.mean(nodes.second, 0, 1));
    }

    /**
     * Reads the last period's posterior off the nodes of its likelihood. The listener hears of each category with an observed
     * cell and a finite location.
     *
     * @return the law of the global factor; empty if the counts are impossible under these parameters
     */
    public final Optional<DiscretePosterior> posterior(PosteriorListener listener) { if (nodes.count == 0) {
            return Optional.empty();
        }
        DiscretePosterior global = new DiscretePosterior();
        Jet jet = new Jet();
        for (int node = 0; node < nodes.count; node++) {
            functions.factor(nodes.position[node], jet);
            global.add(jet.value, jet.slope * nodes.width[node], nodes.mass[node]);
        }
        for (int place = 0; place < activeCount; place++) {
            DiscretePosterior predictor = new DiscretePosterior();
            double ownFactorWon = describe(place, predictor);
            listener.category(active[place], predictor, new Drivers(ownFactorWon, Double.NaN));
        }
        return Optional.of(global);
    }

    /** Adds the means of a category's scores, and of their derivatives. */
    private void addMeans(int place, double[] gradient, double[][] hessian) {
        int derivative = NOTES * place + 3;
        for (int kind = 0; kind < kinds; kind++) {
            int i = active[place] + kind * categories;
            means[i] = nodes.mean(nodes.notes, NOTES * place + kind, nodes.stride);
            gradient[i] += means[i];
            for (int j = active[place]; j <= i; j += categories) {
                hessian[i][j] += nodes.mean(nodes.notes, derivative++, nodes.stride);
            }
        }
    }

    /** Writes down how a node's scores deviate from the means that {@link #differentiate} found. */
 public final void deviate(int node, double[] deviation) {
        if (activeCount < categories) {
            Arrays.fill(deviation, 0);
        }
        for (int place = 0; place < activeCount; place++) {
            int at = node * nodes.stride + NOTES * place;
            for (int i = active[place]; i < kinds * categories; i += categories) {
                deviation[i] = nodes.notes[at++] - means[i];
            }
        }
    }
}
