package org.maxfactor.report.content;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.api.Category;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.report.document.Block;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;

/** The best fit's parameters: a row for each category on the screen, and on the page one for each, with intervals. */
public final class ParameterSection {
    private final FitResult result;
    private final Wording wording;
    private final Fit fit;
    private final String level;

    ParameterSection(FitResult result, Wording wording) {
        this.result = result;
        this.wording = wording;
        fit = result.best();
        level = Words.level(result.request().level());
    }

    /** Returns the parameters of a model that is taken as given. */
    public static Table<Category> given(String name, Model model) {
        ModelType type = model.type();
        Table<Category> table = Table.of(model.categories()).label("Category", Category::name);
        groupColumn(table, model, Category::name);
        for (ParameterKind.Column column : ParameterKind.columns(model.covariates())) {
            table.column(
                    column.kind().title() + (column.covariate() == null ? "" : " on " + column.covariate()),
                    category ->
                            column.kind().isIn(type) ? Typeset.number(column.getOrZero(category)) : Figures.MISSING);
        }
        return table.titled("The parameters of " + name + (name.contains(type.name()) ? "" : " (" + type + ")")
                + Arrays.stream(ParameterKind.values())
                        .filter(kind -> kind.isStatedFor(model))
                        .map(kind -> ", with " + kind.key() + " " + Typeset.number(kind.get(model)))
                        .collect(Collectors.joining())
                + ".");
    }

    private static <T> void groupColumn(Table<T> table, Model model, Function<T, String> category) {
        if (!model.groups().isEmpty()) {
            table.label(
                    "Group",
                    row -> model.groupOf(category.apply(row)).map(Group::name).orElse(Figures.MISSING));
        }
    }

    /** Adds the tree of a model's factors, if it has groups. */
    static void tree(Document page, String name, Model model) {
        if (!model.groups().isEmpty()) {
            page.add(new Block.FactorTree(name, model));
        }
    }

    void addTo(Document document) {
        document.section("Parameters of " + fit.name());
        document.on(Medium.SCREEN, screen -> screen.add(byCategory()));
        document.on(Medium.PAGE, this::inFull);
    }

    private Table<Integer> byCategory() {
        Map<String, List<String>> customary = cells(fit.customaryParameters());
        Table<Integer> table = Table.ofLabels("Category", fit.model().categoryNames());
        groupColumn(table, fit.model(), r -> fit.model().categoryNames().get(r));
        cells(fit.parameters()).forEach((name, cells) -> {
            // A customary parameter that only renames this one shares its column.
            String twin = customary.entrySet().stream()
                    .filter(other -> other.getValue().equals(cells))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse("");
            customary.remove(twin);
            table.column(name + (twin.isEmpty() ? "" : " = " + twin), cells::get);
        });
        customary.forEach((name, cells) -> table.column(name, cells::get));
        String shared = fit.parameters().stream()
                .filter(estimate -> !isOfCategory(estimate))
                .map(estimate -> "; " + estimate.parameter() + " " + cell(estimate))
                .collect(Collectors.joining());
        return table.titled("Parameters of " + fit.name() + " (standard errors)" + shared
                + (fit.options().covariates().isEmpty() ? "" : "; locations hold at covariates 0"));
    }

    private boolean isOfCategory(Estimate estimate) {
        return estimate.parameter().category() != null && !fit.options().isGroupShare(estimate.parameter());
    }

    /** Returns the categories' estimates, by the name of their parameter and covariate. */
    private Map<String, List<Estimate>> byName(List<Estimate> estimates, String separator) {
        return estimates.stream()
                .filter(this::isOfCategory)
                .collect(Collectors.groupingBy(
                        estimate -> name(estimate, separator), LinkedHashMap::new, Collectors.toList()));
    }

    private Map<String, List<String>> cells(List<Estimate> estimates) {
        Map<String, List<String>> cells = new LinkedHashMap<>();
        byName(estimates, ":")
                .forEach((name, own) ->
                        cells.put(name, own.stream().map(ParameterSection::cell).toList()));
        return cells;
    }

