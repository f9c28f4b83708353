package org.maxfactor.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.estimation.Parameter;

/** The screen that {@code fit} prints. */
final class FitText {
    private final FitResults results;
    private final Screen screen;
    private final Comparison comparison;
    private final Fit best;

    FitText(FitResults results, Screen screen) {
        this.results = results;
        this.screen = screen;
        comparison = results.comparison();
        best = results.best();
    }

    void write() {
        ranking();
        List<String> verdict = comparison.verdict();
        if (!verdict.isEmpty()) {
            screen.paragraph(String.join(" ", verdict));
        }
        tests();
        crossValidation();
        parameters();

        ProbabilityTables.add(
                screen,
                best.model(),
                best.probabilities(),
                best.model().baseline(),
                results.nonparametric().unweighted());
        intervals();
        List<String> notes = new ArrayList<>(best.notes());
        notes.addAll(results.posterior().notablePeriods());
        double error =
                comparison.fits().stream().mapToDouble(Fit::quadratureError).reduce(0, Math::max);
        notes.add("The estimated quadrature error of each log-likelihood is " + Figures.errorBound(error) + ".");
        screen.lines(notes);
    }

    private void ranking() {
        Grid.Of<Fit> grid = Grid.of(comparison.fits())
                .label("Model", fit -> {
                    String alias = results.aliases().get(fit.name());
                    return fit.name() + (alias == null ? "" : " (" + alias + ")");
                })
                .column("Log-likelihood", fit -> Figures.fixed(fit.logLikelihood(), 5))
                .column("Parameters", fit -> Words.count(fit.parameterCount()))
                .column("AIC", fit -> Figures.fixed(fit.aic(), 2))
                .column("BIC", fit -> Figures.fixed(fit.bic(), 2))
                .label("", fit -> fit.converged() ? "" : "did not converge");
        screen.table(Figures.data(best.cohorts()), grid.grid);
    }

    private void tests() {
        if (comparison.tests().isEmpty()) {
            return;
        }
        Grid.Of<NestedTest> grid = Grid.of(comparison.tests())
                .label("Models", test -> test.larger() + " against " + test.smaller())
                .column("Statistic", test -> Figures.fixed(test.statistic(), 3))
                .column("Approximate p", test -> Figures.pValue(test.approximatePValue()));
        if (results.bootstrap().isEmpty()) {
            screen.table("Likelihood-ratio tests (--bootstrap N simulates p, which is more exact)", grid.grid);
            return;
        }
        grid.column(
                        "Simulated p (error)",
                        test -> test.simulated()
                                .map(found -> Figures.withError(
                                        Figures.pValue(found.pValue()),
                                        found.standardError(),
                                        e -> Figures.fixed(e, 3)))
                                .orElse(Figures.MISSING))
                .column(
                        "Failed",
                        test -> test.simulated()
                                .map(found -> found.failed() + " of " + found.replicates())
                                .orElse(Figures.MISSING));
        screen.table("Likelihood-ratio tests (the simulated p decides)", grid.grid);
    }

    private void crossValidation() {
        List<CrossValidation> ranked = results.crossValidation();
        if (ranked.isEmpty()) {
            return;
        }
        CrossValidation first = ranked.get(0);

        screen.table(
                "Ranking by leave-one-period-out log score (higher is better)" + first.scope(),
                Grid.of(ranked)
                        .label("Model", CrossValidation::model)
                        .column("Log score", score -> Figures.fixed(score.total(), 3))
                        .column("Behind the best", score -> Figures.fixed(first.total() - score.total(), 3))
                        .grid);
    }

    private void parameters() {
        Map<String, List<Estimate>> own = columns(best.parameters());
        Map<String, List<Estimate>> customary = columns(best.customaryParameters());
        Grid.Of<Integer> grid = Grid.ofLabels("Category", best.model().categoryNames());
        own.forEach((name, estimates) -> {
            // A customary parameter that only renames this one shares its column.
            String twin = customary.entrySet().stream()
                    .filter(other -> cells(other.getValue()).equals(cells(estimates)))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse("");
            customary.remove(twin);
            grid.column(name + (twin.isEmpty() ? "" : " = " + twin), r -> cell(estimates.get(r)));
        });
        customary.forEach((name, estimates) -> grid.column(name, r -> cell(estimates.get(r))));
        String shape = best.parameters().stream()
                .filter(estimate -> estimate.parameter().equals(Parameter.SHAPE))
                .map(estimate -> "; shape " + cell(estimate))
                .findFirst()
                .orElse("");
        screen.table(
                "Parameters of " + best.name() + " (standard errors)" + shape
                        + (best.options().covariates().isEmpty() ? "" : "; locations hold at covariates 0"),
                grid.grid);
    }

