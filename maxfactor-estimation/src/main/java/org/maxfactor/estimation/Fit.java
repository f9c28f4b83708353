package org.maxfactor.estimation;

import java.util.List;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;

/**
 * A model fitted by maximum likelihood, and how it was made.
 *
 * @param model the fitted model, whose provenance holds the warnings and the length of a period
 * @param cohorts the data
 * @param options what was estimated, tied or held
 * @param logLikelihood the maximum, with the binomial coefficients
 * @param quadratureError how far the log-likelihood moved when it was computed again with a finer rule
 * @param parameterCount the number of parameters that were estimated and are not on a bound
 * @param converged whether the climb ended at a maximum
 * @param parameters the shape, if any, then each category's location, scale, share (if any) and slopes
 * @param customaryParameters the same in the form that the literature uses for this model, if it has one
 * @param probabilities the event probabilities, with any covariates at {@link Model#baseline()}
 * @param diagnostics warnings of what limits the trust in these figures, then notes on the categories
 * @param goodnessOfFit whether the model fits the data at all
 */
public record Fit(
        Model model,
        Cohorts cohorts,
        FitOptions options,
        double logLikelihood,
        double quadratureError,
        int parameterCount,
        boolean converged,
        List<Estimate> parameters,
        List<Estimate> customaryParameters,
        Probabilities probabilities,
        List<Diagnostic> diagnostics,
        GoodnessOfFit goodnessOfFit) {

    /** Copies the lists. */
    public Fit {
        parameters = List.copyOf(parameters);
        customaryParameters = List.copyOf(customaryParameters);
        diagnostics = List.copyOf(diagnostics);
    }

    /** Creates an unchecked fit whose findings are plain sentences. They get the code {@code other}. */
    public Fit(
            Model model,
            Cohorts cohorts,
            FitOptions options,
            double logLikelihood,
            double quadratureError,
            int parameterCount,
            boolean converged,
            List<Estimate> parameters,
            List<Estimate> customaryParameters,
            Probabilities probabilities,
            List<String> warnings,
            List<String> notes) {
        this(
                model,
                cohorts,
                options,
                logLikelihood,
                quadratureError,
                parameterCount,
                converged,
                parameters,
                customaryParameters,
                probabilities,
                Sentences.diagnostics(warnings, notes),
                GoodnessOfFit.NONE);
    }

    /** Returns what limits the trust in these figures, in plain sentences. */
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics, Diagnostic.Severity.WARNING);
    }

    /** Returns what the fit says about the categories, in plain sentences. */
    public List<String> notes() {
        return Diagnostic.sentences(diagnostics, Diagnostic.Severity.NOTE);
    }

    /** Returns the name of the model's type. */
    public String name() {
        return model.type().name();
    }

    /** Returns Akaike's criterion, 2 p - 2 log L. Lower is better. */
    public double aic() {
        return 2 * parameterCount - 2 * logLikelihood;
    }

    /** Returns the Bayesian criterion, p log n - 2 log L, where n counts the periods with data. Lower is better. */
    public double bic() {
        int periods = 0;
        for (int j = 0; j < cohorts.periods().size(); j++) {
            long exposed = 0;
            for (int r = 0; r < cohorts.categories().size(); r++) {
                exposed += cohorts.exposed(j, r);
            }
            periods += exposed > 0 ? 1 : 0;
        }
        return parameterCount * Math.log(periods) - 2 * logLikelihood;
    }

    /**
     * Returns the estimate of one parameter, in either form.
     *
     * @throws InputException if the model has no such parameter
     */
    public Estimate estimate(Parameter parameter) {
        return Stream.concat(parameters.stream(), customaryParameters.stream())
                .filter(estimate -> estimate.parameter().equals(parameter))
                .findFirst()
                .orElseThrow(() -> new InputException(name() + " has no parameter " + parameter + "."));
    }
}
