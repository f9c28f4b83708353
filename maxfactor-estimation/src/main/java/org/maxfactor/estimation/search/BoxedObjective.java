package org.maxfactor.estimation.search;

import java.util.function.Function;
import java.util.function.Predicate;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;

/** A function with its box, its arguments' units, its noise, and the ground that is known. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record BoxedObjective(
        Function<double[], Evaluation> function,
        double[] lower,
        double[] upper,
        double[] units,
        double noise,
        Predicate<Evaluation> known)
        implements Optimizer.Objective {
    @Override
    public Evaluation at(double[] point) {
        return function.apply(point);
    }

    @Override
    public double lower(int argument) {
        return lower[argument];
    }

    @Override
    public double upper(int argument) {
        return upper[argument];
    }

    @Override
    public double unit(int argument) {
        return units[argument];
    }

    @Override
    public boolean isKnown(Evaluation reached) {
        return known.test(reached);
    }
}
