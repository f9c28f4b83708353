package org.maxfactor.analysis;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Provenance;
import org.maxfactor.estimation.Study;

/**
 * A simulation study.
 *
 * @param studies each estimator's accuracy under each true model, at each length in rising order
 * @param validations by length and then by true model; none unless they were asked for
 * @param names the name of each true model
 * @param seed the seed from which the tables were drawn
 * @param providers the warnings about the providers of the models that were fitted
 */
public record StudyResult(
        List<Study> studies, List<Validation> validations, List<String> names, long seed, List<Diagnostic> providers)
        implements Result {
    /** Copies the lists. */
    public StudyResult {
        studies = List.copyOf(studies);
        validations = List.copyOf(validations);
        names = List.copyOf(names);
        providers = List.copyOf(providers);
    }

    /** Returns the study of the shortest length, or of the only one. */
    public Study study() {
        return studies.get(0);
    }

    /** Returns the numbers of periods. */
    public List<Integer> periods() {
        return studies.stream().map(study -> study.design().periods()).toList();
    }

    /** Returns one true model's validation at each length, or none. */
    public List<Validation> validationsOf(int truth) {
        return IntStream.range(0, validations.size())
                .filter(i -> i % names.size() == truth)
                .mapToObj(validations::get)
                .toList();
    }

    @Override
    public List<Diagnostic> diagnostics() {
        Warnings warnings = new Warnings().add(providers);
        for (int t = 0; t < names.size(); t++) {
            warnings.add(names.get(t), study().cases().get(t).truth().diagnostics(Map.of()));
            Provenance provenance = study().cases().get(t).truth().provenance();
            warnings.add(
                    names.get(t),
                    study().design().like().map(provenance::against).orElse(List.of()));
            for (Study study : studies) {
                String tables = studies.size() > 1
                        ? " of the tables of " + study.design().periods() + " periods from "
                        : " of the tables from ";
                for (Study.Result result : study.cases().get(t).estimators()) {
                    if (result.failed() > 0) {
                        warnings.add(List.of(Diagnostic.warning(
                                "failed-replicates",
                                result.estimator() + " failed on " + result.failed() + tables + names.get(t)
                                        + ", which its figures leave out.")));
                    }
                }
            }
            validationsOf(t).forEach(validation -> warnings.add(validation.truth(), validation.diagnostics()));
        }
        return warnings.all();
    }
}
