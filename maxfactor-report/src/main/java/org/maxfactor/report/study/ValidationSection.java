package org.maxfactor.report.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.maxfactor.analysis.Validation;
import org.maxfactor.analysis.Validation.Breach;
import org.maxfactor.analysis.Validation.Coverage;
import org.maxfactor.analysis.Validation.Forecast;
import org.maxfactor.analysis.Validation.Method;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.data.PortfolioHash;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;

/** How often values at risk are breached and intervals cover, under one true model and at each length. */
final class ValidationSection {
    private static final int MOST_ON_SCREEN = 20;

    /** A row: one forecast or one figure, at one length. */
    private record Row<K>(Validation at, K key) {}

    private ValidationSection() {}

    static void add(Document document, List<Validation> lengths, Wording wording) {
        if (!lengths.get(0).breaches().isEmpty()) {
            breaches(document, lengths, wording);
        }
        coverage(document, lengths, wording);
    }

    static void facts(Document document, Validation first) {
        Validation.Checks checks = first.checks();
        checks.portfolio()
                .ifPresent(portfolio -> document.fact(
                        "Portfolio",
                        Words.count(portfolio.rows().size(), "row", "rows") + ", SHA-256 "
                                + PortfolioHash.of(portfolio)));
        checks.bayes()
                .ifPresent(bayes -> document.fact(
                        "Posteriors",
                        Words.count(bayes.draws()) + " draws of each model on each table, under the "
                                + bayes.prior().name() + " prior"));
        if (checks.bootstrap() > 0) {
            document.fact("Bootstrap", Words.count(checks.bootstrap(), "refit", "refits") + " on each table");
        }
    }

    private static void breaches(Document document, List<Validation> lengths, Wording wording) {
        Validation first = lengths.get(0);
        List<Double> levels = first.checks().levels();
        List<Forecast> forecasts =
                first.breaches().stream().map(Breach::forecast).distinct().toList();
        List<String> verdicts = lengths.stream()
                .map(one -> verdict(one, Collections.max(levels), forecasts))
                .toList();
        document.finding(verdicts);
        document.on(Medium.SCREEN, screen -> screen.lines(verdicts));
        List<Row<Forecast>> rows = new ArrayList<>(List.of(new Row<>(first, Forecast.TRUTH)));
        forecasts.stream().skip(1).forEach(forecast -> lengths.forEach(one -> rows.add(new Row<>(one, forecast))));
        Table<Row<Forecast>> table = Table.of(rows).label("Value at risk from", row -> name(row.key));
        if (lengths.size() > 1) {
            table.column("Periods", row -> row.key == Forecast.TRUTH ? "" : Words.count(row.at.periods()));
        }
        for (double level : levels) {
            DoubleFunction<String> amounts =
                    Figures.amounts(breach(first, Forecast.TRUTH, level).valueAtRisk());
            table.figure(
                            Words.level(level),
                            "mean VaR",
                            row -> breach(row.at, row.key, level).valueAtRisk(),
                            new Form(amounts, Typeset::money))
                    .column(Words.level(level), "breaches", row -> {
                        Breach breach = breach(row.at, row.key, level);
                        return withError(
                                breach.multiple(), row.key == Forecast.TRUTH ? Double.NaN : breach.multipleError(), 2);
                    });
        }
        String meaning = "as a multiple of what the level promises, so 1 is right";
        document.add(table.titled(
                "True model " + first.truth() + ": breaches " + meaning,
                "How often the true loss exceeds the stated value at risk, " + meaning
                        + ". Monte Carlo errors are in brackets."));
        document.on(
                Medium.PAGE,
                page -> page.add(Figure.of(
                        "Breaches as a multiple of the promised rate, with two Monte Carlo errors each way.",
                        levels,
                        level -> chart(lengths, forecasts.subList(1, forecasts.size()), level))));
        List<String> notes = new ArrayList<>();
        if (first.models().size() > 1) {
            notes.add("The models fitted to each table are " + Words.series(first.models()) + ".");
        }
        if (first.checks().importanceSampling()) {
            notes.add("Calm tables were drawn more often for the breaches and the coverage, and are weighted down.");
        }
        if (first.checks().bayes().isEmpty()) {
            notes.add(wording.say("For the predictive value at risk too, add ", Remedy.Setting.BAYES, "."));
        }
        document.lines(notes);
    }

