package org.maxfactor.estimation.quadrature;

/**
 * What a period's neighbours in a chain ask of its outer rule. They multiply its integrand by a smooth function of the
 * global factor, which may lift a stretch that the period alone would leave out.
 *
 * @param lift the log of the most by which they raise a stretch, against the whole integral
 * @param curvature the largest curvature of that function's log, by the factor's normal score
 */
public record Coupling(double lift, double curvature) {
    /** That of an independent period. */
    public static final Coupling NONE = new Coupling(0, 0);
}
