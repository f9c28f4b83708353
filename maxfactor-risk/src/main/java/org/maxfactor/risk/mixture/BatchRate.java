package org.maxfactor.risk.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.risk.factor.FactorLaw;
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

    final double mean;
    final double variance;
    private final List<Term> terms = new ArrayList<>();

    private record Term(double weight, Distribution link, FactorLaw factor, double location, double scale) {}

    /** Sums the draws. The start, from 0 to 1, places the first draw's nodes. */
    BatchRate(Batches.Batch batch, int category, Function<Model, ResolvedScenario> scenario, double start) {
        boolean sums = batch.draws().size() > 1
                && scenario.apply(batch.draws().get(0).model()).held().isEmpty()
                && batch.hasConvolutions();
        FactorRule.Cache rules = new FactorRule.Cache();
        double offset = start;
        double first = 0;
        double second = 0;
        for (Mixture.Draw draw : Batches.thinned(batch.draws(), sums ? MOST_TERMS / NODES : MOST_TERMS)) {
            ModelType type = draw.model().type();
            ResolvedScenario resolved = scenario.apply(draw.model());
            Category own = resolved.categories().get(category);
            double location = own.location();
            ConditionalLaw law = type.law(own.share());
            OptionalDouble held = resolved.held();
            Term term =
                    new Term(draw.weight(), type.link(), FactorLaw.of(type.family(), law, held), location, own.scale());
            if (sums && term.factor instanceof TabulatedLaw tabulated) {
                offset = (offset + Numerics.GOLDEN) % 1;
                addSum(term, type.family(), tabulated, offset);
            } else {
                terms.add(term);
            }
            FactorRule rule = rules.of(type.family(), law, held);
            first += draw.weight() * rule.probability(type.link(), location, own.scale());
            second += draw.weight()
                    * rule.mean(x -> Math.pow(type.link().cdf(RateLaw.predictor(location, own.scale(), x)), 2));
        }
        mean = Math.min(1, first);
        variance = Math.max(0, second - first * first);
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
