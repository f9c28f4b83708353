package org.maxfactor.analysis;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.maxfactor.api.Providers;

/**
 * Computes a study's replicates elsewhere. It hands out indexes and collects results, and understands neither the job nor
 * the results: both are bytes.
 */
public interface Cluster extends AutoCloseable {
    /**
     * Has {@link #worker} compute each of these indexes of a job, and returns when all are done.
     *
     * @param results takes each result with its index, soon after it is finished, in any order and from any thread. The
     *     same one may come twice. What it throws ends the run, and is thrown here
     */
    void run(byte[] job, int[] indexes, ObjIntConsumer<byte[]> results);

    /** Gives the cluster's resources back. */
    @Override
    void close();

    /**
     * Returns the pure function that gives a job's result for an index, on the calling thread alone. Threads may share it.
     * A fault of the study's input is a result like any other, so only a fault of the machine is worth a retry.
     *
     * @throws org.maxfactor.api.InputException if the job is from another version, or these are other providers
     */
    static IntFunction<byte[]> worker(byte[] job, Providers providers) {
        return StudySchedule.worker(job, providers);
    }

    /** The service through which the command line finds a cluster. */
    interface Connector {
        /**
         * Returns the cluster of a master, whose workers load the plug-ins of this folder.
         *
         * @throws org.maxfactor.api.InputException if the master is not valid, or cannot be reached
         */
        Cluster connect(String master, Optional<Path> plugins);
    }
}
