package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.io.CohortReader;
import org.maxfactor.io.Input;
import org.maxfactor.io.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that select from a table of cohorts. */
public final class CohortOptions {
    public static final String DESCRIPTION =
            "The table of cohorts: CSV, TSV, .xlsx, .xls or .ods, also in gzip or zip, or - for standard input.";

    @Option(
            names = "--categories",
            paramLabel = "NAME",
            split = ",",
            order = 60,
            description = "Use these categories only, in this order.")
    List<String> categories = new ArrayList<>();

    @Option(
            names = "--periods",
            paramLabel = "FROM:TO",
            order = 61,
            description = "Use these periods only: labels and ranges, such as 1982:2000 or :1990,1995.")
    @Nullable
    String periods;

    @Mixin
    final Cells cells = new Cells();

    public Optional<Observation> observation() {
        return Optional.ofNullable(cells.observation);
    }

    public boolean isGiven() {
        return !categories.isEmpty() || periods != null || cells.sumRows || !cells.eventWords.isEmpty();
    }

    public Cohorts read(Invocation invocation, Path file, ReadOptions options) {
        ReadOptions selected = options.withCategories(categories);
        return cells.read(invocation, file, periods == null ? selected : selected.withPeriods(periods));
    }

    /** The options that say what a table's cells hold. */
    public static final class Cells {
        @Option(names = "--sum-rows", order = 62, description = "Sum the rows that have the same period and category.")
        boolean sumRows;

        @Option(
                names = "--event",
                paramLabel = "WORD",
                order = 62,
                description = "This word in the column of outcomes is an event, and other words are none. Repeatable.")
        List<String> eventWords = new ArrayList<>();

        @Option(
                names = "--observation",
                paramLabel = "binomial|poisson|rate",
                order = 59,
                description =
                        "What a cell holds: risks and events (the default), claims on time at risk, or a rate alone.")
        @Nullable
        Observation observation;

        public Cohorts read(Invocation invocation, Path file, ReadOptions options) {
            ReadOptions all = (observation == null ? options : options.withObservation(observation))
                    .withSumRows(sumRows)
                    .withEventWords(eventWords);
            Input input = invocation.input(file);
            return invocation.during("Reading the cohorts", () -> CohortReader.read(input, all));
        }
    }

    /** The option that gives covariates in a file of their own. */
    public static final class CovariateFile {
        @Option(
                names = "--covariates",
                paramLabel = "FILE",
                order = 22,
                description = "Take the covariates from this table, joined on period.")
        @Nullable
        Path file;

        public boolean isGiven() {
            return file != null;
        }

        /** Adds the covariates of a fit; where none is named, those are all that the file has. */
        public ReadOptions forFit(Invocation invocation, ReadOptions options, List<String> names) {
            ReadOptions named = options.withCovariates(names);
            return file == null ? named : named.withCovariateFile(invocation.input(file));
        }

        /** Adds the covariates that a model needs. */
        public ReadOptions forModel(Invocation invocation, ReadOptions options, List<String> names) {
            if (file != null && names.stream().allMatch(Cohorts.TREND::equals)) {
                throw new InputException("--covariates has no use here: the model needs no covariate from a file.");
            }
            return forFit(invocation, options, names);
        }
    }
}
