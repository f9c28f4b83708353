package org.maxfactor.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.analysis.StudyTest.ANALYSIS;
import static org.maxfactor.analysis.StudyTest.DESIGN;
import static org.maxfactor.analysis.StudyTest.ENGINE;
import static org.maxfactor.analysis.StudyTest.POOL;
import static org.maxfactor.analysis.StudyTest.TRUTH;
import static org.maxfactor.analysis.StudyTest.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Providers;
import org.maxfactor.api.internal.Version;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.risk.Scenario;

/** Replicates that are kept, or computed elsewhere. */
class CheckpointTest {
    private static final StudyRequest REQUEST =
            StudyRequest.defaults().withPortfolio(POOL).withBootstrap(3);
    private static final StudyResult WHOLE = study(DESIGN, REQUEST);

    @TempDir
    Path folder;

    /** Works backwards and delivers each result twice, as a cluster may. */
    private static final class Backwards implements Cluster {
        final List<Integer> asked = new ArrayList<>();

        @Override
        public void run(byte[] job, int[] indexes, ObjIntConsumer<byte[]> results) {
            IntFunction<byte[]> worker = Cluster.worker(job, Providers.installed());
            for (int i = indexes.length - 1; i >= 0; i--) {
                byte[] result = worker.apply(indexes[i]);
                asked.add(indexes[i]);
                results.accept(result, indexes[i]);
                results.accept(result, indexes[i]);
            }
        }

        @Override
        public void close() {}
    }

    private List<Path> logs() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    /** Resumes, and returns how many replicates had to be computed. */
    private int resume() {
        Backwards cluster = new Backwards();
        assertEquals(WHOLE, study(DESIGN, REQUEST.withCheckpoint(folder).withCluster(cluster)));
        return cluster.asked.size();
    }

    @Test
    void whatIsKeptIsNotComputedAgain() {
        assertEquals(WHOLE, study(DESIGN, REQUEST.withCheckpoint(folder)));
        assertEquals(0, resume());
    }

    @Test
    void anEntryThatIsCutShortOrDamagedIsComputedAgain() throws IOException {
        assertEquals(12, resume());
        Path log = logs().get(0);
        byte[] whole = Files.readAllBytes(log);
        byte[] flipped = whole.clone();
        flipped[whole.length - 20] ^= 1;
        byte[] huge = whole.clone();
        huge[Integer.BYTES] = Byte.MAX_VALUE;
        List<byte[]> damaged = List.of(
                Arrays.copyOf(whole, whole.length - 1),
                flipped,
                Arrays.copyOf(whole, whole.length + 40),
                Arrays.copyOf(whole, 5),
                huge);
        List<Integer> computed = new ArrayList<>();
        for (byte[] damage : damaged) {
            for (Path file : logs()) {
                Files.delete(file);
            }
            Files.write(log, damage);
            computed.add(resume());
        }
        assertEquals(List.of(1, 1, 0, 12, 12), computed);
    }

    @Test
    void twoRunsAtOnceDoNoHarm() {
        CompletableFuture<StudyResult> other =
                CompletableFuture.supplyAsync(() -> study(DESIGN, REQUEST.withCheckpoint(folder)));

        assertEquals(WHOLE, study(DESIGN, REQUEST.withCheckpoint(folder)));
        assertEquals(WHOLE, other.join());
        assertEquals(0, resume());
    }

    @Test
    void anotherQuestionIsRefusedAndChangesNothing() throws IOException {
        StudyRequest kept = REQUEST.withCheckpoint(folder);
        study(DESIGN, kept);
        List<Path> before = logs();
        Model nudged = TRUTH.withCategories(List.of(Category.of("A", Math.nextUp(-2.0), 0.25, 0)));

        refused("another seed, 1", () -> study(DESIGN, kept.withSeed(2)));
        refused("other inputs", () -> study(DESIGN.withTruths(List.of(nudged)), kept));
        refused("other inputs", () -> study(DESIGN, kept.withPortfolio(POOL.withLgdCorrelation(0.1))));
        refused("other inputs", () -> study(DESIGN, kept.withPeriods(List.of(9))));
        assertEquals(before, logs());
        Path run = before.get(0).getParent();
        Files.move(run, run.resolveSibling(run.getFileName().toString().replace(Version.NUMBER, "0.0.1")));
        refused("another version, maxfactor 0.0.1", () -> study(DESIGN, kept));
        refused("is a file", () -> study(DESIGN, REQUEST.withCheckpoint(logs().get(0))));
    }

    @Test
    void aPriorOfOnesOwnCannotBeKept() {
        refused(
                "prior of your own",
                () -> study(
                        DESIGN,
                        REQUEST.withCheckpoint(folder)
                                .withBayes(BayesOptions.defaults().withPrior(values -> 0))));
    }

    @Test
    void aWorkerRefusesAnotherVersionAndReturnsAFaultOfTheInput() {
        Cohorts huge = Cohorts.ofClaims(List.of("a", "b"), List.of("A"), new double[][] {{1e9}, {1e9}}, new long[2][1]);
        StudyDesign flood = DESIGN.withTruths(List.of(TRUTH.withCategories(List.of(Category.of("A", 3, 0.1, 0)))))
                .withLike(huge);

        refused(
                "from maxfactor 0.0.1",
                () -> Cluster.worker(Inputs.codec(ENGINE.providers()).encode("0.0.1"), ENGINE.providers()));
        refused("more claims", () -> study(flood, StudyRequest.defaults().withCluster(new Backwards())));
    }

    @Test
    void aBootstrapOfLossesResumesAndKnowsItsCycle() throws IOException {
        Cohorts table = ENGINE.studySteps(DESIGN, 1).table(0, 0, 0);
        Fitting fitting = Fitting.defaults()
                .withModels(List.of("1a"))
                .withOptions(FitOptions.defaults().withPersistence(true));
        Function<Cohorts, LossRequest> after = past -> LossRequest.defaults()
                .withBootstrap(5, 0.5)
                .withScenarios(Named.alone(Scenario.none().withCycle(ENGINE.cycle(past))));
        Function<LossRequest, List<Optional<LossBootstrap>>> run =
                request -> ANALYSIS.loss(table, fitting, POOL, request).cases().stream()
                        .map(LossCase::bootstrap)
                        .toList();
        List<Optional<LossBootstrap>> whole = run.apply(after.apply(table));

        assertEquals(whole, run.apply(after.apply(table).withCheckpoint(folder)));
        List<Path> logs = logs();
        assertEquals(3, logs.size(), "the refits, and their losses after the table and in the long run");
        assertEquals(whole, run.apply(after.apply(table).withCheckpoint(folder)));
        assertEquals(logs, logs());
        refused(
                "other inputs",
                () -> run.apply(after.apply(table.withMissing(7)).withCheckpoint(folder)));
    }

    private static void refused(String part, Executable call) {
        String message = assertThrows(InputException.class, call).getMessage();
        assertTrue(message.contains(part), message);
    }
}
