package org.maxfactor.analysis;

import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.Remedy;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.GoodnessOfFit;
import org.maxfactor.estimation.ModelAverage;
import org.maxfactor.estimation.ModelPosterior;

/**
 * What fitting found. It has a comparison, a posterior or both: a table without events, or of one period, has no maximum
 * of the likelihood.
 */
record Fitted(
        Cohorts cohorts,
        FitOptions options,
        Optional<Comparison> comparison,
        Optional<ModelAverage> bayes,
        List<Diagnostic> notes) {
    Fitted with(Comparison tested) {
        return new Fitted(cohorts, options, Optional.of(tested), bayes, notes);
    }

    List<Fit> fits() {
        return comparison.map(Comparison::fits).orElse(List.of());
    }

    /** Returns the comparison, for a setting that cannot do without it. */
    Comparison require(Object setting) {
        return comparison.orElseThrow(() -> new InputException(Diagnostic.error(
                "no-maximum",
                setting,
                " needs maximum-likelihood estimates, and this table has only the posterior that ",
                Remedy.Setting.BAYES,
                " gives.")));
    }

    /** Returns the plug-in models, the best first: the fits by AIC, or else the posteriors' medians by weight. */
    List<Model> plugIns() {
        return comparison.isPresent()
                ? fits().stream().map(Fit::model).toList()
                : bayes.orElseThrow().posteriors().stream()
                        .map(ModelPosterior::medianModel)
                        .toList();
    }

    Optional<PosteriorDraws> draws() {
        return bayes.map(average ->
                new PosteriorDraws(average.mixture(), average.options().prior().name()));
    }

    /** Returns the best model, which remembers the posterior's warnings too, with the draws. */
    Estimated best() {
        Model model = plugIns().get(0);
        List<Diagnostic> warnings = new Warnings()
                .add(model.provenance().warnings())
                .add(bayes.map(ModelAverage::diagnostics).orElse(List.of()))
                .all();
        return new Estimated(
                model.withProvenance(new Provenance(
                        warnings,
                        PeriodLength.of(cohorts.periods()),
                        cohorts.periods().size(),
                        cohorts.observation())),
                draws());
    }

    Warnings warnings() {
        Warnings warnings = new Warnings();
        // That a lower model fails its check is no reason to doubt a best one that passes.
        boolean passes = !fits().isEmpty() && !fits().get(0).goodnessOfFit().rejects();
        fits().forEach(fit -> warnings.add(
                fit.name(),
                fit.diagnostics().stream()
                        .filter(found -> !(passes && found.code().equals(GoodnessOfFit.POOR_FIT)))
                        .toList()));
        bayes.ifPresent(average -> warnings.add(average.diagnostics()));
        return warnings;
    }
}
