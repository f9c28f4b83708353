package org.maxfactor.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.ModelAverage;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.PredictiveLoss;
import org.maxfactor.risk.PredictiveOptions;
import org.maxfactor.risk.Scenario;

/**
 * Measures how often a stated value at risk is really exceeded. Tables are simulated from the four models as fitted to
 * S&amp;P's table, and the true model gives the probability of a loss above each stated figure, so no future is simulated.
 * Arguments: [TABLES [PRIOR [DRAWS [CELLS [FIRST_SEED]]]]], where CELLS is a regular expression for "design truth".
 *
 * <p>Most breaches come from the few tables whose periods happened to be calm. So a simulated table is kept with a chance
 * that grows with the breach rate of a quick fit to it, and counts with 1 over that chance. This is importance
 * sampling: the means are those over all tables, with smaller errors.
 */
public final class CalibrationBenchmark {
    private static final double[] LEVELS = {0.99, 0.999};
    private static final double INTERVAL = 0.9;

    /** Enough that the Monte Carlo error of a quantile, some 3%, is small beside its spread from table to table. */
    private static final int DRAWS = 500;

    /** With few events, each cohort is this many times smaller. That leaves about 65 events, 7 of them in BB. */
    private static final int FEWER = 10;

    /** The chance of keeping a table is the root of its quick fit's breach rate over this, and at least the other. */
    private static final double ALWAYS_KEPT = 0.064;

    private static final double LEAST_CHANCE = 0.1;

    /** S&amp;P's cohorts of 2000. */
    private static final Portfolio PORTFOLIO = new Portfolio(List.of(pool("BB", 887), pool("B", 961), pool("CCC", 86)));

    private static final List<String> METHODS =
            List.of("plug-in, true family", "plug-in, best by AIC", "predictive, true family", "predictive, averaged");

    /**
     * What one table gave.
     *
     * @param weight 1 over the chance with which it was kept
     * @param valueAtRisk by method and level
     * @param probabilities the share of the categories whose interval held the true probability
     * @param scales the same for the scale
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    private record Outcome(
            double weight, double[][] valueAtRisk, double probabilities, double scales, boolean reliable) {}

    private final Engine engine = Engine.create(Providers.installed(), 1, Progress.NONE);
    private final BayesOptions options;

    private CalibrationBenchmark(BayesOptions options) {
        this.options = options;
    }

    /** Prints a row for each design, truth and method. */
    public static void main(String[] args) {
        int tables = args.length > 0 ? Integer.parseInt(args[0]) : 400;
        CalibrationBenchmark benchmark = new CalibrationBenchmark(BayesOptions.defaults()
                .withPrior(Prior.named(args.length > 1 ? args[1] : "default"))
                .withDraws(args.length > 2 ? Integer.parseInt(args[2]) : DRAWS));
        Pattern chosen = Pattern.compile(args.length > 3 ? args[3] : "");
        long seed = args.length > 4 ? Long.parseLong(args[4]) : 1;
        Cohorts real = CohortReader.read(Path.of(RealTables.speculative()));
        int periods = real.periods().size();
        Map<String, Cohorts> designs = new LinkedHashMap<>();
        designs.put("19 periods", real);
        designs.put(
                "10 periods",
                real.selectPeriods(IntStream.range(periods - 10, periods).toArray()));
        designs.put("few events", smaller(real));
        System.out.println(
                "Breach rates are multiples of the nominal rate, and values at risk multiples of the true one.");
        System.out.println("| Design | Truth | Method | Breaches at 99% | At 99.9% | VaR at 99% | At 99.9% |");
        for (Map.Entry<String, Cohorts> design : designs.entrySet()) {
            for (ModelType type : benchmark.engine.providers().paperModels()) {
                if (chosen.matcher(design.getKey() + " " + type).find()) {
                    benchmark.cell(
                            design.getKey(),
                            benchmark
                                    .engine
                                    .fit(real, type, FitOptions.defaults())
                                    .model(),
                            design.getValue(),
                            seed,
                            tables);
                }
                // No two cells share a table's random numbers.
                seed += 1_000_000;
            }
        }
    }

    private void cell(String design, Model truth, Cohorts like, long firstSeed, int tables) {
        long start = System.nanoTime();
        LossDistribution loss = LossDistribution.of(truth, PORTFOLIO);
        List<Outcome> outcomes = LongStream.range(firstSeed, firstSeed + tables)
                .parallel()
                .mapToObj(seed -> firstKept(truth, loss, like, new SplittableRandom(seed)))
                .toList();
        for (int m = 0; m < METHODS.size(); m++) {
            int method = m;
            IntFunction<String> breaches = k ->
                    mean(outcomes, "%.2f (%.2f)", one -> loss.exceedance(one.valueAtRisk[method][k]) / (1 - LEVELS[k]));
            IntFunction<String> capital =
                    k -> mean(outcomes, "%.2f", one -> one.valueAtRisk[method][k] / loss.valueAtRisk(LEVELS[k]));
            System.out.println("| "
                    + String.join(
                            " | ",
                            design,
                            truth.type().name(),
                            METHODS.get(m),
                            breaches.apply(0),
                            breaches.apply(1),
                            capital.apply(0),
                            capital.apply(1))
                    + " |");
        }
        System.out.printf(
                Locale.ROOT,
                "  90%% intervals cover %s of probabilities and %s of scales; %d of %d tables had a posterior that warned; %.0f s%n",
                mean(outcomes, "%.1f%% (%.1f)", one -> 100 * one.probabilities),
                mean(outcomes, "%.1f%% (%.1f)", one -> 100 * one.scales),
                outcomes.stream().filter(one -> !one.reliable).count(),
                tables,
                (System.nanoTime() - start) / 1e9);
    }

