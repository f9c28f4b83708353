package org.maxfactor.risk.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.risk.factor.FactorRule;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.scenario.ResolvedScenario;
import org.maxfactor.risk.scenario.TermStructure;

/** One category's event probability under batches of many draws. */
public final class BatchRates implements MixedRate {
    /** The logit beyond which a probability underflows. */
    private static final double END = 700;

    /** So many of a batch's draws tell how its probability grows over a horizon. */
    private static final int GROWTH_DRAWS = 32;

    private final int category;
    private final Function<Model, ResolvedScenario> scenario;
    private final Batches all;
    private final List<BatchRate> rates;
    private @Nullable RateTable table;

    public BatchRates(Batches all, int category, Function<Model, ResolvedScenario> scenario) {
        this.all = all;
        this.category = category;
        this.scenario = scenario;
        rates = IntStream.range(0, all.size())
                .mapToObj(b -> new BatchRate(all.get(b), category, scenario, b * Math.sqrt(2) % 1))
                .toList();
    }

    @Override
    public double mean(int batch) {
        return rates.get(batch).mean;
    }

    /** All the draws give the first period's intensity -log(1 - p), and a few of them its growth. */
    @Override
    public double[] cumulative(int batch) {
        FactorRule.Cache rules = new FactorRule.Cache();
        double[] sums = Vectors.ZEROS;
        for (Mixture.Draw draw : Batches.thinned(all.get(batch).draws(), GROWTH_DRAWS)) {
            ResolvedScenario resolved = scenario.apply(draw.model());
            sums = Vectors.add(
                    sums,
                    draw.weight(),
                    new TermStructure(resolved, category, false, rules)
                            .cumulative(resolved.categories().get(category).location()));
        }
        double ratio = Math.log1p(-mean(batch)) / Math.log1p(-sums[0]);
        return ratio > 0 && Double.isFinite(ratio)
                ? Arrays.stream(sums)
                        .map(p -> -Math.expm1(ratio * Math.log1p(-Math.min(1, p))))
                        .toArray()
                : sums;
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
