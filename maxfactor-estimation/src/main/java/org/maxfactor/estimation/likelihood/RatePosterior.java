package org.maxfactor.estimation.likelihood;

import java.util.Optional;
import java.util.stream.IntStream;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.PeriodIntegral;

/**
 * What rates alone say of the factors. A rate is its cell's probability itself, or a bound on it. Each category reveals
 * the global factor by itself, so that factor's law is the categories' laws pooled.
 */
final class RatePosterior {
    /** The tail beyond a censored rate stands as so many equally likely values. */
    private static final int TAIL_POINTS = 200;

    private final Distribution family;
    private final AlignedTable table;
    private final RateTable rates;

    RatePosterior(ModelType type, AlignedTable table) {
        family = type.family();
        this.table = table;
        rates = new RateTable(type, table.counts);
    }

    Optional<DiscretePosterior> of(int period, PeriodIntegral.PosteriorListener listener) {
        double[] parameters = table.parameters(period);
        if (rates.logLikelihood(period, parameters) == Double.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        DiscretePosterior global = new DiscretePosterior();
        boolean any = false;
        for (int r = 0; r < table.categories.size(); r++) {
            if (table.counts.exposure()[period][r] > 0 && Double.isFinite(parameters[r])) {
                DiscretePosterior predictor = new DiscretePosterior();
                double[] factors = factors(rates.factor(period, r, parameters), rates.side(period, r));
                for (double x : factors) {
                    global.add(x, 0, 1.0 / factors.length);
                    predictor.add(parameters[r] + table.categories.get(r).scale() * x, 0, 1.0 / factors.length);
                }
                listener.category(r, predictor, PeriodIntegral.Drivers.NONE);
                any = true;
            }
        }
        return any ? Optional.of(global) : Optional.empty();
    }

    private double[] factors(double revealed, int side) {
        if (side == 0) {
            return new double[] {revealed};
        }
        double logTail = side < 0 ? family.logCdf(revealed) : family.logSurvival(revealed);
        return IntStream.range(0, TAIL_POINTS)
                .mapToDouble(i -> logTail + Math.log((i + 0.5) / TAIL_POINTS))
                .map(log -> side < 0 ? family.inverseLogCdf(log) : family.inverseLogSurvival(log))
                .toArray();
    }
}
