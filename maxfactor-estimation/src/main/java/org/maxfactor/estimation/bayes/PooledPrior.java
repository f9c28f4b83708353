package org.maxfactor.estimation.bayes;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.bayes.sampling.LogSums;

/**
 * The default prior. Scales and slopes are measured in their {@linkplain Prior.Value#unit units}, so that it says the
 * same of the event rates under every family. Its constants are those that the calibration benchmark favours.
 *
 * <p>Under the density 1 / scale, quantiles are exactly calibrated when rates are seen without noise (the right Haar
 * prior). Counts cannot tell small scales apart, and few events cannot rule out large ones, so that density is tempered
 * at both ends. It is placed on the mean m of the categories' scales:
 *
 * <pre>  exp(-m^2 / (2 CEILING^2)) / (m + FLOOR)</pre>
 *
 * <p>The categories' parts of the scales' sum have a symmetric Dirichlet law. A probability and a share have beta laws,
 * a slope is standard normal, and a shape or a persistence is uniform.
 */
public final class PooledPrior implements Prior {
    /** The one instance. */
    public static final Prior INSTANCE = new PooledPrior();

    /** The mean scales below which the density is flat, and above which it dies away. */
    private static final double FLOOR = 0.25;

    private static final double CEILING = 0.45;

    /** Scales differ by about 1 over the root of this, in relative terms: as much as a few periods would say. */
    private static final double CONCENTRATION = 5;

    private static final BetaDistribution PROBABILITY = BetaDistribution.of(0.5, 0.5);

    /** Short tables say little of a share. A uniform one would credit them with diversification that they do not show. */
    private static final BetaDistribution SHARE = BetaDistribution.of(0.5, 2);

    /**
     * Short tables cannot tell tails apart either, and only the lighter one can cause breaches. At even odds, an average
     * is breached twice too often when the heavier is true.
     */
    private static final double HEAVY_TAIL_ODDS = 4;

    /** A tail is heavy if, at this normal score, it reaches this many times as far from the median as a normal one. */
    private static final double TAIL_SCORE = 3;

    private static final double HEAVY_REACH = 1.1;

    /** The trapezoid rule in log m that scales the density: it runs from far above the ceiling to far below the floor. */
    private static final int NODES = 400;

    private static final double STEP = 0.1;
    private static final double HIGHEST = 10;

    private final double logMass = Math.log(STEP)
            + LogSums.of(IntStream.range(0, NODES)
                    .mapToDouble(i -> ofLogMean(HIGHEST * CEILING * Math.exp(-STEP * i)))
                    .toArray());

    private PooledPrior() {}

    @Override
    public String name() {
        return "default";
    }

    @Override
    public boolean coversSlopes() {
        return true;
    }

    @Override
    public double odds(ModelType type) {
        Distribution family = type.family();
        double median = family.quantile(0.5);
        double reach = (family.quantile(NormalScores.probability(TAIL_SCORE)) - median)
                / (family.quantile(NormalScores.probability(1)) - median);
        return reach > HEAVY_REACH * TAIL_SCORE ? HEAVY_TAIL_ODDS : 1;
    }

    @Override
    public double logDensity(List<Value> values) {
        double density = 0;
        int scales = 0;
        double sum = 0;
        double logs = 0;
        for (Value value : values) {
            double standard = value.value() / value.unit();
            density += switch (value.parameter().name()) {
                case Parameter.PROBABILITY -> inside(PROBABILITY, standard);
                case Parameter.SHARE -> inside(SHARE, standard);
                case Parameter.SLOPE -> NormalScores.logDensity(standard) - Math.log(value.unit());
                case Parameter.SCALE -> {
                    scales++;
                    sum += standard;
                    logs += Math.log(standard);
                    yield -Math.log(value.value());
                }
                default -> -Math.log(value.unit());
            };
        }
        return scales == 0
                ? density
                : density + ofLogMean(sum / scales) - logMass + ofLogParts(scales, logs - scales * Math.log(sum));
    }

    /** A value that has rounded to an end of its range has no mass, though the density has a pole there. */
    private static double inside(BetaDistribution law, double value) {
        return value > 0 && value < 1 ? law.logDensity(value) : Double.NEGATIVE_INFINITY;
    }

    /** Returns the log density of log m, but for a constant. */
    private static double ofLogMean(double mean) {
        return Math.log(mean / (mean + FLOOR)) - mean * mean / (2 * CEILING * CEILING);
    }

    /** Returns the log of the Dirichlet density times the product of the parts, given the sum of their logarithms. */
    private static double ofLogParts(int count, double logs) {
        return LogGamma.value(count * CONCENTRATION) - count * LogGamma.value(CONCENTRATION) + CONCENTRATION * logs;
    }
}
