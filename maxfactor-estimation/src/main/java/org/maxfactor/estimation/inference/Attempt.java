package org.maxfactor.estimation.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Message;
import org.maxfactor.estimation.search.Solution;

/**
 * One of many fits, which may fail without ending the run.
 *
 * @param result what was wanted of the fit, if it converged
 * @param failure otherwise why not
 */
record Attempt<T>(Optional<T> result, Diagnostic failure) {
    private static final Diagnostic NOT_CONVERGED = Diagnostic.warning("not-converged", "The fit did not converge.");

    static <T> Attempt<T> of(Supplier<Solution> fit, Function<Solution, T> wanted) {
        try {
            Solution solution = fit.get();
            return solution.converged()
                    ? new Attempt<>(Optional.of(wanted.apply(solution)), NOT_CONVERGED)
                    : new Attempt<>(Optional.empty(), NOT_CONVERGED);
        } catch (InputException e) {
            return new Attempt<>(
                    Optional.empty(),
                    Diagnostic.warning("refit-failed", cause(e.diagnostic().message())));
        }
    }

    static <T> List<T> results(List<Attempt<T>> attempts) {
        return attempts.stream().flatMap(attempt -> attempt.result.stream()).toList();
    }

    /** Returns the sentences before the first remedy. That is advice on a user's table, and this one is only drawn or cut from it. */
    private static String cause(Message message) {
        String text = message.texts().get(0);
        int end = text.lastIndexOf(". ");
        return message.remedies().isEmpty() || end < 0 ? message.toString() : text.substring(0, end + 1);
    }
}
