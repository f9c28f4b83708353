package org.maxfactor.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.maxfactor.analysis.Analysis;
import org.maxfactor.analysis.Cluster;
import org.maxfactor.analysis.StudyRequest;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.StudyDesign;

@Timeout(120)
class SparkClusterTest {
    private static final int REPLICATES = 1_000_000;

    /** The index after the last replicate of the two true models. A task that reaches it fails. */
    private static final int BEYOND = 2 * REPLICATES;

    private static Cluster cluster;
    private static byte[] job;

    /** Stands in for a cluster, to learn a study's job. */
    private static final class Listener implements Cluster {
        @Override
        public void run(byte[] sent, int[] indexes, ObjIntConsumer<byte[]> results) {
            job = sent;
            throw new CancellationException();
        }

        @Override
        public void close() {}
    }

    @BeforeAll
    static void connect() {
        Providers providers = Providers.installed();
        StudyDesign design = StudyDesign.paper(providers)
                .withEstimators(List.of(StudyDesign.WEIGHTED))
                .withReplicates(REPLICATES);
        Analysis analysis = Analysis.create();
        StudyRequest request = StudyRequest.defaults().withCluster(new Listener());
        assertThrows(CancellationException.class, () -> analysis.study(design, List.of("a", "b"), request));
        cluster = new SparkConnector().connect("local[2]", Optional.empty());
    }

    @AfterAll
    static void close() {
        cluster.close();
    }

    @Test
    void eachIndexGetsItsOwnResult() {
        int[] indexes = IntStream.range(0, 200).map(i -> 9973 * i).toArray();
        Map<Integer, byte[]> results = new HashMap<>();
        cluster.run(job, indexes, (result, index) -> results.put(index, result));
        assertEquals(indexes.length, results.size());
        IntFunction<byte[]> worker = Cluster.worker(job, Providers.installed());
        for (int index : indexes) {
            assertArrayEquals(worker.apply(index), results.get(index));
        }
    }

    @Test
    void theFirstResultComesBeforeTheRestAreHandedOutAndCanEndTheRun() {
        RuntimeException enough = new IllegalStateException();
        int[] indexes = IntStream.rangeClosed(0, BEYOND).toArray();
        assertSame(
                enough,
                assertThrows(
                        RuntimeException.class,
                        () -> cluster.run(job, indexes, (result, index) -> {
                            throw enough;
                        })));
    }

    @Test
    void anInterruptEndsTheRun() {
        int[] indexes = IntStream.range(0, REPLICATES).toArray();
        Thread caller = Thread.currentThread();
        assertThrows(
                CancellationException.class, () -> cluster.run(job, indexes, (result, index) -> caller.interrupt()));
        assertTrue(Thread.interrupted());
    }

    @Test
    void aTaskThatFailsEndsTheRunWithOneLine() {
        String message = assertThrows(
                        InputException.class, () -> cluster.run(job, new int[] {BEYOND}, (result, index) -> {}))
                .getMessage();
        assertTrue(
                message.startsWith("Spark gave up the study: ")
                        && message.lines().count() == 1,
                message);
    }

    @Test
    void thereIsNoWebInterface() {
        assertTrue(SparkContext.getOrCreate().uiWebUrl().isEmpty());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void onlyTheLoopbackAddressIsListenedOn() throws IOException {
        List<String> addresses = listeningAddresses();
        assertFalse(addresses.isEmpty());
        // Linux writes 127.0.0.1 backwards, alone or within an IPv6 address.
        assertTrue(
                addresses.stream().allMatch(address -> address.matches("(0{16}FFFF0000)?0100007F:.*")),
                addresses::toString);
    }

    private static List<String> listeningAddresses() throws IOException {
        Set<String> open = new HashSet<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors.toList()) {
                try {
                    open.add(Files.readSymbolicLink(descriptor).toString());
                } catch (IOException closedMeanwhile) {
                    // A socket that listens stays open.
                }
            }
        }
        List<String> addresses = new ArrayList<>();
        for (Path table : List.of(Path.of("/proc/self/net/tcp"), Path.of("/proc/self/net/tcp6"))) {
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                // The columns 1, 3 and 9 are the local address, the state and the inode.
                String[] columns = line.strip().split(" +", -1);
                if (columns[3].equals("0A") && open.contains("socket:[" + columns[9] + "]")) {
                    addresses.add(columns[1]);
                }
            }
        }
        return addresses;
    }
}
