package org.maxfactor.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Estimate.Status;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.likelihood.Expectations;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.search.ShareIdentification;
import org.maxfactor.estimation.search.Solution;

/** Puts into plain words what a maximum says, and what limits the trust in it. */
public final class FitDiagnostics {
    public final List<Diagnostic> warnings = new ArrayList<>();
    public final List<Diagnostic> notes = new ArrayList<>();

    private final Solution solution;
    private final Sample sample;
    private final Model model;
    private final List<Estimate> estimates;
    private final List<String> explained = new ArrayList<>();

    public FitDiagnostics(Solution solution, List<Estimate> estimates) {
        this.solution = solution;
        this.estimates = estimates;
        sample = solution.problem.sample;
        model = solution.model();
        if (!solution.converged()) {
            warnings.add(Diagnostic.warning(
                    "not-converged",
                    "The fit did not converge: these figures are the best found, and are not a maximum."));
        }
        warnings.addAll(Expectations.quadratureWarning(solution.quadratureError));
        warnings.addAll(solution.problem.tools.status().warnings());
        certainCategories();
        scales();
        shares();
        shape();
        StructureFindings structure = new StructureFindings(solution, estimates);
        warnings.addAll(structure.warnings);
        notes.addAll(structure.notes);
        explained.addAll(structure.explained);
        List<Parameter> flat = estimates.stream()
                .filter(estimate -> estimate.status() == Status.NOT_IDENTIFIED)
                .map(Estimate::parameter)
                .filter(parameter ->
                        !explained.contains(parameter.category()) && !explained.contains(parameter.toString()))
                .toList();
        if (!flat.isEmpty()) {
            warn(
                    "not-identified",
                    flat.stream()
                            .flatMap(parameter -> Stream.ofNullable(parameter.category()))
                            .filter(model.categoryNames()::contains)
                            .distinct()
                            .toList(),
                    "Not identified by these data: "
                            + Words.series(
                                    flat.stream().map(Parameter::toString).toList())
                            + ". Other values fit as well, so there is no standard error. A common scale, or holding a"
                            + " parameter, can settle it.");
        }
    }

    private void certainCategories() {
        for (int r = 0; r < model.categories().size(); r++) {
            Category category = model.categories().get(r);
            if (category.isCertain()) {
                explained.add(category.name());
                if (sample.cohorts.observation() == Observation.RATE) {
                    warnings.add(withoutSizes(category));
                    continue;
                }
                double exposed = sample.totalExposed[r];
                double limit = -Math.expm1(Math.log(0.05) / exposed);
                String amount = sample.cohorts.observation() == Observation.POISSON
                        ? "in " + Words.brief(exposed) + " periods at risk"
                        : "among " + (long) exposed + " exposed";
                Diagnostic warning = category.location() < 0
                        ? Diagnostic.warning(
                                        "no-events",
                                        String.format(
                                                Locale.ROOT,
                                                "%s has no event %s, so its probability is 0, on its bound. The"
                                                        + " 95%% upper confidence limit is %.3g if its risks are independent, and higher"
                                                        + " if they are not.",
                                                category.name(),
                                                amount,
                                                limit))
                                .with("upperLimit", limit)
                        : Diagnostic.warning(
                                        "only-events",
                                        String.format(
                                                Locale.ROOT,
                                                "All %d exposed in %s had an event, so its probability is 1, on its bound. The"
                                                        + " 95%% lower confidence limit is 1 - %.3g if its risks are independent, and"
                                                        + " lower if they are not.",
                                                (long) exposed,
                                                category.name(),
                                                limit))
                                .with("lowerLimit", 1 - limit);
                warnings.add(warning.with("exposed", exposed).about(List.of(category.name())));
            }
        }
    }

    private static Diagnostic withoutSizes(Category category) {
        boolean never = category.location() < 0;
        return Diagnostic.warning(
                        never ? "no-events" : "only-events",
                        category.name(),
                        never
                                ? " has no event in any period, so its probability is 0, on its bound."
                                : " has only rates of 1, so its probability is 1, on its bound.",
                        " Without cohort sizes there is no confidence limit for it.")
                .about(List.of(category.name()));
    }

