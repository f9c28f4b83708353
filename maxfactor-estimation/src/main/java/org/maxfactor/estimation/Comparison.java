package org.maxfactor.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.likelihood.Overcount;

/**
 * Several models fitted to one table.
 *
 * @param fits the fits, best first by AIC; of two that tie, the one without shares
 * @param tests a test for every pair of which one is nested in the other, and for each fit's {@linkplain Fit#restricted simpler forms}
 */
public record Comparison(List<Fit> fits, List<NestedTest> tests) {

    /** By the usual rule of thumb, the data cannot tell apart two models whose AICs are this close. */
    private static final double CLOSE_AIC = 2;

    private static final double SIGNIFICANCE = 0.05;

    /** Criteria closer than this belong to the same maximum. */
    private static final double TIE = 1e-6;

    /** Ranks the fits. */
    public Comparison {
        fits = fits.stream()
                .sorted(Comparator.comparingDouble(Fit::aic)
                        .thenComparing(fit -> fit.model().type().aggregator().hasShare()))
                .toList();
        tests = List.copyOf(tests);
    }

    /** Returns the fit with the lowest AIC. */
    public Fit best() {
        return fits.get(0);
    }

    /**
     * Says in plain sentences whether the best model fails its fit check, which model that is, and from which others the data cannot tell it. A nested pair is
     * judged by its test at the 5% level, and any other pair by whether its AICs are within 2.
     */
    public List<String> verdict() {
        List<String> sentences = new ArrayList<>();
        if (!fits.stream().allMatch(Fit::converged)) {
            sentences.add("Do not rely on the figures or the rank of a fit that did not converge.");
        }
        if (best().goodnessOfFit().rejects()) {
            List<String> passing = fits.stream()
                    .filter(fit -> fit.goodnessOfFit().pValue() >= GoodnessOfFit.LEVEL)
                    .map(Fit::name)
                    .toList();
            sentences.add(
                    fits.size() == 1
                            ? "The fit check rejects " + best().name() + "."
                            : passing.isEmpty()
                                    ? "No model fits these data: the fit check rejects them all, so the ranking only compares wrong models."
                                    : "The fit check rejects the best model by AIC, but not " + Words.series(passing)
                                            + ".");
        }
        List<String> structure = tests.stream()
                .filter(test -> test.larger().equals(best().name()))
                .filter(test -> best().restricted().stream()
                        .anyMatch(simpler -> simpler.name().equals(test.smaller())))
                .map(test -> String.format(
                        Locale.ROOT,
                        "The data %s %s (%s %s).",
                        test.pValue() > SIGNIFICANCE ? "do not reject" : "reject",
                        test.smaller(),
                        test.simulated().isPresent() ? "simulated" : "approximate",
                        test.pValue() < 0.001 ? "p < 0.001" : String.format(Locale.ROOT, "p = %.3f", test.pValue())))
                .toList();
        if (fits.size() == 1) {
            sentences.addAll(structure);
            return sentences;
        }
        Fit best = best();
        sentences.add(best.name() + " fits best by AIC.");
        Fit byBic = fits.stream().min(Comparator.comparingDouble(Fit::bic)).orElse(best);
        if (byBic.bic() < best.bic() - TIE) {
            sentences.add("BIC prefers " + byBic.name() + ".");
        }
        int overcount = Overcount.of(best.cohorts());
        if (overcount > 1) {
            sentences.add("The " + overcount
                    + " categories' rates repeat much the same evidence, so each difference is judged at 1/" + overcount
                    + " of its size.");
        }
        List<String> rivals = new ArrayList<>();
        int same = 0;
        for (Fit other : fits.subList(1, fits.size())) {
            NestedTest test = tests.stream()
                    .filter(t -> t.larger().equals(best.name()) && t.smaller().equals(other.name()))
                    .findFirst()
                    .orElse(null);
            double gap = other.aic() - best.aic();
            if (tests.stream()
                    .anyMatch(t ->
                            t.larger().equals(other.name()) && t.smaller().equals(best.name()) && t.statistic() == 0)) {
                sentences.add(other.name() + " adds nothing: it ends at the same fit.");
                same++;
            } else if (test != null && test.pValue() > SIGNIFICANCE) {
                String kind = test.simulated().isPresent() ? "simulated" : "approximate";
                rivals.add(String.format(Locale.ROOT, "%s (%s p = %.3f)", other.name(), kind, test.pValue()));
            } else if (test == null && gap < CLOSE_AIC * overcount) {
                rivals.add(String.format(Locale.ROOT, "%s (AIC %.2f higher)", other.name(), gap));
            }
        }
        if (!rivals.isEmpty()) {
            sentences.add("The data cannot tell " + best.name() + " apart from " + String.join(" or ", rivals) + ".");
        } else if (same < fits.size() - 1) {
            sentences.add("The data favour " + (same == 0 ? "it" : best.name()) + " over each of the others.");
        }
        sentences.addAll(structure);
        return sentences;
    }
}
