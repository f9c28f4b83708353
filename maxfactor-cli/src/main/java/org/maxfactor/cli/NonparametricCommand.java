package org.maxfactor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Probabilities;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.nonparametric.Nonparametric;
import org.maxfactor.nonparametric.Weighting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "What do the data say without a model?",
        footer = "  maxfactor nonparametric examples/cohorts.csv")
final class NonparametricCommand extends AnswerCommand {
    private static final int HIGHEST_ORDER = 20;

    @Parameters(paramLabel = "COHORTS", description = CohortOptions.DESCRIPTION)
    Path table = Path.of("");

    @Option(
            names = "--order",
            paramLabel = "N",
            order = 1,
            description = "Give the probability that up to N risks of a category all have an event (default: 4).")
    int order = 4;

    // The estimators need no threads, but a script may give every command the same flags.
    @Option(names = "--threads", hidden = true)
    int threads;

    @Mixin
    final CohortOptions selection = new CohortOptions();

    @Mixin
    final TableOptions tables = new TableOptions();

    NonparametricCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        InputException.requireWithin("--order", order, 1, HIGHEST_ORDER);
        Cohorts cohorts = selection.read(invocation, table, tables.options(invocation));
        Nonparametric estimates = Nonparametric.of(cohorts);
        if (!format.isText()) {
            invocation.messages.warn(estimates.notes());
        }
        format.print(invocation, new Results(cohorts, estimates, order));
        return Commands.DONE;
    }

    static Tree json(Nonparametric.Result result) {
        return new Tree()
                .withProbabilities(result.estimates())
                .with("probabilityError", result.errors().marginal())
                .with("jointProbabilityError", result.errors().joint());
    }

    private record Results(Cohorts cohorts, Nonparametric estimates, int order) implements Answer {
        @Override
        public void text(Screen screen) {
            List<String> names = cohorts.categories();
            Nonparametric.Result weighted = estimates.weighted();
            Nonparametric.Result plain = estimates.unweighted();
            screen.paragraph(Figures.data(cohorts));
            screen.table(
                    "Probability of an event (standard errors)",
                    Grid.ofLabels("Category", names)
                            .column(
                                    "Weighted",
                                    r -> cell(
                                            weighted.estimates().marginal(r),
                                            weighted.errors().marginal(r)))
                            .column(
                                    "Unweighted",
                                    r -> cell(
                                            plain.estimates().marginal(r),
                                            plain.errors().marginal(r)))
                            .grid);
            Probabilities best = weighted.estimates();
            screen.table(
                    "Probability that two risks both have one"
                            + (ProbabilityTables.hasAllPairs(names) ? "" : " (--json and --csv have every pair)"),
                    Grid.of(ProbabilityTables.pairs(names))
                            .label("Categories", ProbabilityTables.Pair::name)
                            .column("Weighted", pair -> joint(weighted, pair))
                            .column("Unweighted", pair -> joint(plain, pair))
                            .column(
                                    "Default",
                                    "correlation",
                                    p -> Figures.correlation(best.defaultCorrelation(p.r(), p.s())))
                            .column("Relative", "risk", p -> Figures.fixed(best.relativeRisk(p.r(), p.s()), 2))
                            .grid);
            if (order > 2) {
                Grid.Of<Integer> higher = Grid.ofLabels("Category", names);
                IntStream.rangeClosed(3, order)
                        .forEach(n ->
                                higher.column(n + " risks", r -> Figures.probability(estimates.higherOrder(r, n))));
                screen.table("Probability that more risks all have one (unweighted)", higher.grid);
            }
            screen.lines(estimates.notes());
        }

        private static String joint(Nonparametric.Result result, ProbabilityTables.Pair pair) {
            return cell(
                    result.estimates().joint(pair.r(), pair.s()),
                    result.errors().joint(pair.r(), pair.s()));
        }

        private static String cell(double value, double error) {
            return Figures.withError(Figures.probability(value), error, e -> Figures.digits(e, 3));
        }

        @Override
        public Tree json() {
            int size = cohorts.categories().size();
            List<List<Double>> higher = IntStream.range(0, size)
                    .mapToObj(r -> IntStream.rangeClosed(1, order)
                            .mapToObj(n -> estimates.higherOrder(r, n))
                            .toList())
                    .toList();
            return new Tree()
                    .with("categories", cohorts.categories())
                    .with(
                            "weighted",
                            NonparametricCommand.json(estimates.weighted())
                                    .with(
                                            "weighting",
                                            IntStream.range(0, size)
                                                    .mapToObj(r -> name(estimates.weighting(r)))
                                                    .toList())
                                    .with(
                                            "jointWeighting",
                                            Tree.matrix(size, (r, s) -> name(estimates.weighting(r, s)))))
                    .with(
                            "unweighted",
                            NonparametricCommand.json(estimates.unweighted()).with("higherOrder", higher))
                    .with("dataHash", cohorts.hash());
        }

        private static String name(Weighting weighting) {
            return switch (weighting) {
                case UNBIASED_MOMENTS -> "unbiasedMoments";
                case RATE_MOMENTS -> "rateMoments";
                case EQUAL -> "equal";
                case NONE -> "none";
            };
        }

        @Override
        public void csv(Rows rows) {
            rows.header("estimator,figure,category,with,value,standardError");
            csv(estimates.weighted(), rows.startingWith("weighted"));
            csv(estimates.unweighted(), rows.startingWith("unweighted"));
            for (int r = 0; r < cohorts.categories().size(); r++) {
                for (int n = 3; n <= order; n++) {
                    rows.add(
                            "unweighted",
                            "higherOrder",
                            cohorts.categories().get(r),
                            n,
                            estimates.higherOrder(r, n),
                            null);
                }
            }
        }

        private void csv(Nonparametric.Result result, Rows rows) {
            List<String> names = cohorts.categories();
            Probabilities values = result.estimates();
            for (int r = 0; r < names.size(); r++) {
                String name = names.get(r);
                rows.add(
                        "probability",
                        name,
                        null,
                        values.marginal(r),
                        result.errors().marginal(r));
                for (int s = 0; s < names.size(); s++) {
                    rows.add(
                            "jointProbability",
                            name,
                            names.get(s),
                            values.joint(r, s),
                            result.errors().joint(r, s));
                    rows.add("defaultCorrelation", name, names.get(s), values.defaultCorrelation(r, s), null);
                    rows.add("relativeRisk", name, names.get(s), values.relativeRisk(r, s), null);
                }
            }
        }
    }
}