    private void scales() {
        if (solution.problem.map.scaleIsUnidentified() && !solution.problem.map.isFixed(ParameterValues.SCALE, 0)) {
            explained.add(sample.name(0));
            warn(
                    "scale-not-identified",
                    List.of(sample.name(0)),
                    "The scale is not identified: cohorts of one risk cannot show dependence. It is set to 0.");
        }
        List<String> still = onBound(Parameter.SCALE, value -> value == 0);
        if (still.size() == sample.categories.length) {
            warn(
                    "no-dependence",
                    still,
                    "The data show no sign of dependence: the counts vary no more than those of independent risks,"
                            + " so the scale is 0, on its bound.");
        } else if (!still.isEmpty()) {
            warn(
                    "scale-at-zero",
                    still,
                    Words.series(still) + (still.size() == 1 ? " does" : " do")
                            + " not move with the rest: the scale is 0, on its bound, so the model treats "
                            + (still.size() == 1 ? "its" : "their") + " risks as independent.");
        }
        model.categories().stream()
                .filter(category -> category.scale() == 0)
                .forEach(category -> explained.add(
                        Parameter.of(Parameter.SHARE, category.name()).toString()));
        List<String> runaway = onBound(Parameter.SCALE, value -> value > 0);
        if (!runaway.isEmpty()) {
            warn(
                    "scale-at-upper-bound",
                    runaway,
                    String.format(
                            Locale.ROOT,
                            "The scale of %s ran to its upper bound of %.0f: the likelihood keeps rising as the risks"
                                    + " become fully dependent, so the data give no finite estimate.",
                            Words.series(runaway),
                            ParameterKind.MAX_FITTED_SCALE));
        }
    }

    private void shares() {
        if (!model.type().aggregator().hasShare()) {
            return;
        }
        if (sample.categories.length == 1
                && !sample.isChained()
                && !solution.problem.map.isFixed(ParameterValues.SHARE, 0)) {
            explained.add(Parameter.of(Parameter.SHARE, sample.name(0)).toString());
            warn(
                    "one-category",
                    List.of(sample.name(0)),
                    "One category cannot tell its own factor from the global one, so this is the fit with a single"
                            + " factor, and the share is set to 0.");
        }
        ShareIdentification identification = new ShareIdentification(solution);
        List<String> pair = Arrays.stream(identification.confoundedPair())
                .mapToObj(sample::name)
                .toList();
        if (!pair.isEmpty()) {
            pair.forEach(
                    name -> explained.add(Parameter.of(Parameter.SHARE, name).toString()));
            warnings.add(Diagnostic.warning(
                            "shares-confounded",
                            String.format(
                                    Locale.ROOT,
                                    "For the shares w1 and w2 of %s, only (1 - w1)(1 - w2) = %.4f is identified. They are set"
                                            + " equal, count as one parameter, and have no standard error.",
                                    Words.series(pair),
                                    identification.globalProduct()))
                    .about(pair)
                    .with("globalProduct", identification.globalProduct()));
        }
        List<String> global = onBound(Parameter.SHARE, value -> value == 0);
        if (!global.isEmpty()) {
            notes.add(Diagnostic.note(
                            "share-at-zero",
                            Words.series(global)
                                    + (global.size() == 1
                                            ? " needs no factor of its own"
                                            : " need no factor of their own")
                                    + ": the share is 0, on its bound.")
                    .about(global));
        }
        List<String> apart = onBound(Parameter.SHARE, value -> value == 1);
        if (!apart.isEmpty()) {
            warn(
                    "share-at-one",
                    apart,
                    Words.series(apart) + (apart.size() == 1 ? " does" : " do")
                            + " not move with the rest: the share is 1, on its bound, so the global factor has no part.");
        }
    }

    private void shape() {
        for (Estimate estimate : estimates) {
            if (estimate.parameter().equals(Parameter.SHAPE) && estimate.status() == Status.ON_BOUND) {
                warnings.add(Diagnostic.warning(
                                "shape-on-bound",
                                "The shape is " + estimate.value() + ", on its bound"
                                        + model.type()
                                                .family()
                                                .familyAtShape(estimate.value())
                                                .map(family -> ", where this is the " + family + " family.")
                                                .orElse("."))
                        .with("shape", estimate.value()));
            }
        }
    }

    private void warn(String code, List<String> categories, String text) {
        warnings.add(Diagnostic.warning(code, text).about(categories));
    }

    private List<String> onBound(String name, Predicate<Double> value) {
        return estimates.stream()
                .filter(estimate -> estimate.parameter().name().equals(name)
                        && !solution.problem.options.isGroupShare(estimate.parameter()))
                .filter(estimate -> estimate.status() == Status.ON_BOUND && value.test(estimate.value()))
                .map(estimate -> String.valueOf(estimate.parameter().category()))
                .toList();
    }
}
