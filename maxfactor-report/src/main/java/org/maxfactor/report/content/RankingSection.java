package org.maxfactor.report.content;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.maxfactor.analysis.CrossValidation;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.GoodnessOfFit;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;

/** The fitted models in their order, with the tests between them. */
record RankingSection(FitResult result, Wording wording) {
    void addTo(Document document) {
        document.section("The ranking");
        List<String> verdict = result.comparison().verdict();
        document.on(
                Medium.SCREEN,
                screen -> screen.lines(verdict.isEmpty() ? verdict : List.of(String.join(" ", verdict))));
        document.add(ranking());
        document.lines(wording.notes(result.caveats()));
        if (!result.comparison().tests().isEmpty()) {
            document.add(tests());
        }
        if (!result.crossValidation().isEmpty()) {
            document.on(Medium.SCREEN, screen -> screen.add(crossValidation()));
        }
    }

    private Table<Fit> ranking() {
        Map<String, String> aliases = new HashMap<>();
        result.providers().aliases().forEach((alias, model) -> aliases.putIfAbsent(model, " (" + alias + ")"));
        Fit best = result.best();
        return Table.of(result.comparison().fits())
                .label("Model", fit -> fit.name() + aliases.getOrDefault(fit.name(), ""))
                .onPage(Fit::name)
                .figure("Log-likelihood", Fit::logLikelihood, Form.fixed(5, 3))
                .column("Parameters", fit -> Words.count(fit.parameterCount()))
                .figure("AIC", Fit::aic, Form.fixed(2))
                .figure("Above best", fit -> fit.aic() - best.aic(), Form.fixed(2))
                .only(Medium.PAGE)
                .figure("BIC", Fit::bic, Form.fixed(2))
                .column("Fit p", fit -> Figures.pValue(fit.goodnessOfFit().pValue()))
                .figure(
                        "Left-out log score",
                        fit -> result.crossValidation(fit)
                                .map(CrossValidation::total)
                                .orElse(Double.NaN),
                        Form.fixed(2))
                .only(Medium.PAGE)
                .label("", fit -> fit.converged() ? "" : "did not converge")
                .onPage("Converged")
                .onPage(fit -> fit.converged() ? "yes" : "NO")
                .titled(
                        Descriptions.data(best.cohorts()),
                        "Lower AIC and BIC are better. Parameters on a bound are not counted. A fit p below "
                                + GoodnessOfFit.LEVEL + " rejects the model."
                                + (result.crossValidation().isEmpty()
                                        ? ""
                                        : " A higher score on left-out periods is better" + scope() + "."));
    }

    private Table<NestedTest> tests() {
        Table<NestedTest> table = Table.of(result.comparison().tests())
                .label("Models", test -> test.larger() + " against " + test.smaller())
                .onPage("Smaller model")
                .onPage(NestedTest::smaller)
                .label("Larger model", NestedTest::larger)
                .only(Medium.PAGE)
                .figure("Statistic", NestedTest::statistic, Form.fixed(3))
                .column("Approximate p", test -> Figures.pValue(test.approximatePValue()));
        boolean simulated = result.bootstrap().isPresent();
        if (simulated) {
            table.column(
                            "Simulated p (error)",
                            simulated(found -> Figures.withError(
                                    Figures.pValue(found.pValue()), found.standardError(), e -> Figures.fixed(e, 3))))
                    .onPage("Simulated p ± error")
                    .onPage(simulated(
                            found -> Figures.pValue(found.pValue()) + " ± " + Typeset.fixed(found.standardError(), 3)))
                    .column("Failed", simulated(found -> found.failed() + " of " + found.replicates()))
                    .onPage("Failed replicates")
                    .onPage(simulated(found -> Words.count(found.failed()) + " of " + Words.count(found.replicates())));
        }
        return table.titled(
                simulated
                        ? "Likelihood-ratio tests (the simulated p decides)"
                        : wording.say(
                                "Likelihood-ratio tests (",
                                Remedy.Setting.BOOTSTRAP.to("N"),
                                " simulates p, which is more exact)"),
                wording.say(
                        "Likelihood-ratio tests. A small p speaks for the larger model; a simulated p, which ",
                        Remedy.Setting.BOOTSTRAP,
                        " gives, decides."));
    }

    private static Function<NestedTest, String> simulated(Function<NestedTest.Simulated, String> cell) {
        return test -> test.simulated().map(cell).orElse(Figures.MISSING);
    }

    private Table<CrossValidation> crossValidation() {
        CrossValidation first = result.crossValidation().get(0);
        return Table.of(result.crossValidation())
                .label("Model", CrossValidation::model)
                .figure("Log score", CrossValidation::total, Form.fixed(3))
                .figure("Behind the best", score -> first.total() - score.total(), Form.fixed(3))
                .titled("Ranking by leave-one-period-out log score (higher is better)" + scope());
    }

    /** Says which periods the left-out scores cover, in words that follow their name; nothing if they cover all. */
    private String scope() {
        CrossValidation first = result.crossValidation().get(0);
        return (result.options().persistence() ? ", each given the periods before it" : "")
                + (first.periodsUsed() < first.score().periods().size()
                        ? ", over the " + first.periodsUsed() + " periods that every model could score"
                        : "");
    }
}
