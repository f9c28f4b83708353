package org.maxfactor.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.CohortReader;

/** Times fits of real tables beside the peers in R, in one run. Argument: speed, large, resampling or bayes. */
public final class PeerBenchmark {
    private static final String FITS = "benchmarks/peers/fit-peers.R";
    private static final String LAUNCHER = "./maxfactor";

    private record Peer(String name, double seconds, double logLikelihood) {}

    private final Engine engine = Engine.create(Providers.installed(), 1, Progress.NONE);
    private final String folder = RealTables.folder();
    private final String speculative = RealTables.speculative();

    private PeerBenchmark() {}

    /** Prints one line for each comparison. */
    public static void main(String[] args) throws IOException {
        PeerBenchmark benchmark = new PeerBenchmark();
        switch (args[0]) {
            case "speed" -> benchmark.speed();
            case "large" -> benchmark.large();
            case "bayes" -> benchmark.bayes();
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

    private void bayes() throws IOException {
        String[] jags = Timing.process(1, "Rscript", "benchmarks/peers/bayes-peer.R", speculative)
                .output()
                .strip()
                .split(" ", -1);
        double theirs = Double.parseDouble(jags[2]) / Double.parseDouble(jags[1]);
        Cohorts cohorts = CohortReader.read(Path.of(speculative));
        List<ModelType> single = List.of(engine.providers().type("normal-single"));
        double[] effective = new double[1];
        double seconds = Timing.warm(
                3,
                () -> effective[0] = engine.bayes(
                                cohorts,
                                single,
                                FitOptions.defaults(),
                                BayesOptions.defaults().withPrior(Prior.plain()))
                        .best()
                        .sampling()
                        .effectiveDraws());
        System.out.printf(
                Locale.ROOT,
                "normal-single: %.0f effective draws a second; JAGS %.0f; %.1f times as many%n",
                effective[0] / seconds,
                theirs,
                effective[0] / seconds / theirs);

        SplittableRandom random = new SplittableRandom(1);
        String rows = IntStream.range(0, 3000)
                .mapToObj(i -> cohorts.categories().get(i % 3) + ",1," + Math.exp(10 + random.nextGaussian()) + "\n")
                .collect(Collectors.joining());
        Path file = Files.createTempFile("maxfactor-portfolio", ".csv");
        try {
            for (String portfolio : List.of("BB,887,1\nB,961,1\nCCC,86,1\n", rows)) {
                Files.writeString(file, "category,count,exposure\n" + portfolio);
                Peer peer = glmmTmb(speculative, "glmmTMB-2a", 9);
                Timing.Run run =
                        Timing.process(3, LAUNCHER, "loss", "--cohorts", speculative, file.toString(), "--bayes");
                System.out.printf(
                        Locale.ROOT,
                        "loss --cohorts --bayes on %d rows: %.1f s in %.0f MB, the time of %.0f fits by %s%n",
                        portfolio.lines().count(),
                        run.seconds(),
                        run.megabytes(),
                        run.seconds() / peer.seconds,
                        peer.name);
            }
        } finally {
            Files.delete(file);
        }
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
