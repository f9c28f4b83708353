package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.ClaimCount;
import org.maxfactor.risk.CountForecast;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.PredictiveEvents;
import org.maxfactor.risk.PredictiveRate;
import org.maxfactor.risk.RateForecast;
import org.maxfactor.risk.Scenario;

/** The next period's events under one model and any draws, in scenarios side by side. */
public final class PredictionResult implements Result {
    /** A distribution's bins end where less than this is left, and the outermost take the rest. */
    private static final double FAR_TAIL = 1e-6;

    private static final int MOST_BINS = 2000;

    /** The last count of the last bin of claims, which has no end. */
    public static final long OPEN_END = Long.MAX_VALUE - 1;

    private final Workbench bench;
    private final Estimated source;
    private final PredictionRequest request;
    private final List<Case> cases;

    /**
     * The forecast under one scenario.
     *
     * @param scenario the scenario
     * @param lines one for each category
     * @param diagnostics what to know about it
     */
    public record Case(Named<Scenario> scenario, List<Line> lines, List<Diagnostic> diagnostics) {}

    /**
     * One category's forecast.
     *
     * @param scenario the scenario's name
     * @param category the category's name
     * @param rate its event rate
     * @param count its number of events, if its cohort's size was given
     * @param cumulative the probability of an event within 1, 2, ... periods
     * @param predictive the predictive twin of this plug-in forecast, if there are draws
     */
    public record Line(
            String scenario,
            String category,
            RateForecast rate,
            Optional<CountForecast> count,
            PredictiveEvents.TermForecast cumulative,
            Optional<Predictive> predictive) {
        /** Returns whether this is itself a predictive forecast. */
        public boolean isPredictive() {
            return rate instanceof PredictiveRate;
        }

        /** Returns this forecast after its predictive twin, if it has one. */
        public List<Line> withTwin() {
            return predictive.map(twin -> List.of(twin.average, this)).orElse(List.of(this));
        }
    }

    /**
     * A category's predictive forecast.
     *
     * @param average the forecast under all the draws
     * @param models that under each model's own draws, the heaviest first
     */
    public record Predictive(Line average, List<Weighted<Line>> models) {}

    /**
     * One count, or a range of them where there are many.
     *
     * @param line the forecast that it belongs to
     * @param from the first count
     * @param to the last count
     * @param probability the probability of these counts
     * @param cumulative that of at most the last
     * @param exceedance that of more
     */
    public record Bin(Line line, long from, long to, double probability, double cumulative, double exceedance) {}

    PredictionResult(Workbench bench, Estimated source, PredictionRequest request) {
        this.bench = bench;
        this.source = source;
        this.request = request;
        cases = request.scenarios.stream().map(this::forecast).toList();
    }

    /** Returns the plug-in model. */
    public Model model() {
        return source.plugIn();
    }

    /** Returns the draws that the predictive figures come from, if there are any. */
    public Optional<PosteriorDraws> draws() {
        return source.draws();
    }

    /** Returns the steps from a line's plug-in quantile of the rate to the predictive one, if it has one. */
    public Optional<Uncertainty> uncertainty(Line line, double level) {
        ToDoubleFunction<Line> quantile = one -> one.rate.quantile(level);
        return line.predictive.map(twin -> new Uncertainty(
                quantile.applyAsDouble(line),
                Weighted.figureOf(model(), twin.models, quantile),
                quantile.applyAsDouble(twin.average)));
    }

    /** Returns what was asked. */
    public PredictionRequest request() {
        return request;
    }

    /** Returns a case for each scenario. */
    public List<Case> cases() {
        return cases;
    }

