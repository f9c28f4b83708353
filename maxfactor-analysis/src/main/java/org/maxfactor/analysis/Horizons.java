package org.maxfactor.analysis;

import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;

/** Warns where a model's period is not as long as what it is set against. */
final class Horizons {
    private static final String CODE = "period-length";

    private Horizons() {}

    /** Returns a warning if a table's periods differ in length from the model's. */
    static List<Diagnostic> against(Model model, Cohorts cohorts) {
        Optional<PeriodLength> own = model.provenance().periodLength();
        Optional<PeriodLength> table = PeriodLength.of(cohorts.periods());
        return own.isEmpty() || table.isEmpty() || own.equals(table)
                ? List.of()
                : List.of(Diagnostic.warning(
                        CODE,
                        "The model's period is " + own.get() + ", but the table's periods lie " + table.get()
                                + " apart. Each is taken to last " + own.get() + "."));
    }

    /** Returns warnings if models differ in their periods, or if rows' own pds may hold for another one. */
    static List<Diagnostic> against(List<Model> models, Portfolio portfolio) {
        List<PeriodLength> lengths = models.stream()
                .flatMap(model -> model.provenance().periodLength().stream())
                .distinct()
                .toList();
        if (lengths.size() > 1) {
            return List.of(Diagnostic.warning(
                    CODE,
                    "The models' periods differ in length ("
                            + Words.list(
                                    lengths.stream().map(PeriodLength::toString).toList(), lengths.size())
                            + "), so their losses do not compare."));
        }
        return lengths.stream()
                .filter(length -> length.years() != 1 && portfolio.hasOwnPds())
                .map(length -> Diagnostic.warning(
                        CODE,
                        "The model's period is " + length + ", so a row's own pd is taken as its probability within "
                                + length + ". Convert any one-year pds first."))
                .toList();
    }
}
