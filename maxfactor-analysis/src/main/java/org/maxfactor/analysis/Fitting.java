package org.maxfactor.analysis;

import java.util.List;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.FitOptions;

/** Which models are fitted to a table, and how. Immutable. */
public final class Fitting {
    private final List<String> models;
    private final FitOptions options;

    private Fitting(List<String> models, FitOptions options) {
        this.models = List.copyOf(models);
        this.options = options;
    }

    /** Returns the paper's four models, with the default options. */
    public static Fitting defaults() {
        return new Fitting(List.of(), FitOptions.defaults());
    }

    /** Chooses the models by their names or aliases; none stands for the paper's four. */
    public Fitting withModels(List<String> models) {
        return new Fitting(models, options);
    }

    /** Says what is estimated, tied or held. */
    public Fitting withOptions(FitOptions options) {
        return new Fitting(models, options);
    }

    /** Returns what is estimated, tied or held. */
    public FitOptions options() {
        return options;
    }

    Comparison compare(Engine engine, Cohorts cohorts) {
        Providers providers = engine.providers();
        return engine.compare(
                cohorts,
                models.isEmpty()
                        ? providers.paperModels()
                        : models.stream().map(providers::type).toList(),
                options);
    }
}
