package org.maxfactor.risk.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.maxfactor.risk.numeric.BetaBell;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * The batches' laws of one category's event probability Q, tabulated once so that the law of a count need not visit the
 * draws again. The normal score of P(logit Q &gt; y) is nearly linear in y, and is interpolated so. Cells are halved
 * until that holds, for every model's own mixture, to a thousandth of the smaller tail.
 */
final class RateTable {
    /** Beyond this logit not one of a billion risks differs from the rest. */
    private static final int END = 48;

    private static final int FIRST_STEP = 4;
    private static final double TOLERANCE = 1e-3;

    /** The absolute error of a probability that does not matter. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final double NARROWEST = 1e-6;
    private static final int MOST_KNOTS = 1500;

    /** The integral against a beta density has panels of at most this fraction of its standard deviation. */
    private static final double PANEL = 0.5;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(4);

    private final double[] logits;

    /** By knot and batch. */
    private final double[][] exceedances;

    RateTable(Batches batches, List<BatchRate> rates) {
        List<Batches> models = batches.models().mapToObj(batches::only).toList();
        TreeMap<Double, double[]> knots = new TreeMap<>();
        DoubleFunction<double[]> at = y -> knots.computeIfAbsent(
                y, key -> rates.stream().mapToDouble(rate -> rate.exceedance(y)).toArray());
        List<Double> cells = new ArrayList<>();
        for (int y = -END; y < END; y += FIRST_STEP) {
            cells.add((double) y);
        }
        for (double width = FIRST_STEP; width > NARROWEST && knots.size() + cells.size() <= MOST_KNOTS; width /= 2) {
            List<Double> halves = new ArrayList<>();
            for (double from : cells) {
                double[] left = at.apply(from);
                double[] middle = at.apply(from + width / 2);
                double[] right = at.apply(from + width);
                if (!models.stream().allMatch(model -> isLinear(model, left, middle, right))) {
                    halves.addAll(List.of(from, from + width / 2));
                }
            }
            cells = halves;
        }
        logits = knots.keySet().stream().mapToDouble(y -> y).toArray();
        exceedances = knots.values().toArray(double[][]::new);
    }

    /** Returns P(M &gt; k) as a function of k, for the count M among so many risks, under a mixture of the batches. */
    LongToDoubleFunction counts(Batches batches, long exposed) {
        return counts(knot -> batches.mean(b -> knot[b]), exposed);
    }

    /** Returns the same under one batch. */
    LongToDoubleFunction counts(int batch, long exposed) {
        return counts(knot -> knot[batch], exposed);
    }

    private LongToDoubleFunction counts(ToDoubleFunction<double[]> exceedance, long exposed) {
        double[] scores = Arrays.stream(exceedances)
                .mapToDouble(exceedance)
                .map(RateTable::score)
                .toArray();
        return events -> events < 0 ? 1 : events >= exposed ? 0 : integrate(scores, new BetaBell(events, exposed, 1));
    }

    /** No panel crosses a knot, so the integrand is smooth in each. */
    private double integrate(double[] scores, BetaBell bell) {
        double sum = 0;
        double mass = 0;
        for (int j = 0; j + 1 < logits.length; j++) {
            double from = Math.max(logits[j], bell.from);
            double to = Math.min(logits[j + 1], bell.to);
            int panels = (int) Math.ceil((to - from) / (PANEL * bell.width));
            double slope = (scores[j + 1] - scores[j]) / (logits[j + 1] - logits[j]);
            for (int panel = 0; panel < panels; panel++) {
                double half = (to - from) / panels / 2;
                for (int n = 0; n < RULE.getNumberOfPoints(); n++) {
                    double y = from + half * (2 * panel + 1 + RULE.getPoint(n));
                    double weight = half * RULE.getWeight(n) * bell.height(y);
                    sum += weight * NormalScores.cdf(scores[j] + slope * (y - logits[j]));
                    mass += weight;
                }
            }
        }
        return sum / mass;
    }

    private static boolean isLinear(Batches model, double[] left, double[] middle, double[] right) {
        double actual = model.mean(b -> middle[b]);
        double guess = NormalScores.cdf((score(model.mean(b -> left[b])) + score(model.mean(b -> right[b]))) / 2);
        return Math.abs(guess - actual) <= TOLERANCE * Math.min(actual, 1 - actual) + NEGLIGIBLE;
    }

    /** The same bound on both sides, where the upper one is all that rounding leaves. */
    private static double score(double probability) {
        return NormalScores.ofProbability(Math.max(0x1p-53, Math.min(1 - 0x1p-53, probability)));
    }
}
