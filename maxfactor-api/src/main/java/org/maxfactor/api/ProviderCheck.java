package org.maxfactor.api;

import java.util.Optional;

/**
 * How one provider stands against the whole contract. See {@link Providers#check}.
 *
 * @param kind {@code family}, {@code aggregator} or {@code link}
 * @param name the provider's name
 * @param className its class
 * @param finding an error if it is wrong, and will be refused; a warning if it is only less precise than the contract
 */
public record ProviderCheck(String kind, String name, String className, Optional<Diagnostic> finding) {
    /** The outcome of a check. */
    public enum Status {
        /** It keeps the whole contract. */
        PASSED,
        /** It can be used, but would fail the test kit. */
        IMPRECISE,
        /** It cannot be used. */
        WRONG
    }

    /** Returns the outcome. */
    public Status status() {
        return finding.map(found -> found.severity() == Diagnostic.Severity.ERROR ? Status.WRONG : Status.IMPRECISE)
                .orElse(Status.PASSED);
    }
}
