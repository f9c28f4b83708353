package org.maxfactor.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.cli.report.LossReport;
import org.maxfactor.cli.report.LossReport.Uncertainty;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.TailRisk;

/**
 * All that {@code loss} found.
 *
 * @param fits the fits that gave the models; empty if those came from files
 * @param top how many rows' contributions are shown
 */
record LossResults(Portfolio portfolio, List<LossCase> cases, List<Fit> fits, int top, long seed) implements Answer {
    /** Returns the length of the period in words, if all the models agree on it. */
    String horizon() {
        return Horizons.of(cases.stream().map(one -> one.figures().model()).toList());
    }

    Optional<Fit> fitOf(LossCase one) {
        return fits.stream().filter(fit -> fit.name().equals(one.model())).findFirst();
    }

    @Override
    public void text(Screen screen) {
        new LossText(this, screen).write();
    }

    @Override
    public Tree json() {
        return Tree.sideBySide(cases.stream().map(this::json).toList());
    }

    private Tree json(LossCase one) {
        LossForecast forecast = one.forecast();
        Optional<PeriodLength> length = one.figures().model().provenance().periodLength();
        Tree tree = new Tree()
                .with("model", one.model())
                .withAll(ScenarioOptions.Stress.json(
                        one.scenario(), one.figures().scenario()))
                .with("baseline", one.figures().baseline())
                .with("totalExposure", portfolio.totalExposure())
                .with("periodLength", length.map(PeriodLength::years).orElse(null))
                .with("periodName", length.map(PeriodLength::toString).orElse(null))
                .with("expectedLoss", forecast.expectedLoss())
                .with("standardDeviation", forecast.standardDeviation())
                .with(
                        "levels",
                        IntStream.range(0, one.figures().tails().size())
                                .mapToObj(k -> level(one, k))
                                .toList())
                .with("exceedance", queries(one.exceedances(), "loss", "probability"))
                .with("stopLoss", queries(one.stopLosses(), "retention", "premium"));
        if (forecast instanceof LossDistribution computed) {
            tree.with("method", "computed")
                    .with("exact", computed.isExact())
                    .with("unit", computed.unit().orElse(Double.NaN));
        } else if (forecast instanceof LossSimulation simulated) {
            tree.with("method", "simulation")
                    .with("simulations", simulated.periods())
                    .with("seed", seed)
                    .with("expectedLossError", one.expectedLossError())
                    .with("standardDeviationError", one.standardDeviationError());
        }
        fitOf(one)
                .ifPresent(fit -> tree.with("aic", fit.aic())
                        .with("converged", fit.converged())
                        .with("dataHash", fit.cohorts().hash()));
        one.figures()
                .uncertainty()
                .ifPresent(found -> tree.with(
                        "bootstrap",
                        new Tree()
                                .with("level", found.level())
                                .with("replicates", found.replicates())
                                .with("failed", found.failed())
                                .with("seed", seed)));
        one.figures()
                .contributions()
                .ifPresent(parts -> tree.with(
                        "contributions",
                        new Tree()
                                .with("level", parts.level())
                                .with("categories", parts(parts.categories()))
                                .with("rows", parts(LossReport.largest(parts.rows(), top)))));
        return tree.with("notes", one.notes())
                .with(
                        "warnings",
                        Stream.concat(
                                        fitOf(one).stream().flatMap(fit -> Flags.warnings(fit.diagnostics()).stream()),
                                        one.warnings().stream())
                                .distinct()
                                .toList());
    }

    private static Tree level(LossCase one, int k) {
        TailRisk tail = one.figures().tails().get(k);
        Tree tree = new Tree()
                .with("level", tail.level())
                .with("valueAtRisk", tail.valueAtRisk())
                .with("expectedShortfall", tail.expectedShortfall())
                .with("economicCapital", tail.economicCapital())
                .with("valueAtRiskError", tail.valueAtRiskError())
                .with("expectedShortfallError", tail.expectedShortfallError());
        return one.figures().uncertainty().isEmpty()
                ? tree
                : tree.with("valueAtRiskInterval", Tree.ends(one.interval(Uncertainty::valueAtRisk, k)))
                        .with("expectedShortfallInterval", Tree.ends(one.interval(Uncertainty::expectedShortfall, k)));
    }

