package org.maxfactor.estimation.likelihood;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Score;
import org.maxfactor.estimation.chain.PeriodChain;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Integrator;

/**
 * The figures of a model as it stands. A probability is the likelihood of a tiny period in which every risk has an
 * event, so one integrator serves all. Each figure is refined until two rules agree.
 */
public final class Expectations {
    /** How far two rules may differ in a log probability, and in a period's log-likelihood. The finer one is reported. */
    private static final double PROBABILITY_TOLERANCE = 1e-8;

    private static final double PERIOD_TOLERANCE = 5e-8;

    /** A log-likelihood that is less accurate than this can change the printed digits of an AIC or a test. */
    private static final double ACCURATE = 1e-4;

    /** The relative rounding error of a large log-likelihood, which no finer rule removes. */
    private static final double ROUNDING = 1e-13;

    private record Refined(double logValue, double error) {
        static Refined of(double finer, double coarser) {
            double error = finer == coarser ? 0 : Math.abs(finer - coarser);
            if (Double.isNaN(error)) {
                throw new IllegalStateException("A likelihood is not a number; check the family with the test kit.");
            }
            return new Refined(finer, error);
        }

        boolean isWithin(double tolerance) {
            return error <= tolerance + ROUNDING * Math.abs(logValue);
        }
    }

    private final Integrator integrator;
    private final Workers workers;

    @Inject
    Expectations(Integrator integrator, Workers workers) {
        this.integrator = integrator;
        this.workers = workers;
    }

    /** Returns each period's log-likelihood, given those before it. */
    public Score score(Model model, Cohorts cohorts) {
        AlignedTable aligned = new AlignedTable(model, cohorts);
        Integrator.Table table = AdaptiveIntegrator.prepare(integrator, model.type(), aligned.counts, aligned.groups);
        List<Refined> periods = model.persistence() > 0
                ? filter(model, cohorts, aligned)
                : workers.map(cohorts.periods().size(), j -> refine(table, j, aligned.parameters(j), PERIOD_TOLERANCE));
        double error = periods.stream().mapToDouble(Refined::error).sum();
        List<Diagnostic> warnings = new ArrayList<>(quadratureWarning(error));
        List<String> impossible = IntStream.range(0, periods.size())
                .filter(j -> periods.get(j).logValue == Double.NEGATIVE_INFINITY)
                .mapToObj(cohorts.periods()::get)
                .toList();
        if (!impossible.isEmpty()) {
            warnings.add(Diagnostic.warning(
                    "impossible-counts",
                    "The model gives probability 0 to the counts of " + Words.series(impossible)
                            + ", so the log-likelihood is minus infinity."));
        }
        return new Score(periods.stream().map(Refined::logValue).toList(), warnings, error);
    }

    /** Returns the score of one of a table's independent periods. The others only say where rates are censored. */
    public Score score(Model model, Cohorts cohorts, int period) {
        if (cohorts.observation() != Observation.RATE) {
            return score(model, cohorts.selectPeriods(period));
        }
        return new Score(score(model, cohorts).periods().subList(period, period + 1), List.of(), 0);
    }

    /** Scores the periods in turn. One that is impossible tells nothing of the factor, and is passed over. */
    private List<Refined> filter(Model model, Cohorts cohorts, AlignedTable aligned) {
        CellTable table = AdaptiveIntegrator.forChain(
                AdaptiveIntegrator.prepare(integrator, model.type(), aligned.counts, aligned.groups));
        int[] steps = aligned.steps();
        double[] coarser = new double[0];
        for (int refinement = Integrator.STANDARD; ; refinement++) {
            PeriodChain chain = table.chain(table.accuracy(refinement), steps, workers, false);
            chain.run(aligned::parameters, model.persistence());
            double[] scores = IntStream.range(0, steps.length)
                    .mapToDouble(chain::logScore)
                    .toArray();
            int[] impossible = IntStream.range(0, scores.length)
                    .filter(j -> scores[j] == Double.NEGATIVE_INFINITY)
                    .toArray();
            if (impossible.length > 0) {
                Cohorts rest = cohorts;
                for (int j : impossible) {
                    rest = rest.withMissing(j);
                }
                List<Refined> others = new ArrayList<>(filter(model, rest, new AlignedTable(model, rest)));
                Arrays.stream(impossible).forEach(j -> others.set(j, new Refined(Double.NEGATIVE_INFINITY, 0)));
                return others;
            }
            double[] before = coarser;
            List<Refined> periods = IntStream.range(0, before.length)
                    .mapToObj(j -> Refined.of(scores[j], before[j]))
                    .toList();
            if (before.length > 0
                    && (refinement == Integrator.FINEST
                            || periods.stream().allMatch(one -> one.isWithin(PERIOD_TOLERANCE)))) {
                return periods;
            }
            coarser = scores;
        }
    }

