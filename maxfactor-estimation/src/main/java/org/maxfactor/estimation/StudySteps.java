package org.maxfactor.estimation;

import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Probabilities;

/**
 * A simulation study taken apart. Each step is a pure function of the design, the seed and its arguments, which count the true
 * models and their replicates from 0. Threads may share it.
 */
public interface StudySteps {
    /** The most times that a replicate's table can be drawn again. */
    int MAX_REDRAWS = 1000;

    /** Returns a replicate's table, at {@code redraw} 0, or one of the independent tables that can take its place. */
    Cohorts table(int truth, int replicate, int redraw);

    /** Returns a seed for whatever else a replicate draws. */
    long seed(int truth, int replicate);

    /** Returns the options of a fit with a true model's persistence and groups. */
    FitOptions options(int truth);

    /** Returns what each estimator makes of a replicate's table; empty if it fails. */
    List<Optional<Probabilities>> estimate(int truth, int replicate);

    /** Returns the study of all the estimates, which are by true model and then by replicate. */
    Study summarise(List<List<Optional<Probabilities>>> estimates);
}
