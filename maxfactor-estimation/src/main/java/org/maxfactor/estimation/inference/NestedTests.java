package org.maxfactor.estimation.inference;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.likelihood.Overcount;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.search.Solution;
import org.maxfactor.estimation.search.Solver;
import org.maxfactor.estimation.spi.ReplicateStore;

/** Finds the pairs of fits of which one is nested in the other, and tests them by their likelihood ratio. */
public final class NestedTests {
    /** Statistics closer than this are equal; many are exactly 0. */
    private static final double TIE = 1e-6;

    private final Solver solver;
    private final Workers workers;

    @Inject
    NestedTests(Solver solver, Workers workers) {
        this.solver = solver;
        this.workers = workers;
    }

    /** Ranks fits of one table with the same options, and gives each nested pair its approximate p-value. */
    public Comparison compare(List<Fit> fits) {
        List<Fit> ranked = new Comparison(fits, List.of()).fits();
        List<NestedTest> tests = new ArrayList<>();
        for (Fit larger : ranked) {
            for (Fit.Restricted smaller : larger.restricted()) {
                tests.add(test(smaller.name(), smaller.logLikelihood(), larger, smaller.heldParameters()));
            }
            for (Fit smaller : ranked) {
                OptionalInt shares = heldShares(smaller, larger);
                OptionalInt shapes = heldShapes(smaller, larger);
                int held = shares.orElse(0) + shapes.orElse(0);
                if (shares.isPresent() && shapes.isPresent() && held > 0) {
                    tests.add(test(smaller.name(), smaller.logLikelihood(), larger, held));
                }
            }
        }
        return new Comparison(ranked, tests);
    }

    private static NestedTest test(String smaller, double logLikelihood, Fit larger, int held) {
        double statistic = statistic(logLikelihood, larger.logLikelihood());
        return new NestedTest(
                smaller,
                larger.name(),
                statistic,
                held,
                mixture(statistic / Overcount.of(larger.cohorts()), held),
                Optional.empty());
    }

    /** Adds the simulated p-value to each test. */
    public Comparison simulate(Comparison comparison, int replicates, long seed, ReplicateStore store) {
        return new Comparison(
                comparison.fits(),
                comparison.tests().stream()
                        .map(test -> simulate(
                                test,
                                smaller(comparison, test),
                                named(comparison, test.larger()),
                                replicates,
                                seed,
                                store))
                        .toList());
    }

    private NestedTest simulate(
            NestedTest test, Fit.Restricted smaller, Fit larger, int replicates, long seed, ReplicateStore store) {
        IntFunction<Double> replicate = index -> {
            Cohorts table = new TableSimulator(seed, TableSimulator.Purpose.TEST, index)
                    .table(smaller.model(), larger.cohorts());
            Solver.Searches searches = solver.on(table, smaller.options());
            Solver.Searches wider =
                    larger.options().equals(smaller.options()) ? searches : solver.on(table, larger.options());
            return maximum(smaller.model(), searches)
                    .flatMap(low -> maximum(larger.model(), wider).map(high -> statistic(low, high)))
                    .orElse(Double.NaN);
        };
        String name = "Test of " + test.smaller();
        List<Double> statistics = workers.map(
                name,
                replicates,
                Resampling.kept(store, name + " against " + test.larger(), smaller.model(), Double.class, replicate));
        long done = statistics.stream().filter(statistic -> !statistic.isNaN()).count();
        long beyond = statistics.stream()
                .filter(statistic -> statistic >= test.statistic() - TIE)
                .count();
        double p = (beyond + 1.0) / (done + 1.0);
        NestedTest.Simulated simulated = new NestedTest.Simulated(
                p, Math.sqrt(p * (1 - p) / (double) done), replicates, replicates - (int) done);
        return new NestedTest(
                test.smaller(),
                test.larger(),
                test.statistic(),
                test.boundParameters(),
                test.approximatePValue(),
                Optional.of(simulated));
    }