    private static String cell(Estimate estimate) {
        double value = estimate.value();
        String brief = value == Math.rint(value) ? Figures.fixed(value, 0) : Figures.parameter(value);
        if (Double.isInfinite(value) || estimate.status() == Estimate.Status.ON_BOUND) {
            return brief + " (bound)";
        }
        return estimate.status() == Estimate.Status.FREE
                ? Figures.withError(Figures.parameter(value), estimate.standardError(), Figures::parameter)
                : brief + " (" + status(estimate) + ")";
    }

    private void inFull(Document page) {
        page.paragraph("The location sets a category's level, and the scale how strongly the factors move it."
                + (fit.model().type().aggregator().hasShare()
                        ? " The share is the part of its own factor, against "
                                + (fit.model().groups().isEmpty()
                                        ? "the global one."
                                        : "its group's and the global one.")
                        : "")
                + (fit.model().covariates().isEmpty() ? "" : " The location holds where every covariate is 0.")
                + " " + String.join(" ", wording.notes(fit.diagnostics())));
        tree(page, fit.name(), fit.model());
        Map<String, Function<Estimate, Interval>> intervals = new LinkedHashMap<>();
        result.profile()
                .ifPresent(
                        found -> intervals.put(level + " profile", estimate -> result.profileOf(estimate.parameter())));
        result.bootstrap().ifPresent(found -> intervals.put(level + " bootstrap", this::resampled));
        boolean rough = intervals.isEmpty();
        if (rough) {
            intervals.put(level + " Wald", result::waldOf);
        }
        page.add(Figure.of(
                "The estimates, with their intervals.",
                List.copyOf(byName(fit.parameters(), " on ").values()),
                estimates -> chart(estimates, intervals)));
        page.add(table(fit.parameters(), intervals)
                .titled("Standard errors come from the observed information."
                        + (rough
                                ? wording.say(
                                        " Wald intervals are rough with few periods or near a bound, and are cut at the bound. The options ",
                                        Remedy.Setting.PROFILE,
                                        " and ",
                                        Remedy.Setting.BOOTSTRAP,
                                        " give better ones.")
                                : "")));
        IntervalSection.adjustment(result).ifPresent(page::paragraph);
        if (!fit.customaryParameters().isEmpty()) {
            page.add(table(fit.customaryParameters(), Map.of(level + " bootstrap", this::resampled))
                    .titled("The same fit in the form that the literature uses."));
        }
    }

    private Chart chart(List<Estimate> estimates, Map<String, Function<Estimate, Interval>> intervals) {
        ParameterKind of =
                ParameterKind.named(estimates.get(0).parameter().name()).orElseThrow();
        ParameterKind.Range range = of.range(fit.model().type());
        String title = of.title() + " (" + of.unit() + ")";
        Chart chart = Chart.sideways(
                name(estimates.get(0), " on "),
                Axis.labels(
                        "Category",
                        estimates.stream().map(ParameterSection::category).toList()),
                range.lower() != 0
                        ? Axis.free(title)
                        : range.upper() == 1 ? Axis.fraction(title) : Axis.fromZero(title));
        intervals.forEach((kind, interval) -> chart.add(
                Mark.DOT,
                kind + " interval",
                chart.series().size(),
                Points.each(
                        estimates.size(),
                        r -> Points.of(r, estimates.get(r).value(), interval.apply(estimates.get(r)), 1))));
        return chart;
    }

    private static Table<Estimate> table(
            List<Estimate> estimates, Map<String, Function<Estimate, Interval>> intervals) {
        Table<Estimate> table = Table.of(estimates)
                .label("Category", ParameterSection::category)
                .label("Parameter", estimate -> name(estimate, " on "))
                .column("Estimate", estimate -> Typeset.number(estimate.value()))
                .column("Std. error", estimate -> Figures.digits(estimate.standardError(), 3));
        intervals.forEach((kind, interval) ->
                table.column(kind, estimate -> Figures.interval(interval.apply(estimate), Typeset::number)));
        return table.label("Status", ParameterSection::status);
    }

    private Interval resampled(Estimate estimate) {
        return estimate.status() == Estimate.Status.FREE || estimate.status() == Estimate.Status.ON_BOUND
                ? result.bootstrapOf(estimate.parameter())
                : Interval.NONE;
    }

    private static String name(Estimate estimate, String separator) {
        Parameter parameter = estimate.parameter();
        return parameter.name() + (parameter.covariate() == null ? "" : separator + parameter.covariate());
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
