package org.maxfactor.spark;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.maxfactor.analysis.Cluster;

/** Starts a Spark driver in this process. Spark's settings are the system properties {@code spark.*}. */
public final class SparkConnector implements Cluster.Connector {
    /** The setting for how long a study waits while it has no executor. */
    static final String EXECUTOR_WAIT = "spark.maxfactor.executorWait";

    /** What holds unless the user says otherwise. */
    private static final Map<String, String> DEFAULTS = Map.ofEntries(
            Map.entry("spark.app.name", "maxfactor"),
            Map.entry("spark.ui.enabled", "false"),
            Map.entry("spark.ui.showConsoleProgress", "false"),
            // Even without a web interface, the driver would remember the tasks of a thousand jobs.
            Map.entry("spark.ui.retainedJobs", "20"),
            Map.entry("spark.ui.retainedStages", "20"),
            // Results are handed on as they come, so their sum is no burden to Spark.
            Map.entry("spark.driver.maxResultSize", "0"),
            Map.entry(EXECUTOR_WAIT, "60s"));

    /** Creates the connector, which starts nothing yet. */
    public SparkConnector() {}

    @Override
    public Cluster connect(String master, Optional<Path> plugins) {
        Master checked = Master.of(master);
        PluginFiles files = PluginFiles.read(plugins);
        try {
            // Kryo, which a cluster may prefer, cannot write records.
            SparkConf conf = new SparkConf().set("spark.serializer", JavaSerializer.class.getName());
            DEFAULTS.forEach(conf::setIfMissing);
            checked.configure(conf);
            Duration wait = Duration.ofSeconds(conf.getTimeAsSeconds(EXECUTOR_WAIT));
            if (!checked.isLocal() && !Master.isUnderSparkSubmit()) {
                ownJar().ifPresent(jar -> conf.set("spark.jars", jar + "," + conf.get("spark.jars", "")));
            }
            return new SparkCluster(new JavaSparkContext(conf), files, wait);
        } catch (Exception e) { // Scala declares none of its checked exceptions.
            throw SparkCluster.fault("Spark cannot start on " + master, e);
        }
    }

    /** Returns the address of the jar that holds this module and the rest of maxfactor, if one jar does. */
    private static Optional<String> ownJar() throws URISyntaxException {
        Path own = placeOf(SparkConnector.class);
        return Files.isRegularFile(own) && own.equals(placeOf(Cluster.class))
                // A comma would separate two jars.
                ? Optional.of(own.toUri().toString().replace(",", "%2C"))
                : Optional.empty();
    }

    private static Path placeOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
