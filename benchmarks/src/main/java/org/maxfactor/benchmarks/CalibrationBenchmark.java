package org.maxfactor.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.maxfactor.analysis.Analysis;
import org.maxfactor.analysis.StudyRequest;
import org.maxfactor.analysis.Validation;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.io.CohortReader;

/**
 * Measures how often a stated value at risk is really exceeded, by a study of each of the four models as fitted to S&amp;P's
 * table. Arguments: [TABLES [PRIOR [DRAWS [CELLS [FIRST_SEED [CHECKPOINT]]]]]], where CELLS is a regular expression for "design
 * truth".
 */
public final class CalibrationBenchmark {
    /** Enough that the Monte Carlo error of a quantile, some 3%, is small beside its spread from table to table. */
    private static final int DRAWS = 500;

    /** With few events, each cohort is this many times smaller. That leaves about 65 events, 7 of them in BB. */
    private static final int FEWER = 10;

    /** S&amp;P's cohorts of 2000. */
    private static final Portfolio PORTFOLIO = new Portfolio(List.of(pool("BB", 887), pool("B", 961), pool("CCC", 86)));

    private CalibrationBenchmark() {}

    /** Prints the figures of each design and truth. */
    public static void main(String[] args) {
        Analysis analysis = Analysis.create();
        Providers providers = analysis.engine().providers();
        List<String> models =
                providers.paperModels().stream().map(ModelType::name).toList();
        Cohorts real = CohortReader.read(Path.of(RealTables.speculative()));
        StudyDesign base = StudyDesign.paper(providers)
                .withEstimators(models)
                .withReplicates(args.length > 0 ? Integer.parseInt(args[0]) : 400);
        Map<String, StudyDesign> designs = new LinkedHashMap<>();
        designs.put("19 periods", base.withLike(real));
        designs.put("10 periods", base.withLike(real).withPeriods(10));
        designs.put("few events", base.withLike(smaller(real)));
        StudyRequest request = StudyRequest.defaults()
                .withPortfolio(PORTFOLIO)
                .withImportanceSampling(true)
                .withBayes(BayesOptions.defaults()
                        .withPrior(Prior.named(args.length > 1 ? args[1] : "default"))
                        .withDraws(args.length > 2 ? Integer.parseInt(args[2]) : DRAWS));
        Pattern chosen = Pattern.compile(args.length > 3 ? args[3] : "");
        long seed = args.length > 4 ? Long.parseLong(args[4]) : 1;
        System.out.println(
                "Breach rates are multiples of the nominal rate, and values at risk multiples of the true one.");
        for (Map.Entry<String, StudyDesign> design : designs.entrySet()) {
            for (String model : models) {
                String cell = design.getKey() + " " + model;
                if (chosen.matcher(cell).find()) {
                    Model truth = analysis.engine().fit(real, model).model();
                    StudyRequest own =
                            (args.length > 5 ? request.withCheckpoint(Path.of(args[5], cell)) : request).withSeed(seed);
                    print(analysis.study(design.getValue().withTruths(List.of(truth)), List.of(cell), own)
                            .validations()
                            .get(0));
                }
                // No two cells share a table's random numbers.
                seed++;
            }
        }
    }

    private static void print(Validation cell) {
        System.out.println(cell.truth());
        double truth = Double.NaN;
        for (Validation.Breach breach : cell.breaches()) {
            truth = breach.forecast() == Validation.Forecast.TRUTH ? breach.valueAtRisk() : truth;
            System.out.printf(
                    Locale.ROOT,
                    "  %.3f %-20s breaches %.2f (%.2f), value at risk %.2f%n",
                    breach.level(),
                    breach.forecast(),
                    breach.multiple(),
                    breach.multipleError(),
                    breach.valueAtRisk() / truth);
        }
        for (String figure : List.of(Parameter.PROBABILITY, Parameter.SCALE)) {
            List<Validation.Coverage> each = cell.coverage().stream()
                    .filter(one -> one.method() == Validation.Method.POSTERIOR
                            && one.figure().startsWith(figure))
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "  90%% posterior intervals cover a %s in %.1f%% (at most %.1f)%n",
                    figure,
                    100
                            * each.stream()
                                    .mapToDouble(Validation.Coverage::rate)
                                    .average()
                                    .orElseThrow(),
                    100
                            * each.stream()
                                    .mapToDouble(Validation.Coverage::error)
                                    .average()
                                    .orElseThrow());
        }
        cell.diagnostics().forEach(warning -> System.out.println("  " + warning));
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
