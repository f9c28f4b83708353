package org.maxfactor.analysis;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Providers;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Codec;
import org.maxfactor.api.internal.Sha256;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.spi.ReplicateStore;
import org.maxfactor.risk.Scenario;

/** A question's inputs as bytes, by which a checkpoint knows them and a cluster's workers learn them. */
final class Inputs {
    /** A table. If it has rates alone, they stand in place of the exposures. */
    private record Table(
            List<String> periods,
            List<String> categories,
            Observation observation,
            List<Double> exposures,
            List<Double> events,
            Map<String, List<Double>> covariates,
            List<Group> groups) {}

    private record Sampler(String prior, int draws, long seed) {}

    private Inputs() {}

    static Codec codec(Providers providers) {
        return Codec.of(providers::type)
                .with(Cohorts.class, Table.class, Inputs::table, Inputs::cohorts)
                .with(
                        BayesOptions.class,
                        Sampler.class,
                        Inputs::sampler,
                        sampler -> BayesOptions.defaults()
                                .withPrior(Prior.named(sampler.prior))
                                .withDraws(sampler.draws)
                                .withSeed(sampler.seed));
    }

    /** Returns the store of a bootstrap of these models, whose replicates depend on whatever more is listed too. */
    static ReplicateStore store(
            Optional<Path> folder,
            long seed,
            Providers providers,
            Cohorts cohorts,
            Fitting fitting,
            Supplier<List<Object>> more) {
        if (folder.isEmpty()) {
            return ReplicateStore.NONE;
        }
        FitOptions options = fitting.options();
        List<ModelType> types = fitting.types(providers, cohorts);
        List<String> held =
                options.fixed().entrySet().stream().map(String::valueOf).toList();
        return Checkpoint.open(
                folder.get(),
                seed,
                codec(providers)
                        .hash(List.of(
                                cohorts,
                                types,
                                code(types),
                                options.covariates(),
                                held,
                                options.commonScale(),
                                options.commonSlopes(),
                                options.randomStarts(),
                                options.persistence(),
                                options.groups(),
                                more.get())));
    }

    /** Returns a scenario with its cycle's table in place of the cycle. */
    static List<Object> of(Scenario scenario) {
        return List.of(
                scenario.longRun(),
                scenario.cycle()
                        .map(
                                cycle -> cycle.table()
                                        .orElseThrow(
                                                () -> new InputException(
                                                        Diagnostic.error(
                                                                "bad-checkpoint",
                                                                Remedy.Setting.CHECKPOINT,
                                                                " cannot tell whether a cycle is the same as before, unless it comes from a table.")))));
    }

    /** Names the code behind these models: each provider's class, and the hash of its jar if it is a plug-in. */
    static List<String> code(List<ModelType> types) {
        return types.stream()
                .<Class<?>>flatMap(type -> Stream.of(
                        type.family().getClass(),
                        type.aggregator().getClass(),
                        type.link().getClass()))
                .distinct()
                .map(provider -> provider.getName() + jar(provider))
                .toList();
    }

    private static String jar(Class<?> provider) {
        CodeSource source = provider.getProtectionDomain().getCodeSource();
        if (source == null || provider.getClassLoader() == Providers.class.getClassLoader()) {
            return "";
        }
        try {
            Path jar = Path.of(source.getLocation().toURI());
            return Files.isRegularFile(jar)
                    ? " " + HexFormat.of().formatHex(Sha256.digest().digest(Files.readAllBytes(jar)))
                    : "";
        } catch (IOException | URISyntaxException e) {
            throw new InputException("Cannot read the plug-in " + source.getLocation() + ": " + e + ".", e);
        }
    }

    private static Sampler sampler(BayesOptions options) {
        if (!options.prior().equals(Prior.defaults()) && !options.prior().equals(Prior.plain())) {
            throw new InputException(
                    "A study with a prior of your own can have no checkpoint and no cluster, since neither can know that prior.");
        }
        return new Sampler(options.prior().name(), options.draws(), options.seed());
    }

    private static Table table(Cohorts cohorts) {
        List<Double> exposures = new ArrayList<>();
        List<Double> events = new ArrayList<>();
        boolean rates = cohorts.observation() == Observation.RATE;
        for (int j = 0; j < cohorts.periods().size(); j++) {
            for (int r = 0; r < cohorts.categories().size(); r++) {
                exposures.add(rates ? cohorts.rate(j, r) : cohorts.exposure(j, r));
                events.add(rates ? 0 : (double) cohorts.events(j, r));
            }
        }
        return new Table(
                cohorts.periods(),
                cohorts.categories(),
                cohorts.observation(),
                exposures,
                events,
                cohorts.covariates(),
                cohorts.groups());
    }

    private static Cohorts cohorts(Table table) {
        int width = table.categories.size();
        double[][] exposures = new double[table.periods.size()][width];
        long[][] exposed = new long[exposures.length][width];
        long[][] events = new long[exposures.length][width];
        for (int i = 0; i < table.exposures.size(); i++) {
            exposures[i / width][i % width] = table.exposures.get(i);
            exposed[i / width][i % width] = table.exposures.get(i).longValue();
            events[i / width][i % width] = table.events.get(i).longValue();
        }
        Cohorts cohorts = switch (table.observation) {
            case BINOMIAL -> Cohorts.of(table.periods, table.categories, exposed, events);
            case POISSON -> Cohorts.ofClaims(table.periods, table.categories, exposures, events);
            case RATE -> Cohorts.ofRates(table.periods, table.categories, exposures);
        };
        for (Map.Entry<String, List<Double>> covariate : table.covariates.entrySet()) {
            cohorts = cohorts.withCovariate(covariate.getKey(), covariate.getValue());
        }
        return cohorts.withGroups(table.groups);
    }
}
