package org.maxfactor.risk.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Group;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.factor.FactorCoupling;
import org.maxfactor.risk.factor.FactorLaw;
import org.maxfactor.risk.factor.Lineage;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.scenario.ResolvedScenario;

/** One category's rows whose loss is uncertain, under a scenario, in rising order of loss. */
public final class Segment {
    /** The position of the rows' category in the model. */
    public final int category;

    /** Whether the rows always have an event, whatever their category and their pd say. */
    public final boolean certain;

    public final Distribution factor;
    final Distribution link;
    public final ConditionalLaw law;
    final double scale;
    public final FactorCoupling coupling;

    /** The name of the group whose factor moves these rows, if there is one. */
    public final Optional<String> group;

    public final PdLocationTable knots;

    /** Each row's position among the {@linkplain Obligors#risks risks}. */
    public final int[] positions;

    public final double[] losses;
    public final long[] counts;

    /** Each row's own pd, or NaN. */
    public final double[] pds;

    /** Their logits, which every pass over the rows needs. */
    final double[] logits;

    /** What is known of other rows of the category. Every figure is conditional on it. */
    public final List<Observed> observed;

    /** The event probability at each knot, under the scenario. */
    private final double[] means;

    private final boolean moved;

    Segment(ResolvedScenario scenario, Category category, double shift, Portfolio portfolio, int[] rows) {
        ModelType type = scenario.model().type();
        boolean held = scenario.held().isPresent() || !scenario.global().isLongRun();
        observed = List.of();
        this.category = scenario.model().indexOf(category.name());
        certain = category.isCertain()
                && category.location() > 0
                && portfolio.rows().get(rows[0]).pd().orElse(1) == 1;
        factor = type.family();
        link = type.link();
        law = type.law(category.share());
        scale = category.scale();
        Optional<Group> parent = Lineage.groupOf(scenario.model(), category);
        Lineage lineage = Lineage.of(scenario.model(), category);
        Lineage shortest =
                parent.filter(one -> one.categories().size() > 1).isPresent() ? lineage : lineage.flattened();
        coupling = new FactorCoupling(
                factor,
                shortest.law(),
                shortest.group().map(upper -> FactorCoupling.ofGroup(factor, upper)),
                scale,
                scenario.isPinned() ? OptionalDouble.empty() : scenario.held());
        group = parent.filter(one -> coupling.group.isPresent() && coupling.followsGlobal())
                .map(Group::name);
        double[] rowLosses = new double[rows.length];
        long[] rowCounts = new long[rows.length];
        double[] rowPds = new double[rows.length];
        long[] order = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Portfolio.Row row = portfolio.rows().get(rows[i]);
            rowLosses[i] = row.loss();
            rowCounts[i] = row.count();
            rowPds[i] = certain ? Double.NaN : row.pd().orElse(Double.NaN);
            // The leading bits of the loss, then the index: a sort without boxing.
            order[i] = (Double.doubleToLongBits(rowLosses[i]) & -(1L << 28)) | i;
        }
        Arrays.sort(order);
        int[] sorted = Arrays.stream(order)
                .mapToInt(key -> (int) (key & ((1 << 28) - 1)))
                .toArray();
        positions = Arrays.stream(sorted).map(i -> rows[i]).toArray();
        losses = Arrays.stream(sorted).mapToDouble(i -> rowLosses[i]).toArray();
        counts = Arrays.stream(sorted).mapToLong(i -> rowCounts[i]).toArray();
        pds = Arrays.stream(sorted).mapToDouble(i -> rowPds[i]).toArray();
        logits = Arrays.stream(pds)
                .map(pd -> Double.isNaN(pd) ? pd : NormalScores.logit(pd))
                .toArray();
        FactorLaw free = scenario.unstressed().factor(category);
        FactorLaw actual = held ? scenario.factor(category) : free;
        PdLocationTable solved = new PdLocationTable(category, shift, link, free, pds);
        knots = held ? solved.forHeldFactor() : solved;
        moved = shift != 0 || held;
        means = new double[knots.size()];
        Arrays.setAll(
                means, k -> k > 0 && !moved ? knots.pd(k) : new RateLaw(link, actual, knots.location(k), scale).mean());
    }

    private Segment(Segment whole, int from, int to, List<Observed> observed, double[] means, boolean moved) {
        category = whole.category;
        certain = whole.certain;
        factor = whole.factor;
        link = whole.link;
        law = whole.law;
        scale = whole.scale;
        coupling = whole.coupling;
        group = whole.group;
        knots = whole.knots;
        boolean all = to - from == whole.size();
        positions = all ? whole.positions : Arrays.copyOfRange(whole.positions, from, to);
        losses = all ? whole.losses : Arrays.copyOfRange(whole.losses, from, to);
        counts = all ? whole.counts : Arrays.copyOfRange(whole.counts, from, to);
        pds = all ? whole.pds : Arrays.copyOfRange(whole.pds, from, to);
        logits = all ? whole.logits : Arrays.copyOfRange(whole.logits, from, to);
        this.observed = observed;
        this.means = means;
        this.moved = moved;
    }

    /** Returns the positions of the segments in each group. */
    public static List<int[]> groups(List<Segment> segments) {
        return segments.stream()
                .flatMap(segment -> segment.group.stream())
                .distinct()
                .map(name -> IntStream.range(0, segments.size())
                        .filter(r -> segments.get(r).group.equals(Optional.of(name)))
                        .toArray())
                .toList();
    }

    /** So many events among so many risks at one location. */
    public record Observed(double location, long risks, long events) {
        /** Returns the log of p^events (1 - p)^others, in which 0^0 is 1. */
        public static double logPowers(long events, double logEvent, long others, double logNone) {
            return (events == 0 ? 0 : (double) events * logEvent) + (others == 0 ? 0 : (double) others * logNone);
        }
    }

    /** Returns a range of the rows, which may be empty. */
    public Segment rows(int from, int to) {
        return new Segment(this, from, to, observed, means, moved);
    }

    /** Returns these rows given other rows' events, under which the knots have these event probabilities. */
    public Segment given(List<Observed> others, double[] knotMeans) {
        return new Segment(this, 0, size(), others, knotMeans, true);
    }

    /** Returns, up to a constant factor, the probability of some events at each value of the combined factor. */
    public double[] likelihoods(List<Observed> known, double[] nodes) {
        double[] logs = new double[nodes.length];
        for (Observed one : known) {
            for (int j = 0; j < nodes.length; j++) {
                double p = probability(one.location, nodes[j]);
                logs[j] += Observed.logPowers(one.events, Math.log(p), one.risks - one.events, Math.log1p(-p));
            }
        }
        double largest = Arrays.stream(logs).reduce(-Double.MAX_VALUE, Math::max);
        return Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    }

    /** Returns, by knot, the event probability at each value of the combined factor. */
    public double[][] probabilities(double[] nodes) {
        double[][] probabilities = new double[knots.size()][];
        Arrays.setAll(
                probabilities,
                k -> Arrays.stream(nodes)
                        .map(x -> probability(knots.location(k), x))
                        .toArray());
        return probabilities;
    }

    /** Returns the sum of a value over the rows, as the weight of each knot in it. */
    public double[] byKnot(IntToDoubleFunction value) {
        double[] sums = new double[knots.size()];
        for (int row = 0; row < size(); row++) {
            stencil(row).spread(sums, value.applyAsDouble(row));
        }
        return sums;
    }

    /** Returns the knots that stand for a row's pd. */
    public Stencil stencil(int row) {
        return knots.stencil(pds[row], logits[row]);
    }

    public int size() {
        return losses.length;
    }

    /** Returns what a row loses if all its risks have an event. */
    public double amount(int row) {
        return (double) counts[row] * losses[row];
    }

    /** Returns a row's event probability under the scenario. */
    public double mean(int row) {
        return moved || Double.isNaN(pds[row])
                ? Math.max(0, Math.min(1, stencil(row).of(means)))
                : pds[row];
    }

    /** Returns the event probability at a location when the category's combined factor is x. */
    public double probability(double location, double x) {
        return link.cdf(RateLaw.predictor(location, scale, x));
    }
}
