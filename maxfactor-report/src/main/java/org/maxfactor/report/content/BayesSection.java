package org.maxfactor.report.content;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Marginal;
import org.maxfactor.estimation.ModelAverage;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Sampling;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;

/** The posterior: the models' weights, and what is known of the heaviest model's parameters. */
record BayesSection(ModelAverage average, double level) {
    /** The level of the intervals, where the question sets none. */
    static final double LEVEL = 0.9;

    private static final int BINS = 30;

    /** A density is drawn between these quantiles, since a long tail would squeeze all the rest. */
    private static final double DRAWN = 0.98;

    /** A model with less weight gets no curve. */
    private static final double VISIBLE_WEIGHT = 0.01;

    private static final Form FIGURE = new Form(value -> Figures.digits(value, 3), Typeset::number);

    /** Returns the posterior's answer in a sentence. */
    String verdict() {
        return average.posteriors().size() == 1
                ? "The posterior of " + average.best().name() + " was sampled under " + prior() + "."
                : "Under " + prior() + ", " + average.best().name() + " has the most posterior weight: "
                        + Figures.percent(average.best().weight()) + ". Predictive forecasts average over the models.";
    }

    void addTo(Document document) {
        document.section("The posterior");
        document.add(weights());
        List<String> categories = average.best().medianModel().categoryNames();
        if (average.posteriors().size() > 1) {
            document.add(Table.of(categories)
                    .label("Category", name -> name)
                    .figure("Median", name -> average.probability(name).median(), FIGURE)
                    .interval(
                            Words.level(level) + " interval",
                            name -> average.probability(name).interval(level),
                            FIGURE)
                    .titled(
                            "Event probability, averaged over the models" + at(),
                            "The event probability, averaged over the models" + at() + "."));
        }
        document.on(Medium.SCREEN, screen -> screen.add(byCategory(categories)));
        document.on(Medium.PAGE, page -> {
            page.add(inFull());
            page.add(Figure.of(
                    "The posterior densities, over their middle " + Words.level(DRAWN)
                            + ". Scales and slopes are in each family's own units, so they are drawn for "
                            + average.best().name() + " alone.",
                    free(),
                    this::density));
        });
    }

    private String prior() {
        return "the " + average.options().prior().name() + " prior";
    }

    private String at() {
        return Descriptions.at(average.best().medianModel().baseline());
    }

    private Table<ModelPosterior> weights() {
        return Table.of(average.posteriors())
                .label("Model", ModelPosterior::name)
                .column("Prior", "weight", one -> Figures.fixed(one.priorWeight(), 3))
                .column(
                        "Weight",
                        one -> Figures.withError(
                                Figures.fixed(one.weight(), 3), one.weightError(), error -> Figures.fixed(error, 3)))
                .column(
                        "Log marginal",
                        "likelihood",
                        one -> Figures.withError(
                                Figures.fixed(one.logMarginalLikelihood(), 2),
                                one.logMarginalLikelihoodError(),
                                error -> Figures.fixed(error, 2)))
                .column(
                        "Effective",
                        "draws",
                        one -> Words.count((long) one.sampling().effectiveDraws()))
                .label(
                        "Sampler",
                        one -> one.sampling().method() == Sampling.Method.IMPORTANCE
                                ? "importance, Pareto k "
                                        + Typeset.fixed(one.sampling().paretoK(), 2)
                                : "Hamiltonian, R-hat "
                                        + Typeset.fixed(one.sampling().rHat(), 3))
                .only(Medium.PAGE)
                .label("", one -> one.sampling().reliable() ? "" : "cannot be trusted")
                .onPage("Reliable")
                .onPage(one -> one.sampling().reliable() ? "yes" : "NO")
                .titled(
                        "Posterior under " + prior() + " (Monte Carlo errors)",
                        "The models' weights under " + prior() + ", with Monte Carlo errors. ");
    }

    /** Returns the heaviest model's parameters that vary, but for those that only restate another. */
    private List<Parameter> free() {
        return average.best().marginals().entrySet().stream()
                .filter(entry -> !entry.getValue().isConstant())
                .map(Map.Entry::getKey)
                .filter(parameter -> !List.of(Parameter.LOCATION, Parameter.ASSET_CORRELATION)
                        .contains(parameter.name()))
                .toList();
    }

    private Table<String> byCategory(List<String> categories) {
        ModelPosterior best = average.best();
        Map<String, Map<String, String>> columns = new LinkedHashMap<>();
        StringBuilder shared = new StringBuilder();
        for (Parameter parameter : free()) {
            Marginal marginal = best.marginal(parameter);
            String cell = FIGURE.screen().apply(marginal.median()) + " ("
                    + Figures.interval(marginal.interval(level), FIGURE.screen()) + ")";
            if (!categories.contains(Objects.requireNonNullElse(parameter.category(), ""))) {
                shared.append("; ").append(parameter).append(' ').append(cell);
            } else {
                columns.computeIfAbsent(
                                parameter.name() + (parameter.covariate() == null ? "" : ":" + parameter.covariate()),
                                name -> new HashMap<>())
                        .put(parameter.category(), cell);
            }
        }
        Table<String> table = Table.of(categories).label("Category", name -> name);
        columns.forEach((heading, cells) -> table.column(heading, name -> cells.getOrDefault(name, "fixed")));
        return table.titled(
                "Posterior medians of " + best.name() + " (" + Words.level(level) + " intervals)" + at() + shared);
    }

    private Table<Parameter> inFull() {
        ModelPosterior best = average.best();
        return Table.of(List.copyOf(best.marginals().keySet()))
                .label("Parameter", Parameter::toString)
                .figure("Mean", parameter -> best.marginal(parameter).mean(), FIGURE)
                .figure("Median", parameter -> best.marginal(parameter).median(), FIGURE)
                .column(
                        "Its error",
                        parameter -> Figures.error(best.marginal(parameter).quantileError(0.5)))
                .interval(
                        Words.level(level) + " interval",
                        parameter -> best.marginal(parameter).interval(level),
                        FIGURE)
                .titled("The posterior of " + best.name() + at() + ". The error is the Monte Carlo error.");
    }

    private Chart density(Parameter parameter) {
        boolean probability = parameter.name().equals(Parameter.PROBABILITY);
        double factor = probability ? 100 : 1;
        Chart chart = Chart.upright(
                parameter.toString(),
                Axis.free(probability ? "Event probability (%)" : parameter.name()),
                Axis.fromZero("Density"));
        List<ModelPosterior> posteriors = average.posteriors();
        for (int m = 0;
                m < (probability ? posteriors.size() : 1)
                        && (m == 0 || posteriors.get(m).weight() >= VISIBLE_WEIGHT);
                m++) {
            Marginal marginal = posteriors.get(m).marginal(parameter);
            Interval range = marginal.interval(DRAWN);
            double step = (range.upper() - range.lower()) / BINS;
            // Each point counts the draws within one step on either side, which smooths the histogram.
            chart.add(Mark.CURVE, posteriors.get(m).name(), m, Points.each(BINS - 1, k -> {
                double middle = range.lower() + (k + 1) * step;
                return new double[] {
                    factor * middle, (marginal.cdf(middle + step) - marginal.cdf(middle - step)) / (2 * step * factor)
                };
            }));
        }
        return chart;
    }
}