    /** Returns the marginal and joint probabilities of a model without covariates. */
    public Probabilities probabilities(Model model) {
        List<Category> categories = model.at(Map.of()).categories();
        Counts counts = Counts.allEvents(new double[] {1, 0}, new double[] {2, 0}, new double[] {1, 1});
        int count = categories.size();
        double[] marginal = new double[count];
        double[][] joint = new double[count][count];
        Queue<Map<String, Integrator.Table>> idle = new ConcurrentLinkedQueue<>();
        workers.map(count, r -> {
            Map<String, Integrator.Table> tables = Objects.requireNonNullElseGet(idle.poll(), HashMap::new);
            for (int s = 0; s <= r; s++) {
                List<Category> pair = List.of(categories.get(r), categories.get(s));
                Model own = model.withCategories(s == r ? pair.subList(0, 1) : pair);
                double[] parameters = AlignedTable.parameters(own, pair, Map.of());
                Integrator.Table table = tables.computeIfAbsent(
                        Arrays.deepToString(groupsOf(own, pair)),
                        key -> reusing(
                                AdaptiveIntegrator.prepare(integrator, model.type(), counts, groupsOf(own, pair))));
                if (s == r) {
                    marginal[r] = probability(table, 0, parameters);
                }
                joint[r][s] = probability(table, s == r ? 1 : 2, parameters);
                joint[s][r] = joint[r][s];
            }
            idle.add(tables);
            return r;
        });
        // Rounding must not show as a correlation where the risks are independent.
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                if (isApart(categories.get(r), r != s) || isApart(categories.get(s), r != s)) {
                    joint[r][s] = marginal[r] * marginal[s];
                }
            }
        }
        return Probabilities.of(marginal, joint);
    }

    /** Returns a warning if a log-likelihood with this error is not accurate; otherwise none. */
    public static List<Diagnostic> quadratureWarning(double error) {
        return error > ACCURATE
                ? List.of(Diagnostic.warning(
                                "quadrature-error",
                                String.format(
                                        Locale.ROOT,
                                        "The finest two quadrature rules differ by %.1e in the log-likelihood, so it is no more"
                                                + " accurate than that.",
                                        error))
                        .with("quadratureError", error))
                : List.of();
    }

    /** Returns a table for one thread, which keeps its rules and so what they have tabulated of a category. */
    private static Integrator.Table reusing(Integrator.Table prepared) {
        Integrator.Table table = prepared instanceof CellTable cells ? cells.forProbabilities() : prepared;
        Map<Integer, Integrator.Evaluator> rules = new HashMap<>();
        return refinement -> rules.computeIfAbsent(refinement, table::evaluator);
    }

    private static int[][] groupsOf(Model model, List<Category> pair) {
        return AlignedTable.positions(
                model.groups(), pair.stream().map(Category::name).toList());
    }

    private static boolean isApart(Category category, boolean fromOthers) {
        return category.scale() == 0 || category.isCertain() || (fromOthers && category.share() == 1);
    }

    private static double probability(Integrator.Table table, int period, double[] parameters) {
        return Math.min(1, Math.exp(refine(table, period, parameters, PROBABILITY_TOLERANCE).logValue));
    }

    private static Refined refine(Integrator.Table table, int period, double[] parameters, double tolerance) {
        double value = table.evaluator(Integrator.STANDARD).logLikelihood(period, parameters);
        for (int refinement = Integrator.STANDARD + 1; ; refinement++) {
            Refined finer = Refined.of(table.evaluator(refinement).logLikelihood(period, parameters), value);
            if (finer.isWithin(tolerance) || refinement == Integrator.FINEST) {
                return finer;
            }
            value = finer.logValue;
        }
    }
}
