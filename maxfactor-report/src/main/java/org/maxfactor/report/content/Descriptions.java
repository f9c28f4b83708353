package org.maxfactor.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.maxfactor.analysis.Uncertainty;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Fit;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.Scenario;

/** The phrases that several documents share. */
final class Descriptions {
    static final String NO_MAXIMUM =
            "This table gives the likelihood no maximum, so the plug-in model has the posterior's medians.";

    private static final int MOST_VALUES = 10;

    private Descriptions() {}

    /** Says how much data a table holds. */
    static String data(Cohorts cohorts) {
        List<String> periods = cohorts.periods();
        boolean rates = cohorts.observation() == Observation.RATE;
        double exposed = 0;
        long events = 0;
        long missing = 0;
        for (int j = 0; j < periods.size(); j++) {
            for (int r = 0; r < cohorts.categories().size(); r++) {
                exposed += rates ? 0 : cohorts.exposure(j, r);
                events += rates ? 0 : cohorts.events(j, r);
                missing += cohorts.isObserved(j, r) ? 0 : 1;
            }
        }
        return Words.count(periods.size(), "period", "periods") + " (" + periods.get(0)
                + (periods.size() > 1 ? " to " + periods.get(periods.size() - 1) : "") + "), "
                + Words.count(cohorts.categories().size(), "category", "categories") + ", "
                + switch (cohorts.observation()) {
                    case BINOMIAL ->
                        Words.count(events, "event", "events") + " among " + exposure(exposed) + " exposed";
                    case POISSON ->
                        Words.count(events, "claim", "claims") + " on " + exposure(exposed) + " periods at risk";
                    case RATE -> "rates alone";
                }
                + (missing > 0 ? ", " + Words.count(missing, "cell", "cells") + " missing" : "");
    }

    /** Returns covariates' values in words that follow their subject, such as " at x = 1"; nothing for none. */
    static String at(Map<String, Double> values) {
        return values.isEmpty() ? "" : " at " + Words.values(values);
    }

    /** Returns the conditions of a forecast likewise. */
    static String conditions(Scenario scenario) {
        return course(scenario)
                + stress(
                        scenario,
                        ", with the global factor " + (scenario.horizon() > 1 ? "of the first period " : "")
                                + "held at its ");
    }

    /** Returns a scenario's covariates likewise, with the values of those that change from period to period. */
    static String course(Scenario scenario) {
        if (scenario.horizon() == 1 || scenario.covariates().isEmpty()) {
            return at(scenario.covariates());
        }
        List<String> parts = new ArrayList<>();
        scenario.covariates()
                .forEach((name, first) -> parts.add(name + " = "
                        + (scenario.paths().containsKey(name)
                                ? Words.list(
                                                scenario.paths().getOrDefault(name, List.of()).stream()
                                                        .limit(scenario.horizon())
                                                        .map(Words::brief)
                                                        .toList(),
                                                MOST_VALUES)
                                        + " in turn"
                                : Words.brief(first) + (name.equals(Cohorts.TREND) ? " and on" : " throughout"))));
        return " at " + String.join("; ", parts);
    }

    /** Says, where a model persists and no scenario starts from a table, that the figures are long-run. */
    static List<String> longRun(List<Model> models, Scenario first, Wording wording) {
        return first.cycle().isEmpty()
                        && first.factorQuantile().isEmpty()
                        && models.stream().anyMatch(model -> model.persistence() > 0)
                ? List.of(wording.say(
                        "The figures are long-run (through the cycle). With ",
                        Remedy.Setting.AFTER.to("COHORTS"),
                        " they start from where the cycle stands."))
                : List.of();
    }

    /** Returns these words and the quantile at which the global factor is held; nothing if it is not. */
    static String stress(Scenario scenario, String words) {
        return scenario.factorQuantile().isEmpty()
                ? ""
                : words + Words.level(scenario.factorQuantile().getAsDouble()) + " quantile";
    }

    /** Points to the formats that have what a screen leaves out. */
    static String elsewhere(Wording wording, String what) {
        return wording.say(" (", Remedy.Setting.JSON, " and ", Remedy.Setting.CSV, " have ", what, ")");
    }

    /** Records whether a fit converged. */
    static void convergence(Document document, Fit fit) {
        document.fact(
                "Fit of " + fit.name(),
                (fit.converged() ? "converged" : "DID NOT CONVERGE") + finerRule(fit.quadratureError()));
    }

    static String finerRule(double quadratureError) {
        return "; a finer rule moves the log-likelihood by " + Typeset.significant(quadratureError, 2);
    }

    /** Says how much of a predictive quantile, which these words name, is due to each thing that is not known. */
    static String uncertainty(
            String quantile, Uncertainty steps, String model, boolean averaged, DoubleFunction<String> form) {
        DoubleFunction<String> moves = step -> (step < 0 ? "takes away " : "adds ") + form.apply(Math.abs(step));
        String both = "The predictive " + quantile + " is " + form.apply(steps.predictive()) + ", where " + model
                + " with its estimates plugged in gives " + form.apply(steps.plugIn());
        if (Double.isNaN(steps.sameModel())) {
            return both + "; the posterior gives that model no weight.";
        }
        return both + ": not knowing the parameters " + moves.apply(steps.dueToParameters())
                + (averaged
                        ? ", and not knowing the model " + moves.apply(steps.dueToModel()) + "."
                        : ", and no other model has weight.");
    }

    /** Says what predictive figures rest on. */
    static String draws(PosteriorDraws draws) {
        return Words.count(draws.mixture().draws().size(), "weighted draw", "weighted draws")
                + " from the posterior under the " + draws.prior() + " prior";
    }

    /** Writes a number of risks, or a time at risk. */
    static String exposure(double exposure) {
        return exposure % 1 == 0 ? Words.count((long) exposure) : Figures.grouped(exposure, 2);
    }
}
