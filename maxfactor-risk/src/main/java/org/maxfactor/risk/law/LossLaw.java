package org.maxfactor.risk.law;

import org.maxfactor.risk.allocation.Shares;

/** The law of the loss of a portfolio's uncertain rows, by one method of computing it. Safe to share between threads. */
public interface LossLaw {
    Estimate valueAtRisk(double level);

    Estimate expectedShortfall(double level);

    /** Returns P(L &gt; loss), for a loss of at least 0. */
    Estimate exceedance(double loss);

    /** Returns E[max(L - retention, 0)], for a retention of at least 0. */
    double stopLoss(double retention);

    /** Returns each row's mean loss over the worst 1 - level of the mass. */
    Shares shares(double level);

    /** Returns the law over its whole range. */
    DiscreteLossDistribution whole();
}
