package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.maxfactor.adapter.AdaptedFamily;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LinkFunction;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.ProviderCheck;
import org.maxfactor.api.Providers;
import org.maxfactor.api.WeightedAggregator;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;

/** The check of outside providers: each planted mistake is caught by name, and no right provider is refused. */
class FirstUseTest {
    private static final ModelType SUM = Providers.installed().type("normal-sum");
    private static final Cohorts TABLE = Cohorts.of(
            new int[][] {{900, 300}, {950, 310}, {1000, 280}, {980, 330}, {1020, 300}},
            new int[][] {{4, 21}, {15, 19}, {7, 9}, {30, 52}, {9, 30}});

    @TestFactory
    Stream<DynamicTest> eachMistakeIsCaughtByName() {
        return Stream.of(
                caught("logDensity", new Copy("normal") {
                    @Override
                    public double logDensity(double x) {
                        return -x * x / 2; // No constant.
                    }
                }),
                caught("logSurvival", new Copy("gumbel") {
                    @Override
                    public double logSurvival(double x) {
                        return logCdf(-x); // Not symmetric.
                    }
                }),
                caught("logCdf", new Copy("normal") {
                    @Override
                    public double logCdf(double x) {
                        return Math.exp(super.logCdf(x)); // No logarithm.
                    }
                }),
                caught("inverseLogCdf", new Copy("gumbel") {
                    @Override
                    public double inverseLogCdf(double logP) {
                        return Math.log(-logP); // The sign.
                    }
                }),
                caught("inverseLogSurvival", new Copy("gumbel") {
                    @Override
                    public double inverseLogSurvival(double logP) {
                        return logP < -4 ? -logP : super.inverseLogSurvival(logP); // An asymptote, far too early.
                    }
                }),
                caught("logDensitySlope", new Copy("normal") {
                    @Override
                    public double logDensitySlope(double x) {
                        return x;
                    }
                }),
                caught("quantile", new Copy("normal") {
                    @Override
                    public double quantile(double p) {
                        return super.quantile(1 - p);
                    }
                }),
                caught("maxStability", new Copy("gumbel") {
                    @Override
                    public Optional<Norming> maxStability(double t) {
                        return Optional.of(new Norming(1, -Math.log(t)));
                    }
                }),
                caught("isSumStable", new Copy("gumbel") {
                    @Override
                    public boolean isSumStable() {
                        return true;
                    }
                }),
                caught("withShape", new Copy("frechet") {
                    @Override
                    public LatentFactorDistribution withShape(double shape) {
                        return this;
                    }
                }),
                caught("logCdf", new Copy("frechet") {
                    @Override
                    public double logCdf(double x) {
                        return -Math.pow(1 + 0.1 * x, -10.0000000001); // NaN below the support.
                    }
                }),
                caught("logDensity", new Copy("normal") {
                    @Override
                    public double logDensity(double x) {
                        throw new UnsupportedOperationException();
                    }
                }),
                caught("familyAtShape", new Copy("frechet") {
                    @Override
                    public Optional<String> familyAtShape(double shape) {
                        return Optional.of("normal");
                    }
                }),
                caught("derivatives", new Sum() {
                    @Override
                    public Derivatives derivatives(double c) {
                        return new Derivatives(Math.cos(c), -Math.sin(c), Math.sin(c), -Math.cos(c));
                    }
                }),
                caught("share", new Sum() {
                    @Override
                    public double share(double c) {
                        return Math.sin(c);
                    }
                }),
                caught("law", new Sum() {
                    @Override
                    public ConditionalLaw law(double c) {
                        return new ConditionalLaw(ConditionalLaw.Form.SHIFTED, c, Math.cos(c));
                    }
                }));
    }

    @Test
    void aWrongLinkIsRefusedOnlyWhereItIsUsed() {
        LinkFunction link =
                new AdaptedFamily("half", x -> 1 / (1 + Math.exp(-x)), x -> 0.5 / (1 + Math.cosh(2 * x))).asLink();
        Providers providers = Providers.installed().with(link);
        assertEquals("normal-sum", providers.type("2a").name());
        String message = assertThrows(InputException.class, () -> providers.type("normal-sum-half"))
                .getMessage();
        assertTrue(message.startsWith("The link half") && message.contains("logDensity("), message);
    }

    @Test
    void everyShippedProviderKeepsTheWholeContract() {
        List<ProviderCheck> checks =
                Providers.withPlugins(Fixtures.WEIBULL_PLUGIN).check();
        assertTrue(checks.size() >= 12);
        checks.forEach(check -> assertEquals(Optional.empty(), check.finding()));
    }

    @Test
    void noShapeOfAShippedFamilyDrawsAWord() {
        for (String name : List.of("frechet", "gev")) {
            LatentFactorDistribution family = new Copy(name);
            LatentFactorDistribution.Shape range = family.shape().orElseThrow();
            for (int i = 0; i <= 12; i++) {
                double shape = range.lower() + (range.upper() - range.lower()) * i / 12;
                assertEquals(List.of(), type(family.withShape(shape)).diagnostics());
            }
        }
    }

