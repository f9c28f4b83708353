package org.maxfactor.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Cluster;

/** What is broadcast. An executor keeps one copy for all its tasks, and so decodes it once. */
final class Job implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] bytes;
    private final PluginFiles plugins;
    private transient @Nullable IntFunction<byte[]> worker;

    Job(byte[] bytes, PluginFiles plugins) {
        this.bytes = bytes;
        this.plugins = plugins;
    }

    synchronized IntFunction<byte[]> worker() {
        if (worker == null) {
            try {
                // Spark removes this folder when the application ends.
                worker = Cluster.worker(bytes, plugins.load(Path.of(SparkFiles.getRootDirectory())));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return worker;
    }
}
