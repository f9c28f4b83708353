package org.maxfactor.risk.portfolio;

import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;

/**
 * What an event loses, for each risk of a segment, in a portfolio where that is uncertain. A risk's loans are its rows of
 * the portfolio: one, or an obligor's several. Given the global factor, each loan's lgd is independent of all others and has
 * a beta law. Its mean m follows the {@link Downturn}, and its variance is the loan's dispersion times m (1 - m).
 */
public final class Severities {
    public final Segment segment;
    public final Downturn downturn;

    /** By risk, its first loan; and then the number of loans. */
    private final int[] starts;

    /** By loan, its row's position in the portfolio. */
    public final int[] positions;

    public final double[] exposures;
    public final double[] lgds;
    public final double[] dispersions;

    /** Infinite for a loan whose mean lgd does not move. */
    private final double[] probits;

    Severities(Segment segment, Downturn downturn, Portfolio portfolio, Obligors obligors) {
        this.segment = segment;
        this.downturn = downturn;
        starts = new int[segment.size() + 1];
        for (int risk = 0; risk < segment.size(); risk++) {
            starts[risk + 1] = starts[risk] + obligors.rowCount(segment.positions[risk]);
        }
        positions = new int[starts[segment.size()]];
        exposures = new double[positions.length];
        lgds = new double[positions.length];
        dispersions = new double[positions.length];
        probits = new double[positions.length];
        for (int risk = 0; risk < segment.size(); risk++) {
            for (int loan = starts[risk]; loan < starts[risk + 1]; loan++) {
                positions[loan] = obligors.row(segment.positions[risk], loan - starts[risk]);
                Portfolio.Row row = portfolio.rows().get(positions[loan]);
                boolean varies = portfolio.varies(row);
                // A loan of a fixed amount is written as that amount with an lgd of 1.
                exposures[loan] = (isJoint(risk) ? (double) row.count() : 1) * (varies ? row.exposure() : row.loss());
                lgds[loan] = varies ? row.lgd() : 1;
                dispersions[loan] = varies ? row.lgdSd() / row.lgd() * row.lgdSd() / (1 - row.lgd()) : 0;
                probits[loan] = !downturn.moves()
                        ? Double.POSITIVE_INFINITY
                        : loan > 0 && lgds[loan] == lgds[loan - 1]
                                ? probits[loan - 1]
                                : varies ? NormalScores.ofProbability(lgds[loan]) : Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Returns a risk's first loan. The next risk's ends its loans. */
    public int firstLoan(int risk) {
        return starts[risk];
    }

    /** Returns whether a risk has several loans. */
    public boolean isJoint(int risk) {
        return starts[risk + 1] - starts[risk] > 1;
    }

    /** Returns what a loan loses at its own lgd. */
    public double loss(int loan) {
        return exposures[loan] * lgds[loan];
    }

    /** Returns a loan's mean lgd when the global factor has this score. */
    public double meanLgd(int loan, double score) {
        return Double.isInfinite(probits[loan]) ? lgds[loan] : downturn.mean(probits[loan], score);
    }

    /** Returns the knots that stand for a loan's lgd. */
    public Stencil atLgd(int loan) {
        return downturn.atProbit(probits[loan]);
    }

    /** Returns the mean loss of one event of a risk, at each knot of the score. */
    public double[] meanLosses(int risk) {
        double[] means = new double[downturn.scores()];
        for (int loan = starts[risk]; loan < starts[risk + 1]; loan++) {
            Vectors.add(means, loss(loan), downturn.uplifts(atLgd(loan)));
        }
        return means;
    }

    /** A number that belongs to a loan. */
    public interface LoanValue {
        double of(int risk, int loan);
    }

    /** Writes at each loan's position a value times its count and its loss. A risk's loans come in their order. */
    public void fill(double[] values, LoanValue value) {
        for (int risk = 0; risk < segment.size(); risk++) {
            for (int loan = starts[risk]; loan < starts[risk + 1]; loan++) {
                values[positions[loan]] = (double) segment.counts[risk] * loss(loan) * value.of(risk, loan);
            }
        }
    }

    /** Returns zeros by knot of the pd and of the score. */
    public double[][] atKnots() {
        return new double[segment.knots.size()][downturn.scores()];
    }
}
