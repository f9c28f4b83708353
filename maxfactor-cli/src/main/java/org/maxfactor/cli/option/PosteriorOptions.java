package org.maxfactor.cli.option;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Prior;
import picocli.CommandLine.Option;

/** The options that ask for a posterior. */
public final class PosteriorOptions {
    @Option(
            names = "--bayes",
            order = 14,
            description =
                    "Also sample the posterior and weight the models. Forecasts are then predictive: they allow for the error of the estimates.")
    boolean bayes;

    @Option(names = "--prior", paramLabel = "default|plain", order = 15, description = "The prior of --bayes.")
    @Nullable
    String prior;

    @Option(
            names = "--draws",
            paramLabel = "N",
            order = 16,
            description = "The draws from each model's posterior (default: " + BayesOptions.DEFAULT_DRAWS + ").")
    @Nullable
    Integer draws;

    public Optional<BayesOptions> of(long seed) {
        if (!bayes) {
            if (prior != null || draws != null) {
                throw new InputException((prior != null ? "--prior" : "--draws") + " needs --bayes.");
            }
            return Optional.empty();
        }
        int count = draws == null ? BayesOptions.DEFAULT_DRAWS : draws;
        InputException.requireWithin("--draws", count, BayesOptions.MIN_DRAWS, BayesOptions.MAX_DRAWS);
        return Optional.of(BayesOptions.defaults()
                .withPrior(prior == null ? Prior.defaults() : Prior.named(prior))
                .withDraws(count)
                .withSeed(seed));
    }
}
