package org.maxfactor.risk.severity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxfactor.risk.allocation.LossMoments;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.fourier.LossExtent;
import org.maxfactor.risk.fourier.WindowedInversion;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.law.Estimate;
import org.maxfactor.risk.law.LossLaw;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;

/**
 * The law of the uncertain rows' loss under uncertain lgds, as a sequence of windows down from the most that they can lose.
 * A window is computed when it is first needed, and does not depend on the others. The probability of no loss is that of no
 * event, which the lgds do not touch.
 *
 * <p>It also serves {@linkplain #suits fixed lgds} where very many rows have pds of their own, since a bundle may span them all.
 */
public final class SeverityInversion implements LossLaw {
    /** Each window's upper end, as a fraction of that of the one before. */
    private static final double RATIO = LossExtent.OVERLAP * SeverityWindow.LOWER;

    /** The last window reaches down to this part of the smallest mean loss of an event. */
    public static final double FINEST = 1e-4;

    /** The whole law is drawn down to this part of an event's mean loss, or until so little of its positive part is left. */
    public static final double FINEST_DRAWN = 0.2;

    public static final double UNDRAWN = 0.01;

    /** A skewed law's quantile lies about so many times as far from its mean as a normal one's. */
    private static final double SKEW = 2;

    /** No curve shows a smaller probability. */
    private static final double NOISE = 1e-9;

    private static final double MANY_EVENTS = 200;
    private static final int MANY_ROWS = 5000;

    private final ResolvedPortfolio book;
    private final List<Pools> outline;
    private final LossMoments moments;
    private final boolean quick;
    private final Bundling bundling;
    private final WindowedInversion fixed;
    private final int last;
    private final Map<Integer, SeverityWindow> windows = new HashMap<>();

    /** Takes the law of the same book with fixed lgds. */
    public SeverityInversion(WindowedInversion fixed, List<Pools> outline, LossMoments moments, boolean quick) {
        this.fixed = fixed;
        this.outline = outline;
        this.moments = moments;
        this.quick = quick;
        book = fixed.book.withSeverities();
        bundling = new Bundling(book);
        last = indexOf(FINEST
                * book.segments.stream()
                        .mapToDouble(segment -> segment.losses[0])
                        .min()
                        .orElseThrow());
    }

    /** Returns whether a book with fixed lgds has so many own pds, and so smooth a law, that bundles serve it better than pools. */
    public static boolean suits(WindowedInversion fixed) {
        ResolvedPortfolio book = fixed.book;
        return book.events > MANY_EVENTS
                && book.segments.stream()
                                .filter(segment -> segment.knots.interpolates())
                                .mapToInt(Segment::size)
                                .sum()
                        > MANY_ROWS
                && fixed.extent.hiddenStep(book.mean, book.total) < FINEST * book.mean;
    }

    @Override
    public Estimate valueAtRisk(double level) {
        return atLevel(level)
                .map(found -> {
                    Estimate quantile = found.window().valueAtRisk(level);
                    // Below the last window only the sum and the mean of the masses are known.
                    return quantile.value() < found.lower ? new Estimate(quantile.value(), found.lower) : quantile;
                })
                .orElse(new Estimate(0, 0));
    }

    @Override
    public Estimate expectedShortfall(double level) {
        return atLevel(level)
                .map(found -> found.window().expectedShortfall(level))
                .orElse(new Estimate(moments.mean() / (1 - level), 0));
    }

    @Override
    public synchronized Estimate exceedance(double loss) {
        Estimate any = loss < window(last).lower ? fixed.exceedance(0) : new Estimate(0, 0);
        if (loss < FINEST * window(last).lower) {
            return any;
        }
        Estimate found = window(Math.min(last, indexOf(loss))).window().exceedance(loss);
        return new Estimate(found.value(), Math.max(found.error(), any.value() - found.value()));
    }

    @Override
    public synchronized double stopLoss(double retention) {
        return retention == 0
                ? moments.mean()
                : window(Math.min(last, indexOf(retention))).window().law().stopLoss(retention);
    }

    @Override
    public synchronized Shares shares(double level) {
        return atLevel(level).map(found -> found.shares(level)).orElseGet(() -> {
            // The worst outcomes include every one with a loss.
            Shares shares = new Shares(book.portfolio.rows().size());
            Vectors.add(shares.parts, 1 / (1 - level), moments.expectedLosses());
            return shares;
        });
    }

    @Override
    public synchronized DiscreteLossDistribution whole() {
        if (fixed.book.hasFixedLgd()) {
            return fixed.whole();
        }
        int index = 0;
        while (index < last && window(index).rough().exceedance(window(index).lower) < NOISE) {
            index++;
        }
        DiscreteLossDistribution law = window(index).drawn();
        double any = fixed.exceedance(0).value();
        for (; index < last; index++) {
            double seam = window(index).lower;
            if (seam < FINEST_DRAWN * book.mean / book.events || law.exceedance(0.95 * seam) > (1 - UNDRAWN) * any) {
                break;
            }
            law = law.below(seam, window(index + 1).drawn());
        }
        return law;
    }

    /** Returns the window that holds the value at risk; none if that is 0. Cheap runs lead the way from a first guess. */
    private synchronized Optional<SeverityWindow> atLevel(double level) {
        double spread = SKEW * NormalScores.ofProbability(level) * Math.sqrt(moments.variance());
        int index = Math.min(last, indexOf(Math.max(moments.mean() / SKEW, moments.mean() + spread)));
        while (index > 0 && window(index).rough().exceedance(window(index).upper) > 1 - level) {
            index--;
        }
        while (index < last && window(index).rough().valueAtRisk(level) < window(index).lower) {
            if (window(index).lower < book.mean / book.events
                    && fixed.exceedance(0).value() <= DiscreteLossDistribution.allowed(level)) {
                return Optional.empty();
            }
            index++;
        }
        while (index > 0 && window(index).window().law().exceedance(window(index).upper) > 1 - level) {
            index--;
        }
        while (index < last && window(index).window().law().valueAtRisk(level) < 0.95 * window(index).lower) {
            index++;
        }
        return index == last && fixed.exceedance(0).value() <= DiscreteLossDistribution.allowed(level)
                ? Optional.empty()
                : Optional.of(window(index));
    }

    /** Returns the first window whose lower end is not above a loss. */
    private int indexOf(double loss) {
        double top = LossExtent.OVERLAP * book.total;
        return (int) Math.max(0, Math.ceil((Math.log(loss) - Math.log(SeverityWindow.LOWER * top)) / Math.log(RATIO)));
    }

    private SeverityWindow window(int index) {
        return windows.computeIfAbsent(
                index,
                key -> new SeverityWindow(
                        book,
                        bundling,
                        outline,
                        moments.mean(),
                        LossExtent.OVERLAP * book.total * Math.pow(RATIO, index),
                        quick));
    }
}
