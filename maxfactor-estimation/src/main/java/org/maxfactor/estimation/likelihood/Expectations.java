package org.maxfactor.estimation.likelihood;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Score;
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

    private record Refined(double logValue, double error) {}

    private final Integrator integrator;
    private final Workers workers;

    @Inject
    Expectations(Integrator integrator, Workers workers) {
        this.integrator = integrator;
        this.workers = workers;
    }

    /** Returns each period's log-likelihood. */
    public Score score(Model model, Cohorts cohorts) {
        AlignedTable aligned = new AlignedTable(model, cohorts);
        Integrator.Table table = integrator.prepare(model.type(), aligned.exposed, aligned.events);
        List<Refined> periods =
                workers.map(aligned.exposed.length, j -> refine(table, j, aligned.parameters(j), PERIOD_TOLERANCE));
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

    /** Returns the marginal and joint probabilities of a model without covariates. */
    public Probabilities probabilities(Model model) {
        List<Category> categories = model.at(Map.of()).categories();
        long[][] counts = {{1, 0}, {2, 0}, {1, 1}};
        Integrator.Table table = integrator.prepare(model.type(), counts, counts);
        int count = categories.size();
        double[] marginal = new double[count];
        double[][] joint = new double[count][count];
        workers.map(count, r -> {
            for (int s = 0; s <= r; s++) {
                double[] parameters =
                        AlignedTable.parameters(model, List.of(categories.get(r), categories.get(s)), Map.of());
                if (s == r) {
                    marginal[r] = probability(table, 0, parameters);
                }
                joint[r][s] = probability(table, s == r ? 1 : 2, parameters);
                joint[s][r] = joint[r][s];
            }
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

    private static boolean isApart(Category category, boolean fromOthers) {
        return category.scale() == 0 || category.isCertain() || (fromOthers && category.share() == 1);
    }

    private static double probability(Integrator.Table table, int period, double[] parameters) {
        return Math.min(1, Math.exp(refine(table, period, parameters, PROBABILITY_TOLERANCE).logValue));
    }

    private static Refined refine(Integrator.Table table, int period, double[] parameters, double tolerance) {
        double value = table.evaluator(Integrator.STANDARD).logLikelihood(period, parameters);
        for (int refinement = Integrator.STANDARD + 1; ; refinement++) {
            double finer = table.evaluator(refinement).logLikelihood(period, parameters);
            double error = finer == value ? 0 : Math.abs(finer - value);
            if (Double.isNaN(error)) {
                throw new IllegalStateException("A likelihood is not a number; check the family with the test kit.");
            }
            if (error <= tolerance + ROUNDING * Math.abs(finer) || refinement == Integrator.FINEST) {
                return new Refined(finer, error);
            }
            value = finer;
        }
    }
}
