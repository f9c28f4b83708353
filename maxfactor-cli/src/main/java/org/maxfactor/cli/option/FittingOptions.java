package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.analysis.ApproximateSizes;
import org.maxfactor.analysis.Fitting;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.io.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which models are fitted to a table, and how. */
public final class FittingOptions {
    @Option(
            names = "--model",
            paramLabel = "NAME",
            split = ",",
            order = 10,
            description = "Fit this model: family-aggregator, family-aggregator-link or an alias (see maxfactor"
                    + " providers). Repeatable. Default: the paper's four.")
    List<String> models = new ArrayList<>();

    @Option(
            names = "--fix",
            paramLabel = "PARAMETER=VALUE",
            order = 11,
            description =
                    "Hold a parameter: shape, persistence, location:CATEGORY, scale:CATEGORY, share:CATEGORY or share:GROUP,"
                            + " slope:COVARIATE:CATEGORY or assetCorrelation:CATEGORY. Without the category, that of all. Repeatable.")
    List<String> fixed = new ArrayList<>();

    @Option(names = "--common-scale", order = 12, description = "Give all categories one scale.")
    boolean commonScale;

    @Option(
            names = "--persistence",
            order = 12,
            description = "Let the global factor persist from one period to the next.")
    boolean persistence;

    @Option(
            names = "--group",
            paramLabel = "NAME=A,B",
            order = 12,
            description =
                    "Give these categories a factor in common, between their own and the global one. Repeatable. Default: the table's column of groups.")
    List<String> groups = new ArrayList<>();

    @Option(
            names = "--random-starts",
            paramLabel = "N",
            order = 13,
            description = "Also climb from N random points, the same on every run.")
    int randomStarts;

    @Mixin
    final PosteriorOptions posterior = new PosteriorOptions();

    @Option(
            names = "--covariate",
            paramLabel = "NAME",
            order = 20,
            description = "Fit slopes on this column. Repeatable. Default: every column of --covariates.")
    List<String> covariates = new ArrayList<>();

    @Option(names = "--trend", order = 23, description = "Fit slopes on time itself, as the covariate trend.")
    boolean trend;

    @Option(names = "--common-slopes", order = 24, description = "Give all categories the same slopes.")
    boolean commonSlopes;

    @Option(
            names = "--exposed",
            paramLabel = "N|CATEGORY=N,...",
            order = 59,
            description = "Approximate cohort sizes for a table of rates alone, which is then fitted as counts.")
    List<String> sizes = new ArrayList<>();

    @Mixin
    final CohortOptions.CovariateFile covariateFile = new CohortOptions.CovariateFile();

    @Mixin
    final CohortOptions selection = new CohortOptions();

    public Cohorts read(Invocation invocation, Path file, ReadOptions options) {
        if (!sizes.isEmpty() && selection.observation().isPresent()) {
            throw new InputException(
                    "--exposed gives the binomial fit of a table of rates alone, so leave out --observation.");
        }
        Cohorts read = selection.read(invocation, file, covariateFile.forFit(invocation, options, covariates));
        if (sizes.isEmpty()) {
            return read;
        }
        if (read.observation() != Observation.RATE) {
            throw new InputException("--exposed is for a table of rates alone, and this one has its own sizes.");
        }
        Map<String, Long> each = new LinkedHashMap<>();
        if (sizes.size() == 1 && !sizes.get(0).contains("=")) {
            long size = Arguments.count(sizes.get(0));
            read.categories().forEach(category -> each.put(category, size));
        } else {
            each.putAll(Arguments.pairs("--exposed", sizes, (name, size) -> (long) Arguments.count(size)));
        }
        Cohorts sized = read.withSizes(each);
        ApproximateSizes.diagnostics(read, sized).forEach(invocation::found);
        return sized;
    }

    public List<String> covariates(Cohorts cohorts) {
        List<String> names = new ArrayList<>(covariates);
        cohorts.covariates().keySet().stream()
                .filter(name -> !covariates.contains(name))
                .forEach(names::add);
        if (trend && !names.contains(Cohorts.TREND)) {
            names.add(Cohorts.TREND);
        }
        return names;
    }

    public Fitting of(Cohorts cohorts, long seed) {
        List<String> names = covariates(cohorts);
        if (commonSlopes && names.isEmpty()) {
            throw new InputException("--common-slopes needs a covariate: give --covariate NAME or --trend.");
        }
        FitOptions options = FitOptions.defaults()
                .withCommonScale(commonScale)
                .withPersistence(persistence)
                .withCommonSlopes(commonSlopes)
                .withRandomStarts(randomStarts);
        for (String name : names) {
            options = options.withCovariate(name);
        }
        if (!groups.isEmpty() && !cohorts.groups().isEmpty()) {
            throw new InputException(
                    "--group and the table's column of groups both give groups. Leave the option out, or the column with --columns group=none.");
        }
        for (Group group : groups.isEmpty()
                ? cohorts.groups()
                : groups.stream().map(text -> group(text, cohorts.categories())).toList()) {
            options = options.withGroup(group.name(), group.categories());
        }
        for (Map.Entry<String, Double> held : Arguments.pairs("--fix", fixed, (name, value) -> Arguments.number(value))
                .entrySet()) {
            options = options.withFixed(Parameter.parse(held.getKey()), held.getValue());
        }
        Fitting fitting = Fitting.defaults().withModels(models).withOptions(options);
        return posterior.of(seed).map(fitting::withBayes).orElse(fitting);
    }

    /** Reads NAME=A,B. A category's own name may hold commas. */
    private static Group group(String text, List<String> categories) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
            throw new InputException(
                    "--group takes NAME=A,B: a name, and the group's categories. It has '" + text + "'.");
        }
        List<String> pieces = List.of(sides[1].split(",", -1));
        List<String> members = new ArrayList<>();
        for (int from = 0; from < pieces.size(); ) {
            int to = pieces.size();
            while (to > from + 1
                    && !categories.contains(
                            String.join(",", pieces.subList(from, to)).strip())) {
                to--;
            }
            members.add(String.join(",", pieces.subList(from, to)).strip());
            from = to;
        }
        return new Group(sides[0].strip(), 0, members);
    }
}
