package org.maxfactor.analysis;

import java.util.List;
import java.util.Map;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.estimation.Study;

/**
 * A simulation study.
 *
 * @param study each estimator's accuracy under each true model
 * @param names the name of each true model
 * @param seed the seed from which the tables were drawn
 * @param providers the warnings about the providers of the models that were fitted
 */
public record StudyResult(Study study, List<String> names, long seed, List<Diagnostic> providers) implements Result {
    /** Copies the lists. */
    public StudyResult {
        names = List.copyOf(names);
        providers = List.copyOf(providers);
    }

    @Override
    public List<Diagnostic> diagnostics() {
        Warnings warnings = new Warnings().add(providers);
        for (int t = 0; t < names.size(); t++) {
            Study.Case one = study.cases().get(t);
            warnings.add(names.get(t), one.truth().diagnostics(Map.of()));
            for (Study.Result result : one.estimators()) {
                if (result.failed() > 0) {
                    warnings.add(List.of(Diagnostic.warning(
                            "failed-replicates",
                            result.estimator() + " failed on " + result.failed() + " of the tables from " + names.get(t)
                                    + ", which its figures leave out.")));
                }
            }
        }
        return warnings.all();
    }
}
