package org.maxfactor.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.analysis.Analysis;
import org.maxfactor.analysis.FitRequest;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.analysis.Fitting;
import org.maxfactor.analysis.LossRequest;
import org.maxfactor.analysis.Named;
import org.maxfactor.analysis.NonparametricResult;
import org.maxfactor.analysis.PredictionRequest;
import org.maxfactor.analysis.StudyRequest;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Remedy;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.io.CohortReader;
import org.maxfactor.io.Input;
import org.maxfactor.io.ModelFile;
import org.maxfactor.io.ReadOptions;

/** Every result in every form, from Java. */
class ReporterTest {
    private static final Pattern FIGURE = Pattern.compile("-?\\d+\\.\\d{6,}(E-?\\d+)?");
    private static final Analysis ANALYSIS = Analysis.create();
    private static final Cohorts COHORTS = CohortReader.read(
            Input.of(Path.of("../examples/cohorts.csv")), ReadOptions.defaults().withPeriods("2017:"));
    private static final Fitting SINGLES = Fitting.defaults().withModels(List.of("1a", "1b"));
    private static final FitResult FIT = ANALYSIS.fit(
            COHORTS, SINGLES, FitRequest.defaults().withBootstrap(3).withProfile(true));
    private static final Portfolio POOL =
            new Portfolio(List.of(new Portfolio.Row("p", "B", 2, 0.5, 200, OptionalDouble.empty())));

    static Stream<Report> reports() {
        Reporter reporter = Reporter.create();
        Model model = FIT.best().model();
        StudyDesign design =
                StudyDesign.paper(FIT.providers()).withReplicates(2).withEstimators(List.of(StudyDesign.WEIGHTED));
        return Stream.of(
                reporter.of(FIT),
                reporter.of(NonparametricResult.of(COHORTS, 4)),
                reporter.of(ANALYSIS.backtest(model, COHORTS, 0.9)),
                reporter.of(ANALYSIS.predict(
                        model,
                        PredictionRequest.defaults()
                                .withExposed(Map.of("B", 90))
                                .withRates(List.of(0.1)))),
                reporter.of(ANALYSIS.loss(
                        COHORTS,
                        SINGLES,
                        POOL,
                        LossRequest.defaults().withBootstrap(3, 0.9).withExceedances(List.of(20.0)))),
                reporter.of(ANALYSIS.loss(model, POOL, LossRequest.defaults().withSimulation(1000))),
                reporter.of(ANALYSIS.simulate(model, COHORTS, Named.alone(Map.of()), 3)),
                reporter.of(ANALYSIS.study(design, List.of("first", "second"), StudyRequest.defaults())),
                reporter.of(FIT.providers()));
    }

    @ParameterizedTest
    @MethodSource("reports")
    void eachFormIsWholeAndNamesNoFlag(Report report) {
        String text = report.text().toString();
        String page = report.html().toString();
        String body = page.substring(page.indexOf("<main>"), page.indexOf("</main>"));

        assertTrue(text.endsWith("\n") && text.lines().allMatch(line -> line.length() <= 100), text);
        assertTrue(body.contains("<section id=\"section-1\">") && body.contains("maxfactor " + Reporter.version()));
        assertFalse(
                Pattern.compile(" --[a-z]").matcher(text + body + report.json()).find(), text);
        report.warnings().forEach(warning -> assertTrue(report.json().toString().contains(warning), warning));
    }

    @ParameterizedTest
    @MethodSource("reports")
    void everyFigureOfTheCsvIsInTheJson(Report report) {
        String csv = report.csv().toString();
        assertEquals(
                1,
                csv.lines().map(line -> line.split(",", -1).length).distinct().count(),
                csv);
        assertTrue(csv.lines().count() > 5);
        Set<Double> json = figures(report.json().toString());
        assertEquals(
                List.of(),
                figures(csv).stream().filter(figure -> !json.contains(figure)).toList());
    }

    @Test
    void theCallerWordsTheRemediesAndTheModelFileKeepsTheInputsWarnings(@TempDir Path folder) {
        Diagnostic warning = Diagnostic.warning("odd-table", "Try ", Remedy.Setting.ROUND, ".");
        FitReport report = Reporter.create()
                .withInput(List.of(warning, Diagnostic.note("read", "A note on the table.")))
                .withWording(remedy -> "the button " + remedy.setting())
                .withCommand("my command")
                .of(FIT);
        report.modelFile().save(folder.resolve("m.json"));
        String page = report.html().toString();

        assertEquals("Try the button ROUND.", report.warnings().get(0));
        assertTrue(page.contains("A note on the table.") && page.contains("<dd>my command</dd>"));
        assertEquals(
                warning,
                ModelFile.read(folder.resolve("m.json"), FIT.providers())
                        .provenance()
                        .warnings()
                        .get(0));
    }

    @Test
    void aPosteriorIsComputedOnceAndOnlyForAFormThatShowsIt() {
        List<String> tasks = new CopyOnWriteArrayList<>();
        Analysis watched = Analysis.of(ANALYSIS.engine(), 1, (name, steps) -> {
            tasks.add(name);
            return () -> {};
        });
        FitReport report =
                Reporter.create().of(watched.fit(COHORTS, SINGLES.withModels(List.of("1b")), FitRequest.defaults()));

        assertFalse(report.csv().toString().isEmpty()
                || report.modelFile().toString().isEmpty());
        assertEquals(List.of(), tasks);
        Stream.of(report.posteriors(), report.html(), report.json(), report.text())
                .forEach(form -> assertFalse(form.toString().isEmpty()));
        assertEquals(1, Collections.frequency(tasks, "Posteriors of gumbel-single"));
    }

    private static Set<Double> figures(String text) {
        return FIGURE.matcher(text)
                .results()
                .map(found -> Double.parseDouble(found.group()))
                .collect(Collectors.toSet());
    }
}