    @Test
    void boundsKinksJumpsPolesAndHeavyTailsAreNoMistakes() {
        List<LatentFactorDistribution> right = List.of(
                new Textbook("uniform", x -> x < 0 || x > 1 ? 0 : 1, x -> Math.max(0, Math.min(1, x)), p -> p),
                new Textbook(
                        "skewed",
                        x -> x < 0 ? 0.3 * Math.exp(x) : 1.4 * Math.exp(-2 * x),
                        x -> x < 0 ? 0.3 * Math.exp(x) : 1 - 0.7 * Math.exp(-2 * x),
                        p -> p < 0.3 ? Math.log(p / 0.3) : -Math.log((1 - p) / 0.7) / 2),
                new Textbook(
                        "cauchy",
                        x -> 1 / (Math.PI * (1 + x * x)),
                        x -> 0.5 + Math.atan(x) / Math.PI,
                        p -> Math.tan(Math.PI * (p - 0.5))),
                new Textbook(
                        "pareto",
                        x -> x < 1 ? 0 : 0.2 * Math.pow(x, -1.2),
                        x -> x < 1 ? 0 : 1 - Math.pow(x, -0.2),
                        p -> Math.pow(1 - p, -5)),
                new Textbook(
                        "arcsine",
                        x -> Math.abs(x) > 1 ? 0 : 1 / (Math.PI * Math.sqrt(1 - x * x)),
                        x -> 0.5 + Math.asin(Math.max(-1, Math.min(1, x))) / Math.PI,
                        p -> Math.sin(Math.PI * (p - 0.5))));
        for (LatentFactorDistribution family : right) {
            for (Diagnostic warning : type(family).diagnostics()) {
                assertTrue(warning.figures().values().stream().allMatch(tail -> tail < 1e-3), warning::toString);
            }
        }
    }

    @Test
    void aFirstDraftIsUsedWithAWarningThatSaysWhere() {
        LatentFactorDistribution draft = new Textbook(
                "draft", x -> Math.exp(-x - Math.exp(-x)), x -> Math.exp(-Math.exp(-x)), p -> -Math.log(-Math.log(p)));
        Engine engine = Engine.create(Providers.installed().with(draft));
        Fit fit = engine.fit(TABLE, "draft-max");
        assertEquals(engine.fit(TABLE, "gumbel-max").logLikelihood(), fit.logLikelihood(), 1e-6);
        Diagnostic warning = fit.diagnostics().get(0);
        assertEquals("imprecise-provider", warning.code());
        double from = warning.figures().getOrDefault("upperTail", 1.0);
        assertTrue(from < 1e-8 && from > 1e-14, warning::toString);
        assertTrue(fit.model().warnings(Map.of()).contains(warning.toString()));
    }

    @Test
    void aBuiltInFormNeedsNoDerivatives() {
        Engine engine = Engine.create();
        Fit fit = engine.fit(TABLE, ModelType.of(new Copy("gumbel"), new Sum()), FitOptions.defaults());
        Fit exact = engine.fit(TABLE, "gumbel-sum");
        assertEquals(exact.logLikelihood(), fit.logLikelihood(), 1e-8);
        for (int i = 0; i < exact.parameters().size(); i++) {
            assertEquals(
                    exact.parameters().get(i).standardError(),
                    fit.parameters().get(i).standardError(),
                    1e-4);
        }
    }

    @Test
    void twoDraftsUnderOneNameAreNotConfused() {
        Engine engine = Engine.create();
        double[] found = Stream.<Distribution>of(new Copy("normal"), new Copy("gumbel"))
                .map(law -> new AdaptedFamily("draft", law::cdf, x -> Math.exp(law.logDensity(x))))
                .mapToDouble(family ->
                        engine.fit(TABLE, type(family), FitOptions.defaults()).logLikelihood())
                .toArray();
        assertEquals(engine.fit(TABLE, "normal-sum").logLikelihood(), found[0], 1e-6);
        assertEquals(engine.fit(TABLE, "gumbel-sum").logLikelihood(), found[1], 1e-6);
    }

    private static ModelType type(LatentFactorDistribution family) {
        return ModelType.of(family, SUM.aggregator());
    }

    private static DynamicTest caught(String method, LatentFactorDistribution family) {
        return caught(method, family, () -> type(family));
    }

    private static DynamicTest caught(String method, Aggregator aggregator) {
        return caught(method, aggregator, () -> ModelType.of(SUM.family(), aggregator));
    }

    private static DynamicTest caught(String method, Object provider, Supplier<ModelType> use) {
        return dynamicTest(method, () -> {
            InputException refusal = assertThrows(InputException.class, use::get);
            String message = String.valueOf(refusal.getMessage());
            assertEquals("wrong-provider", refusal.diagnostic().code());
            assertTrue(message.contains(provider.getClass().getName()), message);
            assertTrue(message.matches(".*\\b" + method + "\\(.*but should.*"), message);
        });
    }

    /** The sum, without derivatives. */
    private static class Sum implements WeightedAggregator {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public ConditionalLaw law(double c) {
            return SUM.aggregator().law(c);
        }

        @Override
        public double coordinate(double share) {
            return SUM.aggregator().coordinate(share);
        }

        @Override
        public double share(double c) {
            return SUM.aggregator().share(c);
        }
    }

    /** A law whose logarithms and complements are taken in the plainest way. */
    private record Textbook(String name, DoubleUnaryOperator f, DoubleUnaryOperator p, DoubleUnaryOperator q)
            implements LatentFactorDistribution {
        @Override
        public double logDensity(double x) {
            return Math.log(f.applyAsDouble(x));
        }

        @Override
        public double logCdf(double x) {
            return Math.log(p.applyAsDouble(x));
        }

        @Override
        public double logSurvival(double x) {
            return Math.log(1 - p.applyAsDouble(x));
        }

        @Override
        public double inverseLogCdf(double logP) {
            return q.applyAsDouble(Math.exp(logP));
        }

        @Override
        public double inverseLogSurvival(double logP) {
            return q.applyAsDouble(1 - Math.exp(logP));
        }
    }
}
