package org.maxfactor.risk;

import org.maxfactor.api.InputException;
import org.maxfactor.risk.factor.RateLaw;

/** The law of a category's event probability Q = link(location + scale * X): the rate of an infinite cohort. */
public final class RateDistribution implements RateForecast {
    private final RateLaw law;

    RateDistribution(RateLaw law) {
        this.law = law;
    }

    /** Returns the mean of Q, which is the probability that a risk has an event. It is not Q at factor 0. */
    @Override
    public double mean() {
        return law.mean();
    }

    /** Returns the standard deviation of Q. */
    @Override
    public double standardDeviation() {
        return law.standardDeviation();
    }

    /** Returns P(Q &gt; rate), which keeps its relative precision far into the tail. */
    @Override
    public double exceedance(double rate) {
        return law.exceedance(InputException.requireWithin("The rate", rate, 0, 1));
    }

    /** Returns the smallest rate that Q does not exceed with the probability {@code level}. */
    @Override
    public double quantile(double level) {
        return law.quantile(InputException.requireLevel("The level", level));
    }
}