    private static Map<String, List<Estimate>> columns(List<Estimate> estimates) {
        Map<String, List<Estimate>> columns = new LinkedHashMap<>();
        for (Estimate estimate : estimates) {
            Parameter parameter = estimate.parameter();
            if (parameter.category() != null) {
                String name = parameter.name() + (parameter.covariate() == null ? "" : ":" + parameter.covariate());
                columns.computeIfAbsent(name, first -> new ArrayList<>()).add(estimate);
            }
        }
        return columns;
    }

    private static List<String> cells(List<Estimate> estimates) {
        return estimates.stream().map(FitText::cell).toList();
    }

    private static String cell(Estimate estimate) {
        double value = estimate.value();
        if (Double.isInfinite(value)) {
            return Figures.fixed(value, 0) + " (bound)";
        }
        return switch (estimate.status()) {
            case FREE -> Figures.withError(Figures.parameter(value), estimate.standardError(), Figures::parameter);
            case ON_BOUND -> brief(value) + " (bound)";
            case FIXED -> brief(value) + " (fixed)";
            case NOT_IDENTIFIED -> brief(value) + " (not identified)";
        };
    }

    private static String brief(double value) {
        return value == Math.rint(value) ? Figures.fixed(value, 0) : Figures.parameter(value);
    }

    /** A row of the table of intervals. */
    private record Line(String name, double value, Interval profile, Interval bootstrap, DoubleFunction<String> form) {}

    private void intervals() {
        boolean bootstrapped = results.bootstrap().isPresent();
        if (results.profile().isEmpty() && !bootstrapped) {
            return;
        }
        List<Line> lines = new ArrayList<>();
        // A customary parameter that only renames another would repeat its line.
        Stream<Estimate> customary = best.customaryParameters().stream()
                .filter(estimate -> bootstrapped
                        && best.parameters().stream()
                                .noneMatch(own -> own.value() == estimate.value()
                                        && results.bootstrapOf(own.parameter())
                                                .equals(results.bootstrapOf(estimate.parameter()))));
        Stream.concat(best.parameters().stream(), customary)
                .filter(estimate -> estimate.status() != Estimate.Status.FIXED)
                .forEach(estimate -> lines.add(new Line(
                        estimate.parameter().toString(),
                        estimate.value(),
                        results.profileOf(estimate.parameter()),
                        results.bootstrapOf(estimate.parameter()),
                        Figures::parameter)));
        if (bootstrapped) {
            lines.addAll(probabilityLines());
        }
        Grid.Of<Line> grid =
                Grid.of(lines).label("Figure", Line::name).column("Estimate", line -> line.form.apply(line.value));
        if (results.profile().isPresent()) {
            grid.column("Profile likelihood", line -> Figures.interval(line.profile, line.form));
        }
        if (bootstrapped) {
            grid.column("Bootstrap", line -> Figures.interval(line.bootstrap, line.form));
        }
        screen.table(
                Words.level(results.level()) + " intervals for " + best.name()
                        + (comparison.fits().size() > 1 ? ", the best model" : "")
                        + results.bootstrap()
                                .map(found -> " (bootstrap: "
                                        + Replicates.describe(
                                                found.replicates().size(),
                                                found.failures().size())
                                        + ")")
                                .orElse(""),
                grid.grid);
    }

    private List<Line> probabilityLines() {
        List<String> names = best.model().categoryNames();
        List<Line> lines = new ArrayList<>();
        IntStream.range(0, names.size())
                .forEach(r -> lines.add(line("probability " + names.get(r), p -> p.marginal(r), Figures::probability)));
        List<ProbabilityTables.Pair> pairs = ProbabilityTables.pairs(names);
        pairs.forEach(pair -> lines.add(
                line("joint probability " + pair.name(), p -> p.joint(pair.r(), pair.s()), Figures::probability)));
        pairs.forEach(pair -> lines.add(line(
                "default correlation " + pair.name(),
                p -> p.defaultCorrelation(pair.r(), pair.s()),
                Figures::correlation)));
        List<Double> assets = ProbabilityTables.assetCorrelations(best.model());
        for (int r = 0; assets != null && r < names.size(); r++) {
            lines.add(new Line(
                    "asset correlation " + names.get(r),
                    assets.get(r),
                    Figures.NO_INTERVAL,
                    results.bootstrapOfAssetCorrelation(r),
                    Figures::correlation));
        }
        return lines;
    }

    private Line line(String name, ToDoubleFunction<Probabilities> figure, DoubleFunction<String> form) {
        return new Line(
                name,
                figure.applyAsDouble(best.probabilities()),
                Figures.NO_INTERVAL,
                results.bootstrapOf(figure),
                form);
    }
}
