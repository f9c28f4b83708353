package org.maxfactor.estimation.bayes;

import java.util.List;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.bayes.sampling.LogSums;

/**
 * The default prior. Scales and slopes are measured in their {@linkplain Prior.Value#unit units}, so that it says the
 * same of the event rates under every family, and favours none in the models' weights.
 *
 * <p>The logarithm of a scale is a level that all categories share, plus a normal deviation of its own. The level's law
 * is wide, and so close to the density 1 / scale under which quantiles are exactly calibrated when rates are seen without
 * noise (the right Haar prior). The table chooses among a few sizes of the deviations, so it pools the categories only as
 * far as they agree. Slopes are normal, and the rest is as in the {@link PlainPrior}.
 */
public final class PooledPrior implements Prior {
    /** The one instance. */
    public static final Prior INSTANCE = new PooledPrior();

    private static final double LOG_TYPICAL_SCALE = Math.log(0.25);
    private static final double LEVEL_DEVIATION = 1;

    /** The standard deviations, all equally likely, of a category's log scale about the level. */
    private static final double[] OWN_DEVIATIONS = {0.3, 0.6, 1.2};

    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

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
    public double logDensity(List<Value> values) {
        double density = 0;
        int scales = 0;
        double sum = 0;
        double squares = 0;
        for (Value value : values) {
            double standard = value.value() / value.unit();
            switch (value.parameter().name()) {
                case Parameter.SCALE -> {
                    double deviation = Math.log(standard) - LOG_TYPICAL_SCALE;
                    scales++;
                    sum += deviation;
                    squares += deviation * deviation;
                    density -= Math.log(value.value());
                }
                case Parameter.SLOPE -> density -= (standard * standard + LOG_TWO_PI) / 2 + Math.log(value.unit());
                default -> density += PlainPrior.logDensity(value);
            }
        }
        return scales == 0 ? density : density + ofLogScales(scales, sum, squares);
    }

    /** The level is integrated out: the logarithms are jointly normal, with a larger variance along their mean. */
    private static double ofLogScales(int count, double sum, double squares) {
        double alongMean = sum * sum / count;
        double[] densities = new double[OWN_DEVIATIONS.length];
        for (int i = 0; i < densities.length; i++) {
            double own = OWN_DEVIATIONS[i] * OWN_DEVIATIONS[i];
            double whole = own + count * LEVEL_DEVIATION * LEVEL_DEVIATION;
            densities[i] =
                    -((squares - alongMean) / own + alongMean / whole + (count - 1) * Math.log(own) + Math.log(whole))
                            / 2;
        }
        return LogSums.of(densities) - Math.log(densities.length) - count * LOG_TWO_PI / 2;
    }
}
