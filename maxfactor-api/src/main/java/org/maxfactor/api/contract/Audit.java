package org.maxfactor.api.contract;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.internal.Words;

/** Applies every rule to one provider on a fixed grid, and says in one diagnostic what is wrong or imprecise. */
public final class Audit {
    /** An error names the first fault of so many methods: a slip in one often shows in its neighbours. */
    private static final int MOST_METHODS = 3;

    /** Stretches that join up, from beyond the median to a tail of 1e-6, so that no slip can lie between them. */
    private static final double[] BODY =
            IntStream.range(2, 56).mapToDouble(i -> -i * Stretch.LOG_WIDTH).toArray();

    /** On first use the tails are followed to 1e-100, further than any figure depends on. */
    private static final double[] TAILS = {-16, -18, -21, -24, -28, -32, -36, -40, -60, -100, -230};

    /** The integrals run to this log-probability, and the other rules to the ends of what a double holds. */
    private static final double LAST_INTEGRAL = -1e5;

    private static final double[] POWERS = {2, 0.3, 20};
    private static final double[] FAR_POWERS = {1e-6, 1e-3, 1e3, 1e6};
    private static final double[] SHARES = {0.5, 0.3, 0.7, 0.1, 0.9, 0.01, 0.99, 0, 1};

    private final boolean whole;
    private final List<LatentFactorDistribution> families;
    private final List<Fault> faults = new ArrayList<>();

    /**
     * Prepares the audit of one provider.
     *
     * @param whole whether to hold it to the test kit's range and tolerances, and not only to what can move a result.
     *     Such an audit follows the other, and calls nothing wrong
     * @param families the families that it may name or be used with
     */
    public Audit(boolean whole, List<LatentFactorDistribution> families) {
        this.whole = whole;
        this.families = families;
    }

    public Audit family(LatentFactorDistribution family) {
        new ShapeRules(whole, faults::add).members(family).forEach((label, member) -> {
            distribution(member, under(label));
            FamilyRules rules = new FamilyRules(member, under(label));
            for (double t : whole ? join(POWERS, FAR_POWERS) : POWERS) {
                for (double logP : points()) {
                    rules.maxStabilityHolds(logP, t);
                }
            }
            rules.sumStabilityHolds();
            rules.isTheFamilyItNames(families);
        });
        return this;
    }

    public Audit link(Distribution link) {
        distribution(link, faults::add);
        return this;
    }

    public Audit aggregator(Aggregator aggregator) {
        new ShapeRules(whole, faults::add).members(aggregator).forEach((label, member) -> {
            AggregatorRules rules = new AggregatorRules(member, under(label));
            for (double share : SHARES) {
                rules.shareUndoesCoordinate(share);
                rules.formIsConstant(share);
                rules.derivativesMatchTheLaw(share);
                rules.combinesMonotonically(share);
            }
        });
        return this;
    }

    /** Holds a general aggregator to a family's values, out to tails of 1e-6. */
    public Audit pair(Aggregator aggregator, Distribution family) {
        double[] values = DoubleStream.of(1e-6, 1e-3, 0.1, 0.5, 0.9, 1 - 1e-3, 1 - 1e-6)
                .map(family::quantile)
                .toArray();
        new ShapeRules(false, fault -> {})
                .members(aggregator)
                .forEach((label, member) -> DoubleStream.of(0, 0.3, 0.9, 1)
                        .forEach(share ->
                                new AggregatorRules(member, under(label)).combinesMonotonically(share, values, true)));
        return this;
    }

    /** Returns an error if the provider is wrong, a warning if it is imprecise, and otherwise nothing. */
    public Optional<Diagnostic> verdict(String provider) {
        Map<String, String> grave = new LinkedHashMap<>();
        faults.stream()
                .filter(fault -> !whole && fault.isGrave())
                .forEach(fault -> grave.putIfAbsent(fault.method(), fault.sentence()));
        if (!grave.isEmpty()) {
            List<String> first = grave.values().stream().limit(MOST_METHODS).toList();
            return Optional.of(Diagnostic.error(
                    "wrong-provider", provider + " is wrong: " + String.join(". Also, ", first) + "."));
        }
        List<Fault> innermost = Stream.of(false, true)
                .flatMap(upper -> innermost(upper).stream())
                .toList();
        if (innermost.isEmpty()) {
            return Optional.empty();
        }
        List<String> places = innermost.stream()
                .map(fault -> where(fault.place()) + ": " + fault.sentence())
                .toList();
        Diagnostic warning = Diagnostic.warning(
                "imprecise-provider",
                provider + " is imprecise " + String.join(". So it is ", places)
                        + ". Figures that depend on this are no more precise.");
        for (Fault fault : innermost) {
            warning = warning.with(
                    fault.place().upper() ? "upperTail" : "lowerTail",
                    fault.place().probability());
        }
        return Optional.of(warning);
    }

    private Optional<Fault> innermost(boolean upper) {
        return faults.stream()
                .filter(fault -> fault.place().upper() == upper && (whole || fault.isNoticeable()))
                .max(Comparator.comparingDouble(fault -> fault.place().probability()));
    }

    private static String where(Fault.Place place) {
        String tail = place.upper() ? "upper" : "lower";
        if (place.probability() > 0.1) {
            return "in its ordinary range";
        }
        if (place.probability() < Double.MIN_NORMAL) {
            return "at the far end of its " + tail + " tail";
        }
        double rounded = new BigDecimal(place.probability(), new MathContext(1)).doubleValue();
        return "in its " + tail + " tail, from a probability of about " + Words.plain(rounded) + " outwards";
    }

    private void distribution(Distribution law, Consumer<Fault> sink) {
        DistributionRules rules = new DistributionRules(law, sink);
        for (double logP : points()) {
            rules.inversesInvert(logP);
            rules.logsAgree(logP);
            if (logP <= BODY[0] && logP >= LAST_INTEGRAL) {
                rules.densityIntegrates(logP);
                rules.slopeIntegrates(logP);
            }
        }
        rules.supportHasItsEnds();
        rules.everyArgumentHasAnAnswer();
    }

    /** Returns the log-probabilities of the grid, and those of their complements. */
    private double[] points() {
        double[] far = IntStream.range(5, whole ? 31 : 5)
                .mapToDouble(i -> -Math.pow(10, i / 2.0))
                .toArray();
        double[] small = join(join(BODY, TAILS), whole ? join(new double[] {-690}, far) : far);
        return join(
                small,
                DoubleStream.of(small)
                        .map(Distribution::logComplement)
                        .filter(logP -> logP < -Double.MIN_NORMAL && logP > BODY[0])
                        .toArray());
    }

    private Consumer<Fault> under(String label) {
        return fault -> faults.add(fault.prefixed(label));
    }

    private static double[] join(double[] one, double[] other) {
        return DoubleStream.concat(DoubleStream.of(one), DoubleStream.of(other)).toArray();
    }
}
