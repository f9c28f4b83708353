package org.maxfactor.risk.allocation;

/** The first two moments of the uncertain rows' loss, and each row's part in them. */
public interface LossMoments {
    double mean();

    double variance();

    /** Returns the estimated relative error of the variance. */
    double error();

    /** Returns each uncertain row's mean loss at its position, and 0 elsewhere. */
    double[] expectedLosses();

    /** Returns the same for its covariance with the portfolio's loss. */
    double[] covariances();
}
