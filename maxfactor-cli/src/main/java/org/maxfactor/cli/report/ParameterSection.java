package org.maxfactor.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.maxfactor.api.Category;
import org.maxfactor.api.Model;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.report.Chart.Axis;
import org.maxfactor.cli.report.Chart.Mark;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Profile;

/** A fit's parameters, with each kind of interval that was computed. */
final class ParameterSection {
    private final Fit fit;
    private final double level;
    private final Optional<Bootstrap> bootstrap;
    private final Map<String, Function<Estimate, Interval>> intervals = new LinkedHashMap<>();

    ParameterSection(Fit fit, double level, Optional<Profile> profile, Optional<Bootstrap> bootstrap) {
        this.fit = fit;
        this.level = level;
        this.bootstrap = bootstrap;
        profile.ifPresent(p -> intervals.put(
                Words.level(p.level()) + " profile",
                e -> p.intervals().getOrDefault(e.parameter(), Figures.NO_INTERVAL)));
        bootstrap.ifPresent(b -> intervals.put(Words.level(level) + " bootstrap", this::resampled));
        if (intervals.isEmpty()) {
            intervals.put(Words.level(level) + " Wald", this::wald);
        }
    }

    /** Returns the parameters of a model that is taken as given. */
    static Table given(String name, Model model) {
        boolean shares = model.type().aggregator().hasShare();
        Table.Columns<Category> columns = Table.of(model.categories())
                .label("Category", Category::name)
                .figure("Location", category -> Format.number(category.location()))
                .figure("Scale", category -> Format.number(category.scale()))
                .figure("Share", category -> shares ? Format.number(category.share()) : Format.MISSING);
        for (String covariate : model.covariates()) {
            columns.figure(
                    "Slope on " + covariate, c -> Format.number(c.slopes().getOrDefault(covariate, 0.0)));
        }
        String type = model.type().name();
        return columns.captioned("The parameters of " + name + (name.contains(type) ? "" : " (" + type + ")")
                + model.type()
                        .family()
                        .shape()
                        .map(shape -> ", with shape " + Format.number(shape.value()))
                        .orElse("")
                + ".");
    }

    void addTo(Page page) {
        page.section("Parameters of " + fit.name());
        page.text("The location sets a category's level, and the scale how strongly the factors move it."
                + (fit.model().type().aggregator().hasShare()
                        ? " The share is the part of its own factor, against the global one."
                        : "")
                + (fit.model().covariates().isEmpty() ? "" : " The location holds where every covariate is 0.")
                + " "
                + String.join(" ", fit.notes()));
        List<List<Estimate>> groups = new ArrayList<>(fit.parameters().stream()
                .filter(estimate -> estimate.parameter().category() != null)
                .collect(Collectors.groupingBy(ParameterSection::name, LinkedHashMap::new, Collectors.toList()))
                .values());
        page.add(Figure.of("The estimates, with their intervals.", groups, this::chart));
        Table.Columns<Estimate> columns = columns(fit.parameters());
        intervals.forEach(
                (name, interval) -> columns.figure(name, e -> Format.range(interval.apply(e), Format::number)));
        page.add(columns.label("Status", ParameterSection::status)
                .captioned("Standard errors come from the observed information."
                        + (intervals.containsKey(Words.level(level) + " Wald")
                                ? " Wald intervals are rough with few periods or near a bound, and are cut at the"
                                        + " bound. The options --profile and --bootstrap give better ones."
                                : "")));
        if (!fit.customaryParameters().isEmpty()) {
            page.add(columns(fit.customaryParameters())
                    .figure(Words.level(level) + " bootstrap", e -> Format.range(resampled(e), Format::number))
                    .label("Status", ParameterSection::status)
                    .captioned("The same fit in the form that the literature uses."));
        }
    }

    private Chart chart(List<Estimate> estimates) {
        String name = name(estimates.get(0));
        Chart chart = Chart.sideways(
                name,
                Axis.labels(
                        "Category",
                        estimates.stream().map(ParameterSection::category).toList()),
                switch (estimates.get(0).parameter().name()) {
                    case Parameter.SHARE -> Axis.fraction("Share (0 to 1)");
                    case Parameter.SCALE -> Axis.fromZero("Scale (link units)");
                    case Parameter.SLOPE -> Axis.free("Slope (link units per unit)");
                    default -> Axis.free("Location (link units)");
                });
        int style = 0;
        for (Map.Entry<String, Function<Estimate, Interval>> kind : intervals.entrySet()) {
            chart.add(Mark.DOT, kind.getKey() + " interval", style++, Points.each(estimates.size(), r -> {
                Estimate estimate = estimates.get(r);
                return Points.of(r, estimate.value(), kind.getValue().apply(estimate), 1);
            }));
        }
        return chart;
    }

    private static Table.Columns<Estimate> columns(List<Estimate> estimates) {
        return Table.of(estimates)
                .label("Category", ParameterSection::category)
                .label("Parameter", ParameterSection::name)
                .figure("Estimate", estimate -> Format.number(estimate.value()))
                .figure("Std. error", estimate -> Format.significant(estimate.standardError(), 3));
    }

    private Interval resampled(Estimate estimate) {
        return bootstrap
                .filter(b -> estimate.status() == Estimate.Status.FREE || estimate.status() == Estimate.Status.ON_BOUND)
                .map(b -> b.interval(estimate.parameter(), level))
                .orElse(Figures.NO_INTERVAL);
    }

    private Interval wald(Estimate estimate) {
        double reach =
                NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2) * estimate.standardError();
        Interval range = range(estimate.parameter());
        return new Interval(
                Math.max(range.lower(), estimate.value() - reach), Math.min(range.upper(), estimate.value() + reach));
    }

    private Interval range(Parameter parameter) {
        return switch (parameter.name()) {
            case Parameter.SHARE -> new Interval(0, 1);
            case Parameter.SCALE -> new Interval(0, Double.POSITIVE_INFINITY);
            default ->
                fit.model()
                        .type()
                        .family()
                        .shape()
                        .filter(shape -> parameter.equals(Parameter.SHAPE))
                        .map(shape -> new Interval(shape.lower(), shape.upper()))
                        .orElse(new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        };
    }

    private static String name(Estimate estimate) {
        Parameter parameter = estimate.parameter();
        return parameter.name() + (parameter.covariate() == null ? "" : " on " + parameter.covariate());
    }

    private static String category(Estimate estimate) {
        return Objects.requireNonNullElse(estimate.parameter().category(), "all");
    }

    private static String status(Estimate estimate) {
        return switch (estimate.status()) {
            case FREE -> "free";
            case ON_BOUND -> "on its bound";
            case FIXED -> "fixed";
            case NOT_IDENTIFIED -> "not identified";
        };
    }
}
