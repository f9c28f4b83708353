package org.maxfactor.risk.state;

import org.maxfactor.risk.mixture.BatchLoss;

/**
 * The law of the uncertain rows' loss under each batch's {@linkplain State states}, by one method of computing it. The
 * methods mean what those of {@link BatchLoss} do, for a loss of at least 0. Safe to share between threads.
 */
interface StateLaw {
    double exceedance(int batch, double loss);

    default double leastExceedance(int batch, double loss) {
        return 0;
    }

    double stopLoss(int batch, double retention);

    BatchLoss.Inaccuracy inaccuracy(int batch, double loss);

    BatchLoss.Curve curve(int batch);

    /** Returns the {@linkplain BatchLoss.Rows#tails tails} of the rows. */
    double[] rowTails(int batch, double loss, double mass);
}
