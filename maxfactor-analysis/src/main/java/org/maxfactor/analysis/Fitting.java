package org.maxfactor.analysis;

import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Providers;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.ModelAverage;

/** Which models are fitted to a table, and how. Immutable. */
public final class Fitting {
    private final List<String> models;
    private final FitOptions options;

    private final Optional<BayesOptions> bayes;

    private Fitting(List<String> models, FitOptions options, Optional<BayesOptions> bayes) {
        this.bayes = bayes;
        this.models = List.copyOf(models);
        this.options = options;
    }

    /** Returns the paper's four models, with the default options. */
    public static Fitting defaults() {
        return new Fitting(List.of(), FitOptions.defaults(), Optional.empty());
    }

    /** Chooses the models by their names or aliases; none stands for those of the paper's four that suit the table and the options. */
    public Fitting withModels(List<String> models) {
        return new Fitting(models, options, bayes);
    }

    /** Says what is estimated, tied or held. */
    public Fitting withOptions(FitOptions options) {
        return new Fitting(models, options, bayes);
    }

    /** Also samples each model's posterior and weights the models, which makes forecasts predictive. */
    public Fitting withBayes(BayesOptions bayes) {
        return new Fitting(models, options, Optional.of(bayes));
    }

    /** Returns what is estimated, tied or held. */
    public FitOptions options() {
        return options;
    }

    Fitted apply(Engine engine, Cohorts cohorts) {
        Providers providers = engine.providers();
        List<ModelType> types = types(providers, cohorts);
        if (bayes.isEmpty()) {
            return new Fitted(
                    cohorts,
                    options,
                    Optional.of(engine.compare(cohorts, types, options)),
                    Optional.empty(),
                    leftOut(providers, types));
        }
        ModelAverage average = engine.bayes(cohorts, types, options, bayes.get());
        List<Fit> fits = types.stream()
                .distinct()
                .flatMap(type -> average.posterior(type.name()).fit().stream())
                .toList();
        return new Fitted(
                cohorts,
                options,
                fits.isEmpty() ? Optional.empty() : Optional.of(engine.compare(fits)),
                Optional.of(average),
                leftOut(providers, types));
    }

    List<ModelType> types(Providers providers, Cohorts cohorts) {
        return models.isEmpty()
                ? defaults(providers, cohorts)
                : models.stream().map(providers::type).toList();
    }

    /** Returns those of the paper's models that suit the table and the options. */
    private List<ModelType> defaults(Providers providers, Cohorts cohorts) {
        boolean rates = cohorts.observation() == Observation.RATE;
        boolean grouped = !options.groups().isEmpty();
        if (rates && grouped) {
            throw new InputException(Diagnostic.error(
                    "needs-sizes",
                    "A model with ",
                    Remedy.Setting.GROUP,
                    " needs cohort sizes, and the table has rates alone. Give approximate sizes with ",
                    Remedy.Setting.EXPOSED.to("N"),
                    "."));
        }
        return providers.paperModels().stream()
                .filter(type -> type.aggregator().hasShare() ? !rates : !grouped)
                .toList();
    }

    /** Says which of the paper's models were left out, and why. */
    private List<Diagnostic> leftOut(Providers providers, List<ModelType> types) {
        List<String> names = (models.isEmpty() ? providers.paperModels() : types)
                .stream()
                        .filter(type -> !types.contains(type))
                        .map(ModelType::name)
                        .toList();
        return names.isEmpty()
                ? List.of()
                : List.of(Diagnostic.note(
                        "models-left-out",
                        Words.series(names),
                        " are left out: ",
                        options.groups().isEmpty()
                                ? "rates alone cannot identify a category's own factor."
                                : "they have only the global factor, and so no groups."));
    }
}
