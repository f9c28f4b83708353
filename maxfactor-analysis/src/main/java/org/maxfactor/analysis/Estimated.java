package org.maxfactor.analysis;

import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;

/**
 * What forecasts start from: one model, and the draws of a posterior if there are any. With draws, each plug-in figure
 * gets its predictive twin.
 *
 * @param plugIn the model whose parameters are taken as known
 * @param draws the weighted draws, which may be of other models too
 */
public record Estimated(Model plugIn, Optional<PosteriorDraws> draws) {
    /** Below this many periods, an estimated normal law's 99.9% point is exceeded at least a third too often. */
    private static final int FEW_PERIODS = 100;

    /** Checks that the draws have the model's categories and covariates. */
    public Estimated {
        draws.ifPresent(given -> given.beside(plugIn));
    }

    /** Returns a model without draws. */
    public static Estimated of(Model model) {
        return new Estimated(model, Optional.empty());
    }

    /** Returns the note that plug-in tail figures need, unless the periods were many or predictive ones stand beside them. */
    List<Diagnostic> estimationError() {
        int periods = plugIn.provenance().periods();
        return draws.isPresent() || periods == 0 || periods >= FEW_PERIODS
                ? List.of()
                : List.of(Diagnostic.note(
                                "estimation-error",
                                "These tail figures ignore the estimation error of a fit to "
                                        + Words.count(periods, "period", "periods")
                                        + ", so they are likely too low: fit with ",
                                Remedy.Setting.BAYES,
                                " for the predictive ones.")
                        .with("periods", periods));
    }

    /** Returns the fit's warnings, which hold for the draws as well. */
    List<Diagnostic> fitWarnings() {
        return plugIn.provenance().warnings().stream()
                .map(warning -> warning.prefixed(Provenance.PREFIX))
                .toList();
    }

    /** Returns the model for the plug-in figures. Beside draws it lacks the fit's warnings, which a result then gives once for both. */
    Model forPlugIn() {
        return draws.isPresent() ? withoutWarnings(plugIn) : plugIn;
    }

    static Model withoutWarnings(Model model) {
        return model.withProvenance(model.provenance().withWarnings(List.of()));
    }
}
