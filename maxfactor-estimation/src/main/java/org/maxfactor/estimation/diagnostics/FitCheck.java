package org.maxfactor.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.estimation.GoodnessOfFit;
import org.maxfactor.estimation.GoodnessOfFit.Pattern;
import org.maxfactor.estimation.quadrature.StandardLaw;

/**
 * Tests whether a model fits its table at all: the factors' scores by {@link ScoreSeries}, and the counts given them.
 *
 * <p>Each test has a part w of the level, and its p-value is raised to 1 - (1 - p)^(1 / w). The check's p-value is the
 * least of those, which is exact for independent tests and cautious for ones that tend to agree, as these do.
 */
public final class FitCheck {
    /** The part of the level for the counts given the factors. The factors get the rest, since they make the tail. */
    private static final double COUNTS_PART = 0.1;

    /** What the global factor gets of that rest, beside categories with factors of their own. */
    private static final double GLOBAL_PART = 0.5;

    private final Cohorts cohorts;
    private final List<PeriodScores> periods;
    private final double pValue;

    /** The finding at fault; if the model passes, that of the factor which fits least. */
    private final Finding worst;

    public FitCheck(Cohorts cohorts, List<PeriodScores> periods) {
        this.cohorts = cohorts;
        this.periods = periods;
        int global = cohorts.categories().size();
        int[] own = IntStream.range(0, global).filter(this::hasScores).toArray();
        double globalPart = !hasScores(global) ? 0 : own.length == 0 ? 1 : GLOBAL_PART;
        List<Finding> findings = new ArrayList<>();
        if (globalPart > 0) {
            findings.add(new ScoreSeries(cohorts, periods, global).test((1 - COUNTS_PART) * globalPart));
        }
        for (int r : own) {
            findings.add(new ScoreSeries(cohorts, periods, r).test((1 - COUNTS_PART) * (1 - globalPart) / own.length));
        }
        Finding counts = counts(findings.isEmpty() ? 1 : COUNTS_PART);
        Finding factors = findings.stream()
                .min(Comparator.comparingDouble(Finding::pValue))
                .orElse(counts);
        pValue = Math.min(factors.pValue(), counts.pValue());
        worst = counts.pValue() < Math.min(GoodnessOfFit.LEVEL, factors.pValue()) ? counts : factors;
    }

    public GoodnessOfFit result() {
        boolean rejects = pValue < GoodnessOfFit.LEVEL;
        return new GoodnessOfFit(
                pValue,
                rejects ? worst.pattern() : Pattern.NONE,
                worst.category(),
                rejects ? worst.periods() : List.of(),
                worst.scores(),
                worst.orderedScores());
    }

    /** Returns a warning if the model is rejected. Its words leave out the p-value, so that models can share them. */
    public List<Diagnostic> warnings() {
        if (!(pValue < GoodnessOfFit.LEVEL)) {
            return List.of();
        }
        return List.of(Diagnostic.warning(
                        GoodnessOfFit.POOR_FIT,
                        "The model does not fit these data: " + worst.cause()
                                + ". Its correlations and tail figures may be far out.")
                .about(worst.category().stream().toList())
                .with("pValue", pValue));
    }

    private boolean hasScores(int series) {
        return periods.stream().anyMatch(period -> period.draws[series].length > 0);
    }

    /**
     * Tests the largest residual, and the sum of their squares. With its leverage added, a squared residual is about its
     * own posterior mean, so the sum has the mean of a chi-squared law and a smaller variance.
     */
    private Finding counts(double part) {
        int cells = 0;
        double squares = 0;
        double largest = -1;
        int period = 0;
        int category = 0;
        for (int j = 0; j < periods.size(); j++) {
            double[] residuals = periods.get(j).residuals;
            for (int r = 0; r < residuals.length; r++) {
                if (!Double.isNaN(residuals[r])) {
                    cells++;
                    squares += residuals[r] * residuals[r] + periods.get(j).leverages[r];
                }
                if (Math.abs(residuals[r]) > largest) {
                    largest = Math.abs(residuals[r]);
                    period = j;
                    category = r;
                }
            }
        }
        double least = Math.min(
                Normality.anyOf(cells, 2 * StandardLaw.BELL.survival(largest)),
                ChiSquaredDistribution.of(Math.max(1, cells)).survivalProbability(squares));
        int shown = category;
        List<Double> residuals =
                periods.stream().map(scores -> scores.residuals[shown]).toList();
        String name = cohorts.categories().get(category);
        String label = cohorts.periods().get(period);
        return new Finding(
                Normality.anyOf(2 / part, least),
                Pattern.SCATTER,
                List.of(label),
                "the counts stray further than chance allows from what each period's factors give, most of all for "
                        + name + " in " + label,
                Optional.of(name),
                residuals,
                residuals.stream()
                        .filter(residual -> !residual.isNaN())
                        .sorted()
                        .toList());
    }
}
