package org.maxfactor.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.Scenario;

/**
 * Shows what persistence, or groups, change in the AIC and the tail of real tables. The tail is that of the event rate
 * among cohorts like the last period's. Arguments: persistence or groups, and then any models in place of the usual.
 */
public final class RealStructureBenchmark {
    private static final double LEVEL = 0.999;
    private static final String FIRMS = "us-firm-exits-1979-2022.csv";

    private static final Engine ENGINE = Engine.create(Providers.installed(), 1, Progress.NONE);

    private RealStructureBenchmark() {}

    /** Prints each fit with and without the structure. */
    public static void main(String[] args) {
        List<String> named = List.of(args).subList(1, args.length);
        if (args[0].equals("persistence")) {
            for (String table : List.of("lending-club-2007-2013.csv", FIRMS, "mortality-england-wales-1961-2011.csv")) {
                for (String model : named.isEmpty() ? List.of("normal-single", "normal-sum", "gumbel-max") : named) {
                    compare(table, model, FitOptions.defaults().withPersistence(true));
                }
            }
        } else {
            for (String model : named.isEmpty() ? List.of("normal-sum", "gumbel-max") : named) {
                compare(FIRMS, model, sectors());
            }
        }
    }

    /** Farming counts among the goods, and utilities and transport with trade. */
    private static FitOptions sectors() {
        return FitOptions.defaults()
                .withGroup("goods", naics("11", "21", "23", "31-33"))
                .withGroup("trade", naics("22", "42", "44-45", "48-49"))
                .withGroup("services", naics("51", "52", "53", "54", "55", "56", "61", "62", "71", "72", "81"));
    }

    private static List<String> naics(String... codes) {
        return List.of(codes).stream().map(code -> "NAICS" + code).toList();
    }

    private static void compare(String table, String model, FitOptions options) {
        Cohorts cohorts = CohortReader.read(Path.of(RealTables.folder(), table));
        Fit plain = ENGINE.fit(cohorts, model);
        Fit fit = ENGINE.fit(cohorts, plain.model().type(), options);
        System.out.println(table + ", " + model);
        System.out.println("  without: " + describe(plain));
        System.out.println("  with: " + describe(fit));
        if (options.persistence()) {
            System.out.printf(
                    Locale.ROOT,
                    "  persistence %.3f; after the table, %s%n",
                    fit.model().persistence(),
                    tail(fit, Scenario.none().withCycle(ENGINE.cycle(cohorts))));
        }
        fit.parameters().stream()
                .filter(estimate -> options.isGroupShare(estimate.parameter()))
                .forEach(estimate -> System.out.printf(
                        Locale.ROOT,
                        "  %s %.3f (%.3f)%n",
                        estimate.parameter(),
                        estimate.value(),
                        estimate.standardError()));
        ENGINE.compare(List.of(fit))
                .tests()
                .forEach(test -> System.out.printf(
                        Locale.ROOT,
                        "  against %s: statistic %.2f, p %.2g%n",
                        test.smaller(),
                        test.statistic(),
                        test.pValue()));
    }

    private static String describe(Fit fit) {
        return String.format(
                Locale.ROOT,
                "log L %.2f, AIC %.2f, BIC %.2f, %s; warnings: %s",
                fit.logLikelihood(),
                fit.aic(),
                fit.bic(),
                tail(fit, Scenario.none()),
                fit.diagnostics().stream()
                        .filter(diagnostic -> diagnostic.severity() == Diagnostic.Severity.WARNING)
                        .map(Diagnostic::code)
                        .distinct()
                        .collect(Collectors.joining(", ")));
    }

    private static String tail(Fit fit, Scenario scenario) {
        Cohorts cohorts = fit.cohorts();
        int last = cohorts.periods().size() - 1;
        Portfolio portfolio = new Portfolio(IntStream.range(
                        0, cohorts.categories().size())
                .mapToObj(r -> {
                    String name = cohorts.categories().get(r);
                    return new Portfolio.Row(name, name, 1, 1, cohorts.exposed(last, r), OptionalDouble.empty());
                })
                .toList());
        LossDistribution loss = LossDistribution.of(fit.model(), portfolio, scenario);
        return String.format(
                Locale.ROOT,
                "mean rate %.3f%%, 99.9%% quantile %.3f%%",
                100 * loss.expectedLoss() / portfolio.totalExposure(),
                100 * loss.tail(LEVEL).valueAtRisk() / portfolio.totalExposure());
    }
}
