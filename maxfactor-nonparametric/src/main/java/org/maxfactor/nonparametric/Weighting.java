package org.maxfactor.nonparametric;

/** How the periods of one weighted estimate were weighted. The first of these that works is used. */
public enum Weighting {
    /** By the inverse of each period's variance, from unbiased moments: the paper's Definition 4.2. */
    UNBIASED_MOMENTS,
    /**
     * The same, with powers of the observed rates as moments, because a variance was not positive: Remark A.2.
     * Such moments are biased upwards in small cohorts, so the standard errors tend to be too large.
     */
    RATE_MOMENTS,
    /** Equally, because neither kind of moment gives positive variances, or only one period can be used. */
    EQUAL,
    /** Not at all: no period is large enough, and the estimate is missing. */
    NONE
}
