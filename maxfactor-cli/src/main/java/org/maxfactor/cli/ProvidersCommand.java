package org.maxfactor.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LinkFunction;
import org.maxfactor.api.Providers;
import org.maxfactor.api.internal.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Which families, aggregators and links are installed?",
        footer = "  maxfactor providers --plugins examples/weibull-family/target")
final class ProvidersCommand extends AnswerCommand {

    @Mixin
    final EngineOptions.PluginOption plugins = new EngineOptions.PluginOption();

    ProvidersCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        format.print(invocation, new Results(plugins.providers()));
        return Commands.DONE;
    }

    /** Returns each model's short name, by its full one. */
    static Map<String, String> aliases(Providers providers) {
        Map<String, String> byModel = new TreeMap<>();
        models(providers).forEach((alias, model) -> byModel.putIfAbsent(model, alias));
        return byModel;
    }

    private static Map<String, String> models(Providers providers) {
        Map<String, String> byAlias = new TreeMap<>();
        providers.families().forEach(family -> byAlias.putAll(family.aliases()));
        return byAlias;
    }

    private record Results(Providers providers) implements Answer {
        private List<String> aggregators() {
            return providers.aggregators().stream().map(Aggregator::name).toList();
        }

        private List<String> links() {
            return providers.links().stream().map(LinkFunction::name).toList();
        }

        private static boolean isMaxStable(LatentFactorDistribution family) {
            return family.maxStability(2).isPresent();
        }

        @Override
        public void text(Screen screen) {
            screen.table(
                    "Families",
                    Grid.of(providers.families())
                            .label("Name", LatentFactorDistribution::name)
                            .label("Own link", LatentFactorDistribution::linkName)
                            .label("Max-stable", family -> isMaxStable(family) ? "yes" : "no")
                            .label(
                                    "Shape",
                                    family -> family.shape()
                                            .map(s -> Words.brief(s.lower()) + " to " + Words.brief(s.upper()))
                                            .orElse("none"))
                            .grid);
            List<String> aliases = models(providers).entrySet().stream()
                    .map(alias -> alias.getKey() + " = " + alias.getValue())
                    .toList();
            screen.lines(List.of(
                    "Aggregators: " + String.join(", ", aggregators()),
                    "Links: " + String.join(", ", links()),
                    "Aliases: " + String.join(", ", aliases)));
            screen.paragraph("A model's name is family-aggregator, family-aggregator-link or an alias.");
        }

        @Override
        public Tree json() {
            List<Tree> families = providers.families().stream()
                    .map(family -> new Tree()
                            .with("name", family.name())
                            .with("link", family.linkName())
                            .with("maxStable", isMaxStable(family))
                            .with(
                                    "shape",
                                    family.shape()
                                            .map(s -> List.of(s.lower(), s.upper()))
                                            .orElse(null)))
                    .toList();
            return new Tree()
                    .with("families", families)
                    .with("aggregators", aggregators())
                    .with("links", links())
                    .with("aliases", models(providers));
        }

        @Override
        public void csv(Rows rows) {
            rows.header("kind,name");
            providers.families().forEach(family -> rows.add("family", family.name()));
            aggregators().forEach(name -> rows.add("aggregator", name));
            links().forEach(name -> rows.add("link", name));
            models(providers).keySet().forEach(name -> rows.add("alias", name));
        }
    }
}
