package org.maxfactor.estimation;

import java.util.List;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.bayes.PlainPrior;
import org.maxfactor.estimation.bayes.PooledPrior;

/**
 * What is believed of a model's parameters before its table is seen. Threads share it.
 *
 * <p>A location has no prior of its own. It follows from the category's event probability at the covariates' means,
 * which has one. The density must integrate to 1, or at least to the same number under every model that is weighted.
 * It should be smooth and positive over the parameters' whole ranges: to hold a parameter, use {@link
 * FitOptions#withFixed}.
 */
@FunctionalInterface
public interface Prior {
    /**
     * Returns the default prior. It pools the categories' scales, expects small shares, and gives a model whose factor
     * has a heavier tail than the normal law odds of 4 to 1.
     */
    static Prior defaults() {
        return PooledPrior.INSTANCE;
    }

    /**
     * Returns the prior that is fixed so that it can be checked. Its parts are independent: Beta(1/2, 1/2) for a
     * probability, half-normal with parameter 0.5 for a scale, uniform for a share, a persistence or a shape, and flat for a slope.
     */
    static Prior plain() {
        return PlainPrior.INSTANCE;
    }

    /**
     * Returns the prior named {@code default} or {@code plain}.
     *
     * @throws InputException for any other name
     */
    static Prior named(String name) {
        List<Prior> known = List.of(defaults(), plain());
        return known.stream()
                .filter(prior -> prior.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("Unknown prior " + name + ". The priors are "
                        + String.join(" and ", known.stream().map(Prior::name).toList()) + "."));
    }

    /**
     * Returns the logarithm of the joint density of the parameters that are free. Parameters that are tied stand once,
     * without a category. Slopes are among them only if this prior {@linkplain #coversSlopes covers} them.
     */
    double logDensity(List<Value> values);

    /** Returns whether {@link #logDensity} includes the slopes. If not, they are flat. */
    default boolean coversSlopes() {
        return false;
    }

    /** Returns how likely a model is beforehand, relative to the others that are weighted with it: a number above 0. */
    default double odds(ModelType type) {
        return 1;
    }

    /** Returns the name under which results cite this prior. */
    default String name() {
        return "custom";
    }

    /**
     * A free parameter.
     *
     * @param parameter which one: a {@linkplain Parameter#PROBABILITY probability}, scale, share or slope, the persistence or the shape
     * @param value its value, as a model states it
     * @param unit a size that means the same under every family and link. For a scale or a slope, it is the value at
     *     which one standard deviation of the factor's normal score, or of the covariate, moves the normal score of the
     *     category's event probability by about 1. For any other parameter it is the length of its range
     */
    record Value(Parameter parameter, double value, double unit) {}
}
