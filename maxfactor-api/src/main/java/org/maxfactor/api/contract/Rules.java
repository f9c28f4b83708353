package org.maxfactor.api.contract;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.maxfactor.api.contract.Fault.Place;

/** What all sets of rules share: where their faults go, and that a provider's exception is one. */
abstract class Rules {
    private final Consumer<Fault> faults;

    /** A provider's exception, with the call that raised it. */
    private static final class Thrown extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final String call;

        Thrown(String call, Throwable cause) {
            super(cause);
            this.call = call;
        }
    }

    Rules(Consumer<Fault> faults) {
        this.faults = faults;
    }

    final void report(Fault fault) {
        faults.accept(fault);
    }

    /** Applies a rule, which ends with a fault if a provider throws. */
    final void at(Place place, Runnable rule) {
        try {
            rule.run();
        } catch (Thrown e) {
            report(Fault.outright(e.call, "throws " + e.getCause() + ", but should return a value", place));
        }
    }

    /** Calls a provider's method that returns a number. */
    static double number(DoubleSupplier body, String method, double... arguments) {
        try {
            return body.getAsDouble();
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            throw new Thrown(Fault.call(method, arguments), e);
        }
    }

    /** Calls a provider's method that returns an object. */
    static <T> T object(Supplier<T> body, String method, double... arguments) {
        try {
            return Objects.requireNonNull(body.get(), "the result is null");
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            throw new Thrown(Fault.call(method, arguments), e);
        }
    }

    /** Returns whether two values differ by more than a tolerance. NaN differs from everything. */
    static boolean differ(double one, double other, double tolerance) {
        return one != other && !(Math.abs(one - other) <= tolerance);
    }
}
