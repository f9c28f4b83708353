package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.StudyRequest;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.cli.terminal.Invocation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options with which a study also checks intervals and values at risk. */
public final class ValidationOptions {
    @Option(
            names = "--portfolio",
            paramLabel = "FILE",
            order = 40,
            description = "Give how often this portfolio's loss exceeds the value at risk that each table states.")
    @Nullable
    Path portfolio;

    @Option(
            names = "--level",
            paramLabel = "P,...",
            order = 41,
            description = "A level of that value at risk (default: 0.99,0.999). Repeatable.")
    List<String> levels = new ArrayList<>();

    @Option(
            names = "--importance-sampling",
            order = 42,
            description = "Draw calm tables more often and weight them down, for sharper breach rates.")
    boolean importanceSampling;

    @Option(names = "--profile", order = 43, description = "Give the coverage of profile-likelihood intervals.")
    boolean profile;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            order = 44,
            description = "Give the coverage of the intervals from N refits on each table.")
    @Nullable
    Integer replicates;

    @Option(
            names = "--interval-level",
            paramLabel = "P",
            order = 45,
            description = "The level of the intervals (default: 0.9).")
    @Nullable
    Double intervalLevel;

    @Mixin
    final PosteriorOptions posterior = new PosteriorOptions();

    @Mixin
    final TableOptions.Pools pools = new TableOptions.Pools();

    public boolean hasPortfolio() {
        return portfolio != null;
    }

    public StudyRequest apply(StudyRequest plain, Invocation invocation, TableOptions tables, List<Model> truths) {
        StudyRequest request = posterior
                .of(0)
                .map(plain::withBayes)
                .orElse(plain)
                .withProfile(profile)
                .withBootstrap(Arguments.replicates(replicates))
                .withImportanceSampling(importanceSampling);
        if (intervalLevel != null) {
            if (portfolio == null && !profile && replicates == null && !posterior.bayes) {
                throw new InputException(
                        "--interval-level needs intervals: give --profile, --bootstrap N, --bayes or --portfolio FILE.");
            }
            request = request.withIntervalLevel(InputException.requireLevel("--interval-level", intervalLevel));
        }
        if (portfolio == null) {
            if (!levels.isEmpty()) {
                throw new InputException(
                        "--level is that of a value at risk, so it needs --portfolio FILE. That of intervals is --interval-level.");
            }
            if (pools.totals || !pools.idPrefix.isEmpty()) {
                throw new InputException((pools.totals ? "--pool-totals" : "--id-prefix") + " needs --portfolio FILE.");
            }
            return request;
        }
        Portfolio read =
                pools.read(invocation, portfolio, tables.options(invocation), LossModels.sharedCategories(truths));
        return (levels.isEmpty() ? request : request.withLevels(Arguments.levels("--level", levels)))
                .withPortfolio(read);
    }
}
