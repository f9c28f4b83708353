package org.maxfactor.nonparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Probabilities;

/**
 * The moment estimators of Denuit, Kiriliouk and Segers, which assume only independent periods with one common law.
 *
 * <p>With M events among m exposed, M / m is unbiased for pi_r, M (M - 1) / (m (m - 1)) for pi_rr, and the product of
 * two categories' rates for pi_rs. Each estimator averages these over the periods that are large enough for it, and is
 * missing (NaN) if there are none. Categories are in the order of the table. Immutable.
 */
public final class Nonparametric {
    private final Cohorts cohorts;
    private final Average[] marginal;
    private final Average[][] joint;

    /**
     * One estimator's results. NaN marks a figure that the table cannot give.
     *
     * @param estimates the marginal and joint probabilities
     * @param errors the standard error of each
     */
    public record Result(Probabilities estimates, Probabilities errors) {}

    private Nonparametric(Cohorts cohorts) {
        this.cohorts = cohorts;
        int categories = cohorts.categories().size();
        marginal = new Average[categories];
        joint = new Average[categories][categories];
        Statistic one = Statistic.one(cohorts.periods().size());
        Statistic[] rates = new Statistic[categories];
        for (int r = 0; r < categories; r++) {
            rates[r] = Statistic.rate(cohorts, r);
            marginal[r] = Average.ofProduct(rates[r], one);
            joint[r][r] = Average.ofProduct(Statistic.pairRate(cohorts, r), one);
            for (int s = 0; s < r; s++) {
                joint[r][s] = Average.ofProduct(rates[r], rates[s]);
                joint[s][r] = joint[r][s];
            }
        }
    }

    /** Returns the estimates from a table. Its covariates play no part. */
    public static Nonparametric of(Cohorts cohorts) {
        return new Nonparametric(cohorts);
    }

    /**
     * Returns the averages with the least mean squared error.
     *
     * <p>A period with variance v_j has the weight (1 / v_j) / (1 / pi^2 + S), where S is the sum of all 1 / v_j and pi
     * is the unweighted estimate. The weights sum to a little under 1. The standard error is 1 / sqrt(S).
     */
    public Result weighted() {
        return new Result(collect(Average::weighted), collect(Average::weightedError));
    }

    /** Returns the plain averages over the n usable periods, with the standard errors sqrt(sum of v_j) / n. */
    public Result unweighted() {
        return new Result(collect(Average::unweighted), collect(Average::unweightedError));
    }

    /** Returns which weights the weighted estimate of pi_r has. */
    public Weighting weighting(int r) {
        return marginal[r].weighting();
    }

    /** Returns which weights the weighted estimate of pi_rs has. */
    public Weighting weighting(int r, int s) {
        return joint[r][s].weighting();
    }

    /**
     * Returns the unweighted estimate of the probability that a number of given risks in r all have an event.
     *
     * @return the estimate of E[Q_r^risks]; NaN if no period has that many exposed
     * @throws InputException if {@code risks} is below 1
     */
    public double higherOrder(int r, int risks) {
        double[] rates = Statistic.factorialRates(cohorts, r, requireRisks(risks));
        return Average.meanProduct(rates, Statistic.one(rates.length).values());
    }

    /**
     * Returns the unweighted estimate of the probability that given distinct risks in r and in s all have an event.
     *
     * @return the estimate of E[Q_r^risksInR Q_s^risksInS]; NaN if no period has that many exposed
     * @throws InputException if a number of risks is below 1
     */
    public double higherOrder(int r, int risksInR, int s, int risksInS) {
        requireRisks(risksInR);
        requireRisks(risksInS);
        return r == s
                ? higherOrder(r, risksInR + risksInS)
                : Average.meanProduct(
                        Statistic.factorialRates(cohorts, r, risksInR), Statistic.factorialRates(cohorts, s, risksInS));
    }

    /** Returns the sentences of {@link #diagnostics}. */
    public List<String> notes() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.NOTE);
    }

    /** Returns notes on which estimates are missing, have other weights, or lack a standard error. */
    public List<Diagnostic> diagnostics() {
        if (cohorts.observation() == Observation.POISSON) {
            return List.of(
                    Diagnostic.note(
                            "no-moment-estimates",
                            "The moment estimators count pairs of risks with one event each, which claims on time at risk do not tell, so there are no such estimates."));
        }
        List<Diagnostic> notes = new ArrayList<>(Notes.of(cohorts.categories(), marginal, joint));
        if (cohorts.observation() == Observation.RATE) {
            notes.add(
                    Diagnostic.note(
                            "moments-of-rates",
                            "Without sizes the moment estimates take each rate as its period's probability, so sampling noise counts as dependence."));
        }
        return List.copyOf(notes);
    }

    private static int requireRisks(int risks) {
        InputException.requireWithin("The number of risks", risks, 1, Cohorts.MAX_EXPOSED);
        return risks;
    }

    private Probabilities collect(ToDoubleFunction<Average> figure) {
        double[][] matrix = new double[joint.length][];
        Arrays.setAll(matrix, r -> row(joint[r], figure));
        return Probabilities.of(row(marginal, figure), matrix);
    }

    private static double[] row(Average[] averages, ToDoubleFunction<Average> figure) {
        return Arrays.stream(averages).mapToDouble(figure).toArray();
    }
}
