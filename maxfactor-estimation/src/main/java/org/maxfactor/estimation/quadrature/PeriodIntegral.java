package org.maxfactor.estimation.quadrature;

import java.util.Arrays;
import java.util.Optional;
import org.maxfactor.estimation.spi.Integrator;

/**
 * What the forms of conditional law share: choosing a period's cells, and turning the derivatives of each log K at the
 * outer nodes into those of the log-likelihood. One instance serves one thread.
 *
 * <p>Its parameters are the k locations, scales and shares, and then the groups' shares. The categories without a group
 * take the first places, and the groups the next.
 */
public abstract class PeriodIntegral implements Integrator.Evaluator {
    /**
     * An outer node notes this many derivatives of each place's log K: by location, scale and coordinate, then the
     * lower triangle of the second derivatives, row by row.
     */
    public static final int NOTES = 9;

    /** The note by the share's coordinate. */
    public static final int BY_SHARE = 2;

    /** The chances that a category's own factor set its rate, and that its group's did. NaN if no such factor competes. */
    public record Drivers(double own, double group) {
        public static final Drivers NONE = new Drivers(Double.NaN, Double.NaN);
    }

    /** Hears of each category's posterior in one period. */
    public interface PosteriorListener {
        /** Receives the law of a category's predictor, and which factor set it. */
        void category(int category, DiscretePosterior predictor, Drivers drivers);
    }

    /** The outer nodes, which a chain of periods weights anew. */
    public final Nodes nodes;

    protected final ModelFunctions functions;
    protected final CellBlock block;

    /** The number of places in the current period, and how many of them are categories'. */
    protected int activeCount;

    protected int cellCount;

    /** The category or the group at each place. */
    private final int[] active;

    private final boolean[] isGrouped;
    private final int categories;

    /** How many of location, scale and coordinate the likelihood depends on. */
    private final int kinds;

    private final double[] means;
    private final double[] meanNotes;
    private final ScoreCovariance deviations;

    protected PeriodIntegral(ModelFunctions functions, CellBlock block) {
        this.functions = functions;
        this.block = block;
        categories = block.columns().length;
        kinds = functions.aggregator.hasShare() ? 3 : 2;
        isGrouped = new boolean[categories];
        int places = categories;
        for (int[] members : block.groups()) {
            Arrays.stream(members).forEach(r -> isGrouped[r] = true);
            places += Math.min(1, members.length) - members.length;
        }
        nodes = new Nodes(NOTES * places);
        meanNotes = new double[nodes.stride];
        active = new int[places];
        means = new double[kinds * categories + block.groups().length];
        deviations = new ScoreCovariance(means.length);
    }

    /** Sets up the category that takes the given place. */
    protected abstract void place(int place, Cell cell, double location, double scale, double coordinate);

    /** Sets up the g-th group, whose members are set up, at the given place. */
    protected abstract void placeGroup(int place, int g, double coordinate);

    /** Returns the g-th group. */
    protected abstract Branch branch(int g);

    /** Fills the outer nodes, and returns the log of the integral with every h relative to its peak. */
    protected abstract double integrate(Coupling coupling);

    /** Adds the posterior of the predictor of the category at a place, and says which factor set it. */
    protected abstract Drivers describe(int place, DiscretePosterior predictor);

    /** Writes the notes of the outer nodes, if {@link #integrate} has left that until derivatives are wanted. */
    protected void annotate() {}

    @Override
    public final double logLikelihood(int period, double[] parameters) {
        return logLikelihood(period, parameters, Coupling.NONE);
    }

