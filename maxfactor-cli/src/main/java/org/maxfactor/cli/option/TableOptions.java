package org.maxfactor.cli.option;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Portfolio;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.io.Input;
import org.maxfactor.io.PortfolioReader;
import org.maxfactor.io.ReadOptions;
import picocli.CommandLine.Option;

/** The options that settle what a table leaves open. */
public final class TableOptions {
    @Option(
            names = "--columns",
            paramLabel = "ROLE=NAME,...",
            order = 70,
            description =
                    "Say which column plays a role. Cohorts: period, category, group, exposed, events, rate, outcome."
                            + " Portfolio: id, category, exposure, lgd, lgd-sd, recovery, count, pd, obligor. Scenarios: scenario."
                            + " category=A+B joins two columns.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", order = 71, description = "A workbook's sheet, by name or number.")
    @Nullable
    String sheet;

    @Option(names = "--round", order = 72, description = "Accept fractional counts, and round them.")
    boolean round;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            order = 73,
            description = "The decimal mark, where a table leaves it open.")
    ReadOptions.@Nullable DecimalMark decimal;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            order = 74,
            description = "The order of day and month, where a table leaves it open.")
    ReadOptions.@Nullable DateOrder dateOrder;

    @Option(
            names = "--percent",
            paramLabel = "ROLE",
            split = ",",
            order = 75,
            description = "The column of this role (rate, lgd, lgd-sd, recovery or pd) is in percent.")
    List<String> percent = new ArrayList<>();

    @Option(
            names = "--fraction",
            paramLabel = "ROLE",
            split = ",",
            order = 76,
            description = "The column of this role holds fractions.")
    List<String> fraction = new ArrayList<>();

    @Option(
            names = "--basis-points",
            paramLabel = "rate",
            split = ",",
            order = 76,
            description = "The rates are in basis points.")
    List<String> basisPoints = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 77,
            description = "The encoding of a text file, such as windows-1250.")
    @Nullable
    String encoding;

    public Map<String, String> columns() {
        return Arguments.pairs("--columns", columns, (role, name) -> name);
    }

    /** Returns the options for the command's main table. */
    public ReadOptions options(Invocation invocation) {
        return options(invocation, columns(), sheet);
    }

    public ReadOptions options(Invocation invocation, Map<String, String> roles, @Nullable String chosenSheet) {
        ReadOptions options = ReadOptions.defaults()
                .withNoteDiagnostics(invocation::found)
                .withWarnings(invocation::found)
                .withColumns(roles)
                .withRound(round)
                .withPercent(percent)
                .withFraction(fraction)
                .withBasisPoints(basisPoints);
        options = chosenSheet == null ? options : options.withSheet(chosenSheet);
        options = decimal == null ? options : options.withDecimalMark(decimal);
        options = dateOrder == null ? options : options.withDateOrder(dateOrder);
        return encoding == null ? options : options.withEncoding(charset(encoding));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--encoding " + name + " is unknown. Usual ones are utf-8, utf-16le and windows-1252.", e);
        }
    }

    /** The options that only a portfolio has use for. */
    public static final class Pools {
        @Option(
                names = "--pool-totals",
                order = 72,
                description = "The portfolio's exposures are the totals of its pools, not the amounts of each risk.")
        boolean totals;

        @Option(
                names = "--id-prefix",
                paramLabel = "TEXT",
                order = 72,
                description = "Put TEXT before the line number that names a portfolio's row without an id.")
        String idPrefix = "";

        public Portfolio read(Invocation invocation, Path file, ReadOptions options, List<String> categories) {
            Input input = invocation.input(file);
            return invocation.during(
                    "Reading the portfolio",
                    () -> PortfolioReader.read(
                            input, options.withPoolTotals(totals).withIdPrefix(idPrefix), categories));
        }
    }
}
