package org.maxfactor.analysis;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.maxfactor.analysis.StudyJob.Replicate;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Providers;
import org.maxfactor.api.internal.Codec;
import org.maxfactor.api.internal.Version;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.spi.ReplicateStore;

/** Gets a study's replicates: from a checkpoint as far as it has them, and the rest from the engine's threads or a cluster. */
final class StudySchedule {
    private static final String NAME = "Study";

    /** What a cluster's workers are sent. The version comes first, so that any version can read it. */
    private record Order(String version, List<String> code, StudyJob.Plan plan) {}

    /** What they send back: a replicate, or the fault of the input that ends the study. */
    private record Reply(Optional<Replicate> replicate, Optional<Diagnostic> fault) {}

    private final Workbench bench;
    private final StudyJob job;
    private final Codec codec;

    private StudySchedule(Workbench bench, StudyJob job) {
        this.bench = bench;
        this.job = job;
        codec = Inputs.codec(bench.engine().providers());
    }

    static List<Replicate> run(Workbench bench, StudyJob job, StudyRequest request) {
        if (request.checkpoint.isEmpty() && request.cluster.isEmpty()) {
            return bench.engine().map(NAME, job.count(), job::compute);
        }
        return new StudySchedule(bench, job).run(request);
    }

    private List<Replicate> run(StudyRequest request) {
        Order order = new Order(
                Version.NUMBER, Inputs.code(job.plan.types(bench.engine().providers())), job.plan);
        Optional<Checkpoint> checkpoint =
                request.checkpoint.map(folder -> Checkpoint.open(folder, request.seed, codec.hash(order)));
        ReplicateStore store = checkpoint.isPresent() ? checkpoint.get() : ReplicateStore.NONE;
        IntFunction<Replicate> local = index -> codec.decode(
                store.computeIfAbsent(NAME, index, () -> codec.encode(job.compute(index))), Replicate.class);
        if (request.cluster.isEmpty()) {
            return bench.engine().map(NAME, job.count(), local);
        }
        AtomicReferenceArray<Replicate> results = new AtomicReferenceArray<>(job.count());
        int[] missing = IntStream.range(0, job.count())
                .filter(index ->
                        checkpoint.filter(found -> found.has(NAME, index)).isEmpty())
                .toArray();
        try (Progress.Task shown = bench.progress().start(NAME, missing.length)) {
            if (missing.length > 0) {
                request.cluster.get().run(codec.encode(order), missing, (bytes, index) -> {
                    Reply reply = codec.decode(bytes, Reply.class);
                    Replicate replicate =
                            reply.replicate.orElseThrow(() -> new InputException(reply.fault.orElseThrow()));
                    if (results.compareAndSet(index, null, replicate)) {
                        store.computeIfAbsent(NAME, index, () -> codec.encode(replicate));
                        shown.step();
                    }
                });
            }
        }
        return IntStream.range(0, job.count())
                .mapToObj(index -> Objects.requireNonNullElseGet(results.get(index), () -> local.apply(index)))
                .toList();
    }

    /** See {@link Cluster#worker}. */
    static IntFunction<byte[]> worker(byte[] bytes, Providers providers) {
        Codec codec = Inputs.codec(providers);
        String version = codec.decode(bytes, String.class);
        if (!version.equals(Version.NUMBER)) {
            throw new InputException("The study is from maxfactor " + version + ", but a worker of the cluster runs "
                    + Version.NUMBER + ".");
        }
        Order order = codec.decode(bytes, Order.class);
        if (!order.code.equals(Inputs.code(order.plan.types(providers)))) {
            throw new InputException("A worker of the cluster has other plug-ins than the study.");
        }
        StudyJob job = new StudyJob(Engine.create(providers, 1, Progress.NONE), order.plan);
        return index -> {
            try {
                return codec.encode(new Reply(Optional.of(job.compute(index)), Optional.empty()));
            } catch (InputException e) {
                return codec.encode(new Reply(Optional.empty(), Optional.of(e.diagnostic())));
            }
        };
    }
}
