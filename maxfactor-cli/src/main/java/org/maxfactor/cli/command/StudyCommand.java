package org.maxfactor.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Cluster;
import org.maxfactor.analysis.StudyRequest;
import org.maxfactor.analysis.StudyResult;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Providers;
import org.maxfactor.cli.option.Arguments;
import org.maxfactor.cli.option.CheckpointOption;
import org.maxfactor.cli.option.CohortOptions;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.option.ReportOption;
import org.maxfactor.cli.option.SecondTable;
import org.maxfactor.cli.option.TableOptions;
import org.maxfactor.cli.option.ValidationOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
        description =
                "How good are the estimators, their intervals and their value at risk? By default, the paper's study.",
        footer = {
            "  maxfactor study --periods 10,19,40 --replicates 200",
            "  maxfactor study --truth examples/paper-fit.json --like examples/cohorts.csv \\",
            "      --portfolio examples/portfolio.csv --bayes --replicates 100 --checkpoint kept"
        })
final class StudyCommand extends EngineCommand {
    @Option(
            names = "--truth",
            paramLabel = "MODEL",
            order = 1,
            description = "Draw the tables from this model file. Repeatable. Default: the paper's two models.")
    List<Path> truths = new ArrayList<>();

    @Option(
            names = {"--estimator", "--model"},
            paramLabel = "NAME",
            split = ",",
            order = 2,
            description = "Use this estimator: unweighted, weighted or a model's name. Repeatable. Default: those two"
                    + " and the paper's four models.")
    List<String> estimators = new ArrayList<>();

    @Option(
            names = "--periods",
            paramLabel = "N",
            split = ",",
            order = 3,
            description = "The periods in a table (default: 19, or those of --like). Several give a grid.")
    List<Integer> periods = new ArrayList<>();

    @Option(
            names = "--sizes",
            paramLabel = "SIZE,...",
            order = 4,
            description = "The cohort size of each category, or one for all: a fixed N, or TRIALS:ALPHA:BETA for a"
                    + " beta-binomial one (default: 1000:4:6.35,200:4:9.5).")
    List<String> sizes = new ArrayList<>();

    @Option(
            names = "--replicates",
            paramLabel = "N",
            order = 5,
            description = "The tables drawn from each true model (default: 1000).")
    @Nullable
    Integer replicates;

