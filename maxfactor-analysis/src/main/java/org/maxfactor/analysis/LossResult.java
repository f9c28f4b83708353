package org.maxfactor.analysis;

import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.estimation.Fit;

/** A portfolio's loss under models and scenarios side by side. */
public final class LossResult implements Result {
    private final Portfolio portfolio;
    private final List<LossCase> cases;
    private final List<Fit> fits;
    private final long seed;

    LossResult(Portfolio portfolio, List<LossCase> cases, List<Fit> fits, long seed) {
        this.portfolio = portfolio;
        this.cases = List.copyOf(cases);
        this.fits = fits;
        this.seed = seed;
    }

    /** Returns the portfolio. */
    public Portfolio portfolio() {
        return portfolio;
    }

    /** Returns the cases, by model and then by scenario. */
    public List<LossCase> cases() {
        return cases;
    }

    /** Returns the fits that gave the models, the best first; none if the models were given. */
    public List<Fit> fits() {
        return fits;
    }

    /** Returns the fit that gave a case's model, if there was one. */
    public Optional<Fit> fitOf(LossCase one) {
        return fits.stream()
                .filter(fit -> fit.name().equals(one.model().name()))
                .findFirst();
    }

    /** Returns the seed of a simulation or a bootstrap. */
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

    @Override
    public List<Diagnostic> diagnostics() {
        Warnings warnings = new Warnings();
        fits.forEach(fit -> warnings.add(fit.name(), fit.diagnostics()));
        warnings.add(Horizons.against(models(), portfolio));
        boolean nameModels = !fits.isEmpty()
                || cases.stream().map(one -> one.scenario().name()).distinct().count() < cases.size();
        for (LossCase one : cases) {
            String scenario = one.scenario().name();
            warnings.add(
                    nameModels ? one.model().name() + (scenario.isEmpty() ? "" : " (" + scenario + ")") : scenario,
                    one.diagnostics());
        }
        return warnings.all();
    }

    private List<Model> models() {
        return cases.stream().map(one -> one.model().value()).toList();
    }
}
