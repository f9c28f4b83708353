package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.io.CohortReader;
import org.maxfactor.io.Input;
import org.maxfactor.io.ReadOptions;
import org.maxfactor.nonparametric.Nonparametric;
import org.maxfactor.risk.Backtest;
import org.maxfactor.risk.ClaimCount;
import org.maxfactor.risk.Prediction;

/** Holds Poisson counts and rates alone against references, closed forms and their binomial limits. */
class ObservationLawsTest {
    private static final ReadOptions POISSON = ReadOptions.defaults().withObservation(Observation.POISSON);
    private static final long[] BASE = {12, 25, 8, 40, 18, 15, 30, 10};

    private static Cohorts policyYears() {
        return CohortReader.read(Input.of(Fixtures.fixture("cases/policy-years.csv")), POISSON);
    }

    private static Cohorts rates(double... rates) {
        return Cohorts.ofRates(
                IntStream.range(0, rates.length).mapToObj(j -> "" + (2001 + j)).toList(),
                List.of("A"),
                Arrays.stream(rates).mapToObj(rate -> new double[] {rate}).toArray(double[][]::new));
    }

    private static Fit fit(Cohorts cohorts, String model) {
        return ENGINE.fit(cohorts, PROVIDERS.type(model), FitOptions.defaults());
    }

    private static Category only(Fit fit) {
        return fit.model().categories().get(0);
    }

    @Test
    void poissonLikelihoodsMatchTheReference() {
        List<JsonNode> cases = Fixtures.reference("structure.json").stream()
                .filter(one -> one.path("observation").asText().equals("poisson"))
                .toList();
        assertEquals(3, cases.size());
        for (JsonNode one : cases) {
            assertEquals(
                    one.get("logLikelihood").asDouble(),
                    ENGINE.score(Models.model(one.get("model")), policyYears()).logLikelihood(),
                    1e-6);
        }
    }

    @Test
    void thePoissonFitIsThatOfLme4AndItsClaimsHaveLognormalMoments() {
        Model model = ENGINE.fit(
                        policyYears(),
                        PROVIDERS.type("normal-single-cloglog"),
                        FitOptions.defaults().withCommonScale(true))
                .model();
        Category fleet = model.categories().get(1);
        assertEquals(-2.58592, model.categories().get(0).location(), 2e-5);
        assertEquals(-0.15436, fleet.location(), 2e-5);
        assertEquals(0.41893, fleet.scale(), 2e-5);
        assertEquals(Observation.POISSON, model.provenance().observation());

        ClaimCount claims = Prediction.of(model).claims("fleet", 33.25);
        double variance = fleet.scale() * fleet.scale();
        double mean = 33.25 * Math.exp(fleet.location() + variance / 2);
        assertEquals(mean, claims.mean(), 1e-7);
        assertEquals(Math.sqrt(mean + mean * mean * Math.expm1(variance)), claims.standardDeviation(), 1e-6);
        for (int events : new int[] {0, 10, 31, 150}) {
            double cdf = 0;
            for (int i = -400; i <= 400; i++) {
                double z = i / 40.0;
                double intensity = 33.25 * Math.exp(fleet.location() + fleet.scale() * z);
                double term = Math.exp(-intensity - z * z / 2) / (40 * Math.sqrt(2 * Math.PI));
                for (int k = 0; k <= events; k++) {
                    cdf += term;
                    term *= intensity / (k + 1);
                }
            }
            assertEquals(1, claims.cdf(events) / cdf, 1e-7);
            assertEquals(1, claims.exceedance(events) / (1 - cdf), 1e-7);
        }
        long quantile = claims.quantile(0.999);
        assertTrue(claims.cdf(quantile) >= 0.999 && claims.cdf(quantile - 1) < 0.999);
    }

    @Test
    void anInfiniteMeanIsNotGivenAsANumber() {
        Model heavy =
                Model.of(PROVIDERS.type("gumbel-single-cloglog"), List.of(new Category("A", -3, 0.7, 0, Map.of())));
        assertEquals(
                2.9915689876875904 * Math.exp(-3),
                Prediction.of(heavy).claims("A", 1).mean(),
                1e-7);
        assertTrue(Double.isNaN(Prediction.of(heavy).claims("A", 1).standardDeviation()));
    }

    @Test
    void ratesAloneMatchTheReference() {
        Fit base = fit(
                rates(Arrays.stream(BASE)
                        .mapToDouble(events -> (double) events / 1000)
                        .toArray()),
                "1a");
        assertEquals(26.27205, base.logLikelihood(), 1e-5);
        assertEquals(0.019708, ENGINE.probabilities(base.model()).marginal(0), 1e-6);
        assertEquals(0.043706, base.model().assetCorrelations().orElseThrow().get(0), 1e-6);
        Fit zeros = fit(rates(0, 0, 0.006, 0, 0.002, 0, 0.012, 0), "1a");
        assertEquals(7.76209, zeros.logLikelihood(), 1e-5);
        assertEquals(0.003090, ENGINE.probabilities(zeros.model()).marginal(0), 1e-6);
        assertEquals(0.18180, zeros.model().assetCorrelations().orElseThrow().get(0), 1e-5);
    }

