package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Providers;
import org.maxfactor.api.Remedy;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Study;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.estimation.StudySteps;

/** A whole study as numbered replicates: by length, then by true model, then by table. Threads may share it. */
final class StudyJob {
    /** All that the replicates depend on, but for the code. */
    record Plan(StudyDesign design, List<Integer> periods, Optional<Validation.Checks> checks, long seed) {
        static Plan of(StudyDesign design, StudyRequest request) {
            if (request.importanceSampling && request.portfolio.isEmpty()) {
                throw new InputException(Diagnostic.error(
                        "unused-setting",
                        Remedy.Setting.IMPORTANCE_SAMPLING,
                        " sharpens breach rates, so it needs ",
                        Remedy.Setting.PORTFOLIO,
                        "."));
            }
            List<Integer> periods = request.periods.isEmpty() ? List.of(design.periods()) : request.periods;
            InputException.requireWithin(
                    "The number of tables in a study, over all true models and lengths,",
                    (double) periods.size() * design.truths().size() * design.replicates(),
                    1,
                    StudyRequest.MAX_TABLES);
            Validation.Checks checks = new Validation.Checks(
                    request.portfolio,
                    request.levels,
                    request.intervalLevel,
                    request.profile,
                    request.replicates,
                    request.bayes,
                    request.importanceSampling);
            boolean validates = request.portfolio.isPresent()
                    || request.profile
                    || request.replicates > 0
                    || request.bayes.isPresent();
            return new Plan(
                    design.withPeriods(periods.get(0)),
                    periods,
                    Optional.of(checks).filter(any -> validates),
                    request.seed);
        }

        /** Returns the types of the true models and of the estimators. */
        List<ModelType> types(Providers providers) {
            return Stream.concat(
                            design.truths().stream().map(Model::type),
                            design.models().stream().map(providers::type))
                    .toList();
        }
    }

    /** What one table gave. */
    record Replicate(List<Optional<Probabilities>> estimates, Optional<Validator.Verdict> verdict) {}

    final Plan plan;
    private final int truths;
    private final int replicates;
    private final List<StudySteps> lengths;

    /** One for each true model, or none. */
    private final List<Validator> validators;

    StudyJob(Engine engine, Plan plan) {
        this.plan = plan;
        StudyDesign design = plan.design;
        truths = design.truths().size();
        replicates = design.replicates();
        lengths = plan.periods.stream()
                .map(periods -> engine.studySteps(design.withPeriods(periods), plan.seed))
                .toList();
        validators = plan.checks.stream()
                .flatMap(checks -> design.truths().stream().map(truth -> new Validator(engine, design, truth, checks)))
                .toList();
    }

    int count() {
        return lengths.size() * truths * replicates;
    }

    Replicate compute(int index) {
        StudySteps steps = lengths.get(index / replicates / truths);
        int truth = index / replicates % truths;
        int replicate = index % replicates;
        return new Replicate(
                steps.estimate(truth, replicate),
                validators.isEmpty()
                        ? Optional.empty()
                        : Optional.of(validators
                                .get(truth)
                                .judge(
                                        redraw -> steps.table(truth, replicate, redraw),
                                        steps.options(truth),
                                        steps.seed(truth, replicate))));
    }

    StudyResult summarise(List<Replicate> all, List<String> names, List<Diagnostic> providers) {
        List<Study> studies = new ArrayList<>();
        List<Validation> validations = new ArrayList<>();
        for (int n = 0; n < lengths.size(); n++) {
            List<Replicate> ofLength = all.subList(n * truths * replicates, (n + 1) * truths * replicates);
            studies.add(lengths.get(n)
                    .summarise(ofLength.stream().map(Replicate::estimates).toList()));
            for (int t = 0; t < validators.size(); t++) {
                validations.add(validators
                        .get(t)
                        .summarise(
                                names.get(t),
                                plan.periods.get(n),
                                ofLength.subList(t * replicates, (t + 1) * replicates).stream()
                                        .map(one -> one.verdict.orElseThrow())
                                        .toList()));
            }
        }
        return new StudyResult(studies, validations, names, plan.seed, providers);
    }
}
