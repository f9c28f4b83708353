package org.maxfactor.report.study;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.maxfactor.analysis.StudyResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Study;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.report.content.ParameterSection;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Wording;

/** What a simulation study says: how far the stated uncertainty holds, if that was asked, and each estimator's accuracy. */
public final class StudyDocument {
    private StudyDocument() {}

    public static Document of(StudyResult result, Wording wording) {
        StudyDesign design = result.study().design();
        Document document = new Document(
                "Simulation study",
                Words.count(design.replicates()) + " simulated tables of "
                        + Words.series(
                                result.periods().stream().map(String::valueOf).toList())
                        + " periods from each true model");
        document.on(
                Medium.SCREEN,
                screen -> screen.lines(
                        List.of(screen.subject() + ", with seed " + result.seed(), "Cohort sizes: " + sizes(result))));
        boolean grid = result.studies().size() > 1;
        long failed = 0;
        for (int t = 0; t < result.names().size(); t++) {
            int truth = t;
            List<Study.Case> cases = result.studies().stream()
                    .map(study -> study.cases().get(truth))
                    .toList();
            String name = result.names().get(t);
            int last = cases.size() - 1;
            failed += cases.stream()
                    .flatMap(one -> one.estimators().stream())
                    .mapToLong(Study.Result::failed)
                    .sum();
            document.section("When the truth is " + name);
            structure(
                    document,
                    name,
                    cases.get(0).truth(),
                    design.observation(cases.get(0).truth()));
            if (!result.validations().isEmpty()) {
                ValidationSection.add(document, result.validationsOf(t), wording);
            }
            document.finding(List.of("When the truth is " + name
                    + (grid ? " and there are " + result.periods().get(last) + " periods, " : ", ")
                    + AccuracySection.verdict(cases.get(last))));
            if (grid) {
                LengthSection.add(document, name, result.periods(), cases);
            } else {
                AccuracySection.add(document, name, cases.get(0), wording);
            }
            document.on(
                    Medium.PAGE,
                    page -> page.add(ParameterSection.given(name, cases.get(0).truth())));
        }
        document.on(
                Medium.SCREEN,
                screen -> screen.paragraph(
                        grid
                                ? wording.say(
                                        "RRMSE is the root of the mean squared error, in percent of the true value. ",
                                        Remedy.Setting.CSV,
                                        " has each probability's, with its bias and its Monte Carlo error.")
                                : "Bias and RRMSE (the root of the mean squared error) are in percent of the true value; the Monte Carlo error is in brackets. Delta is the percentage by which an estimator's summed RRMSEs exceed the best one's."));
        document.finding(
                List.of(
                        "Accuracy is measured by RRMSE: the root of the mean squared error, over the true probability. Small differences between estimators may be simulation noise."));
        document.fact("Cohort sizes", sizes(result));
        document.fact("Data", "simulated from the true models and the seed");
        result.validations().stream().findFirst().ifPresent(first -> ValidationSection.facts(document, first));
        document.fact("Convergence", Words.count(failed, "estimate", "estimates") + " failed or did not converge");
        return document;
    }

    private static void structure(Document document, String name, Model truth, Observation cells) {
        if (cells != Observation.BINOMIAL) {
            document.paragraph("The tables from " + name + " hold "
                    + (cells == Observation.RATE ? "rates alone." : "claims, and their sizes are time at risk."));
        }
        if (truth.persistence() > 0) {
            document.paragraph(
                    "The global factor of " + name + " persists, so the fitted models estimate a persistence too.");
        }
        if (!truth.groups().isEmpty()) {
            document.paragraph(
                    "The fitted models have the groups of " + name + ", except those with only the global factor.");
        }
    }

    private static String sizes(StudyResult result) {
        StudyDesign design = result.study().design();
        int longest = Collections.max(result.periods());
        if (design.like().isPresent()) {
            Cohorts like = design.like().get();
            return "those of the table's last periods, up to "
                    + like.periods().get(like.periods().size() - 1)
                    + (longest > like.periods().size()
                            ? ", and repeated beyond its " + like.periods().size()
                            : "");
        }
        return design.sizes().stream()
                .map(size -> size.beta() == 0
                        ? Words.count(size.trials())
                        : "beta-binomial(" + size.trials() + ", " + Words.brief(size.alpha()) + ", "
                                + Words.brief(size.beta()) + ")")
                .collect(Collectors.joining("; "));
    }
}
