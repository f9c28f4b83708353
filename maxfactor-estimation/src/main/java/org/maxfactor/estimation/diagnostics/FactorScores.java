package org.maxfactor.estimation.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.Marginal;
import org.maxfactor.estimation.quadrature.StandardLaw;

/** The normal scores of a model's factors under their own laws. Threads may share it. */
public final class FactorScores {
    /** The nodes of a convolution: this far apart in the normal score, and so many each way, which reaches 1e-15. */
    private static final double STEP = 0.5;

    private static final int REACH = 16;

    /** A general law is read off a Fibonacci lattice of so many points, in a square of the two factors' scores. */
    private static final int LATTICE = 4181;

    private static final int LATTICE_STRIDE = 2584;
    private static final double LATTICE_REACH = 6;

    private final ModelType type;
    private final List<DoubleUnaryOperator> categories;

    public FactorScores(Model model) {
        type = model.type();
        categories = model.categories().stream()
                .map(category -> scoreUnder(type.law(category.share())))
                .toList();
    }

    /** Returns the score of a category's combined factor. */
    DoubleUnaryOperator ofCategory(int category) {
        return categories.get(category);
    }

    /** Returns the normal score of a value that has the family's law. */
    double score(double x) {
        double logCdf = type.family().logCdf(x);
        return logCdf < -1
                ? StandardLaw.BELL.inverseLogCdf(logCdf)
                : StandardLaw.BELL.inverseLogSurvival(type.family().logSurvival(x));
    }

    /** Returns the normal score of X. Where a sum leaves the family, its law is a mean over the lighter of the two terms. */
    private DoubleUnaryOperator scoreUnder(ConditionalLaw law) {
        Distribution family = type.family();
        double heavy = Math.max(law.own(), law.global());
        double light = Math.min(law.own(), law.global());
        if (law.form() == ConditionalLaw.Form.FLOORED) {
            // X has the law F^(own + global).
            return x -> score(ConditionalLaw.power(family, 1 / (law.own() + law.global()), x));
        }
        if (law.form() == ConditionalLaw.Form.GENERAL) {
            return light == 0 ? this::score : onLattice(law);
        }
        if (light == 0 || type.family().isSumStable()) {
            double width = Math.hypot(heavy, light);
            return x -> score(x / width);
        }
        double[] logTails = IntStream.rangeClosed(-REACH, REACH)
                .mapToDouble(i -> StandardLaw.BELL.logCdf(-STEP * Math.abs(i)))
                .toArray();
        double[] terms = new double[logTails.length];
        double[] weights = new double[logTails.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = light * (i < REACH ? family.inverseLogCdf(logTails[i]) : family.inverseLogSurvival(logTails[i]));
            weights[i] = STEP * Math.exp(StandardLaw.BELL.logDensity(STEP * (i - REACH)));
        }
        return x -> {
            boolean low = x < terms[REACH] * (1 + heavy / light);
            double tail = 0;
            for (int i = 0; i < terms.length; i++) {
                double rest = (x - terms[i]) / heavy;
                tail += weights[i] * (low ? family.cdf(rest) : family.survival(rest));
            }
            return (low ? 1 : -1) * StandardLaw.BELL.inverseLogCdf(Math.log(tail));
        };
    }

    private DoubleUnaryOperator onLattice(ConditionalLaw law) {
        double[] values = new double[LATTICE];
        double[] densities = new double[LATTICE];
        for (int i = 0; i < LATTICE; i++) {
            double score = LATTICE_REACH * ((2 * i + 1.0) / LATTICE - 1);
            values[i] = type.family().inverseLogCdf(StandardLaw.BELL.logCdf(score));
            densities[i] = Math.exp(-score * score / 2);
        }
        double[] combined = new double[LATTICE];
        double[] weights = new double[LATTICE];
        Arrays.setAll(combined, i -> law.combine(type.family(), values[i * LATTICE_STRIDE % LATTICE], values[i]));
        Arrays.setAll(weights, i -> densities[i * LATTICE_STRIDE % LATTICE] * densities[i]);
        Marginal marginal = new Marginal(combined, weights);
        double least = StandardLaw.BELL.cdf(-LATTICE_REACH);
        return x -> StandardLaw.BELL.quantile(Math.max(least, Math.min(1 - least, marginal.cdf(x))));
    }
}
