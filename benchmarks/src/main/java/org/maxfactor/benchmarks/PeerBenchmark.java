package org.maxfactor.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;

/** Times fits of real tables beside the peers in R, in one run. Argument: speed, large or resampling. */
public final class PeerBenchmark {
    private static final String FITS = "benchmarks/peers/fit-peers.R";
    private static final String LAUNCHER = "./maxfactor";

    private record Peer(String name, double seconds, double logLikelihood) {}

    private final Engine engine = Engine.create(Providers.installed(), 1, Progress.NONE);
    private final String folder;
    private final String speculative;

    private PeerBenchmark(String folder) {
        this.folder = folder;
        speculative = folder + "/sp-1982-2000-speculative.csv";
    }

    /** Prints one line for each comparison. */
    public static void main(String[] args) {
        String folder = System.getenv("MAXFACTOR_DATA");
        if (folder == null) {
            System.err.println("Set MAXFACTOR_DATA to the folder that has the real tables.");
            System.exit(2);
            return;
        }
        PeerBenchmark benchmark = new PeerBenchmark(folder);
        switch (args[0]) {
            case "speed" -> benchmark.speed();
            case "large" -> benchmark.large();
            default -> benchmark.resampling();
        }
    }

    private void speed() {
        warmFit(speculative, "normal-single", glmmTmb(speculative, "glmmTMB-1a", 9));
        warmFit(speculative, "normal-sum", glmmTmb(speculative, "glmmTMB-2a", 9));
        warmFit(speculative, "gumbel-max", peer("Rscript", "benchmarks/peers/paper-method.R", speculative));
        Timing.Run ours = Timing.process(5, LAUNCHER, "fit", speculative);
        Timing.Run theirs = Timing.process(3, "Rscript", FITS, speculative, "1");
        System.out.printf(
                Locale.ROOT,
                "process, four models: %.2f s in %.0f MB; fit-peers.R %.2f s; %.1f times faster%n",
                ours.seconds(),
                ours.megabytes(),
                theirs.seconds(),
                theirs.seconds() / ours.seconds());
    }

    private void large() {
        for (String name : List.of("us-firm-exits-1979-2022.csv", "mortality-england-wales-1961-2011.csv")) {
            String table = folder + "/" + name;
            Peer peer = glmmTmb(table, "glmmTMB-2a", 3);
            System.out.println(name);
            for (String model : List.of("normal-sum", "gumbel-max")) {
                warmFit(table, model, peer);
                Timing.Run run = Timing.process(1, LAUNCHER, "fit", table, "--model", model);
                System.out.printf(
                        Locale.ROOT,
                        "  as a process on all cores: %.2f s in %.0f MB%n",
                        run.seconds(),
                        run.megabytes());
            }
        }
    }

    private void resampling() {
        onOneAndTwoThreads("fit " + speculative + " --model gumbel-max --bootstrap 1000", 5);
        onOneAndTwoThreads("study", 3);
    }

    /** The peer and the two settings take turns, since the machine's speed drifts over minutes. */
    private void onOneAndTwoThreads(String command, int rounds) {
        System.out.println(command.replace(folder + "/", ""));
        for (int round = 0; round < rounds; round++) {
            Peer peer = glmmTmb(speculative, "glmmTMB-2a", 9);
            Timing.Run two = Timing.process(1, (LAUNCHER + " " + command + " --threads 2").split(" ", -1));
            Timing.Run one = Timing.process(1, (LAUNCHER + " " + command + " --threads 1").split(" ", -1));
            System.out.printf(
                    Locale.ROOT,
                    "  %.1f s in %.0f MB, the time of %.0f fits by %s; one thread takes %.2f times as long; same bytes: %b%n",
                    two.seconds(),
                    two.megabytes(),
                    two.seconds() / peer.seconds,
                    peer.name,
                    one.seconds() / two.seconds(),
                    one.output().equals(two.output()));
        }
    }

    /** Ours is a whole fit with standard errors, probabilities and the quadrature check; the peer's has none of them. */
    private void warmFit(String table, String model, Peer peer) {
        Cohorts cohorts = CohortReader.read(Path.of(table));
        double[] logLikelihood = new double[1];
        double seconds = Timing.warm(
                3, () -> logLikelihood[0] = engine.fit(cohorts, model).logLikelihood());
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f ms (log L %.4f); %s %.0f ms (log L %.4f); %.2f times faster%n",
                model,
                1e3 * seconds,
                logLikelihood[0],
                peer.name,
                1e3 * peer.seconds,
                peer.logLikelihood,
                peer.seconds / seconds);
    }

    private static Peer glmmTmb(String table, String name, int runs) {
        return peer("Rscript", FITS, table, Integer.toString(runs), name);
    }

    private static Peer peer(String... command) {
        String[] words = Timing.process(1, command).output().strip().split(" ", -1);
        return new Peer(words[0], Double.parseDouble(words[1]), Double.parseDouble(words[2]));
    }
}
