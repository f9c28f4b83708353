package org.maxfactor.estimation.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.maxfactor.api.CycleState;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Coupling;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.PeriodIntegral;

/**
 * The likelihood of periods whose global factor persists, by a forward filter on each period's own outer nodes.
 *
 * <p>A period's nodes are placed as if it were independent, but close enough for the transitions, and reaching as far
 * as the other periods lift its integrand (see {@link Coupling}). That lift is foreseen, then checked against the
 * result, and a period that falls short is placed again. For one caller at a time.
 */
public final class PeriodChain {
    /** The lift that every period allows for. A check passes if the lift falls short by less than the slack. */
    private static final double LEAST_LIFT = 3;

    private static final double SLACK = 2;

    /** A lift is followed up to so many squared depths, so that a finer rule shows what a coarser one has cut off. */
    private static final double MOST_LIFT = 0.6;

    private static final int MOST_ROUNDS = 8;

    /** The sums of a transition go this much deeper than the rule. */
    private static final double SUM_DEPTH = 8;

    /** So many cells make a task for a thread. */
    private static final int CELLS_IN_A_TASK = 150;

    private final ModelFunctions functions;
    private final Supplier<PeriodIntegral> integrals;
    private final double depth;
    private final int[] steps;
    private final Workers workers;
    private final int tasks;

    /** Each period's integral with its nodes, if there is room to keep them; else one for each task. */
    private final List<PeriodIntegral> kept;

    private final Stage[] stages;
    private final Transition[] transitions;
    private IntFunction<double[]> parameters = j -> new double[0];
    private double persistence;

    /**
     * What a chain is made of.
     *
     * @param integrals gives a new integral at the accuracy each time
     * @param keeps whether there is room for an integral of each period
     */
    public record Parts(
            ModelFunctions functions,
            Supplier<PeriodIntegral> integrals,
            Accuracy accuracy,
            int cells,
            boolean keeps) {}

    /** Prepares the chain of periods that each lie so many steps after the one before. */
    public PeriodChain(Parts parts, int[] steps, Workers workers) {
        functions = parts.functions;
        integrals = parts.integrals;
        depth = parts.accuracy.depth();
        this.steps = steps;
        this.workers = workers;
        tasks = Math.max(1, Math.min(Math.min(16, steps.length), parts.cells / CELLS_IN_A_TASK));
        kept = Stream.generate(integrals)
                .limit(parts.keeps ? steps.length : tasks)
                .toList();
        stages = new Stage[steps.length];
        transitions = new Transition[steps.length];
    }

    /**
     * Filters and smooths, and returns the log-likelihood. If that is negative infinity, only {@link #logScore} may be
     * asked.
     *
     * @param parameters gives each period's parameters, on any thread
     */
    public double run(IntFunction<double[]> parameters, double persistence) {
        this.parameters = parameters;
        this.persistence = persistence;
        double[] carries = Arrays.stream(steps)
                .mapToDouble(step -> Math.pow(persistence, step))
                .toArray();
        double[] lifts = new double[steps.length];
        Arrays.fill(stages, null);
        place(carries, lifts);
        if (Arrays.stream(stages).anyMatch(stage -> !(stage.logAlone > Double.NEGATIVE_INFINITY))) {
            Arrays.stream(stages)
                    .forEach(stage ->
                            stage.logScore = stage.logAlone == Double.NEGATIVE_INFINITY ? stage.logAlone : Double.NaN);
            return Double.NEGATIVE_INFINITY;
        }
        place(carries, Lifts.foresee(stages, carries));
        for (int round = 0, first = 0; first < stages.length; round++) {
            filter(first, carries);
            smooth();
            Arrays.setAll(lifts, j -> stages[j].lift());
            first = round < MOST_ROUNDS ? place(carries, lifts) : stages.length;
        }
        return Arrays.stream(stages).mapToDouble(stage -> stage.logScore).sum();
    }

    /** Returns the log probability of a period's counts, given those before it. */
    public double logScore(int period) {
        return stages[period].logScore;
    }

    /** Returns what the periods up to this one say of the one that lies so many steps later. */
    public CycleState state(int period, int later) {
        return stages[period].state(Math.pow(persistence, later));
    }

