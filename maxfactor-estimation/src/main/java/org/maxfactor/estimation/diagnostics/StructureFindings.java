package org.maxfactor.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Group;
import org.maxfactor.api.Message;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.search.Solution;

/** Puts into plain words what a maximum says of its persistence and its groups, and what its kind of table assumes. */
final class StructureFindings {
    final List<Diagnostic> warnings = new ArrayList<>();
    final List<Diagnostic> notes = new ArrayList<>();

    /** The parameters of which a finding has said that they are not identified. */
    final List<String> explained = new ArrayList<>();

    private final Sample sample;

    StructureFindings(Solution solution, List<Estimate> estimates) {
        sample = solution.problem.sample;
        for (Estimate estimate : estimates) {
            if (estimate.parameter().equals(Parameter.PERSISTENCE) && estimate.status() == Estimate.Status.ON_BOUND) {
                persistence(estimate.value());
            }
            for (int g = 0; g < sample.groups.size(); g++) {
                if (estimate.parameter().equals(sample.parameterOf(ParameterValues.GROUP_SHARE, g))) {
                    group(g, estimate, solution.problem.map.isMovable(ParameterValues.GROUP_SHARE, g));
                }
            }
        }
        if (sample.cohorts.observation() == Observation.RATE) {
            rates();
        }
    }

    private void persistence(double value) {
        if (value == 0) {
            notes.add(Diagnostic.note(
                    "persistence-at-zero", "The global factor does not persist: the persistence is 0, on its bound."));
        } else {
            warnings.add(Diagnostic.warning(
                    "persistence-at-upper-bound",
                    "The persistence ran to its upper bound of " + value
                            + ": the global factor drifts more than it cycles, so the"
                            + " table says little of its long-run law.",
                    sample.covariateNames.contains(Cohorts.TREND)
                            ? ""
                            : Message.of(" If that is a trend, fit it with ", Remedy.Setting.TREND, ".")));
        }
    }

    private void group(int g, Estimate estimate, boolean movable) {
        Group group = sample.groups.get(g);
        if (estimate.status() == Estimate.Status.NOT_IDENTIFIED && !movable) {
            explained.add(estimate.parameter().toString());
            warnings.add(Diagnostic.warning(
                            "group-not-identified",
                            "The share of the group " + group.name() + " is not identified, and is set to 0: ",
                            sample.members[g].length < 2
                                    ? "it has fewer than two categories whose rates can vary, so its factor cannot be told from a category's own."
                                    : "it has all the categories, so its factor cannot be told from the global one.")
                    .about(group.categories()));
        } else if (estimate.status() == Estimate.Status.ON_BOUND && estimate.value() == 0) {
            notes.add(Diagnostic.note(
                            "group-share-at-zero",
                            "The group " + group.name() + " needs no factor of its own: its share is 0, on its bound.")
                    .about(group.categories()));
        } else if (estimate.status() == Estimate.Status.ON_BOUND) {
            warnings.add(Diagnostic.warning(
                            "group-share-at-one",
                            "The group " + group.name()
                                    + " does not move with the rest: its share is 1, on its bound, so the global factor has no part in it.")
                    .about(group.categories()));
        }
    }

    private void rates() {
        long censored = Arrays.stream(sample.periods)
                .mapToLong(j -> Arrays.stream(sample.categories)
                        .filter(r -> sample.cohorts.rate(j, r) == 0)
                        .count())
                .sum();
        warnings.add(Diagnostic.warning(
                "rates-alone",
                "The table has rates alone, so each cohort is taken as very large. Sampling noise then counts as dependence, and the"
                        + " correlation comes out too high where cohorts are small.",
                censored == 0
                        ? ""
                        : " A rate of 0 (" + Words.count(censored, "cell", "cells")
                                + ") is censored at its category's smallest positive rate.",
                sample.categories.length == 1
                        ? ""
                        : " Each category is fitted by its own rates and the log-likelihoods are added, though the"
                                + " categories move together: that overstates the differences between models, and the precision of a parameter that they share.",
                " If the sizes are known even roughly, ",
                Remedy.Setting.EXPOSED.to("N"),
                " is the better way."));
    }
}