    private Outcome firstKept(Model truth, LossDistribution loss, Cohorts like, SplittableRandom random) {
        ModelType single = engine.providers().type(truth.type().family().name() + "-single");
        while (true) {
            long seed = random.nextLong();
            Cohorts table = engine.simulate(truth, like, seed);
            Model quick = engine.fit(table, single, FitOptions.defaults().withCommonScale(true))
                    .model();
            double breach =
                    loss.exceedance(LossDistribution.of(quick, PORTFOLIO).valueAtRisk(LEVELS[1]));
            double chance = Math.min(1, Math.max(LEAST_CHANCE, Math.sqrt(breach / ALWAYS_KEPT)));
            if (random.nextDouble() < chance) {
                return outcome(truth, table, 1 / chance, seed);
            }
        }
    }

    private Outcome outcome(Model truth, Cohorts table, double weight, long seed) {
        ModelAverage average =
                engine.bayes(table, engine.providers().paperModels(), FitOptions.defaults(), options.withSeed(seed));
        ModelPosterior own = average.posterior(truth.type().name());
        Model best = average.posteriors().stream()
                .flatMap(posterior -> posterior.fit().stream())
                .min(Comparator.comparingDouble(Fit::aic))
                .orElseThrow()
                .model();
        PredictiveLoss averaged = predictive(average.mixture(), seed);
        PredictiveLoss alone = averaged.byModel().stream()
                .filter(part -> part.name().equals(own.name()))
                .map(PredictiveLoss.Part::loss)
                .findFirst()
                .orElseGet(() -> predictive(own.draws(), seed));
        LossForecast plugIn = LossDistribution.of(own.plugIn(), PORTFOLIO);
        double[][] valueAtRisk = Stream.of(
                        plugIn,
                        best.equals(own.plugIn()) ? plugIn : LossDistribution.of(best, PORTFOLIO),
                        alone,
                        averaged)
                .map(loss -> Arrays.stream(LEVELS).map(loss::valueAtRisk).toArray())
                .toArray(double[][]::new);
        Probabilities exact = engine.probabilities(truth);
        return new Outcome(
                weight,
                valueAtRisk,
                covered(own, Parameter.PROBABILITY, exact::marginal),
                covered(own, Parameter.SCALE, r -> truth.categories().get(r).scale()),
                average.posteriors().stream()
                        .allMatch(posterior -> posterior.sampling().reliable()));
    }

    private static PredictiveLoss predictive(Mixture mixture, long seed) {
        return PredictiveLoss.of(
                mixture,
                PORTFOLIO,
                Scenario.none(),
                PredictiveOptions.defaults().withSeed(seed));
    }

    private static double covered(ModelPosterior posterior, String parameter, IntToDoubleFunction truth) {
        List<String> names = posterior.medianModel().categoryNames();
        return IntStream.range(0, names.size())
                .map(r -> posterior
                                .marginal(Parameter.of(parameter, names.get(r)))
                                .interval(INTERVAL)
                                .contains(truth.applyAsDouble(r))
                        ? 1
                        : 0)
                .average()
                .orElseThrow();
    }

    /** Formats a figure's weighted mean over the tables, and its standard error. */
    private static String mean(List<Outcome> outcomes, String format, ToDoubleFunction<Outcome> figure) {
        double total = outcomes.stream().mapToDouble(Outcome::weight).sum();
        double mean = outcomes.stream()
                        .mapToDouble(one -> one.weight * figure.applyAsDouble(one))
                        .sum()
                / total;
        double squares = outcomes.stream()
                .mapToDouble(one -> Math.pow(one.weight * (figure.applyAsDouble(one) - mean), 2))
                .sum();
        return String.format(Locale.ROOT, format, mean, Math.sqrt(squares) / total);
    }

    private static Cohorts smaller(Cohorts real) {
        long[][] exposed = new long[real.periods().size()][real.categories().size()];
        for (int j = 0; j < exposed.length; j++) {
            int period = j;
            Arrays.setAll(exposed[j], r -> Math.round((double) real.exposed(period, r) / FEWER));
        }
        return Cohorts.of(real.periods(), real.categories(), exposed, new long[exposed.length][exposed[0].length]);
    }

    private static Portfolio.Row pool(String category, long count) {
        return new Portfolio.Row(category, category, 1, 1, count, OptionalDouble.empty());
    }
}
