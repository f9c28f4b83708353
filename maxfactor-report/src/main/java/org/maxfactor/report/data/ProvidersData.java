package org.maxfactor.report.data;

import java.util.List;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.LinkFunction;
import org.maxfactor.api.Providers;

/** The installed families, aggregators and links. */
public record ProvidersData(Providers providers) implements Data {
    @Override
    public Tree tree() {
        List<Tree> families = Tree.each(
                providers.families(),
                family -> new Tree()
                        .with("name", family.name())
                        .with("link", family.linkName())
                        .with("maxStable", family.maxStability(2).isPresent())
                        .with(
                                "shape",
                                family.shape()
                                        .map(shape -> List.of(shape.lower(), shape.upper()))
                                        .orElse(null)));
        return new Tree()
                .with("families", families)
                .with("aggregators", Tree.each(providers.aggregators(), Aggregator::name))
                .with("links", Tree.each(providers.links(), LinkFunction::name))
                .with("aliases", providers.aliases());
    }

    @Override
    public void csv(Node tree, Rows rows) {
        rows.header("kind,name");
        tree.get("families").items().forEach(family -> rows.add("family", family.get("name")));
        tree.get("aggregators").items().forEach(name -> rows.add("aggregator", name));
        tree.get("links").items().forEach(name -> rows.add("link", name));
        tree.get("aliases").keys().forEach(name -> rows.add("alias", name));
    }
}
