package org.maxfactor.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.internal.Tasks;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Progress;
import org.maxfactor.risk.Backtest;
import org.maxfactor.risk.PredictiveOptions;

/** What every analysis works with. */
record Workbench(Engine engine, int threads, Progress progress) {
    /** Works through a list on at most so many threads, and counts each item as a step. The order is the list's. */
    <T, R> List<R> map(String name, List<T> items, int most, Function<T, R> work) {
        int used = Math.min(most, threads);
        try (Progress.Task shown = progress.start(name, items.size() > used ? items.size() : 0)) {
            return Tasks.map(items.size(), used, i -> {
                R result = work.apply(items.get(i));
                shown.step();
                return result;
            });
        }
    }

    <T, R> List<R> map(String name, List<T> items, Function<T, R> work) {
        return map(name, items, threads, work);
    }

    Backtest backtest(Model model, Cohorts cohorts, double level) {
        return progress.during(
                "Prediction intervals",
                () -> Backtest.of(model, cohorts, engine.states(model, cohorts), level, threads));
    }

    /** Returns the options under which a predictive loss shows its progress here. */
    PredictiveOptions predictive(long seed) {
        Map<String, Progress.Task> running = new HashMap<>();
        return new PredictiveOptions(seed, threads, (name, done, steps) -> {
            Progress.Task task = running.computeIfAbsent(name, first -> progress.start(name, steps));
            if (done > 0) {
                task.step();
            }
            if (done == steps) {
                task.close();
                running.remove(name);
            }
        });
    }
}
