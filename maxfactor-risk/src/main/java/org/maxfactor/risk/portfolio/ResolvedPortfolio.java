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

    /** The {@linkplain Obligors#settled settled} rows. A position is one among these. */
    public final Portfolio portfolio;

    public final Obligors obligors;
    public final List<Segment> segments = new ArrayList<>();

    /** By segment, what an event loses; none if every lgd is fixed. The segments' losses are then those at the mean lgds. */
    public final List<Severities> severities = new ArrayList<>();

    public final List<Diagnostic> diagnostics;

    /** Gives what undermines the forecast of these rows under any model with the same categories. */
    public final Function<Model, List<Diagnostic>> caveats;

    /** The law of the global factor, unless it is held. */
    public final GlobalScore global;

    /** The factors above the segments. */
    public final FactorTree tree;

    /** The positions of the rows that always lose the same. */
    public final int[] certainRows;

    public final double certainLoss;

    /** Of the uncertain rows: the mean loss at the mean lgds, the most that they can lose, and the numbers of risks and of events. */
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
        portfolio = obligors.settled();
        Portfolio joined = obligors.risks;
        boolean fixed = given.hasFixedLgd();
        global = scenario.isPinned() ? scenario.first() : scenario.global();
        Model model = scenario.model();
        List<Category> categories = scenario.categories();
        List<IntStream.Builder> members =
                categories.stream().map(category -> IntStream.builder()).toList();
        IntStream.Builder certain = IntStream.builder();
        IntStream.Builder defaulted = IntStream.builder();
        Map<String, Integer> indices = new HashMap<>();
        boolean[] hasOwnPd = new boolean[categories.size()];
        boolean[] usesModelPd = new boolean[categories.size()];
        boolean[] usesOwnPd = new boolean[categories.size()];
        double most = 0;
        for (int i = 0; i < joined.rows().size(); i++) {
            Portfolio.Row row = joined.rows().get(i);
            double amount = Obligors.amount(row);
            int r = indices.computeIfAbsent(row.category(), model::indexOf);
            Category category = categories.get(r);
            double pd = row.pd().orElse(category.isCertain() ? (category.location() < 0 ? 0 : 1) : Double.NaN);
            for (int n = 0; n < obligors.rowCount(i); n++) {
                most += amount(obligors.row(i, n));
            }
            (row.pd().isPresent() ? usesOwnPd : usesModelPd)[r] |= amount > 0;
            if (pd == 1) {
                if (rowsOf(i).mapToObj(portfolio.rows()::get).anyMatch(portfolio::varies)) {
                    defaulted.add(i);
                } else {
                    rowsOf(i).forEach(certain);
                }
            } else if (pd != 0 && amount > 0) {
                members.get(r).add(i);
                hasOwnPd[r] |= row.pd().isPresent();
            }
        }
        InputException.requireWithin("The portfolio's total of exposure * lgd", most, 0, LARGEST_TOTAL);
        certainRows = certain.build().toArray();
        certainLoss = Arrays.stream(certainRows).mapToDouble(this::amount).sum();
        Map<String, Caveats.Use> uses = new HashMap<>();
        Map<String, Double> baseline = Map.of();

        for (int r = 0; r < categories.size(); r++) {
            int[] rows = members.get(r).build().toArray();
            baseline = hasOwnPd[r] ? scenario.baseline() : baseline;
            if (usesModelPd[r] || usesOwnPd[r]) {
                uses.put(categories.get(r).name(), new Caveats.Use(usesModelPd[r], usesOwnPd[r], rows.length > 0));
            }
            if (rows.length > 0) {
                segments.add(
                        new Segment(scenario, categories.get(r), hasOwnPd[r] ? scenario.shift(r) : 0, joined, rows));
            }
        }
        int[] sure = defaulted.build().toArray();
        if (sure.length > 0) {
            // Their events are certain but their losses are not, so they are a segment, of a category that always has
            // an event.
            String name = joined.rows().get(sure[0]).category();
            segments.add(new Segment(
                    scenario, new Category(name, Double.POSITIVE_INFINITY, 0, 0, Map.of()), 0, joined, sure));
        }
        if (!fixed) {
            addSeverities(portfolio.lgdCorrelation());
        }
        tree = new FactorTree(
                scenario,
                segments.stream().mapToInt(segment -> segment.category).toArray());
        Map<String, Double> ownPdBaseline = baseline;
        caveats = other -> Caveats.ofLoss(other, path, ownPdBaseline, uses);
        diagnostics = Stream.concat(caveats.apply(model).stream(), obligors.diagnostics.stream())
                .toList();
        mean = sum((segment, row) -> segment.amount(row) * segment.mean(row));
        total = fixed
                ? sum(Segment::amount)
                : severities.stream()
                        .flatMapToInt(loans -> Arrays.stream(loans.positions))
                        .mapToDouble(this::amount)
                        .sum();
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

    /** Returns each row's mean loss at its position, with the lgds at their means. */
    public double[] expectedLosses() {
        double[] means = meanLosses();
        Arrays.stream(certainRows).forEach(position -> means[position] = amount(position));
        return means;
    }

    /** Returns the same, with 0 for the rows that always lose the same. */
    public double[] meanLosses() {
        if (hasFixedLgd()) {
            return byPosition((segment, row) -> segment.amount(row) * segment.mean(row));
        }
        double[] means = new double[portfolio.rows().size()];
        severities.forEach(own -> own.fill(means, (risk, loan) -> own.segment.mean(risk)));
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

    /** Returns the most that the row at a position can lose. */
    public double amount(int position) {
        Portfolio.Row row = portfolio.rows().get(position);
        return portfolio.varies(row) ? (double) row.count() * row.exposure() : Obligors.amount(row);
    }

    /** Returns this book with {@link #severities}, even if they are all fixed. */
    public ResolvedPortfolio withSeverities() {
        if (!hasFixedLgd()) {
            return this;
        }
        ResolvedPortfolio copy = with(segments);
        copy.addSeverities(0);
        return copy;
    }

    private void addSeverities(double correlation) {
        Downturn downturn = new Downturn(portfolio, correlation);
        segments.forEach(segment -> severities.add(new Severities(segment, downturn, portfolio, obligors)));
    }

    /** Returns whether every event of an uncertain row always loses the same. */
    public boolean hasFixedLgd() {
        return severities.isEmpty();
    }

    /** Returns how steeply the mean lgds follow the global factor: the b of the {@link Downturn}. */
    public double lgdSlope() {
        return hasFixedLgd() ? 0 : severities.get(0).downturn.slope;
    }

    private IntStream rowsOf(int risk) {
        return IntStream.range(0, obligors.rowCount(risk)).map(n -> obligors.row(risk, n));
    }

    private double sum(RowValue value) {
        return segments.stream()
                .mapToDouble(segment -> IntStream.range(0, segment.size())
                        .mapToDouble(row -> value.of(segment, row))
                        .sum())
                .sum();
    }
}
