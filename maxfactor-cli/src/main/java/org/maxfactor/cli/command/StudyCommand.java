package org.maxfactor.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.StudyResult;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Providers;
import org.maxfactor.cli.option.Arguments;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.option.ReportOption;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        description = "How good are the estimators? By default, the paper's simulation study.",
        footer = {
            "  maxfactor study --replicates 200",
            "  maxfactor study --truth examples/paper-fit.json --sizes 900,900,120 --estimator weighted,2b"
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

    @Option(names = "--periods", paramLabel = "N", order = 3, description = "The periods in a table (default: 19).")
    @Nullable
    Integer periods;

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
        StudyDesign design = design();

        StudyResult result = setup.analysis().study(design, EngineOptions.names(design.truths(), truths), seed.value);
        Report report = invocation.reporter().of(result);
        page.write(invocation, report);
        print(report);
        return Commands.DONE;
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
        int given = design.sizes().size();
        for (Model truth : design.truths()) {
            if (given != 1 && given != truth.categories().size()) {
                throw new InputException(
                        "A true model has " + truth.categories().size()
                                + " categories, so --sizes must give that many cohort sizes, or one for all.");
            }
        }
        design = periods == null ? design : design.withPeriods(periods);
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