    private static String verdict(Validation one, double level, List<Forecast> forecasts) {
        Forecast predictive = forecasts.get(forecasts.size() - 1);
        return "With " + one.periods() + " periods from " + one.truth() + ", the plug-in " + Words.level(level)
                + " value at risk is exceeded "
                + Figures.fixed(breach(one, Forecast.PLUG_IN, level).multiple(), 1) + " times as often as it says"
                + (one.checks().bayes().isEmpty()
                        ? "."
                        : ", and the " + (predictive == Forecast.PREDICTIVE ? "" : "averaged ") + "predictive one "
                                + Figures.fixed(breach(one, predictive, level).multiple(), 1) + " times.");
    }

    private static Chart chart(List<Validation> lengths, List<Forecast> forecasts, double level) {
        Chart chart = Chart.sideways(
                "At " + Words.level(level),
                Axis.labels("", forecasts.stream().map(ValidationSection::name).toList()),
                Axis.fromZero("Times the promised rate"));
        for (int n = 0; n < lengths.size(); n++) {
            Validation one = lengths.get(n);
            chart.add(Mark.DOT, one.periods() + " periods", n, Points.each(forecasts.size(), f -> {
                Breach breach = breach(one, forecasts.get(f), level);
                return Points.of(f, breach.multiple(), Points.twoErrors(breach.multiple(), breach.multipleError()), 1);
            }));
        }
        return chart;
    }

    private static Breach breach(Validation one, Forecast forecast, double level) {
        return one.breaches().stream()
                .filter(breach -> breach.forecast() == forecast && breach.level() == level)
                .findFirst()
                .orElseThrow();
    }

    private static String name(Forecast forecast) {
        return switch (forecast) {
            case TRUTH -> "The true parameters";
            case PLUG_IN -> "Plug-in, true model";
            case PLUG_IN_BEST -> "Plug-in, best by AIC";
            case PREDICTIVE -> "Predictive, true model";
            case PREDICTIVE_AVERAGED -> "Predictive, averaged";
        };
    }

    private static void coverage(Document document, List<Validation> lengths, Wording wording) {
        Validation first = lengths.get(0);
        List<String> figures =
                first.coverage().stream().map(Coverage::figure).distinct().toList();
        String level = Words.level(first.checks().intervalLevel());
        document.on(
                Medium.SCREEN,
                screen -> screen.add(coverage(
                                lengths, figures.stream().limit(MOST_ON_SCREEN).toList())
                        .titled("True model " + first.truth() + ": how often " + level + " intervals cover, in percent"
                                + (figures.size() > MOST_ON_SCREEN
                                        ? wording.say(
                                                " (the first " + MOST_ON_SCREEN + "; ", Remedy.Setting.CSV, " has all)")
                                        : ""))));
        document.on(
                Medium.PAGE,
                page -> page.add(
                        coverage(lengths, figures)
                                .titled(
                                        "How often the " + level
                                                + " intervals of a fit of the true model cover the true value, in percent. Monte Carlo errors are in brackets.")));
        if (lengths.stream().flatMap(one -> one.coverage().stream()).anyMatch(one -> one.missing() > 0)) {
            document.paragraph(
                    "“None” counts the tables without an interval, as when an estimate is on a bound. The rate leaves them out.");
        }
    }

    private static Table<Row<String>> coverage(List<Validation> lengths, List<String> figures) {
        Table<Row<String>> table = Table.of(figures.stream()
                        .flatMap(figure -> lengths.stream().map(one -> new Row<>(one, figure)))
                        .toList())
                .label("Figure", Row::key);
        if (lengths.size() > 1) {
            table.column("Periods", row -> Words.count(row.at.periods()));
        }
        for (Method method : Method.values()) {
            List<Coverage> all = lengths.stream()
                    .flatMap(one -> one.coverage().stream())
                    .filter(one -> one.method() == method)
                    .toList();
            Function<Row<String>, Optional<Coverage>> cell = row -> row.at.coverage().stream()
                    .filter(one -> one.method() == method && one.figure().equals(row.key))
                    .findFirst();
            if (!all.isEmpty()) {
                table.column(
                        method.name().charAt(0) + method.name().substring(1).toLowerCase(Locale.ROOT),
                        row -> cell.apply(row)
                                .map(one -> withError(100 * one.rate(), 100 * one.error(), 1))
                                .orElse(""));
            }
            if (all.stream().anyMatch(one -> one.missing() > 0)) {
                table.column(
                        "None",
                        row -> cell.apply(row)
                                .map(one -> Words.count(one.missing()))
                                .orElse(""));
            }
        }
        return table;
    }

    private static String withError(double value, double error, int decimals) {
        return Figures.withError(Figures.fixed(value, decimals), error, e -> Figures.fixed(e, decimals));
    }
}
