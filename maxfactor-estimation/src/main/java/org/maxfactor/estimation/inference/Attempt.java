package org.maxfactor.estimation.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.maxfactor.api.InputException;
import org.maxfactor.estimation.fitting.Solution;

/**
 * One of many fits, which may fail without ending the run.
 *
 * @param result what was wanted of the fit, if it converged
 * @param failure otherwise why not
 */
record Attempt<T>(Optional<T> result, String failure) {

    static <T> Attempt<T> of(Supplier<Solution> fit, Function<Solution, T> wanted) {
        try {
            Solution solution = fit.get();
            return solution.converged()
                    ? new Attempt<>(Optional.of(wanted.apply(solution)), "")
                    : new Attempt<>(Optional.empty(), "The fit did not converge.");
        } catch (InputException e) {
            return new Attempt<>(Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    static <T> List<T> results(List<Attempt<T>> attempts) {
        return attempts.stream().flatMap(attempt -> attempt.result.stream()).toList();
    }

    static <T> List<String> failures(List<Attempt<T>> attempts) {
        return attempts.stream()
                .filter(attempt -> attempt.result.isEmpty())
                .map(Attempt::failure)
                .toList();
    }
}
