package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Analysis;
import org.maxfactor.analysis.Estimated;
import org.maxfactor.analysis.LossRequest;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.analysis.Named;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.cli.terminal.Invocation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The models under which {@code loss} works: those of files, or those fitted to a table of cohorts. */
public final class LossModels {
    private static final Set<String> READING = Set.of(
            "--cohort-columns",
            "--cohort-sheet",
            "--categories",
            "--periods",
            "--sum-rows",
            "--event",
            "--covariates",
            "--observation");

    @Option(
            names = "--cohorts",
            paramLabel = "COHORTS",
            order = 9,
            description = "Fit the models to this table, in place of model files. The options of fit apply.")
    @Nullable
    Path table;

    @Mixin
    final SecondTable second = new SecondTable();

    @Mixin
    final FittingOptions fitting = new FittingOptions();

    @Spec
    @Nullable
    CommandSpec own;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    private final List<Named<Estimated>> fromFiles = new ArrayList<>();
    private @Nullable Cohorts cohorts;

    public boolean isFitted() {
        return table != null;
    }

    /** Checks the files and the options. Those that read cohorts serve the table of a cycle too. */
    public void check(int files, boolean hasCycle) {
        if (table == null ? files < 2 : files != 1) {
            throw new InputException(
                    table == null
                            ? "loss needs a model file and then a portfolio, or --cohorts COHORTS and a portfolio."
                            : "With --cohorts, give the portfolio and no other file.");
        }
        for (OptionSpec option :
                Objects.requireNonNull(command).commandLine().getParseResult().matchedOptions()) {
            if (table == null
                    && Objects.requireNonNull(own).findOption(option.longestName()) != null
                    && !(hasCycle && READING.contains(option.longestName()))) {
                throw new InputException(option.longestName() + " applies to a fit, so it needs --cohorts COHORTS.");
            }
        }
    }

    /** Reads the files, but leaves the fitting until all other input has been checked. */
    public void read(Invocation invocation, EngineOptions setup, TableOptions tables, List<Path> files) {
        List<Estimated> models = files.stream().map(setup::readWithDraws).toList();
        List<String> names =
                EngineOptions.names(models.stream().map(Estimated::plugIn).toList(), files);
        for (int i = 0; i < models.size(); i++) {
            fromFiles.add(new Named<>(names.get(i), models.get(i)));
        }
        Path file = table;
        if (file != null) {
            cohorts = second.read(invocation, tables, options -> fitting.read(invocation, file, options));
        }
    }

    /** Returns the table after which a forecast starts. It is read as the table of the fit is, and only once if it is that. */
    public Cohorts readAfter(Invocation invocation, TableOptions tables, Path file) {
        if (cohorts != null && file.equals(table)) {
            return cohorts;
        }
        return second.read(
                invocation,
                tables,
                options -> fitting.selection.read(
                        invocation, file, fitting.covariateFile.forModel(invocation, options, covariates())));
    }

    /** Returns the covariates of any model. */
    public List<String> covariates() {
        return cohorts != null
                ? fitting.covariates(cohorts)
                : fromFiles.stream()
                        .flatMap(named -> named.value().plugIn().covariates().stream())
                        .distinct()
                        .toList();
    }

    /** Returns the categories that every model has. */
    public List<String> categories() {
        return cohorts != null
                ? cohorts.categories()
                : sharedCategories(
                        fromFiles.stream().map(named -> named.value().plugIn()).toList());
    }

    static List<String> sharedCategories(List<Model> models) {
        List<String> shared = new ArrayList<>(models.get(0).categoryNames());
        models.forEach(model -> shared.retainAll(model.categoryNames()));
        if (shared.isEmpty()) {
            throw new InputException("The models have no category in common, so they cannot share a portfolio.");
        }
        return shared;
    }

    /** Asks for the loss under the files' models, or under those fitted to the table. */
    public LossResult loss(Analysis analysis, Portfolio portfolio, LossRequest request, long seed) {
        return cohorts == null
                ? analysis.loss(fromFiles, portfolio, request)
                : analysis.loss(cohorts, fitting.of(cohorts, seed), portfolio, request);
    }
}
