package org.maxfactor.risk.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.risk.factor.FactorLaw;
import org.maxfactor.risk.factor.FactorRule;
import org.maxfactor.risk.factor.GlobalScore;
import org.maxfactor.risk.factor.Lineage;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.factor.TabulatedLaw;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.scenario.ResolvedScenario;

/** The law of one category's event probability Q under one batch of draws: the weighted sum of their closed forms. */
final class BatchRate {
    /** The most terms in the sum. A batch with more is thinned. */
    private static final int MOST_TERMS = 4096;

    /** A law without a closed form takes so many values of one factor, at these normal scores. */
    private static final int NODES = 16;

    private static final double LOWEST_SCORE = -5;
    private static final double HIGHEST_SCORE = 6;

    /** A law of three factors takes so many pairs of two, but for those with a negligible share. */
    private static final int NESTED_NODES = 144;

    private static final double NEGLIGIBLE_SHARE = 1e-8;

    /** The rule for a mean over a global factor that is not long-run. */
    private static final GaussIntegrator TILTED = new GaussIntegratorFactory().hermite(9);

    final double mean;
    final double variance;
    private final List<Term> terms = new ArrayList<>();

    private record Term(double weight, Distribution link, FactorLaw factor, double location, double scale) {}

    /** Sums the draws. The start, from 0 to 1, places the first draw's nodes. */
    BatchRate(Batches.Batch batch, int category, Function<Model, ResolvedScenario> scenario, double start) {
        ResolvedScenario any = scenario.apply(batch.draws().get(0).model());
        boolean tilted = !any.global().isLongRun();
        boolean sums = batch.draws().size() > 1
                && (batch.hasConvolutions()
                        ? any.held().isEmpty() || !any.model().groups().isEmpty()
                        : tilted && any.model().type().law(0.5).form() != ConditionalLaw.Form.FLOORED);
        FactorRule.Cache rules = new FactorRule.Cache();
        double offset = start;
        double first = 0;
        double second = 0;
        for (Mixture.Draw draw : Batches.thinned(batch.draws(), sums ? MOST_TERMS / NODES : MOST_TERMS)) {
            ModelType type = draw.model().type();
            ResolvedScenario resolved = scenario.apply(draw.model());
            Category own = resolved.categories().get(category);
            Lineage lineage = Lineage.of(draw.model(), own).flattened();
            offset = (offset + Numerics.GOLDEN) % 1;
            // Where the cycle stood is drawn with the parameters.
            GlobalScore global =
                    tilted ? resolved.global().component(offset * Math.E * NODES % 1) : GlobalScore.LONG_RUN;
            Term term = new Term(
                    draw.weight(), type.link(), lineage.factor(resolved.held(), global), own.location(), own.scale());
            if (sums && lineage.group().isPresent()) {
                addNested(term, lineage, resolved.held(), global, offset);
            } else if (sums && term.factor instanceof TabulatedLaw tabulated) {
                addSum(term, type.family(), tabulated, offset);
            } else {
                terms.add(term);
            }
            DoubleUnaryOperator rate = x -> type.link().cdf(RateLaw.predictor(own.location(), own.scale(), x));
            ToDoubleFunction<DoubleUnaryOperator> over =
                    tilted ? f -> tiltedMean(f, lineage, global, rules) : rules.of(lineage, resolved.held())::mean;
            first += draw.weight() * over.applyAsDouble(rate);
            second += draw.weight() * over.applyAsDouble(rate.andThen(q -> q * q));
        }
        mean = Math.min(1, first);
        variance = Math.max(0, second - first * first);
    }

    private static double tiltedMean(
            DoubleUnaryOperator f, Lineage lineage, GlobalScore global, FactorRule.Cache rules) {
        double sum = 0;
        for (int i = 0; i < TILTED.getNumberOfPoints(); i++) {
            double held = NormalScores.value(lineage.family(), global.quantile(Math.sqrt(2) * TILTED.getPoint(i)));
            sum += TILTED.getWeight(i)
                    * rules.of(lineage, OptionalDouble.of(held)).mean(f);
        }
        return sum / Math.sqrt(Math.PI);
    }

    /** Under three factors, the own one keeps its law and the other two take a lattice rule that starts at the offset. */
    private void addNested(Term whole, Lineage lineage, OptionalDouble held, GlobalScore global, double offset) {
        Lineage lower = new Lineage(lineage.family(), lineage.law(), Optional.empty());
        double[] shares = new double[NESTED_NODES];
        double[] parents = new double[NESTED_NODES];
        for (int j = 0; j < NESTED_NODES; j++) {
            double ofGlobal = LOWEST_SCORE + (HIGHEST_SCORE - LOWEST_SCORE) * (j + offset) / NESTED_NODES;
            double ofGroup = LOWEST_SCORE
                    + (HIGHEST_SCORE - LOWEST_SCORE) * ((j * Numerics.GOLDEN + offset * Math.PI * NODES) % 1);
            shares[j] = NormalScores.density(ofGlobal) * NormalScores.density(ofGroup);
            parents[j] = lineage.group()
                    .orElseThrow()
                    .combine(
                            lineage.family(),
                            NormalScores.value(lineage.family(), ofGroup),
                            held.orElseGet(() -> NormalScores.value(lineage.family(), global.quantile(ofGlobal))));
        }
        double total = Arrays.stream(shares).sum();
        for (int j = 0; j < NESTED_NODES; j++) {
            if (shares[j] > NEGLIGIBLE_SHARE * total) {
                terms.add(new Term(
                        whole.weight * shares[j] / total,
                        whole.link,
                        lower.factor(OptionalDouble.of(parents[j]), GlobalScore.LONG_RUN),
                        whole.location,
                        whole.scale));
            }
        }
    }

    /** Returns P(logit Q &gt; y). */
    double exceedance(double y) {
        double sum = 0;
        Distribution link = null;
        double predictor = 0;
        for (Term term : terms) {
            if (!term.link.equals(link)) {
                link = term.link;
                predictor = NormalScores.atLogit(link, y);
            }
            if (term.scale == 0 || Double.isInfinite(term.location)) {
                sum += term.location > predictor ? term.weight : 0;
            } else {
                sum += term.weight * term.factor.quickTail((predictor - term.location) / term.scale, true);
            }
        }
        return Math.min(1, sum);
    }

    /** The nodes start elsewhere in each draw, so the rule's errors average out, and show in the batches' spread. */
    private void addSum(Term whole, Distribution family, TabulatedLaw law, double offset) {
        double[] scores = new double[NODES];
        Arrays.setAll(scores, j -> LOWEST_SCORE + (HIGHEST_SCORE - LOWEST_SCORE) * (j + offset) / NODES);
        double total = Arrays.stream(scores).map(NormalScores::density).sum();
        for (double score : scores) {
            FactorLaw rest = law.roughlyGiven(NormalScores.value(family, score));
            terms.add(new Term(
                    whole.weight * NormalScores.density(score) / total, whole.link, rest, whole.location, whole.scale));
        }
    }
}