    @Option(
            names = "--like",
            paramLabel = "COHORTS",
            order = 4,
            description = "Take the cohort sizes from this table's last periods, in place of --sizes.")
    @Nullable
    Path like;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            order = 94,
            description = "Compute the replicates on Apache Spark, as in local[2] or spark://HOST:7077.")
    @Nullable
    String master;

    @Mixin
    final ValidationOptions validation = new ValidationOptions();

    @Mixin
    final CohortOptions.Cells cells = new CohortOptions.Cells();

    @Mixin
    final SecondTable second = new SecondTable();

    @Mixin
    final TableOptions tables = new TableOptions();

    @Mixin
    final CheckpointOption checkpoint = new CheckpointOption();

    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    final ReportOption page = new ReportOption();

    @Mixin
    final EngineOptions.SeedOption seed = new EngineOptions.SeedOption();

    StudyCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        invocation.willWrite(page.file);
        requireUse();
        StudyRequest plain = StudyRequest.defaults().withSeed(seed.value);
        StudyRequest request = checkpoint.folder().map(plain::withCheckpoint).orElse(plain);
        StudyDesign design = design();
        request = validation.apply(
                periods.isEmpty() ? request : request.withPeriods(periods), invocation, tables, design.truths());
        List<String> names = EngineOptions.names(design.truths(), truths);
        StudyResult result;
        try (Cluster cluster = master == null ? null : setup.spark(master)) {
            result = setup.analysis().study(design, names, cluster == null ? request : request.withCluster(cluster));
        }
        Report report = invocation.reporter().of(result);
        page.write(invocation, report);
        print(report);
        return Commands.DONE;
    }

    /** Refuses an option that the others leave without effect. */
    private void requireUse() {
        ParseResult given = Objects.requireNonNull(spec).commandLine().getParseResult();
        if (like != null && !sizes.isEmpty()) {
            throw new InputException("--like and --sizes both give the cohort sizes. Leave one out.");
        }
        if (master != null && given.hasMatchedOption("--threads")) {
            throw new InputException(
                    "--threads has no use with --spark, whose master says how many cores work, as in local[2].");
        }
        for (OptionSpec option : given.matchedOptions()) {
            String name = option.longestName();
            if (like == null && (isOf("cells", name) || isOf("second", name))) {
                throw new InputException(name + " says how to read cohorts, so it needs --like COHORTS.");
            }
            if (like == null && !validation.hasPortfolio() && isOf("tables", name)) {
                throw new InputException(
                        name + " says how to read a table, so it needs --like COHORTS or --portfolio FILE.");
            }
        }
    }

    private boolean isOf(String mixin, String option) {
        return Objects.requireNonNull(Objects.requireNonNull(spec).mixins().get(mixin))
                        .findOption(option)
                != null;
    }

    private StudyDesign design() {
        Providers providers = setup.engine().providers();
        StudyDesign design = StudyDesign.paper(providers);
        if (!truths.isEmpty()) {
            design = design.withTruths(truths.stream().map(this::truth).toList());
        }
        if (!estimators.isEmpty()) {
            design = design.withEstimators(estimators.stream()
                    .map(name -> estimator(providers, name))
                    .distinct()
                    .toList());
        }
        if (!sizes.isEmpty()) {
            design = design.withSizes(sizes.stream().flatMap(this::sizes).toList());
        }
        Path file = like;
        if (file != null) {
            design = design.withLike(
                    validation.hasPortfolio() || second.isGiven()
                            ? second.read(invocation, tables, options -> cells.read(invocation, file, options))
                            : cells.read(invocation, file, tables.options(invocation)));
        }
        int given = design.sizes().size();
        for (Model truth : design.truths()) {
            if (given > 1 && given != truth.categories().size()) {
                throw new InputException(
                        "A true model has " + truth.categories().size()
                                + " categories, so --sizes must give that many cohort sizes, or one for all. Or take them from a table with --like.");
            }
        }
        design = estimators.isEmpty() ? design.withoutUnsuited(providers) : design;
        return replicates == null ? design : design.withReplicates(replicates);
    }

    private Model truth(Path file) {
        Model model = setup.readModel(file);
        if (!model.covariates().isEmpty()) {
            throw new InputException(file + ": a study's true model cannot have covariates, but this one has "
                    + String.join(", ", model.covariates()) + ".");
        }
        return model;
    }

    private static String estimator(Providers providers, String name) {
        String plain = name.strip().toLowerCase(Locale.ROOT);
        try {
            return plain.equals(StudyDesign.WEIGHTED) || plain.equals(StudyDesign.UNWEIGHTED)
                    ? plain
                    : providers.type(name).name();
        } catch (InputException e) {
            throw new InputException("An estimator is unweighted, weighted or a model. " + e.getMessage(), e);
        }
    }

    /** Reads a list of sizes, and says how where a comma in it might belong to a number. */
    private Stream<StudyDesign.Size> sizes(String list) {
        List<String> parts = List.of(list.split(","));
        if (parts.stream().anyMatch(part -> part.matches("0\\d+(:.*)?"))) {
            throw new InputException("--sizes " + list
                    + ": a comma separates the sizes. Write each number without one, as in 1000 or 6.05.");
        }
        if (list.matches("(.*,)?(\\d,\\d{3}([:,].*)?|[^,]*:\\d+,\\d+(,.*)?)")) {
            invocation.found(Diagnostic.warning(
                    "comma-in-list",
                    "--sizes " + list + " is read as the " + parts.size() + " sizes " + String.join(" and ", parts)
                            + ". If a comma belongs to a number, write that as in 1500 or 6.35."));
        }
        return parts.stream().map(StudyCommand::size);
    }

    private static StudyDesign.Size size(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 1 && parts.length != 3) {
            throw new InputException("--sizes takes N or TRIALS:ALPHA:BETA, but has '" + text + "'.");
        }
        try {
            return parts.length == 1
                    ? StudyDesign.Size.fixed(Arguments.count(text))
                    : new StudyDesign.Size(
                            Arguments.count(parts[0]), Arguments.number(parts[1]), Arguments.number(parts[2]));
        } catch (TypeConversionException e) {
            throw new InputException("--sizes: " + e.getMessage(), e);
        }
    }
}
