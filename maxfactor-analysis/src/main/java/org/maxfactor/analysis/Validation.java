package org.maxfactor.analysis;

import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Portfolio;
import org.maxfactor.estimation.BayesOptions;

/**
 * How far the stated uncertainty holds, on the tables of one true model and one length. Intervals are those of a fit of the true
 * model's type. A rate is a mean over the tables that gave a figure, and its error is its Monte Carlo standard error.
 *
 * @param truth the true model's name
 * @param periods the number of periods in a table
 * @param models the models that were fitted to each table
 * @param checks what was asked
 * @param coverage by figure, and then by method
 * @param breaches by level, and then by forecast; none without a portfolio
 * @param diagnostics what limits the trust in these figures
 */
public record Validation(
        String truth,
        int periods,
        List<String> models,
        Checks checks,
        List<Coverage> coverage,
        List<Breach> breaches,
        List<Diagnostic> diagnostics) {
    /** Copies the lists. */
    public Validation {
        models = List.copyOf(models);
        coverage = List.copyOf(coverage);
        breaches = List.copyOf(breaches);
        diagnostics = List.copyOf(diagnostics);
    }

    /** The settings of a {@link StudyRequest} that make a validation. */
    public record Checks(
            Optional<Portfolio> portfolio,
            List<Double> levels,
            double intervalLevel,
            boolean profile,
            int bootstrap,
            Optional<BayesOptions> bayes,
            boolean importanceSampling) {}

    /** How an interval is found. */
    public enum Method {
        /** From the standard error. */
        WALD,
        /** From the profile likelihood. */
        PROFILE,
        /** From the percentiles of refits. */
        BOOTSTRAP,
        /** From the posterior's quantiles. */
        POSTERIOR
    }

    /** Where a value at risk comes from. */
    public enum Forecast {
        /** The true model itself. It is breached less than its level says if the loss takes few values. */
        TRUTH,
        /** The estimates of the true model's type. */
        PLUG_IN,
        /** The estimates of the best model by AIC. */
        PLUG_IN_BEST,
        /** The posterior of the true model's type. */
        PREDICTIVE,
        /** The average of all the models' posteriors. */
        PREDICTIVE_AVERAGED
    }

    /**
     * How often one kind of interval held one figure's true value.
     *
     * @param figure a parameter as in {@code scale:BB}, or {@code probability:BB}, or {@code defaultCorrelation:BB:B}
     * @param missing the tables without such an interval, as when the estimate is on a bound
     */
    public record Coverage(String figure, Method method, double truth, double rate, double error, int missing) {}

    /**
     * How often the true loss exceeds a stated value at risk.
     *
     * @param valueAtRisk the mean of the stated figures
     * @param missing the tables without such a figure
     */
    public record Breach(double level, Forecast forecast, double valueAtRisk, double rate, double error, int missing) {
        /** Returns the rate over the one that the level promises, so that 1 is right. */
        public double multiple() {
            return rate / (1 - level);
        }

        /** Returns the error of that. */
        public double multipleError() {
            return error / (1 - level);
        }
    }
}
