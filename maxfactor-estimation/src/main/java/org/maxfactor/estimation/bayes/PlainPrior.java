package org.maxfactor.estimation.bayes;

import java.util.List;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;

/** See {@link Prior#plain()}. */
public final class PlainPrior implements Prior {
    /** The one instance. */
    public static final Prior INSTANCE = new PlainPrior();

    private static final double SCALE_SPREAD = 0.5;
    private static final double LOG_HALF_NORMAL_PEAK = Math.log(Math.sqrt(2 / Math.PI) / SCALE_SPREAD);

    private PlainPrior() {}

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public double logDensity(List<Value> values) {
        double sum = 0;
        for (Value value : values) {
            sum += logDensity(value);
        }
        return sum;
    }

    /** A kind of parameter that has no law of its own here is uniform over its range. */
    private static double logDensity(Value value) {
        double x = value.value();
        return switch (value.parameter().name()) {
            case Parameter.PROBABILITY -> -Math.log(Math.PI * Math.sqrt(x * (1 - x)));
            case Parameter.SCALE -> LOG_HALF_NORMAL_PEAK - x * x / (2 * SCALE_SPREAD * SCALE_SPREAD);
            default -> -Math.log(value.unit());
        };
    }
}
