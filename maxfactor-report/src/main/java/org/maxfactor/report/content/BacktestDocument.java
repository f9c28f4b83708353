package org.maxfactor.report.content;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxfactor.analysis.BacktestResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Score;
import org.maxfactor.nonparametric.Nonparametric;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.Backtest;

/** What a backtest says: which counts missed their intervals, and how each period scored. */
public final class BacktestDocument {
    /** A screen shows every cell of a table up to this size. */
    private static final int MOST_COLUMNS = 4;

    private static final int MOST_PERIODS = 60;
    private static final int MOST_ON_SCREEN = 20;
    private static final int MOST_ON_PAGE = 100;

    private final Cohorts cohorts;
    private final Readings readings;
    private final Score score;
    private final Backtest backtest;
    private final List<Backtest.Cell> outside;

    private BacktestDocument(BacktestResult result) {
        cohorts = result.cohorts();
        readings = Readings.of(cohorts);
        score = result.score();
        backtest = result.backtest();
        outside = backtest.outside();
    }

    public static Document of(BacktestResult result, Wording wording) {
        return new BacktestDocument(result).build(result, wording);
    }

    private Document build(BacktestResult result, Wording wording) {
        String name = result.model().type().name();
        Document document = new Document("Backtest report", name + " on " + Descriptions.data(cohorts));
        PeriodSections periods = new PeriodSections(cohorts);
        document.on(Medium.SCREEN, screen -> inShort(screen, wording));
        if (result.model().persistence() > 0) {
            document.on(
                    Medium.SCREEN,
                    screen -> screen.paragraph(
                            "The global factor persists, so each period is scored and predicted given those before it."));
        }
        document.on(Medium.PAGE, page -> {
            findings(page);
            periods.bands(page, result.model(), backtest);
            if (!outside.isEmpty()) {
                page.add(misses(outside.stream().limit(MOST_ON_PAGE).toList())
                        .titled(
                                outside.size() > MOST_ON_PAGE
                                        ? "The first " + MOST_ON_PAGE + " of the " + Words.count(outside.size()) + " "
                                                + readings.many() + " outside their interval."
                                        : "The " + readings.many() + " outside their interval."));
            }
            periods.scores(page, score);
            periods.data(page);
        });
        new ProbabilitySection(
                        result.model(),
                        result.probabilities(),
                        result.evaluatedAt(),
                        Nonparametric.of(cohorts),
                        Optional.empty())
                .addTo(document);
        document.on(Medium.PAGE, page -> {
            Posterior posterior = result.posterior();
            result.outlook().ifPresent(outlook -> TermSection.outlook(page, result.model(), posterior, outlook));
            periods.factors(page, name, posterior);
            page.section("The model");
            page.add(ParameterSection.given(name, result.model()));
            ParameterSection.tree(page, name, result.model());
        });
        document.fact("Convergence", "nothing was fitted" + Descriptions.finerRule(score.quadratureError()));
        return document;
    }

    private void inShort(Document screen, Wording wording) {
        screen.lines(List.of(
                screen.subject(),
                "Log-likelihood " + Figures.fixed(score.logLikelihood(), 5) + " (estimated quadrature error "
                        + Figures.errorBound(score.quadratureError()) + ").",
                "Of " + readings.count(backtest.cells().size()) + ", " + sides() + " the "
                        + Words.level(backtest.level()) + " prediction interval.",
                "Coverage: " + Figures.percent(backtest.observedCoverage()) + " observed, "
                        + Figures.percent(backtest.expectedCoverage()) + " expected if the model is right."));
        if (cohorts.categories().size() <= MOST_COLUMNS && cohorts.periods().size() <= MOST_PERIODS) {
            screen.add(everyCell());
            return;
        }
        screen.add(scores());
        if (!outside.isEmpty()) {
            screen.add(misses(outside.stream()
                            .sorted(Comparator.comparingDouble(cell -> -distance(cell)))
                            .limit(MOST_ON_SCREEN)
                            .toList())
                    .titled((outside.size() > MOST_ON_SCREEN ? "The " + MOST_ON_SCREEN + " " : "The ") + readings.many()
                            + " furthest outside their interval" + Descriptions.elsewhere(wording, "every cell")));
        }
    }

