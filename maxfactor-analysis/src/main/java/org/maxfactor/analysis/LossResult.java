package org.maxfactor.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Remedy;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.ModelAverage;

/** A portfolio's loss under models and scenarios side by side. */
public final class LossResult implements Result {
    private final Portfolio portfolio;
    private final List<LossCase> cases;
    private final List<PredictiveCase> predictive;
    private final Optional<Fitted> fitted;
    private final List<Named<Estimated>> sources;
    private final long seed;

    LossResult(
            Portfolio portfolio,
            List<LossCase> cases,
            List<PredictiveCase> predictive,
            Optional<Fitted> fitted,
            List<Named<Estimated>> sources,
            long seed) {
        this.portfolio = portfolio;
        this.cases = List.copyOf(cases);
        this.predictive = List.copyOf(predictive);
        this.fitted = fitted;
        this.sources = sources;
        this.seed = seed;
    }

    /** Returns the portfolio. */
    public Portfolio portfolio() {
        return portfolio;
    }

    /** Returns the plug-in cases, by model and then by scenario. */
    public List<LossCase> cases() {
        return cases;
    }

    /** Returns the predictive cases, by posterior and then by scenario; none if there are no draws. */
    public List<PredictiveCase> predictive() {
        return predictive;
    }

    /** Returns the predictive case that stands beside a plug-in one, if there is one. */
    public Optional<PredictiveCase> predictiveOf(LossCase one) {
        return predictive.stream()
                .filter(mixed -> mixed.plugIns().contains(one))
                .findFirst();
    }

    /** Returns the bridge from Basel's capital to a plug-in case's, and on to the predictive one beside it if there is one. */
    public Optional<CapitalBridge> bridgeOf(LossCase one) {
        return one.bridge()
                .map(bridge -> predictiveOf(one)
                        .map(mixed -> bridge.then(
                                CapitalBridge.Cause.ESTIMATION, mixed.average().forecast()))
                        .orElse(bridge));
    }

    /** Returns the table to which the models were fitted, unless they were given. */
    public Optional<Cohorts> cohorts() {
        return fitted.map(Fitted::cohorts);
    }

    /** Returns the fits that gave the models, the best first; none if the models were given, or are posterior medians. */
    public List<Fit> fits() {
        return fitted.map(Fitted::fits).orElse(List.of());
    }

    /** Returns the posteriors that were sampled for this result, if any were. */
    public Optional<ModelAverage> bayes() {
        return fitted.flatMap(Fitted::bayes);
    }

    /** Returns the fit that gave a case's model, if there was one. */
    public Optional<Fit> fitOf(LossCase one) {
        return fits().stream()
                .filter(fit -> fit.name().equals(one.model().name()))
                .findFirst();
    }

    /** Returns the seed of whatever was drawn. */
    public long seed() {
        return seed;
    }

    /** Returns the length of the period, if all the models know it and agree. */
    public Optional<PeriodLength> periodLength() {
        List<Optional<PeriodLength>> lengths = models().stream()
                .map(model -> model.provenance().periodLength())
                .distinct()
                .toList();
        return lengths.size() == 1 ? lengths.get(0) : Optional.empty();
    }

    /** Returns the note that a plug-in case ignores estimation error, if it needs one. */
    public List<Diagnostic> estimationError(LossCase one) {
        return predictiveOf(one).isPresent()
                ? List.of()
                : Estimated.of(one.model().value()).estimationError();
    }

    @Override
    public List<Diagnostic> caveats() {
        return Stream.concat(
                        fitted.stream().flatMap(found -> found.notes().stream()),
                        cases.stream()
                                .flatMap(one -> estimationError(one).stream())
                                .limit(1))
                .toList();
    }

    @Override
    public List<Diagnostic> diagnostics() {
        Warnings warnings = fitted.map(Fitted::warnings).orElseGet(Warnings::new);
        boolean several = fitted.isPresent() || sources.size() > 1;
        sources.stream()
                .filter(source -> source.value().draws().isPresent())
                .forEach(source -> warnings.add(
                        several ? source.name() : "", source.value().fitWarnings()));
        warnings.add(Horizons.against(models(), portfolio));
        if (portfolio.lgdCorrelation() > 0 && portfolio.hasFixedLgd()) {
            warnings.add(List.of(Diagnostic.warning(
                    "lgd-stays-fixed",
                    Remedy.Setting.LGD_CORRELATION,
                    " changes nothing, since every row has an lgd of 0 or 1, which stays fixed.")));
        }
        predictive.forEach(mixed -> warnings.add(
                label(mixed.average().model().name(), mixed.average()),
                mixed.average().diagnostics()));
        for (LossCase one : cases) {
            String model = several ? one.model().name() : "";
            warnings.add(
                    label(predictiveOf(one).isPresent() ? (model + " plug-in").strip() : model, one),
                    one.diagnostics());
        }
        return warnings.all();
    }

    private static String label(String model, LossCase one) {
        String scenario = one.scenario().name();
        return model.isEmpty() || scenario.isEmpty() ? model + scenario : model + " (" + scenario + ")";
    }

    private List<Model> models() {
        return cases.stream().map(one -> one.model().value()).toList();
    }
}
