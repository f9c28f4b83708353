package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.internal.Tasks;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.scenario.Caveats;

/**
 * A table's counts, each held against the model's prediction interval at that period's covariates.
 *
 * @param level the level of the intervals
 * @param cells the cells that are not missing, by period and then by category
 * @param warnings what a user of these figures should know
 * @param diagnostics the warnings as values
 */
public record Backtest(double level, List<Cell> cells, List<String> warnings, List<Diagnostic> diagnostics) {

    /** Copies the lists. */
    public Backtest {
        cells = List.copyOf(cells);
        warnings = List.copyOf(warnings);
        diagnostics = List.copyOf(diagnostics);
    }

    /** Creates a backtest with warnings that are only sentences. */
    public Backtest(double level, List<Cell> cells, List<String> warnings) {
        this(level, cells, warnings, Caveats.untyped(warnings));
    }

    /**
     * One cell of the table.
     *
     * @param period the period's label
     * @param category the category's label
     * @param exposed the number of risks
     * @param events the observed count
     * @param expected the mean of the predicted count
     * @param interval the prediction interval
     * @param reading the cell under any observation law. A time at risk stands rounded in {@code exposed}, and a rate alone has counts of 0
     */
    public record Cell(
            String period,
            String category,
            long exposed,
            long events,
            double expected,
            CountDistribution.Interval interval,
            Reading reading) {
        /** Creates a cell of binomial counts. */
        public Cell(
                String period,
                String category,
                long exposed,
                long events,
                double expected,
                CountDistribution.Interval interval) {
            this(
                    period,
                    category,
                    exposed,
                    events,
                    expected,
                    interval,
                    new Reading(
                            (double) exposed, (double) events, (double) interval.lower(), (double) interval.upper()));
        }

        /** Returns whether what was observed lies outside the interval. */
        public boolean isOutside() {
            return reading.observed < reading.lower || reading.observed > reading.upper;
        }
    }

    /**
     * What a cell holds, and its prediction interval.
     *
     * @param exposure the risks or the time at risk; NaN for a rate alone
     * @param observed the count or the rate
     * @param lower the interval's lower end
     * @param upper its upper end
     */
    public record Reading(double exposure, double observed, double lower, double upper) {}

    /** Returns the backtest, computed on one thread. See {@link #of(Model, Cohorts, double, int)}. */
    public static Backtest of(Model model, Cohorts cohorts, double level) {
        return of(model, cohorts, level, 1);
    }

    /**
     * Returns the backtest of a model, as it stands, on a table, with long-run intervals. The result does not depend on the threads.
     *
     * @throws InputException if the model lacks a category of the table, or the table a covariate of the model
     */
    public static Backtest of(Model model, Cohorts cohorts, double level, int threads) {
        return of(model, cohorts, Collections.nCopies(cohorts.periods().size(), CycleState.LONG_RUN), level, threads);
    }

