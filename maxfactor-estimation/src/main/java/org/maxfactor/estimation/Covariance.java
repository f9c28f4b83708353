package org.maxfactor.estimation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.Model;

/**
 * The covariance of a fit's estimates, from the observed information. As in its standard errors, parameters that are held
 * or on a bound count as known.
 */
public interface Covariance {
    /** Returns the fit's parameters that are {@linkplain Estimate.Status#FREE free}. A tied one stands for each category. */
    List<Parameter> parameters();

    /** Returns their covariance matrix, in that order. */
    default double[][] matrix() {
        return of(parameters().stream()
                .<ToDoubleFunction<Model>>map(parameter -> parameter::valueIn)
                .toList());
    }

    /**
     * Returns the covariance matrix of any smooth functions of the model, by the delta method. The entries of one that depends
     * on a parameter which is not identified are NaN.
     */
    double[][] of(List<ToDoubleFunction<Model>> figures);

    /** Returns the standard error of one such function. */
    default double standardError(ToDoubleFunction<Model> figure) {
        return Math.sqrt(of(List.of(figure))[0][0]);
    }
}
