package org.maxfactor.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Providers;
import org.maxfactor.risk.Prediction;

/** Simulated rows whose log exposure has standard deviation 1, and a check of their tail. Row i is in category i mod 7. */
final class LossCheck {
    static final double LEVEL = 0.999;
    static final int CATEGORIES = 7;

    /** Every row's lgd, its standard deviation and its correlation, where it is uncertain. */
    private static final double LGD = 0.45;

    private static final double LGD_SD = 0.25;
    private static final double LGD_CORRELATION = 0.2;

    /** How far the check pushes a factor's normal score. */
    private static final double PUSH = 3.2;

    final Model model;
    final boolean ownPds;
    private final boolean uncertain;
    final Portfolio portfolio;
    final double[] losses;
    private final double[] locations;
    private final double[] highest = new double[CATEGORIES];
    private final double[][] powers = new double[CATEGORIES][2];

    LossCheck(Model model, int size, boolean ownPds) {
        this(model, size, ownPds, false);
    }

    LossCheck(Model model, int size, boolean ownPds, boolean uncertain) {
        this.uncertain = uncertain;
        this.model = model;
        this.ownPds = ownPds;
        SplittableRandom random = new SplittableRandom(1);
        losses = new double[size];
        locations = new double[size];
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        List<Portfolio.Row> rows = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int r = i % CATEGORIES;
            Category category = model.categories().get(r);
            losses[i] = 1e5 * Math.exp(random.nextGaussian());
            locations[i] = category.location() + (ownPds ? category.scale() * random.nextGaussian() : 0);
            highest[r] = Math.max(highest[r], locations[i]);
            powers[r][0] += losses[i];
            powers[r][1] += losses[i] * losses[i];
            OptionalDouble pd =
                    ownPds ? OptionalDouble.of(pd(category.withLocation(locations[i]))) : OptionalDouble.empty();
            rows.add(new Portfolio.Row(
                    "row " + i, category.name(), losses[i], uncertain ? LGD : 1, 1, pd, uncertain ? LGD_SD : 0));
        }
        portfolio = new Portfolio(rows).withLgdCorrelation(uncertain ? LGD_CORRELATION : 0);
    }

    private double pd(Category category) {
        return Prediction.of(Model.of(model.type(), List.of(category)))
                .rate(category.name())
                .mean();
    }

    /**
     * Returns the value at risk and the shortfall from a simulation that shares no code with the engine. Half of the
     * periods push the global factor, and the others each factor in turn.
     */
    double[] check(int periods, int seed) {
        SplittableRandom random = new SplittableRandom(seed + 1000L);
        Distribution normal = Providers.installed().type("normal-single").family();
        Distribution factor = model.type().family();
        List<ConditionalLaw> laws = model.categories().stream()
                .map(c -> model.type().law(c.share()))
                .toList();
        RandomGenerator betas = new Well19937c(seed);
        double slope = Math.sqrt(LGD_CORRELATION / (1 - LGD_CORRELATION));
        double[][] draws = new double[periods][];
        for (int period = 0; period < periods; period++) {
            int pushed = period % 2 == 0 ? CATEGORIES : period / 2 % (CATEGORIES + 1);
            double[] values = new double[CATEGORIES + 1];
            double ratio = 0;
            double score = 0;
            for (int f = 0; f <= CATEGORIES; f++) {
                score = random.nextGaussian() + (f == pushed ? PUSH : 0);
                values[f] = factor.inverseLogSurvival(normal.logSurvival(score));
                ratio += ((f == CATEGORIES ? 0.5 : 0) + 0.5 / (CATEGORIES + 1)) * Math.exp(PUSH * (score - PUSH / 2));
            }
            // The last score is the global one.
            double lgd = uncertain ? normal.cdf(normal.quantile(LGD) * Math.hypot(1, slope) + slope * score) : 1;
            double loss = 0;
            for (int r = 0; r < CATEGORIES; r++) {
                double x = laws.get(r).combine(factor, values[r], values[CATEGORIES]);
                loss += categoryLoss(r, model.categories().get(r).scale() * x, lgd, random, betas);
            }
            draws[period] = new double[] {loss, 1 / ratio / periods};
        }
        Arrays.sort(draws, Comparator.comparingDouble(draw -> -draw[0]));
        double mass = 0;
        double sum = 0;
        int next = 0;
        for (; mass + draws[next][1] < 1 - LEVEL; next++) {
            mass += draws[next][1];
            sum += draws[next][1] * draws[next][0];
        }
        return new double[] {draws[next][0], (sum + (1 - LEVEL - mass) * draws[next][0]) / (1 - LEVEL)};
    }

    /** With a million rows, a normal law given the factors is exact to far more digits than the check has. */
    private double categoryLoss(int r, double shift, double lgd, SplittableRandom random, RandomGenerator betas) {
        double concentration = LGD * (1 - LGD) / (LGD_SD * LGD_SD) - 1;
        Distribution link = model.type().link();
        double most = link.cdf(highest[r] + shift);
        if (losses.length >= 1_000_000) {
            double variance = most * ((1 - most) * lgd * lgd + lgd * (1 - lgd) / (concentration + 1));
            return most * lgd * powers[r][0] + Math.sqrt(variance * powers[r][1]) * random.nextGaussian();
        }
        double loss = 0;
        for (int i = r; i < losses.length; i += CATEGORIES) {
            double u = random.nextDouble();
            if (u < most && (!ownPds || u < link.cdf(locations[i] + shift))) {
                loss += losses[i]
                        * (uncertain
                                ? new BetaDistribution(betas, lgd * concentration, (1 - lgd) * concentration).sample()
                                : 1);
            }
        }
        return loss;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,d%s", losses.length, ownPds ? ", each with its own pd" : "");
    }
}
