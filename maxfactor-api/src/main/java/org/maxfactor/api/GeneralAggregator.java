package org.maxfactor.api;

import java.util.Optional;
import org.maxfactor.api.internal.Differences;

/**
 * An aggregator that is any monotone function of the two factors. It needs a name and {@link #combine}, and no
 * derivatives.
 */
public interface GeneralAggregator extends Aggregator {
    /**
     * Returns X. It must be continuous, and never fall as either factor rises. At the share 0 it is the global factor, and
     * at 1 the own. For given values of the other arguments it may have one corner in the own factor, as a minimum has.
     */
    double combine(double own, double global, double share);

    @Override
    default ConditionalLaw law(double coordinate) {
        double share = share(coordinate);
        return new ConditionalLaw(ConditionalLaw.Form.GENERAL, share, 1 - share, Optional.of(this));
    }

    /** The weights of a general law are the share and its complement. */
    @Override
    default Derivatives derivatives(double coordinate) {
        Differences share = Differences.of(this::share, coordinate, coordinate(0), coordinate(1), Differences.STEP);
        return new Derivatives(share.first(), share.second(), -share.first(), -share.second());
    }

    /** By default the angle whose squared sine is the share, in which roots of the share have finite slopes. */
    @Override
    default double coordinate(double share) {
        return Math.atan2(Math.sqrt(share), Math.sqrt(1 - share));
    }

    @Override
    default double share(double coordinate) {
        double sin = Math.sin(coordinate);
        return sin * sin;
    }
}