    /** Returns the backtest in which each period is predicted from its state, such as that given the periods before it. */
    public static Backtest of(Model model, Cohorts cohorts, List<CycleState> states, double level, int threads) {
        InputException.requireLevel("The level", level);
        List<Map<String, Double>> scenarios = cohorts.scenarios(model.covariates());
        int[] positions = cohorts.categories().stream().mapToInt(model::indexOf).toArray();
        Scenario any = Scenario.of(scenarios.get(0));
        Prediction longRun = Prediction.of(model, any);
        Map<Category, Double> means = new ConcurrentHashMap<>();
        List<List<Cell>> periods = Tasks.map(scenarios.size(), threads, j -> {
            boolean known = states.get(j).carry() > 0;
            Prediction prediction = known ? new Prediction(any.resolve(model, () -> states.get(j))) : longRun;
            List<Category> categories = model.at(scenarios.get(j)).categories();
            return IntStream.range(0, positions.length)
                    .filter(r -> cohorts.isObserved(j, r))
                    .mapToObj(r -> {
                        Category category = categories.get(positions[r]);
                        RateLaw rate = prediction.law(positions[r], category);
                        if (cohorts.observation() != Observation.BINOMIAL) {
                            return cohorts.observation() == Observation.RATE
                                    ? ofRate(cohorts, j, r, rate, level)
                                    : ofClaims(cohorts, j, r, rate, level);
                        }
                        long exposed = cohorts.exposed(j, r);
                        double mean =
                                !known && category.equals(model.categories().get(positions[r]))
                                        ? means.computeIfAbsent(category, unmoved -> rate.mean())
                                        : rate.mean();
                        return new Cell(
                                cohorts.periods().get(j),
                                category.name(),
                                exposed,
                                cohorts.events(j, r),
                                (double) exposed * mean,
                                new CountDistribution(rate, exposed).interval(level));
                    })
                    .toList();
        });
        List<Cell> cells = periods.stream().flatMap(List::stream).toList();
        if (cells.isEmpty()) {
            throw new InputException("The table has no exposed risks, so there is nothing to backtest.");
        }
        List<Diagnostic> diagnostics = new ArrayList<>(diagnostics(model, scenarios));
        diagnostics.addAll(model.provenance().against(cohorts));
        return new Backtest(level, cells, Diagnostic.sentences(diagnostics, Diagnostic.Severity.WARNING), diagnostics);
    }

    private static Cell ofClaims(Cohorts cohorts, int j, int r, RateLaw law, double level) {
        ClaimCount claims = new ClaimCount(law, cohorts.exposure(j, r));
        CountDistribution.Interval interval = claims.interval(level);
        long events = cohorts.events(j, r);
        return new Cell(
                cohorts.periods().get(j),
                cohorts.categories().get(r),
                Math.round(claims.exposure()),
                events,
                claims.mean(),
                interval,
                new Reading(claims.exposure(), (double) events, (double) interval.lower(), (double) interval.upper()));
    }

    /** A rate of 0 stands for any below the category's least positive one, so an interval that reaches those takes them all in. */
    private static Cell ofRate(Cohorts cohorts, int j, int r, RateLaw law, double level) {
        double[] rates = IntStream.range(0, cohorts.periods().size())
                .mapToDouble(period -> cohorts.rate(period, r))
                .toArray();
        double least = Arrays.stream(rates).anyMatch(rate -> rate == 0)
                ? Arrays.stream(rates).filter(rate -> rate > 0).min().orElse(0)
                : 0;
        double lower = law.quantile((1 - level) / 2);
        double upper = law.quantile((1 + level) / 2);
        double coverage = law.isConstant() ? 1 : lower > least ? level : 1 - law.exceedance(Math.max(upper, least));
        return new Cell(
                cohorts.periods().get(j),
                cohorts.categories().get(r),
                0,
                0,
                law.mean(),
                new CountDistribution.Interval(0, 0, coverage),
                new Reading(Double.NaN, rates[j], lower > least ? lower : 0, upper));
    }

    /** Returns the cells whose count lies outside its interval. */
    public List<Cell> outside() {
        return cells.stream().filter(Cell::isOutside).toList();
    }

    /** Returns the fraction of the cells whose count lies inside its interval. */
    public double observedCoverage() {
        return 1 - (double) outside().size() / cells.size();
    }

    /** Returns the fraction to expect if the model is right: the mean of the intervals' true coverages. */
    public double expectedCoverage() {
        return cells.stream().mapToDouble(cell -> cell.interval.coverage()).sum() / cells.size();
    }

    /** Returns the model's warnings at each covariate's extremes, so that a long table does not repeat them. */
    private static List<Diagnostic> diagnostics(Model model, List<Map<String, Double>> scenarios) {
        Set<Diagnostic> warnings = new LinkedHashSet<>(model.diagnostics(Map.of()));
        for (String name : model.covariates()) {
            var values = scenarios.stream()
                    .mapToDouble(scenario -> scenario.getOrDefault(name, Double.NaN))
                    .summaryStatistics();
            warnings.addAll(model.extrapolations(Map.of(name, values.getMin())));
            warnings.addAll(model.extrapolations(Map.of(name, values.getMax())));
        }
        return List.copyOf(warnings);
    }
}
