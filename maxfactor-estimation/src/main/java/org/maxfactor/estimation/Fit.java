package org.maxfactor.estimation;

import java.util.List;
import java.util.stream.IntStream;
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
 * @param parameters the shape, the persistence and the groups' shares, if any, then each category's location, scale, share (if any) and slopes
 * @param customaryParameters the same in the form that the literature uses for this model, if it has one
 * @param probabilities the event probabilities, with any covariates at {@link Model#baseline()}
 * @param diagnostics warnings of what limits the trust in these figures, then notes on the categories
 * @param goodnessOfFit whether the model fits the data at all
 * @param restricted the same model without its persistence, and without its groups, as far as those were estimated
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
        GoodnessOfFit goodnessOfFit,
        List<Restricted> restricted) {
    /**
     * The maximum of a model that a fit contains, against which it is tested.
     *
     * @param name its name, such as {@code gumbel-max without persistence}
     * @param model the model at that maximum
     * @param options the options that give it
     * @param logLikelihood the maximum
     * @param heldParameters how many of the fit's parameters it holds at 0
     */
    public record Restricted(String name, Model model, FitOptions options, double logLikelihood, int heldParameters) {}

    /** Copies the lists. */
    public Fit {
        parameters = List.copyOf(parameters);
        customaryParameters = List.copyOf(customaryParameters);
        diagnostics = List.copyOf(diagnostics);
        restricted = List.copyOf(restricted);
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
                GoodnessOfFit.NONE,
                List.of());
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
        long periods = IntStream.range(0, cohorts.periods().size())
                .filter(j -> IntStream.range(0, cohorts.categories().size()).anyMatch(r -> cohorts.isObserved(j, r)))
                .count();
        return parameterCount * Math.log((double) periods) - 2 * logLikelihood;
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
