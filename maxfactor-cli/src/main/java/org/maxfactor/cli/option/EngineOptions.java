package org.maxfactor.cli.option;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Analysis;
import org.maxfactor.analysis.Cluster;
import org.maxfactor.analysis.Estimated;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.Providers;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.estimation.Engine;
import org.maxfactor.io.Input;
import org.maxfactor.io.ModelFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that set up the engine. */
public final class EngineOptions {
    public static final String MODEL = "A model file, from fit --save or written by hand; - for standard input.";

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 91,
            description = "Use N threads (default: all cores). The results do not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    final PluginOption plugins = new PluginOption();

    private final Invocation invocation;
    private @Nullable Engine engine;

    public EngineOptions(Invocation invocation) {
        this.invocation = invocation;
    }

    public int threads() {
        InputException.requireWithin("--threads", threads, 1, Engine.MAX_THREADS);
        return threads;
    }

    public Engine engine() {
        if (engine == null) {
            engine = Engine.create(plugins.providers(), threads(), invocation.messages.progress());
        }
        return engine;
    }

    /** Connects to Spark, whose module is there only if it was asked for. */
    public Cluster spark(String master) {
        return ServiceLoader.load(Cluster.Connector.class)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "--spark needs the module maxfactor-spark, which this installation does not have. In a clone of the"
                                        + " sources, ./maxfactor builds it when --spark is first given. See docs/cluster.md, also for spark-submit."))
                .connect(master, plugins.folder());
    }

    public Analysis analysis() {
        return Analysis.of(engine(), threads(), invocation.messages.progress());
    }

    /** Reads a model for a command that takes it as the truth, and says so if the file has draws. */
    public Model readModel(Path file) {
        Estimated read = readWithDraws(file);
        if (read.draws().isPresent()) {
            invocation.found(Diagnostic.note(
                    "draws-not-used",
                    "This command takes the estimates of "
                            + read.plugIn().type().name()
                            + " as the truth. Only predict and loss use the file's draws."));
        }
        return read.plugIn();
    }

    public Estimated readWithDraws(Path file) {
        Input input = invocation.input(file);
        ModelSpec spec = ModelFile.read(input, engine().providers());
        try {
            return analysis().resolve(spec);
        } catch (InputException e) {
            throw new InputException(e.diagnostic().prefixed(input.name() + ": "));
        }
    }

    /** Returns names that tell the models of these files apart: their types, or else the files'. */
    public static List<String> names(List<Model> models, List<Path> files) {
        List<String> types = models.stream().map(model -> model.type().name()).toList();
        List<String> shortNames =
                files.stream().map(file -> String.valueOf(file.getFileName())).toList();
        return Stream.of(types, shortNames)
                .filter(names -> Set.copyOf(names).size() == names.size())
                .findFirst()
                .orElseGet(() -> files.stream().map(Path::toString).toList());
    }

    /** The option that adds providers. */
    public static final class PluginOption {
        @Option(
                names = "--plugins",
                paramLabel = "DIR",
                order = 92,
                description = "Also load families, aggregators and links from the jars in DIR. Default: the"
                        + " variable MAXFACTOR_PLUGINS, if it is set.")
        @Nullable
        Path folder;

        /** Returns the providers of a check, for which one jar may stand in place of a folder. */
        public Providers providersToCheck(@Nullable Path named) {
            if (named != null && folder != null) {
                throw new InputException("Name a jar or --plugins, not both.");
            }
            Path path = named != null ? named : folder;
            if (path == null) {
                return providers();
            }
            return Files.isDirectory(path) ? Providers.withPlugins(path) : Providers.withJar(path);
        }

        public Providers providers() {
            return folder().map(Providers::withPlugins).orElseGet(Providers::installed);
        }

        private Optional<Path> folder() {
            return Optional.ofNullable(folder)
                    .or(() -> Optional.ofNullable(System.getenv("MAXFACTOR_PLUGINS"))
                            .filter(usual -> !usual.isEmpty())
                            .map(Path::of));
        }
    }

    /** The option of the commands that draw random numbers. */
    public static final class SeedOption {

        @Option(
                names = "--seed",
                paramLabel = "N",
                order = 90,
                description = "Seed of the random numbers (default: 1).")
        public long value = 1;
    }
}
