package org.maxfactor.estimation;

import java.util.List;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;

/**
 * A table's log-likelihood as a plain function of the free parameters, for an optimiser or a sampler of one's own. They
 * are in a model's own units, and the factors are integrated out to about nine digits. Threads may share it.
 */
public interface LogLikelihood {
    /**
     * Returns what each entry of a point is; {@link Parameter#range} gives its bounds. One that is tied stands once, without
     * a category. As in a fit, a category in which no risk or every risk has an event takes no part.
     */
    List<Parameter> parameters();

    /** Returns the log-likelihood with its binomial coefficients; negative infinity outside the bounds. */
    double value(double[] point);

    /**
     * Returns its gradient. On a bound of a share, where the slope may be infinite, it is that just inside.
     *
     * @throws InputException outside the bounds
     */
    double[] gradient(double[] point);

    /** Returns the model at a point. */
    Model model(double[] point);

    /** Returns the point of a model that has the table's categories. */
    double[] point(Model model);
}
