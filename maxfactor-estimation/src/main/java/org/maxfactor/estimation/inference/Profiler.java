package org.maxfactor.estimation.inference;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Profile;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.search.Solver;

/** Gives every estimated parameter its profile-likelihood interval. */
public final class Profiler {
    /** A profile that rises this far above the fit has found another maximum. */
    private static final double HIGHER_PEAK = 1e-3;

    private final Solver solver;
    private final Workers workers;

    @Inject
    Profiler(Solver solver, Workers workers) {
        this.solver = solver;
        this.workers = workers;
    }

    /** Returns the intervals at a level. Parameters that are tied share one. */
    public Profile profile(Fit fit, double level) {
        double drop = ChiSquaredDistribution.of(1).inverseCumulativeProbability(level) / 2;
        List<Estimate> estimated = fit.parameters().stream()
                .filter(estimate -> estimate.status() != Estimate.Status.FIXED && !isCertain(fit, estimate.parameter()))
                .toList();
        Map<Parameter, Estimate> distinct = new LinkedHashMap<>();
        estimated.forEach(estimate -> distinct.putIfAbsent(tied(fit, estimate.parameter()), estimate));
        List<Parameter> held = List.copyOf(distinct.keySet());
        List<Estimate> estimates = List.copyOf(distinct.values());
        List<ProfileWalk.Top> tops = estimates.stream()
                .map(estimate -> estimate.parameter().equals(Parameter.PERSISTENCE)
                        ? PersistenceAdjustment.top(solver, fit)
                        : ProfileWalk.Top.plain(fit, estimate))
                .toList();
        List<ProfileWalk.End> ends = workers.map(
                "Profiles of " + fit.name(),
                2 * held.size(),
                i -> new ProfileWalk(solver, fit, held.get(i / 2), estimates.get(i / 2), tops.get(i / 2), drop)
                        .end(i % 2 == 0 ? -1 : 1));
        Map<Parameter, Interval> intervals = new LinkedHashMap<>();
        for (Estimate estimate : estimated) {
            int i = held.indexOf(tied(fit, estimate.parameter()));
            // An adjusted profile peaks beside the estimate, which a short interval could otherwise leave out.
            intervals.put(
                    estimate.parameter(),
                    new Interval(
                            Math.min(estimate.value(), ends.get(2 * i).value()),
                            Math.max(estimate.value(), ends.get(2 * i + 1).value())));
        }
        List<Diagnostic> warnings = new ArrayList<>();
        for (int i = 0; i < ends.size(); i++) {
            if (!ends.get(i).converged()) {
                warnings.add(Diagnostic.warning(
                                "profile-not-converged",
                                "The fit at the " + (i % 2 == 0 ? "lower" : "upper") + " end for " + held.get(i / 2)
                                        + " did not converge, so that interval may be too short.")
                        .about(Stream.ofNullable(held.get(i / 2).category()).toList()));
            }
        }
        double highest =
                ends.stream().mapToDouble(ProfileWalk.End::highest).max().orElse(fit.logLikelihood());
        if (highest > fit.logLikelihood() + HIGHER_PEAK) {
            warnings.add(Diagnostic.warning(
                            "local-maximum",
                            String.format(
                                    Locale.ROOT,
                                    "Profiling met a log-likelihood of %.4f, above the fit's, so the fit is"
                                            + " only a local maximum. Fit again with random starts.",
                                    highest))
                    .with("logLikelihood", highest));
        }
        return new Profile(level, warnings, intervals);
    }

    private static boolean isCertain(Fit fit, Parameter parameter) {
        String category = parameter.category();
        return category != null
                && !fit.options().isGroupShare(parameter)
                && fit.model().categories().get(fit.model().indexOf(category)).isCertain();
    }

    /** Returns the parameter of all categories if the options tie this one to the others. */
    private static Parameter tied(Fit fit, Parameter parameter) {
        return fit.options().ties(parameter) ? new Parameter(parameter.name(), parameter.covariate(), null) : parameter;
    }
}
