package org.maxfactor.risk.factor;

import java.util.Arrays;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * The nodes of the factor on which a category or a group hangs.
 *
 * @param values the factor at each node
 * @param scores their normal scores, or less where those are not known
 * @param outer the global factor's axis
 * @param pad under a floored law, how many nodes these have beyond each end of that axis
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Parents(double[] values, double[] scores, FactorAxis outer, int pad) {
    /** Returns the global factor's nodes. */
    public static Parents global(Distribution factor, FactorAxis outer) {
        double[] scores = outer.scores(0);
        return new Parents(
                Arrays.stream(scores)
                        .map(score -> NormalScores.value(factor, score))
                        .toArray(),
                scores,
                outer,
                0);
    }

    /** Returns one node, for categories that none of them moves. */
    public static Parents none(FactorAxis outer) {
        return new Parents(new double[1], new double[1], outer, 0);
    }

    public int count() {
        return values.length;
    }
}
