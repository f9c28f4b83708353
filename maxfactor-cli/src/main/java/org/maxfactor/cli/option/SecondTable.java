package org.maxfactor.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.cli.terminal.Flags;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.io.ReadOptions;
import picocli.CommandLine.Option;

/** The options of a table of cohorts in a command whose main table is a portfolio. */
public final class SecondTable {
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

    public Cohorts read(Invocation invocation, TableOptions tables, Function<ReadOptions, Cohorts> reader) {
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

    public boolean isGiven() {
        return !columns.isEmpty() || sheet != null;
    }
}
