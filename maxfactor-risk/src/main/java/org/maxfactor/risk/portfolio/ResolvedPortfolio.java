package org.maxfactor.risk.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.factor.GlobalScore;
import org.maxfactor.risk.scenario.Caveats;
import org.maxfactor.risk.scenario.FactorTree;
import org.maxfactor.risk.scenario.ResolvedScenario;

/** A portfolio resolved against a model and a scenario: a certain loss, and the uncertain rows of each category. */
public final class ResolvedPortfolio {
    /** Above this the squares of losses overflow. */
    private static final double LARGEST_TOTAL = 1e150;

    /** The distinct risks, with each obligor's rows joined. A position is one among these. */
    public final Portfolio portfolio;

    public final Obligors obligors;
    public final List<Segment> segments = new ArrayList<>();
    public final List<Diagnostic> diagnostics;

    /** Gives what undermines the forecast of these rows under any model with the same categories. */
    public final Function<Model, List<Diagnostic>> caveats;

    /** The law of the global factor, unless it is held. */
    public final GlobalScore global;

    /** The factors above the segments. */
    public final FactorTree tree;

    /** The positions of the rows that always have an event. */
    public final int[] certainRows;

    public final double certainLoss;

    /** Of the uncertain rows: the mean loss, the most that they can lose, and the numbers of risks and of events. */
    public final double mean;

    public final double total;
    public final double risks;
    public final double events;

    public ResolvedPortfolio(ResolvedScenario scenario, Portfolio given) {
        this(scenario, given, scenario.path());
    }

    /** Resolves the first period, with caveats about the covariates of all these. */
    public ResolvedPortfolio(ResolvedScenario scenario, Portfolio given, List<Map<String, Double>> path) {
        // An obligor's category does not depend on where the factor is held.
        obligors = new Obligors(given, risks -> new ResolvedPortfolio(scenario.unstressed(), risks).expectedLosses());
        portfolio = obligors.risks;
        global = scenario.isPinned() ? scenario.first() : scenario.global();
        Model model = scenario.model();
        List<Category> categories = scenario.categories();
        List<IntStream.Builder> members =
                categories.stream().map(category -> IntStream.builder()).toList();
        IntStream.Builder certain = IntStream.builder();
        Map<String, Integer> indices = new HashMap<>();
        boolean[] hasOwnPd = new boolean[categories.size()];
        boolean[] usesModelPd = new boolean[categories.size()];
        boolean[] usesOwnPd = new boolean[categories.size()];
        double most = 0;
        for (int i = 0; i < portfolio.rows().size(); i++) {
            Portfolio.Row row = portfolio.rows().get(i);
            int r = indices.computeIfAbsent(row.category(), model::indexOf);
            Category category = categories.get(r);
            double pd = row.pd().orElse(category.isCertain() ? (category.location() < 0 ? 0 : 1) : Double.NaN);
            most += amount(i);
            (row.pd().isPresent() ? usesOwnPd : usesModelPd)[r] |= amount(i) > 0;
            if (pd == 1) {
                certain.add(i);
            } else if (pd != 0 && amount(i) > 0) {
                members.get(r).add(i);
                hasOwnPd[r] |= row.pd().isPresent();
            }
        }
        InputException.requireWithin("The portfolio's total of exposure * lgd", most, 0, LARGEST_TOTAL);
        certainRows = certain.build().toArray();
        certainLoss = Arrays.stream(certainRows).mapToDouble(this::amount).sum();
        Map<String, Caveats.Use> uses = new HashMap<>();
        Map<String, Double> baseline = Map.of();
        IntStream.Builder used = IntStream.builder();
        for (int r = 0; r < categories.size(); r++) {
            int[] rows = members.get(r).build().toArray();
            baseline = hasOwnPd[r] ? scenario.baseline() : baseline;
            if (usesModelPd[r] || usesOwnPd[r]) {
                uses.put(categories.get(r).name(), new Caveats.Use(usesModelPd[r], usesOwnPd[r], rows.length > 0));
            }
            if (rows.length > 0) {
                used.add(r);
                segments.add(
                        new Segment(scenario, categories.get(r), hasOwnPd[r] ? scenario.shift(r) : 0, portfolio, rows));
            }
        }
        tree = new FactorTree(scenario, used.build().toArray());
        Map<String, Double> ownPdBaseline = baseline;
        caveats = other -> Caveats.ofLoss(other, path, ownPdBaseline, uses);
        diagnostics = Stream.concat(caveats.apply(model).stream(), obligors.diagnostics.stream())
                .toList();
        mean = sum((segment, row) -> segment.amount(row) * segment.mean(row));
        total = sum(Segment::amount);
        risks = sum((segment, row) -> (double) segment.counts[row]);
        events = sum((segment, row) -> (double) segment.counts[row] * segment.mean(row));
    }

    private ResolvedPortfolio(ResolvedPortfolio whole, List<Segment> parts) {
        portfolio = whole.portfolio;
        obligors = whole.obligors;
        diagnostics = whole.diagnostics;
        caveats = whole.caveats;
        global = whole.global;
        tree = whole.tree;
        certainRows = new int[0];
        certainLoss = 0;
        segments.addAll(parts);
        mean = sum((segment, row) -> segment.amount(row) * segment.mean(row));
        total = sum(Segment::amount);
        risks = sum((segment, row) -> (double) segment.counts[row]);
        events = sum((segment, row) -> (double) segment.counts[row] * segment.mean(row));
    }

    /** Returns the book of these parts of the segments, with no certain loss. */
    public ResolvedPortfolio with(List<Segment> parts) {
        return new ResolvedPortfolio(this, parts);
    }

    /** Returns each row's mean loss at its position. */
    public double[] expectedLosses() {
        double[] means = byPosition((segment, row) -> segment.amount(row) * segment.mean(row));
        Arrays.stream(certainRows).forEach(position -> means[position] = amount(position));
        return means;
    }

    /** A number that belongs to a row. */
    public interface RowValue {
        double of(Segment segment, int row);
    }

    /** Returns a value of each uncertain row at the row's position in the portfolio, and 0 elsewhere. */
    public double[] byPosition(RowValue value) {
        double[] values = new double[portfolio.rows().size()];
        for (Segment segment : segments) {
            for (int row = 0; row < segment.size(); row++) {
                values[segment.positions[row]] = value.of(segment, row);
            }
        }
        return values;
    }

    /** Returns what the row at a position loses if all its risks have an event. */
    public double amount(int position) {
        return Obligors.amount(portfolio.rows().get(position));
    }

    private double sum(RowValue value) {
        return segments.stream()
                .mapToDouble(segment -> IntStream.range(0, segment.size())
                        .mapToDouble(row -> value.of(segment, row))
                        .sum())
                .sum();
    }
}
