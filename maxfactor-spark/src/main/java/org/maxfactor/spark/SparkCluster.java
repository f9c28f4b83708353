package org.maxfactor.spark;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.maxfactor.analysis.Cluster;
import org.maxfactor.api.InputException;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Runs batches as the tasks of many small Spark jobs, which overlap. So no core waits for the end of a job, and the driver
 * knows only of a few tasks for each core.
 */
final class SparkCluster implements Cluster {
    /** How often a run that gets no results looks for the reason. */
    private static final long LOOK_MILLIS = 200;

    private final JavaSparkContext spark;
    private final PluginFiles plugins;
    private final Duration executorWait;

    /** What an executor does with a partition, which is one batch. */
    private record Task(Broadcast<Job> job) implements Function1<Iterator<Batch>, Batch.Done>, Serializable {
        @Override
        public Batch.Done apply(Iterator<Batch> partition) {
            return partition.next().compute(job.value().worker(), TaskContext.get()::isInterrupted);
        }
    }

    SparkCluster(JavaSparkContext spark, PluginFiles plugins, Duration executorWait) {
        this.spark = spark;
        this.plugins = plugins;
        this.executorWait = executorWait;
    }

    @Override
    public void run(byte[] job, int[] indexes, ObjIntConsumer<byte[]> results) {
        requireRunning();
        Task task = new Task(spark.broadcast(new Job(job, plugins)));
        Dealer dealer = new Dealer(indexes);
        BlockingQueue<Batch.Done> finished = new LinkedBlockingQueue<>();
        List<FutureAction<?>> jobs = new ArrayList<>();
        long served = System.nanoTime();
        try {
            while (!dealer.isDone()) {
                jobs.removeIf(SparkCluster::hasSucceeded);
                requireRunning();
                List<Batch> batches = dealer.deal(spark.defaultParallelism());
                if (!batches.isEmpty()) {
                    jobs.add(submit(task, batches, finished));
                }
                Batch.Done done = finished.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS);
                if (done != null) {
                    dealer.collect(done);
                    for (int i = 0; i < done.results().size(); i++) {
                        results.accept(done.results().get(i), done.batch().indexes()[i]);
                    }
                }
                if (done != null || hasExecutor()) {
                    served = System.nanoTime();
                } else if (Duration.ofNanos(System.nanoTime() - served).compareTo(executorWait) > 0) {
                    throw new InputException("The Spark master " + spark.master() + " has given no executor for "
                            + executorWait.toSeconds()
                            + " s. It needs a worker with free cores and memory that can reach"
                            + " this machine. To wait longer, set " + SparkConnector.EXECUTOR_WAIT + ".");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The study was interrupted.");
        } finally {
            if (!dealer.isDone() && !spark.sc().isStopped()) {
                jobs.forEach(FutureAction::cancel);
            }
        }
    }

    @Override
    public void close() {
        // Spark would leave its work half done on an interrupted thread.
        boolean interrupted = Thread.interrupted();
        spark.stop();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Words one of Spark's failures without the stack trace that its message may hold. */
    static InputException fault(String what, Throwable failure) {
        Throwable told = failure.getCause() instanceof InputException ours ? ours : failure;
        String reason = told.getMessage() == null ? told.toString() : told.getMessage();
        return new InputException(what + ": " + reason.lines().findFirst().orElse(""), failure);
    }

    private FutureAction<?> submit(Task task, List<Batch> batches, BlockingQueue<Batch.Done> finished) {
        List<Object> partitions =
                IntStream.range(0, batches.size()).<Object>mapToObj(i -> i).toList();
        return spark.sc()
                .submitJob(
                        spark.parallelize(batches, batches.size()).rdd(),
                        task,
                        CollectionConverters.asScala(partitions).toSeq(),
                        (partition, done) -> {
                            // This is the scheduler's thread, which must not wait for a checkpoint.
                            finished.add(done);
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
    }

    /** @throws InputException if the job has failed, for all of Spark's retries */
    private static boolean hasSucceeded(FutureAction<?> job) {
        if (!job.isCompleted()) {
            return false;
        }
        if (job.value().get().isFailure()) {
            throw fault("Spark gave up the study", job.value().get().failed().get());
        }
        return true;
    }

    private void requireRunning() {
        if (spark.sc().isStopped()) {
            throw new InputException("Spark has stopped: the master " + spark.master()
                    + " does not answer, or has ended the application. Its log says why.");
        }
    }

    /** The driver is listed among the executors, and is one under a local master. */
    private boolean hasExecutor() {
        return spark.isLocal() || spark.sc().statusTracker().getExecutorInfos().length > 1;
    }
}
