package org.maxfactor.risk;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.mixture.Batches;
import org.maxfactor.risk.mixture.MixedRate;

/** One category's event probability under batches of one draw each, which are the plug-in laws themselves. */
record SingleDrawRates(List<RateLaw> rates, IntFunction<List<Double>> terms) implements MixedRate {
    @Override
    public double[] cumulative(int batch) {
        return terms.apply(batch).stream().mapToDouble(p -> p).toArray();
    }

    @Override
    public double mean(int batch) {
        return rates.get(batch).mean();
    }

    @Override
    public double variance(int batch) {
        return Math.pow(rates.get(batch).standardDeviation(), 2);
    }

    @Override
    public double exceedance(int batch, double rate) {
        return rates.get(batch).exceedance(rate);
    }

    @Override
    public LongToDoubleFunction counts(int batch, long exposed) {
        return new CountDistribution(rates.get(batch), exposed)::exceedance;
    }

    @Override
    public LongToDoubleFunction counts(Batches batches, long exposed) {
        return events -> batches.mean(b -> counts(b, exposed).applyAsDouble(events));
    }
}