    private static Optional<Double> maximum(Model model, Solver.Searches searches) {
        return Attempt.of(() -> searches.solve(model.type()), Solution::logLikelihood)
                .result();
    }

    private static Fit.Restricted smaller(Comparison comparison, NestedTest test) {
        return named(comparison, test.larger()).restricted().stream()
                .filter(restricted -> restricted.name().equals(test.smaller()))
                .findFirst()
                .orElseGet(() -> {
                    Fit fit = named(comparison, test.smaller());
                    return new Fit.Restricted(
                            fit.name(), fit.model(), fit.options(), fit.logLikelihood(), test.boundParameters());
                });
    }

    private static Fit named(Comparison comparison, String name) {
        return comparison.fits().stream()
                .filter(fit -> fit.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double statistic(double smaller, double larger) {
        return larger - smaller < TIE / 2 ? 0 : 2 * (larger - smaller);
    }

    /** Each held parameter wants to leave its bound with probability one half, and then adds a degree of freedom. */
    private static double mixture(double statistic, int held) {
        double p = 0;
        for (int free = 1; free <= held; free++) {
            p += BinomialDistribution.of(held, 0.5).probability(free)
                    * ChiSquaredDistribution.of(free).survivalProbability(statistic);
        }
        return statistic == 0 ? 1 : p;
    }

    /** Returns how many identified shares the smaller model holds at 0; empty if its aggregator is not nested. */
    private static OptionalInt heldShares(Fit smaller, Fit larger) {
        ModelType small = smaller.model().type();
        ModelType large = larger.model().type();
        if (small.aggregator().name().equals(large.aggregator().name())) {
            return OptionalInt.of(0);
        }
        List<Estimate> fixed = larger.parameters().stream()
                .filter(e -> e.parameter().name().equals(Parameter.SHARE) && e.status() == Estimate.Status.FIXED)
                .toList();
        // At share 0 an aggregator's shape has no effect, and then the statistic has no such law.
        boolean idleShape = large.aggregator().shape().isPresent()
                && !larger.options().fixed().containsKey(Parameter.SHAPE);
        if (idleShape
                || !larger.options().groups().isEmpty()
                || small.aggregator().hasShare()
                || fixed.stream().anyMatch(share -> share.value() != 0)) {
            return OptionalInt.empty();
        }
        int categories = (int)
                larger.model().categories().stream().filter(c -> !c.isCertain()).count();
        if (larger.options().persistence() && larger.options().fixed().getOrDefault(Parameter.PERSISTENCE, 1.0) > 0) {
            return OptionalInt.of(categories - fixed.size());
        }
        boolean confounded =
                categories == 2 && large.family().isSumStable() && large.law(0).form() == ConditionalLaw.Form.SHIFTED;
        return OptionalInt.of(Math.min(categories - fixed.size(), categories == 1 ? 0 : confounded ? 1 : categories));
    }

    /** Returns 0 for the same family and link, 1 if the smaller is the larger at a bound of its shape, else empty. */
    private static OptionalInt heldShapes(Fit smaller, Fit larger) {
        ModelType small = smaller.model().type();
        ModelType large = larger.model().type();
        LatentFactorDistribution family = large.family();
        boolean sameLink = small.linkName().equals(large.linkName());
        if (small.family().name().equals(family.name())) {
            return sameLink ? OptionalInt.of(0) : OptionalInt.empty();
        }
        boolean ownLinks = small.linkName().equals(small.family().linkName())
                && large.linkName().equals(family.linkName());
        Optional<String> wanted = Optional.of(small.family().name());
        boolean contains = family.shape()
                .filter(shape -> family.familyAtShape(shape.lower()).equals(wanted)
                        || family.familyAtShape(shape.upper()).equals(wanted))
                .isPresent();
        boolean estimated = !larger.options().fixed().containsKey(Parameter.SHAPE);
        return contains && estimated && (sameLink || ownLinks) ? OptionalInt.of(1) : OptionalInt.empty();
    }
}
