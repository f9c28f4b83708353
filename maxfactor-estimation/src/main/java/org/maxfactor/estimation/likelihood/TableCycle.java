package org.maxfactor.estimation.likelihood;

import com.google.common.base.Throwables;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;

/** The cycle at the end of a table. It filters the table once for each model. */
public final class TableCycle implements Cycle {
    private final Cohorts cohorts;
    private final LoadingCache<Model, CycleState> exact;
    private final LoadingCache<Model, CycleState> rough;

    public TableCycle(FactorPosteriors posteriors, Cohorts cohorts) {
        this.cohorts = cohorts;
        exact = CacheBuilder.newBuilder()
                .softValues()
                .build(CacheLoader.from(
                        model -> posteriors.states(model, cohorts, false, false).get(0)));
        rough = CacheBuilder.newBuilder()
                .softValues()
                .build(CacheLoader.from(
                        model -> posteriors.states(model, cohorts, true, false).get(0)));
    }

    @Override
    public String lastPeriod() {
        return cohorts.periods().get(cohorts.periods().size() - 1);
    }

    @Override
    public CycleState next(Model model) {
        return state(exact, model);
    }

    @Override
    public CycleState roughlyNext(Model model) {
        return state(rough, model);
    }

    private CycleState state(LoadingCache<Model, CycleState> states, Model model) {
        requireSuits(model);
        try {
            return states.getUnchecked(model);
        } catch (UncheckedExecutionException e) {
            Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
            throw e;
        }
    }

    private void requireSuits(Model model) {
        if (!Set.copyOf(cohorts.categories()).equals(Set.copyOf(model.categoryNames()))) {
            List<String> unknown = cohorts.categories().stream()
                    .filter(name -> !model.categoryNames().contains(name))
                    .toList();
            List<String> absent = model.categoryNames().stream()
                    .filter(name -> !cohorts.categories().contains(name))
                    .toList();
            throw unsuited("other categories than the model: it "
                    + (unknown.isEmpty() ? "lacks " + Words.series(absent) : "has " + Words.series(unknown))
                    + ", and the model has " + Words.series(model.categoryNames()));
        }
        Optional<PeriodLength> own = model.provenance().periodLength();
        Optional<PeriodLength> table = PeriodLength.of(cohorts.periods());
        if (own.isPresent() && table.isPresent() && !own.equals(table)) {
            throw unsuited("another period length than the model: its periods lie " + table.get()
                    + " apart, and the model's period is " + own.get());
        }
    }

    private static InputException unsuited(String cause) {
        return new InputException(
                Diagnostic.error("unsuited-table", "The table of ", Remedy.Setting.AFTER, " has " + cause + "."));
    }

    @Override
    public Optional<Cohorts> table() {
        return Optional.of(cohorts);
    }
}