    private static List<Tree> queries(List<LossCase.Query> queries, String amount, String value) {
        return queries.stream()
                .map(query -> new Tree()
                        .with(amount, query.amount())
                        .with(value, query.value())
                        .with("error", query.error()))
                .toList();
    }

    private static List<Tree> parts(List<Contributions.Part> parts) {
        return parts.stream()
                .map(part -> new Tree()
                        .with("name", part.name())
                        .with("category", part.category())
                        .with("expectedLoss", part.expectedLoss())
                        .with("standardDeviation", part.standardDeviation())
                        .with("expectedShortfall", part.expectedShortfall())
                        .with("expectedShortfallError", part.expectedShortfallError()))
                .toList();
    }

    @Override
    public void csv(Rows all) {
        all.header("model,scenario,figure,category,at,value,error,bootstrapLower,bootstrapUpper");
        for (LossCase one : cases) {
            Rows rows = all.startingWith(one.model(), one.scenario());
            add(rows, "expectedLoss", null, one.forecast().expectedLoss(), one.expectedLossError());
            add(rows, "standardDeviation", null, one.forecast().standardDeviation(), one.standardDeviationError());
            for (int k = 0; k < one.figures().tails().size(); k++) {
                TailRisk tail = one.figures().tails().get(k);
                Interval risk = one.interval(Uncertainty::valueAtRisk, k);
                Interval shortfall = one.interval(Uncertainty::expectedShortfall, k);
                rows.startingWith("valueAtRisk", null, tail.level(), tail.valueAtRisk())
                        .add(tail.valueAtRiskError(), risk.lower(), risk.upper());
                rows.startingWith("expectedShortfall", null, tail.level(), tail.expectedShortfall())
                        .add(tail.expectedShortfallError(), shortfall.lower(), shortfall.upper());
                add(rows, "economicCapital", tail.level(), tail.economicCapital(), Double.NaN);
            }
            one.exceedances().forEach(query -> add(rows, "exceedance", query.amount(), query.value(), query.error()));
            one.stopLosses().forEach(query -> add(rows, "stopLoss", query.amount(), query.value(), query.error()));
            add(rows, "totalExposure", null, portfolio.totalExposure(), Double.NaN);
            one.figures()
                    .model()
                    .provenance()
                    .periodLength()
                    .ifPresent(length -> add(rows, "periodLength", null, length.years(), Double.NaN));
            one.figures()
                    .contributions()
                    .ifPresent(parts -> parts.categories().forEach(part -> {
                        rows.add("expectedLossPart", part.name(), null, part.expectedLoss(), null, null, null);
                        rows.add(
                                "standardDeviationPart", part.name(), null, part.standardDeviation(), null, null, null);
                        rows.add(
                                "expectedShortfallPart",
                                part.name(),
                                parts.level(),
                                part.expectedShortfall(),
                                part.expectedShortfallError(),
                                null,
                                null);
                    }));
        }
    }

    private static void add(Rows rows, String figure, @Nullable Double at, double value, double error) {
        rows.add(figure, null, at, value, error, null, null);
    }

    void distribution(Rows all) {
        all.header("model,scenario,loss,probability,exceedance");
        for (LossCase one : cases) {
            Rows rows = all.startingWith(one.model(), one.scenario());
            one.forecast().points().forEach(point -> rows.add(point.loss(), point.probability(), point.exceedance()));
        }
    }

    void contributions(Rows all) {
        all.header(
                "model,scenario,level,id,category,expectedLoss,standardDeviation,expectedShortfall,expectedShortfallError");
        for (LossCase one : cases) {
            Contributions parts = one.figures().contributions().orElseThrow();
            Rows rows = all.startingWith(one.model(), one.scenario(), parts.level());
            for (Contributions.Part part : parts.rows()) {
                rows.add(
                        part.name(),
                        part.category(),
                        part.expectedLoss(),
                        part.standardDeviation(),
                        part.expectedShortfall(),
                        part.expectedShortfallError());
            }
        }
    }
}