    private void findings(Document page) {
        page.finding(List.of(
                PeriodSections.coverage(backtest, cohorts),
                outside.isEmpty() ? "None lies outside." : "Of the others, " + sides() + "."));
        int worst = worstFirst().get(0);
        double expected =
                backtest.cells().stream().mapToDouble(Backtest.Cell::expected).sum();
        long events = backtest.cells().stream().mapToLong(Backtest.Cell::events).sum();
        page.finding(List.of(
                readings.rates()
                        ? "The log scores are densities of rates, and cannot be compared with those of counts."
                        : "The model expected " + Typeset.number(expected) + " events in all, and the table has "
                                + Words.count(events) + ".",
                "The log-likelihood is " + Typeset.fixed(score.logLikelihood(), 3) + ", and the lowest log score is "
                        + Typeset.fixed(score.periods().get(worst), 2) + ", in "
                        + cohorts.periods().get(worst) + "."));
    }

    private Table<Integer> everyCell() {
        Map<List<String>, String> cells = new HashMap<>();
        backtest.cells()
                .forEach(cell -> cells.put(
                        List.of(cell.period(), cell.category()),
                        (cell.isOutside() ? "* " : "")
                                + readings.figure(cell.reading().observed()) + " (" + readings.interval(cell) + ")"));
        Table<Integer> table =
                Table.ofLabels("Period", cohorts.periods()).figure("Log score", score.periods()::get, Form.fixed(3));
        for (String category : cohorts.categories()) {
            table.column(
                    category, j -> cells.getOrDefault(List.of(cohorts.periods().get(j), category), Figures.MISSING));
        }
        return table.titled(
                (readings.rates() ? "Rate" : "Events") + " (prediction interval); * marks those outside it");
    }

    private Table<Integer> scores() {
        Map<String, Long> missed =
                outside.stream().collect(Collectors.groupingBy(Backtest.Cell::period, Collectors.counting()));
        boolean many = cohorts.periods().size() > MOST_PERIODS;
        return Table.of(
                        many
                                ? worstFirst().subList(0, MOST_ON_SCREEN)
                                : worstFirst().stream().sorted().toList())
                .label("Period", cohorts.periods()::get)
                .figure("Log score", score.periods()::get, Form.fixed(3))
                .column(
                        readings.rates() ? "Rates outside" : "Counts outside",
                        j -> Words.count(missed.getOrDefault(cohorts.periods().get(j), 0L)))
                .titled(many ? "The " + MOST_ON_SCREEN + " periods with the lowest log score" : "Each period");
    }

    private List<Integer> worstFirst() {
        return IntStream.range(0, cohorts.periods().size())
                .boxed()
                .sorted(Comparator.comparing(score.periods()::get))
                .toList();
    }

    private Table<Backtest.Cell> misses(List<Backtest.Cell> cells) {
        Table<Backtest.Cell> table =
                Table.of(cells).label("Period", Backtest.Cell::period).label("Category", Backtest.Cell::category);
        if (readings.rates()) {
            table.column("Rate", cell -> readings.figure(cell.reading().observed()));
        } else {
            table.column("Exposed", cell -> Descriptions.exposure(cell.reading().exposure()))
                    .column("Events", cell -> Words.count(cell.events()))
                    .figure("Expected", Backtest.Cell::expected, Form.fixed(1))
                    .only(Medium.PAGE);
        }
        return table.column("Interval", readings::interval)
                .label("Side", cell -> isAbove(cell) ? "above" : "below")
                .only(Medium.PAGE);
    }

    /** Says how many counts lie on each side of their intervals. */
    private String sides() {
        long above = outside.stream().filter(BacktestDocument::isAbove).count();
        return Words.count(above, "lies", "lie") + " above and " + Words.count(outside.size() - above) + " below";
    }

    private static boolean isAbove(Backtest.Cell cell) {
        return cell.reading().observed() > cell.reading().upper();
    }

    /** Returns how far a count lies outside its interval, in widths of the interval. */
    private double distance(Backtest.Cell cell) {
        Backtest.Reading at = cell.reading();
        return Math.max(at.lower() - at.observed(), at.observed() - at.upper())
                / (at.upper() - at.lower() + (readings.rates() ? Double.MIN_NORMAL : 1));
    }
}
