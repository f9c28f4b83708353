package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.Scenario;

/** Says where a forecast starts, and warns where a model's period is not as long as what it is set against. */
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

    /** Returns a note on where a forecast starts, if that is not the long run, after any warning about that table. */
    static List<Diagnostic> start(Model model, Scenario scenario) {
        Optional<Cycle> cycle = scenario.cycle();
        if (cycle.isEmpty()) {
            return List.of();
        }
        CycleState state = cycle.get().next(model);
        String last = cycle.get().lastPeriod();
        List<Diagnostic> found = new ArrayList<>(
                cycle.get().table().map(model.provenance()::against).orElse(List.of()));
        found.add(
                model.persistence() == 0
                        ? Diagnostic.note(
                                "no-persistence",
                                model.type() + " has no persistence, so " + last
                                        + " says nothing of the period after it: its point-in-time figures are the long-run ones.")
                        : Diagnostic.note(
                                        "point-in-time",
                                        String.format(
                                                Locale.ROOT,
                                                "Point in time: after %s, the global factor of %s is expected %.2f standard deviations on the %s side of its long-run centre.",
                                                last,
                                                model.type(),
                                                Math.abs(state.mean()),
                                                state.mean() > 0 ? "bad" : "good"))
                                .with("mean", state.mean())
                                .with("standardDeviation", state.standardDeviation()));
        return found;
    }
}
