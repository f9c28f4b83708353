package org.maxfactor.cli;

import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;

/** Warns where a model's period is not as long as what it is set against. */
final class Horizons {
    private Horizons() {}

    /** Returns the length of the models' period in words, as far as they all know it and agree. */
    static String of(List<Model> models) {
        List<Optional<PeriodLength>> lengths = models.stream()
                .map(model -> model.provenance().periodLength())
                .distinct()
                .toList();
        return lengths.get(0)
                .filter(length -> lengths.size() == 1)
                .map(PeriodLength::toString)
                .orElse("one period");
    }

    /** Returns a warning if a table's periods differ in length from the model's. */
    static List<String> against(Model model, Cohorts cohorts) {
        Optional<PeriodLength> own = model.provenance().periodLength();
        Optional<PeriodLength> table = PeriodLength.of(cohorts.periods());
        return own.isEmpty() || table.isEmpty() || own.equals(table)
                ? List.of()
                : List.of("The model's period is " + own.get() + ", but the table's periods lie " + table.get()
                        + " apart. Each is taken to last " + own.get() + ".");
    }

    /** Returns warnings if models differ in their periods, or if rows' own pds may hold for another one. */
    static List<String> against(List<Model> models, Portfolio portfolio) {
        List<PeriodLength> lengths = models.stream()
                .flatMap(model -> model.provenance().periodLength().stream())
                .distinct()
                .toList();
        if (lengths.size() > 1) {
            return List.of("The models' periods differ in length ("
                    + Words.list(lengths.stream().map(PeriodLength::toString).toList(), lengths.size())
                    + "), so their losses do not compare.");
        }
        return lengths.stream()
                .filter(length -> length.years() != 1
                        && portfolio.rows().stream().anyMatch(row -> row.pd().isPresent()))
                .map(length ->
                        "The model's period is " + length + ", so a row's own pd is taken as its probability within "
                                + length + ". Convert any one-year pds first.")
                .toList();
    }
}