    /** Computes the whole distribution of every count. */
    public List<Bin> distributions() {
        List<Line> counted = cases.stream()
                .flatMap(one -> one.lines.stream())
                .flatMap(line -> line.withTwin().stream())
                .filter(line -> line.count.isPresent())
                .toList();
        return bench.map("Distributions", counted, PredictionResult::bins).stream()
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Diagnostic> caveats() {
        return source.estimationError();
    }

    @Override
    public List<Diagnostic> diagnostics() {
        Warnings warnings = new Warnings();
        cases.forEach(one -> warnings.add(one.scenario.name(), one.diagnostics));
        return warnings.all();
    }

    private Case forecast(Named<Scenario> scenario) {
        Prediction prediction = Prediction.of(source.forPlugIn(), scenario.value());
        Optional<PredictiveEvents> mixed =
                source.draws().map(draws -> PredictiveEvents.of(draws.mixture(), scenario.value()));
        List<String> names =
                request.exposed.isEmpty() ? model().categoryNames() : List.copyOf(request.exposed.keySet());
        List<Line> lines = bench.map(
                "Forecasting",
                names,
                name -> new Line(
                        scenario.name(),
                        name,
                        prediction.rate(name),
                        size(name)
                                .map(size -> request.timed
                                        ? prediction.claims(name, size)
                                        : prediction.count(name, size.longValue())),
                        new PredictiveEvents.TermForecast(prediction.cumulativeProbability(name), List.of()),
                        mixed.map(events -> new Predictive(
                                line(scenario, name, events),
                                events.byModel().stream()
                                        .map(part -> new Weighted<>(
                                                part.name(), part.weight(), line(scenario, name, part.events())))
                                        .toList()))));
        List<Diagnostic> found = new ArrayList<>(source.estimationError());
        found.addAll(Horizons.start(model(), scenario.value()));
        List<String> heavy = lines.stream()
                .filter(line -> line.withTwin().stream()
                        .anyMatch(one -> one.count
                                .filter(count -> Double.isNaN(count.standardDeviation()))
                                .isPresent()))
                .map(Line::category)
                .toList();
        if (!heavy.isEmpty()) {
            found.add(Diagnostic.warning(
                            "no-moments",
                            "The claims of " + Words.list(heavy, 8)
                                    + " have so heavy a tail that a mean or a standard deviation is infinite or cannot be computed, and is left out. Go by the quantiles.")
                    .about(heavy));
        }
        if (mixed.isEmpty()) {
            found.addAll(prediction.diagnostics());
        } else {
            found.addAll(new Warnings()
                    .add(source.fitWarnings())
                    .add("predictive", mixed.get().diagnostics(names))
                    .add("plug-in", prediction.diagnostics())
                    .all());
        }
        return new Case(scenario, lines, found);
    }

    private Line line(Named<Scenario> scenario, String category, PredictiveEvents events) {
        return new Line(
                scenario.name(),
                category,
                events.rate(category),
                size(category)
                        .map(size -> request.timed
                                ? events.claims(category, size)
                                : events.count(category, size.longValue())),
                events.cumulativeProbability(category),
                Optional.empty());
    }

    private Optional<Double> size(String category) {
        return Optional.ofNullable(request.exposed.get(category));
    }

    private static List<Bin> bins(Line line) {
        CountForecast count = line.count.orElseThrow();
        List<Bin> bins = new ArrayList<>();
        long first = count.quantile(FAR_TAIL);
        long last = count.quantile(1 - FAR_TAIL);
        long step = (last - first) / MOST_BINS + 1;
        double below = 0;
        double above = 1;
        long most = count instanceof ClaimCount ? OPEN_END : (long) count.exposure();
        for (long from = 0, to = first; from <= most; from = to + 1, to += step) {
            to = from > last ? most : Math.min(to, most);
            // Each tail keeps its own relative precision.
            boolean left = below < 0.5;
            double tail = to == OPEN_END ? (left ? 1 : 0) : left ? count.cdf(to) : count.exceedance(to);
            double mass = Math.max(0, left ? tail - below : above - tail);
            below = left ? tail : 1 - tail;
            above = left ? 1 - tail : tail;
            bins.add(new Bin(line, from, to, mass, below, above));
        }
        return bins;
    }
}
