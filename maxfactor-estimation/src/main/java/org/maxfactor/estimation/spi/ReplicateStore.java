package org.maxfactor.estimation.spi;

import java.util.function.Supplier;

/** Keeps finished replicates, so that a run which was cut short need not compute them again. Threads share it. */
@FunctionalInterface
public interface ReplicateStore {
    /** Keeps nothing. */
    ReplicateStore NONE = (batch, index, replicate) -> replicate.get();

    /**
     * Returns a replicate's bytes as they were kept, or else computes, keeps and returns them.
     *
     * @param batch names the replicates of one model. It does not tell the table, the options, the seed or the version of
     *     maxfactor, so a store must serve only one of each
     */
    byte[] computeIfAbsent(String batch, int index, Supplier<byte[]> replicate);
}
