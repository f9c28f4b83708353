package org.maxfactor.risk.mixture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/** The mixture of some batches' losses: its probabilities, its quantiles, and their errors. */
public final class MixedLoss {
    /** The relative width to which a quantile is bracketed, and the fraction of its range if it only serves an error. */
    private static final double BRACKET = 1e-15;

    private static final double ROUGH_BRACKET = 1e-6;

    /** A high quantile is often about so many times the mean. */
    private static final double USUAL = 4;

    public final Batches batches;
    public final List<BatchLoss> laws;

    /** Gives the range of the losses, and their rough size. */
    private final ResolvedPortfolio book;

    public MixedLoss(Batches batches, List<BatchLoss> laws, ResolvedPortfolio book) {
        this.batches = batches;
        this.laws = laws;
        this.book = book;
    }

    /** Returns the mixture of one model's batches. */
    public MixedLoss only(int model) {
        return new MixedLoss(batches.only(model), laws, book);
    }

    public double mean(ToDoubleFunction<BatchLoss> value) {
        return batches.mean(b -> value.applyAsDouble(laws.get(b)));
    }

    public double error(ToDoubleFunction<BatchLoss> value) {
        return batches.error(b -> value.applyAsDouble(laws.get(b)));
    }

    public double deviation() {
        return batches.deviation(b -> laws.get(b).mean(), b -> laws.get(b).variance());
    }

    public double deviationError() {
        return batches.deviationError(b -> laws.get(b).mean(), b -> laws.get(b).variance());
    }

    public double exceedance(double loss) {
        return Math.min(1, mean(law -> law.exceedance(loss)));
    }

    /** Returns the smallest x with P(L &le; x) &ge; level. */
    public double quantile(double level) {
        return quantile(level, 0);
    }

    /** A cheap lower bound first skips the losses far below the quantile. */
    private double quantile(double level, double bracket) {
        double allowed = DiscreteLossDistribution.allowed(level);
        DoublePredicate reached = loss -> mean(law -> law.leastExceedance(loss)) <= allowed;
        double start = reached.test(book.certainLoss) ? book.certainLoss : first(reached, book.certainLoss, 0);
        return first(loss -> exceedance(loss) <= allowed, start, bracket);
    }

    /**
     * Returns the first loss at which a condition holds, which is not below the start. The search steps by factors of 2
     * from a usual quantile, so it touches few windows, and then bisects.
     */
    private double first(DoublePredicate reached, double start, double bracket) {
        double range = book.certainLoss + book.total - start;
        double step = book.segments.stream().mapToDouble(s -> s.losses[0]).min().orElse(0);
        double above = Math.min(range, Math.max(step, USUAL * book.mean));
        while (above < range && !reached.test(start + above)) {
            above = Math.min(range, 2 * above);
        }
        double below = above / 2;
        while (reached.test(start + below)) {
            if (below <= step / 2 && reached.test(start)) {
                return Amounts.tidy(start);
            }
            above = below;
            below /= 2;
        }
        double low = start + below;
        double high = start + above;
        while (high - low > Math.max(BRACKET * high, bracket * above)) {
            double middle = (low + high) / 2;
            if (reached.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return shortest(low, high + BatchLoss.MARGIN * high);
    }

    /** Returns the error of the value at risk: what sampling and the numerical error of its probability move it by. */
    public double quantileError(double level, double valueAtRisk) {
        double sampling = batches.errorAtStep(
                b -> laws.get(b).exceedance(BatchLoss.justBelow(valueAtRisk)),
                b -> laws.get(b).exceedance(valueAtRisk),
                level);
        BatchLoss.Inaccuracy numerical = inaccuracy(valueAtRisk);
        return numerical.grain()
                + Batches.quantileError(
                        other -> quantile(other, ROUGH_BRACKET), level, Math.hypot(sampling, numerical.exceedance()));
    }

    /** Returns the numerical errors of the mixture at a loss, none of them negative. */
    public BatchLoss.Inaccuracy inaccuracy(double loss) {
        BatchLoss.Inaccuracy sum = batches.used()
                .mapToObj(b -> laws.get(b).inaccuracy(loss).times(batches.weight(b)))
                .reduce(BatchLoss.Inaccuracy.NONE, BatchLoss.Inaccuracy::plus);
        return new BatchLoss.Inaccuracy(Math.abs(sum.exceedance()), Math.abs(sum.stopLoss()), sum.grain());
    }

    /** Returns the law over its whole range. */
    public DiscreteLossDistribution whole() {
        BatchLoss.Curve[] curves = new BatchLoss.Curve[laws.size()];
        batches.used().forEach(b -> curves[b] = laws.get(b).curve());
        double[] losses = batches.used()
                .mapToObj(b -> curves[b].losses())
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .distinct()
                .toArray();
        double[] exceedances = Arrays.stream(losses)
                .map(loss -> batches.mean(b -> curves[b].exceedance(loss)))
                .toArray();
        return new DiscreteLossDistribution(losses, exceedances, 0, 0);
    }

    /** Returns the number with the fewest digits in a range, which finds an atom that the bisection has closed in on. */
    private static double shortest(double low, double high) {
        for (int digits = 1; ; digits++) {
            double rounded = new BigDecimal(high)
                    .round(new MathContext(digits, RoundingMode.DOWN))
                    .doubleValue();
            if (rounded >= low) {
                return rounded;
            }
        }
    }
}
