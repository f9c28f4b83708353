package org.maxfactor.estimation.bayes;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.bayes.sampling.LogSums;

/**
 * The default prior. Scales and slopes are measured in their {@linkplain Prior.Value#unit units}, so that it says the
 * same of the event rates under every family, and favours none in the models' weights.
 *
 * <p>Under the density 1 / scale, quantiles are exactly calibrated when rates are seen without noise (the right Haar
 * prior). Counts cannot tell small scales apart, and few events cannot rule out large ones, so that density is tempered at
 * both ends. It is placed on the mean m of the categories' scales:
 *
 * <pre>  (1 / m) * (m / (m + floor))^rise * exp(-m^2 / (2 ceiling^2))</pre>
 *
 * <p>Each category's part of the scales' sum has a symmetric Dirichlet law. The table chooses among a few concentrations
 * of it, so the categories are pooled only as far as they agree. A probability has a symmetric beta law, a slope is
 * standard normal, and the rest is uniform.
 */
public final class PooledPrior implements Prior {
    /**
     * The constants that calibration decides.
     *
     * @param floor the mean scale below which the density turns away from 1 / m
     * @param rise how fast it does so, at least 1
     * @param ceiling the mean scale above which it dies away
     * @param concentrations those of the Dirichlet law, all equally likely. At c, scales differ by about 1 / sqrt(c)
     * @param betaShape both parameters of a probability's beta law
     */
    public record Constants(double floor, double rise, double ceiling, List<Double> concentrations, double betaShape) {}

    /** The default. */
    public static final Prior INSTANCE = new PooledPrior(new Constants(0.1, 1, 0.5, List.of(2.0, 8.0, 32.0), 0.5));

    /** The trapezoid rule in log m that scales the density: it runs from far above the ceiling to far below any floor. */
    private static final int NODES = 400;

    private static final double STEP = 0.1;
    private static final double HIGHEST = 10;

    private final Constants constants;
    private final double logMass;
    private final double logBeta;

    /** Creates the prior with other constants than the default's. */
    public PooledPrior(Constants constants) {
        this.constants = constants;
        logMass = Math.log(STEP)
                + LogSums.of(IntStream.range(0, NODES)
                        .mapToDouble(i -> ofLogMean(HIGHEST * constants.ceiling * Math.exp(-STEP * i)))
                        .toArray());
        logBeta = LogBeta.value(constants.betaShape, constants.betaShape);
    }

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
        double logs = 0;
        for (Value value : values) {
            double standard = value.value() / value.unit();
            String name = value.parameter().name();
            if (name.equals(Parameter.PROBABILITY)) {
                density += (constants.betaShape - 1) * Math.log(standard * (1 - standard)) - logBeta;
            } else if (name.equals(ParameterKind.SCALE.key())) {
                scales++;
                sum += standard;
                logs += Math.log(standard);
                density -= Math.log(value.value());
            } else if (name.equals(ParameterKind.SLOPE.key())) {
                density += NormalScores.logDensity(standard) - Math.log(value.unit());
            } else {
                density -= Math.log(value.unit());
            }
        }
        return scales == 0
                ? density
                : density + ofLogMean(sum / scales) - logMass + ofLogParts(scales, logs - scales * Math.log(sum));
    }

    /** Returns the log density of log m, but for a constant. */
    private double ofLogMean(double mean) {
        double relative = mean / constants.ceiling;
        return constants.rise * Math.log(mean / (mean + constants.floor)) - relative * relative / 2;
    }

    /** Returns the log of the Dirichlet density times the product of the parts, given the sum of their logarithms. */
    private double ofLogParts(int count, double logs) {
        double[] densities = new double[constants.concentrations.size()];
        for (int i = 0; i < densities.length; i++) {
            double c = constants.concentrations.get(i);
            densities[i] = LogGamma.value(count * c) - count * LogGamma.value(c) + c * logs;
        }
        return LogSums.of(densities) - Math.log(densities.length);
    }
}