    /** Returns a period's integral, whose nodes have their masses given all the periods. Threads may ask side by side. */
    public PeriodIntegral smoothed(int period) {
        return smoothed(period, kept.size() == stages.length ? kept.get(period) : integrals.get());
    }

    /** Adds the derivatives of the log-likelihood that {@link #run} returned. */
    public void differentiate(ChainDerivatives.Sums sums) {
        for (Transition transition : Arrays.asList(transitions).subList(1, stages.length)) {
            transition.addSlopes();
        }
        ChainDerivatives derivatives = new ChainDerivatives(sums);
        for (int j = 0; j < stages.length; j++) {
            if (j > 0) {
                derivatives.carry(transitions[j], persistence, steps[j]);
            }
            derivatives.add(j, stages[j], smoothed(j, kept.get(kept.size() == stages.length ? j : 0)));
        }
        derivatives.finish();
    }

    /**
     * Draws a path of the factor given all the periods, and returns each period's innovation: the part of its normal
     * score that the period before does not explain, in its own standard deviations.
     */
    public double[] innovations(DoubleSupplier uniform) {
        double[] innovations = new double[stages.length];
        Stage last = stages[stages.length - 1];
        int node = 0;
        for (double left = uniform.getAsDouble() - last.smoothed[0];
                left > 0 && node + 1 < last.scores.length;
                left -= last.smoothed[node]) {
            node++;
        }
        for (int j = stages.length - 1; j > 0; j--) {
            Transition step = transitions[j];
            int before = step.pick(node, uniform.getAsDouble());
            innovations[j] = (step.to.scores[node] - step.carry * step.from.scores[before]) / Math.sqrt(step.noise);
            node = before;
        }
        innovations[0] = stages[0].scores[node];
        return innovations;
    }

    private PeriodIntegral smoothed(int period, PeriodIntegral integral) {
        if (kept.size() < stages.length) {
            integral.logLikelihood(period, parameters.apply(period), stages[period].coupling);
        }
        stages[period].reweigh(functions, integral.nodes);
        return integral;
    }

    /** Places the periods that have no nodes, or too few for their lifts. Returns the first, or the number of periods. */
    private int place(double[] carries, double[] lifts) {
        double most = MOST_LIFT * depth * depth;
        boolean[] due = new boolean[stages.length];
        int first = stages.length;
        for (int j = stages.length - 1; j >= 0; j--) {
            due[j] = stages[j] == null || Math.min(most, lifts[j]) > stages[j].coupling.lift() + SLACK;
            first = due[j] ? j : first;
        }
        workers.map(first < stages.length ? tasks : 0, task -> {
            for (int j = task; j < stages.length; j += tasks) {
                if (due[j]) {
                    double before = j > 0 ? stiffness(carries[j]) : 0;
                    // After the last period comes the forecast.
                    double after = stiffness(j + 1 < stages.length ? carries[j + 1] : persistence);
                    Coupling coupling = new Coupling(Math.min(most, LEAST_LIFT + 1.25 * lifts[j]), before + after);
                    PeriodIntegral integral = kept.get(kept.size() == stages.length ? j : task);
                    double logAlone = integral.logLikelihood(j, parameters.apply(j), coupling);
                    stages[j] = new Stage(functions, integral.nodes, logAlone, coupling);
                }
            }
            return task;
        });
        return first;
    }

    private static double stiffness(double carry) {
        return carry * carry / (1 - carry * carry);
    }

    private void filter(int first, double[] carries) {
        System.arraycopy(stages[0].logOwn, 0, stages[0].logFiltered, 0, stages[0].scores.length);
        stages[0].logScore = stages[0].logAlone;
        for (int j = Math.max(1, first); j < stages.length; j++) {
            transitions[j] = new Transition(stages[j - 1], stages[j], carries[j], depth + SUM_DEPTH, transitions[j]);
        }
    }

    private void smooth() {
        Stage last = stages[stages.length - 1];
        Arrays.setAll(last.smoothed, i -> FastExp.of(last.logFiltered[i]));
        Transition.prune(last.smoothed);
        for (int j = stages.length - 1; j > 0; j--) {
            transitions[j].smooth();
        }
    }
}
