package org.maxfactor.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Table;

/** All the intervals of a profile and a bootstrap, in one table. */
record IntervalSection(FitResult result) {
    private record Line(String name, double value, Interval profile, Interval bootstrap, DoubleFunction<String> form) {}

    void addTo(Document document) {
        boolean bootstrapped = result.bootstrap().isPresent();
        if (result.profile().isEmpty() && !bootstrapped) {
            return;
        }
        Fit best = result.best();
        List<Line> lines = new ArrayList<>();
        // A customary parameter that only renames another would repeat its line.
        Stream<Estimate> customary = best.customaryParameters().stream()
                .filter(estimate -> bootstrapped
                        && best.parameters().stream()
                                .noneMatch(own -> own.value() == estimate.value()
                                        && result.bootstrapOf(own.parameter())
                                                .equals(result.bootstrapOf(estimate.parameter()))));
        Stream.concat(best.parameters().stream(), customary)
                .filter(estimate -> estimate.status() != Estimate.Status.FIXED)
                .forEach(estimate -> lines.add(new Line(
                        estimate.parameter().toString(),
                        estimate.value(),
                        result.profileOf(estimate.parameter()),
                        result.bootstrapOf(estimate.parameter()),
                        Figures::parameter)));
        if (bootstrapped) {
            addProbabilities(lines, best.model());
        }
        Table<Line> table =
                Table.of(lines).label("Figure", Line::name).column("Estimate", line -> line.form.apply(line.value));
        if (result.profile().isPresent()) {
            table.column("Profile likelihood", line -> Figures.interval(line.profile, line.form));
        }
        if (bootstrapped) {
            table.column("Bootstrap", line -> Figures.interval(line.bootstrap, line.form));
        }
        document.add(table.titled(Words.level(result.request().level()) + " intervals for " + best.name()
                + (result.comparison().fits().size() > 1 ? ", the best model" : "")
                + result.bootstrap()
                        .map(found -> " (bootstrap: "
                                + Words.replicates(
                                        found.replicates().size(),
                                        found.failures().size()) + ")")
                        .orElse("")));
        adjustment(result).ifPresent(document::paragraph);
    }

    /** Says so if an interval is not that of the plain likelihood ratio. */
    static Optional<String> adjustment(FitResult result) {
        return result.profile()
                .filter(profile -> !profile.adjusted().isEmpty())
                .map(
                        profile ->
                                "A short table puts the persistence too low, so its profile has the adjustment of Cox and Reid, which moves the interval up.");
    }

    private void addProbabilities(List<Line> lines, Model model) {
        List<String> names = model.categoryNames();
        IntStream.range(0, names.size())
                .forEach(r -> lines.add(line("probability " + names.get(r), p -> p.marginal(r), Figures::probability)));
        List<Pair> pairs = Pair.of(names, Pair.MOST_ON_SCREEN);
        pairs.forEach(pair -> lines.add(
                line("joint probability " + pair.name(), p -> p.joint(pair.r(), pair.s()), Figures::probability)));
        pairs.forEach(pair -> lines.add(line(
                "default correlation " + pair.name(),
                p -> p.defaultCorrelation(pair.r(), pair.s()),
                Figures::correlation)));
        List<Double> assets = model.assetCorrelations().orElse(List.of());
        for (int r = 0; r < assets.size(); r++) {
            lines.add(new Line(
                    "asset correlation " + names.get(r),
                    assets.get(r),
                    Interval.NONE,
                    result.bootstrapOfAssetCorrelation(r),
                    Figures::correlation));
        }
    }

    private Line line(String name, ToDoubleFunction<Probabilities> figure, DoubleFunction<String> form) {
        return new Line(
                name,
                figure.applyAsDouble(result.best().probabilities()),
                Interval.NONE,
                result.bootstrapOf(figure),
                form);
    }
}
