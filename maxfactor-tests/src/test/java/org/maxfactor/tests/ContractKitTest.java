package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LatentFactorDistribution.Norming;
import org.maxfactor.testkit.FamilyContract;

/** Proves that the kit can fail: it runs as an author would run it, on families with one fault each. */
class ContractKitTest {
    private static final String EXACTLY = "maxStabilityHoldsExactly";
    private static final String ON_SAMPLES = "maxStabilityHoldsOnSamples";

    /** The family under the kit. jqwik creates {@link Run} itself, so it cannot be a constructor's argument. */
    private static final ThreadLocal<LatentFactorDistribution> SUBJECT =
            ThreadLocal.withInitial(() -> new Copy("gumbel"));

    @Test
    void soundFamiliesPassWithTheDefaultSlope() {
        assertEquals(Set.of(), failures(new Copy("normal")));
        assertEquals(Set.of(), failures(claiming("gumbel", t -> new Norming(1, Math.log(t)))));
        assertEquals(Set.of(), failures(new Copy("frechet")));
    }

    @Test
    void aNormalThatClaimsToBeMaxStableFails() {
        Distribution normal = new Copy("normal");
        // These constants make the identity hold at the median and at three standard deviations above it.
        assertEquals(Set.of(EXACTLY, ON_SAMPLES), failures(claiming("normal", t -> {
            double median = normal.inverseLogCdf(normal.logCdf(0) / t);
            return new Norming(normal.inverseLogCdf(normal.logCdf(3) / t) / 3 - median / 3, median);
        })));
    }

    @Test
    void aGumbelWithWrongConstantsFails() {
        assertEquals(Set.of(EXACTLY, ON_SAMPLES), failures(claiming("gumbel", t -> new Norming(1, -Math.log(t)))));
        assertEquals(Set.of(EXACTLY), failures(claiming("gumbel", t -> new Norming(1 + 1e-9, Math.log(t)))));
    }

    @TestFactory
    Stream<DynamicTest> everyOtherCheckCatchesItsFault() {
        return Stream.of(
                caughtBy("inversesRoundTrip", new Copy("gumbel") {
                    @Override
                    public double logSurvival(double x) {
                        return Distribution.logComplement(logCdf(x)); // Underflows beyond x = 745.
                    }
                }),
                caughtBy("logsAgree", new Copy("normal") {
                    @Override
                    public double survival(double x) {
                        return 1 - cdf(x);
                    }
                }),
                caughtBy("densityIntegratesToTheDistributionFunction", new Copy("normal") {
                    @Override
                    public double logDensity(double x) {
                        return -x * x / 2 - 0.9189385;
                    }
                }),
                caughtBy("slopeIsTheDerivativeOfTheLogDensity", new Copy("normal") {
                    @Override
                    public double logDensitySlope(double x) {
                        return -1.0001 * x;
                    }
                }),
                caughtBy("everyArgumentHasAnAnswer", new Copy("gumbel") {
                    @Override
                    public double logDensity(double x) {
                        return -x - Math.exp(-x); // NaN at negative infinity.
                    }
                }),
                caughtBy("supportHasItsEnds", new Copy("frechet") {
                    @Override
                    public double logCdf(double x) {
                        return Math.max(-Double.MAX_VALUE, super.logCdf(x));
                    }
                }),
                caughtBy("sumStabilityHoldsOnSamples", new Copy("gumbel") {
                    @Override
                    public boolean isSumStable() {
                        return true;
                    }
                }),
                caughtBy("namesAreValid", new Copy("gumbel") {
                    @Override
                    public String name() {
                        return "my-gumbel";
                    }
                }),
                caughtBy("withShapeChangesTheShapeAlone", new Copy("frechet") {
                    @Override
                    public LatentFactorDistribution withShape(double shape) {
                        return this;
                    }
                }));
    }

    @Test
    void aFaultAtOneBoundOfTheShapeFails() {
        assertTrue(failures(new Copy("frechet") {
                    @Override
                    public LatentFactorDistribution withShape(double shape) {
                        return new Copy(super.withShape(shape)) {
                            @Override
                            public double logCdf(double x) {
                                return shape == 0 ? Double.NaN : super.logCdf(x);
                            }
                        };
                    }
                })
                .contains("inversesRoundTrip"));
    }

    private static DynamicTest caughtBy(String check, LatentFactorDistribution faulty) {
        return dynamicTest(check, () -> assertTrue(failures(faulty).contains(check)));
    }

    private static LatentFactorDistribution claiming(String family, DoubleFunction<Norming> norming) {
        return new Copy(family) {
            @Override
            public Optional<Norming> maxStability(double t) {
                return Optional.of(norming.apply(t));
            }
        };
    }

    /** Runs the kit, and returns the names of the checks that fail. */
    private static Set<String> failures(LatentFactorDistribution family) {
        SUBJECT.set(family);
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(Run.class))
                                .filters(EngineFilter.includeEngines("jqwik"))
                                .configurationParameter("jqwik.database", "")
                                .configurationParameter("jqwik.shrinking.default", "OFF")
                                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                                .build(),
                        listener);
        SUBJECT.remove();
        assertTrue(listener.getSummary().getTestsStartedCount() > 0);
        return listener.getSummary().getFailures().stream()
                .peek(failure -> assertEquals(
                        AssertionError.class, failure.getException().getClass()))
                .map(failure ->
                        ((MethodSource) failure.getTestIdentifier().getSource().orElseThrow()).getMethodName())
                .collect(Collectors.toSet());
    }

    static class Run extends FamilyContract {
        @Override
        protected LatentFactorDistribution family() {
            return SUBJECT.get();
        }
    }
}
