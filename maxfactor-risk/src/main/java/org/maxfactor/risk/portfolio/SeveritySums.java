package org.maxfactor.risk.portfolio;

import java.util.Arrays;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;

/**
 * Sums over some risks of a segment, of the moments of what one event loses given the global factor. Each is a table by knot
 * of the pd and of the score, so the risks' moments under any law of the factors are a weighted sum of its entries.
 */
public final class SeveritySums {
    /** The sums of the mean, of its square, and of the variance around it. A row is empty where no risk has that knot. */
    public final double[][] means;

    public final double[][] squares;
    public final double[][] variances;

    /** By knot of the pd and of the lgd, the sum of each loan's loss times its risk's. */
    public final double[][] products;

    /** Adds up the risks at these positions of the segment. */
    public SeveritySums(Severities severities, int[] risks) {
        Downturn downturn = severities.downturn;
        Segment segment = severities.segment;
        int knots = segment.knots.size();
        // By pd knot and lgd knot, what multiplies the uplift r in the mean, r^2 in the square, and r and r^2 in the
        // variance.
        double[][][] terms = new double[knots][][];
        double[][] joint = Vectors.zeros(knots);
        products = Vectors.zeros(knots);
        for (int risk : risks) {
            Stencil pd = severities.segment.stencil(risk);
            boolean alone = !severities.isJoint(risk);
            double[] squared = alone
                    ? Vectors.ZEROS
                    : Arrays.stream(severities.meanLosses(risk))
                            .map(mean -> mean * mean)
                            .toArray();
            for (int loan = severities.firstLoan(risk); loan < severities.firstLoan(risk + 1); loan++) {
                Stencil lgd = severities.atLgd(loan);
                double loss = severities.loss(loan);
                double noise = loss * severities.dispersions[loan];
                for (int m = 0; m < pd.weights().length; m++) {
                    int k = pd.first() + m;
                    double weight = pd.weights()[m] * (double) segment.counts[risk];
                    if (products[k].length == 0) {
                        products[k] = new double[downturn.lgds()];
                        terms[k] = new double[4][downturn.lgds()];
                    }
                    lgd.spread(products[k], weight * loss * segment.losses[risk]);
                    lgd.spread(terms[k][0], weight * loss);
                    lgd.spread(terms[k][1], alone ? weight * loss * loss : 0);
                    if (noise > 0) {
                        lgd.spread(terms[k][2], weight * noise * severities.exposures[loan]);
                        lgd.spread(terms[k][3], weight * noise * loss);
                    }
                    if (!alone && loan == severities.firstLoan(risk)) {
                        joint[k] = Vectors.add(joint[k], weight, squared);
                    }
                }
            }
        }
        means = Vectors.zeros(knots);
        squares = Vectors.zeros(knots);
        variances = Vectors.zeros(knots);
        for (int k = 0; k < knots; k++) {
            if (products[k].length > 0) {
                means[k] = downturn.overLgds(terms[k][0], 1);
                squares[k] = Vectors.add(downturn.overLgds(terms[k][1], 2), 1, joint[k]);
                variances[k] = Vectors.add(downturn.overLgds(terms[k][2], 1), -1, downturn.overLgds(terms[k][3], 2));
            }
        }
    }

    /** Returns a table's value for each knot of the pd, at one score. */
    public static double[] at(double[][] table, Stencil score) {
        double[] values = new double[table.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = table[k].length == 0 ? 0 : score.of(table[k]);
        }
        return values;
    }

    /** Returns a table's sum over the knots of the pd. */
    public static double[] total(double[][] table) {
        double[] total = Vectors.ZEROS;
        for (double[] row : table) {
            total = Vectors.add(total, 1, row);
        }
        return total;
    }
}
