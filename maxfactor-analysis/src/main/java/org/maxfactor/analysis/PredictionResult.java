package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.risk.CountDistribution;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.RateDistribution;
import org.maxfactor.risk.Scenario;

/** The next period's events under one model, in scenarios side by side. */
public final class PredictionResult implements Result {
    /** A distribution's bins end where less than this is left, and the outermost take the rest. */
    private static final double FAR_TAIL = 1e-6;

    private static final int MOST_BINS = 2000;

    private final Workbench bench;
    private final Model model;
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
     */
    public record Line(String scenario, String category, RateDistribution rate, Optional<CountDistribution> count) {}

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

    PredictionResult(Workbench bench, Model model, PredictionRequest request) {
        this.bench = bench;
        this.model = model;
        this.request = request;
        cases = request.scenarios.stream().map(this::forecast).toList();
    }

    /** Returns the model. */
    public Model model() {
        return model;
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
                .filter(line -> line.count.isPresent())
                .toList();
        return bench.map("Distributions", counted, PredictionResult::bins).stream()
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Diagnostic> diagnostics() {
        Warnings warnings = new Warnings();
        cases.forEach(one -> warnings.add(one.scenario.name(), one.diagnostics));
        return warnings.all();
    }

    private Case forecast(Named<Scenario> scenario) {
        Prediction prediction = Prediction.of(model, scenario.value());
        Map<String, Integer> sizes = request.exposed;
        List<String> names = sizes.isEmpty() ? model.categoryNames() : List.copyOf(sizes.keySet());
        List<Line> lines = names.stream()
                .map(name -> new Line(
                        scenario.name(),
                        name,
                        prediction.rate(name),
                        Optional.ofNullable(sizes.get(name)).map(size -> prediction.count(name, size))))
                .toList();
        return new Case(scenario, lines, prediction.diagnostics());
    }

    private static List<Bin> bins(Line line) {
        CountDistribution count = line.count.orElseThrow();
        List<Bin> bins = new ArrayList<>();
        long first = count.quantile(FAR_TAIL);
        long last = count.quantile(1 - FAR_TAIL);
        long step = (last - first) / MOST_BINS + 1;
        double below = 0;
        double above = 1;
        for (long from = 0, to = first; from <= count.exposed(); from = to + 1, to += step) {
            to = from > last ? count.exposed() : Math.min(to, count.exposed());
            // Each tail keeps its own relative precision.
            boolean left = below < 0.5;
            double tail = left ? count.cdf(to) : count.exceedance(to);
            double mass = Math.max(0, left ? tail - below : above - tail);
            below = left ? tail : 1 - tail;
            above = left ? 1 - tail : tail;
            bins.add(new Bin(line, from, to, mass, below, above));
        }
        return bins;
    }
}
