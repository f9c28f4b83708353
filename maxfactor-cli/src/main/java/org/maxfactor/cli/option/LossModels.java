package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Analysis;
import org.maxfactor.analysis.Estimated;
import org.maxfactor.analysis.LossRequest;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.analysis.Named;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Portfolio;
import org.maxfactor.cli.terminal.Flags;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.io.ReadOptions;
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

    @Option(
            names = "--cohort-columns",
            paramLabel = "ROLE=NAME,...",
            order = 63,
            description = "As --columns, for the cohorts. The category of --columns is the portfolio's.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--cohort-sheet",
            paramLabel = "NAME",
            order = 64,
            description = "The sheet of the cohorts. That of --sheet is the portfolio's.")
    @Nullable
    String sheet;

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
            cohorts = read(invocation, tables, options -> fitting.read(invocation, file, options));
        }
    }

    /** Returns the table after which a forecast starts. It is read as the table of the fit is, and only once if it is that. */
    public Cohorts readAfter(Invocation invocation, TableOptions tables, Path file) {
        if (cohorts != null && file.equals(table)) {
            return cohorts;
        }
        return read(
                invocation,
                tables,
                options -> fitting.selection.read(
                        invocation, file, fitting.covariateFile.forModel(invocation, options, covariates())));
    }

    private Cohorts read(Invocation invocation, TableOptions tables, Function<ReadOptions, Cohorts> reader) {
        Map<String, String> roles = new LinkedHashMap<>(tables.columns());
        roles.keySet().removeIf("category"::equalsIgnoreCase);
        roles.putAll(Arguments.pairs("--cohort-columns", columns, (role, name) -> name));
        Consumer<Diagnostic> receiver = found -> invocation.found(Flags.forCohorts(found));
        try {
            return reader.apply(tables.options(invocation, roles, sheet)
                    .withNoteDiagnostics(receiver)
                    .withWarnings(receiver));
        } catch (InputException e) {
            throw new InputException(Flags.forCohorts(e.diagnostic()));
        }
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
        if (cohorts != null) {
            return cohorts.categories();
        }
        List<String> shared = new ArrayList<>(fromFiles.get(0).value().plugIn().categoryNames());
        fromFiles.forEach(named -> shared.retainAll(named.value().plugIn().categoryNames()));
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
