package org.maxfactor.risk.mixture;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Model;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.scenario.ResolvedScenario;

/** One category's event probability under batches of many draws. */
public final class BatchRates implements MixedRate {
    /** The logit beyond which a probability underflows. */
    private static final double END = 700;

    private final Batches all;
    private final List<BatchRate> rates;
    private @Nullable RateTable table;

    public BatchRates(Batches all, int category, Function<Model, ResolvedScenario> scenario) {
        this.all = all;
        rates = IntStream.range(0, all.size())
                .mapToObj(b -> new BatchRate(all.get(b), category, scenario, b * Math.sqrt(2) % 1))
                .toList();
    }

    @Override
    public double mean(int batch) {
        return rates.get(batch).mean;
    }

    @Override
    public double variance(int batch) {
        return rates.get(batch).variance;
    }

    @Override
    public double exceedance(int batch, double rate) {
        return rate == 1 ? 0 : rates.get(batch).exceedance(Math.max(-END, NormalScores.logit(rate)));
    }

    @Override
    public LongToDoubleFunction counts(int batch, long exposed) {
        return table().counts(batch, exposed);
    }

    @Override
    public LongToDoubleFunction counts(Batches batches, long exposed) {
        return table().counts(batches, exposed);
    }

    private synchronized RateTable table() {
        if (table == null) {
            table = new RateTable(all, rates);
        }
        return table;
    }
}
