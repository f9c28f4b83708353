package org.maxfactor.api;

import java.util.Optional;

/** Where the cycle stood at the end of a table, from which a forecast is point-in-time. Threads may share it. */
public interface Cycle {
    /** Returns the label of the table's last period. */
    String lastPeriod();

    /** Returns that table, if it is all that this cycle depends on. A checkpoint knows a cycle by it. */
    default Optional<Cohorts> table() {
        return Optional.empty();
    }

    /**
     * Returns the state of the period after that, under a model.
     *
     * @throws InputException if the table does not suit the model, or is impossible under it
     */
    CycleState next(Model model);

    /** Returns the same to a few digits, which is enough for one draw of many. */
    default CycleState roughlyNext(Model model) {
        return next(model);
    }
}