    @Test
    void moodysRatesMatchTheReference() {
        Cohorts ba = CohortReader.read(
                Input.of(Fixtures.realTable("as-published/SFEMoodydefault.csv")),
                ReadOptions.defaults().withPercent(List.of("rate")).withCategories(List.of("Ba")));
        assertEquals(146.03887, fit(ba, "1a").logLikelihood(), 1e-5);
        assertEquals(0.58217, only(fit(ba, "1a")).scale(), 1e-5);
        assertEquals(142.59779, fit(ba, "1b").logLikelihood(), 1e-5);
        assertEquals(-1.80573, only(fit(ba, "1b")).location(), 1e-5);
    }

    @Property(tries = 6, seed = "3")
    void withRareEventsPoissonAndBinomialAgree(@ForAll long seed) {
        long[] sizes = new long[10];
        Arrays.fill(sizes, 1_000_000);
        Cohorts counts = Cohorts.of(sizes, new Random(seed).longs(10, 10, 120).toArray());
        Cohorts claims = Cohorts.ofClaims(
                counts.periods(),
                counts.categories(),
                Arrays.stream(sizes)
                        .mapToObj(size -> new double[] {(double) size})
                        .toArray(double[][]::new),
                IntStream.range(0, 10)
                        .mapToObj(j -> new long[] {counts.events(j, 0)})
                        .toArray(long[][]::new));
        for (String model : List.of("1a", "1b")) {
            assertEquals(
                    only(fit(counts, model)).location(),
                    only(fit(claims, model)).location(),
                    1e-4);
            assertEquals(
                    only(fit(counts, model)).scale(), only(fit(claims, model)).scale(), 1e-4);
        }
    }

    @Property(tries = 6, seed = "4")
    void asCohortsGrowTheBinomialFitApproachesThatOfRates(@ForAll long seed) {
        Cohorts rates = rates(new Random(seed)
                .longs(10, 2, 90)
                .mapToDouble(events -> (double) events / 1000)
                .toArray());
        Category limit = only(fit(rates, "1a"));
        double before = 1;
        for (long size = 1000; size <= 10_000_000; size *= 100) {
            Category sized = only(fit(rates.withSizes(Map.of("A", size)), "1a"));
            double gap = Math.hypot(sized.location() - limit.location(), sized.scale() - limit.scale());
            assertTrue(gap < before / 10, "" + gap);
            before = gap;
        }
    }

    @Test
    void backtestsOfSimulatedTablesCoverAsTheySay() {
        Model model = Model.of(PROVIDERS.type("1b"), List.of(new Category("A", -2, 0.2, 0, Map.of())));
        double[] flat = new double[400];
        Arrays.fill(flat, 0.01);
        Cohorts rates = rates(flat);
        Cohorts claims = Cohorts.ofClaims(
                rates.periods(),
                rates.categories(),
                rates.periods().stream().map(period -> new double[] {500.5}).toArray(double[][]::new),
                new long[400][1]);
        for (Cohorts like : List.of(rates, claims)) {
            Cohorts drawn = ENGINE.simulate(model, like, 9);
            Backtest backtest = Backtest.of(model, drawn, 0.8);
            assertEquals(like.observation(), drawn.observation());
            assertEquals(backtest.expectedCoverage(), backtest.observedCoverage(), 3 * Math.sqrt(0.16 / 400));
        }
    }

    @Test
    void momentEstimatorsWorkOnRatesAndSayWhyNotOnClaims() {
        Probabilities moments = Nonparametric.of(rates(0.01, 0.03)).unweighted().estimates();
        assertEquals(0.02, moments.marginal(0), 1e-15);
        assertEquals(0.0005, moments.joint(0, 0), 1e-15);
        assertTrue(Nonparametric.of(policyYears()).notes().get(0).contains("claims on time at risk"));
    }

    @Test
    void aCopyOfACategorysRatesIsNoFurtherEvidence() {
        double[] rates = Arrays.stream(BASE)
                .mapToDouble(events -> (double) events / 1000)
                .toArray();
        Cohorts one = rates(rates);
        Cohorts copies = Cohorts.ofRates(
                one.periods(),
                IntStream.range(0, 16).mapToObj(r -> "A" + r).toList(),
                Arrays.stream(rates)
                        .mapToObj(rate ->
                                DoubleStream.generate(() -> rate).limit(16).toArray())
                        .toArray(double[][]::new));
        Comparison copied =
                ENGINE.compare(copies, List.of(PROVIDERS.type("1a"), PROVIDERS.type("1b")), FitOptions.defaults());
        double gap = copied.fits().get(1).aic() - copied.best().aic();
        assertEquals(16 * Math.abs(fit(one, "1a").aic() - fit(one, "1b").aic()), gap, 1e-5);
        assertTrue(gap > 2 && String.join(" ", copied.verdict()).contains("cannot tell"), gap + " " + copied.verdict());
    }
}