    /** Returns the period's own log-likelihood, and leaves outer nodes that serve its neighbours too. */
    public final double logLikelihood(int period, double[] parameters, Coupling coupling) {
        double logPeaks = prepare(period, parameters);
        if (logPeaks == Double.NEGATIVE_INFINITY) {
            nodes.count = 0;
            return logPeaks;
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
     * Adds the derivatives, under the masses that the nodes now have. With s the scores at a node, the gradient is the
     * posterior mean of s, and the Hessian is the mean of their derivatives plus their covariance. For large cohorts
     * those two nearly cancel, which magnifies the rule's error. But the slope p of the log integrand has mean 0 and
     * variance -E[p'] exactly, so the part of s that is explained by p is given its exact moments.
     */
    public final void differentiate(double[] gradient, double[][] hessian) {
        if (nodes.count == 0) {
            return;
        }
        annotate();
        addMeans(gradient, hessian);
        for (int place = cellCount; place < activeCount; place++) {
            Branch branch = branch(active[place]);
            int share = branch.shareIndex;
            branch.differentiate(nodes, gradient, hessian, means);
            means[share] = nodes.mean(nodes.notes, NOTES * place + BY_SHARE, nodes.stride);
            gradient[share] += means[share];
            hessian[share][share] += nodes.mean(nodes.notes, NOTES * place + NOTES - 1, nodes.stride);
        }
        double meanSlope = nodes.mean(nodes.slope, 0, 1);
        for (int node = 0; node < nodes.count; node++) {
            if (nodes.mass[node] > 0) {
                deviate(node, deviations.add(nodes.mass[node], nodes.slope[node] - meanSlope));
            }
        }
        deviations.addTo(gradient, hessian, meanSlope, -nodes.mean(nodes.second, 0, 1));
    }

    /** Writes down how a node's scores deviate from the means that {@link #differentiate} found. */
    public final void deviate(int node, double[] deviation) {
        scores(node, deviation);
        for (int place = 0; place < cellCount; place++) {
            for (int i = active[place]; i < kinds * categories; i += categories) {
                deviation[i] -= means[i];
            }
        }
        for (int place = cellCount; place < activeCount; place++) {
            Branch branch = branch(active[place]);
            branch.deviate(node, deviation);
            deviation[branch.shareIndex] =
                    nodes.notes[node * nodes.stride + NOTES * place + BY_SHARE] - means[branch.shareIndex];
        }
    }

    /** Writes down the scores, at a node, of the categories without a group. */
    public final void scores(int node, double[] scores) {
        scatter(nodes.notes, node * nodes.stride, NOTES, scores);
    }

    /** Puts a number of each kind and place, which stand so far apart from a first, at their parameters' positions. */
    protected final void scatter(double[] notes, int first, int apart, double[] byParameter) {
        if (cellCount < categories) {
            Arrays.fill(byParameter, 0);
        }
        for (int place = 0; place < cellCount; place++) {
            int at = first + apart * place;
            for (int i = active[place]; i < kinds * categories; i += categories) {
                byParameter[i] = notes[at++];
            }
        }
    }

    /**
     * Reads the last period's posterior off the nodes of its likelihood. The listener hears of each category with an
     * observed cell and a finite location.
     *
     * @return the law of the global factor; empty if the counts are impossible under these parameters
     */
    public final Optional<DiscretePosterior> posterior(PosteriorListener listener) {
        if (nodes.count == 0) {
            return Optional.empty();
        }
        DiscretePosterior global = new DiscretePosterior();
        Jet jet = new Jet();
        for (int node = 0; node < nodes.count; node++) {
            functions.factor(nodes.position[node], jet);
            global.add(jet.value, jet.slope * nodes.width[node], nodes.mass[node]);
        }
        describeCells(listener);
        for (int place = cellCount; place < activeCount; place++) {
            Branch branch = branch(active[place]);
            branch.spread(nodes);
            branch.members.describeCells(listener);
        }
        return Optional.of(global);
    }

    /** Places the period's categories and groups. Returns the log of their peaks, or negative infinity if a count is impossible. */
    final double prepare(int period, double[] parameters) {
        double logPeaks = 0;
        activeCount = 0;
        for (int r = 0; r < categories; r++) {
            Cell cell = isGrouped[r] ? null : block.cells()[period][block.columns()[r]];
            double location = parameters[r];
            if (cell != null && Double.isFinite(location)) {
                place(activeCount, cell, location, parameters[categories + r], parameters[2 * categories + r]);
                active[activeCount++] = r;
                logPeaks += cell.logPeak;
            } else if (cell != null && (location < 0 ? cell.events : cell.nonEvents) > 0) {
                logPeaks = Double.NEGATIVE_INFINITY;
            }
        }
        cellCount = activeCount;
        for (int g = 0; g < block.groups().length; g++) {
            Branch branch = branch(g);
            logPeaks += branch.prepare(period, parameters);
            if (branch.members.activeCount > 0) {
                placeGroup(activeCount, g, parameters[branch.shareIndex]);
                active[activeCount++] = g;
            }
        }
        return logPeaks;
    }

    /** Adds the means of the scores of the categories without a group, and of their derivatives. */
    final void addMeans(double[] gradient, double[][] hessian) {
        nodes.meanNotes(meanNotes);
        for (int place = 0; place < cellCount; place++) {
            int derivative = NOTES * place + 3;
            for (int kind = 0; kind < kinds; kind++) {
                int i = active[place] + kind * categories;
                means[i] = meanNotes[NOTES * place + kind];
                gradient[i] += means[i];
                for (int j = active[place]; j <= i; j += categories) {
                    hessian[i][j] += meanNotes[derivative++];
                }
            }
        }
    }

    private void describeCells(PosteriorListener listener) {
        for (int place = 0; place < cellCount; place++) {
            DiscretePosterior predictor = new DiscretePosterior();
            Drivers drivers = describe(place, predictor);
            listener.category(block.columns()[active[place]], predictor, drivers);
        }
    }
}
