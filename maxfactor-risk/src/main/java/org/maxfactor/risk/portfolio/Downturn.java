package org.maxfactor.risk.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Stencil;

/**
 * How the mean lgd moves with the global factor's normal score U:
 *
 * <pre>m = Phi(Phi^-1(lgd) sqrt(1 + b^2) + b U),  b = sqrt(c / (1 - c))</pre>
 *
 * The ratio m / lgd is the uplift. It is tabulated at knots of U and of the lgd's probit, so that a sum over a million
 * rows is one over a few dozen knots. Lgd knot 0 is that of the rows whose mean does not move. Without a correlation it
 * is the only one, and U has one knot too.
 */
public final class Downturn {
    /** The step of Phi's argument from knot to knot, at which the uplift is interpolated to about 1e-7. */
    private static final double STEP = 0.2;

    /** The scores that are told apart. Less than 1e-18 of the mass lies beyond. */
    private static final double REACH = 9;

    /** Up to so many different lgds are knots themselves. */
    private static final int FEW_LGDS = 32;

    /** The b of the formula. */
    public final double slope;

    private final double scoreStep;
    private final int scores;

    /** The probits of the lgd knots from 1 on, and their spacing; 0 if they are the rows' own. */
    private final double[] probits;

    private final double spacing;

    /** By lgd knot and score knot. */
    private final double[][] uplifts;

    Downturn(Portfolio portfolio, double correlation) {
        slope = Math.sqrt(correlation / (1 - correlation));
        scoreStep = Math.min(1, STEP / slope);
        scores = moves() ? (int) Math.ceil(2 * REACH / scoreStep) + Numerics.STENCIL : 1;
        NavigableSet<Double> lgds = new TreeSet<>();
        double last = Double.NaN;
        for (Portfolio.Row row : moves() ? portfolio.rows() : List.<Portfolio.Row>of()) {
            if (row.lgd() != last && portfolio.varies(row)) {
                last = row.lgd();
                if (lgds.size() <= FEW_LGDS || last < lgds.first() || last > lgds.last()) {
                    lgds.add(last);
                }
            }
        }
        if (lgds.size() <= FEW_LGDS) {
            spacing = 0;
            probits = lgds.stream().mapToDouble(NormalScores::ofProbability).toArray();
        } else {
            spacing = STEP / Math.hypot(1, slope);
            double first = NormalScores.ofProbability(lgds.first()) - Numerics.BELOW * spacing;
            probits =
                    new double[(int) ((NormalScores.ofProbability(lgds.last()) - first) / spacing) + Numerics.STENCIL];
            Arrays.setAll(probits, c -> first + c * spacing);
        }
        uplifts = new double[probits.length + 1][scores];
        Arrays.fill(uplifts[0], 1);
        for (int c = 0; c < probits.length; c++) {
            double probit = probits[c];
            double lgd = Math.max(Double.MIN_NORMAL, NormalScores.cdf(probit));
            Arrays.setAll(uplifts[c + 1], q -> mean(probit, (q - Numerics.BELOW) * scoreStep - REACH) / lgd);
        }
    }

    /** Returns whether there is a correlation. */
    public boolean moves() {
        return slope > 0;
    }

    /** Returns the mean, at a score, of the lgd with this probit. */
    double mean(double probit, double score) {
        return NormalScores.cdf(probit * Math.sqrt(1 + slope * slope) + slope * score);
    }

    /** Returns the number of the score's knots. */
    public int scores() {
        return scores;
    }

    /** Returns the number of the lgd's knots. */
    public int lgds() {
        return uplifts.length;
    }

    /** Returns the knots that stand for a score. */
    public Stencil atScore(double score) {
        return moves()
                ? Stencil.between(
                        0, scores, Numerics.BELOW + (Math.max(-REACH, Math.min(REACH, score)) + REACH) / scoreStep)
                : Stencil.of(0);
    }

    /** Returns the knots that stand for the lgd with this probit, which is infinite if it does not move. */
    Stencil atProbit(double probit) {
        if (Double.isInfinite(probit)) {
            return Stencil.of(0);
        }
        return spacing == 0
                ? Stencil.of(1 + Arrays.binarySearch(probits, probit))
                : Stencil.between(1, probits.length, (probit - probits[0]) / spacing);
    }

    /** Returns an lgd's uplift at each knot of the score. */
    public double[] uplifts(Stencil lgd) {
        return lgd.row(uplifts);
    }

    /** Returns the uplift of each knot of the lgd at a score. */
    public double[] uplifts(double score) {
        Stencil at = atScore(score);
        return Arrays.stream(uplifts).mapToDouble(at::of).toArray();
    }

    /** Returns, at each knot of the score, the sum over the lgd's knots of an amount times a power of the uplift. */
    double[] overLgds(double[] amounts, int power) {
        double[] sums = new double[scores];
        for (int c = 0; c < amounts.length; c++) {
            for (int q = 0; q < scores && amounts[c] != 0; q++) {
                sums[q] += amounts[c] * power(c, q, power);
            }
        }
        return sums;
    }

    /** Returns, for each row of weights and each knot of the lgd, the weighted sum over the score's knots of such a power. */
    public double[][] overScores(double[][] weights, int power) {
        double[][] sums = new double[weights.length][uplifts.length];
        for (int k = 0; k < weights.length; k++) {
            for (int c = 0; c < uplifts.length; c++) {
                for (int q = 0; q < scores; q++) {
                    sums[k][c] += weights[k][q] * power(c, q, power);
                }
            }
        }
        return sums;
    }

    private double power(int lgd, int score, int power) {
        double uplift = uplifts[lgd][score];
        return power == 1 ? uplift : uplift * uplift;
    }
}
