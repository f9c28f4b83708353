package org.maxfactor.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.report.document.Block;
import org.maxfactor.report.document.Typeset;

/** Lays out a model's factors as a tree: the global one, the groups, and the categories. */
final class TreeDiagram {
    private TreeDiagram() {}

    static Map<String, Object> context(Block.FactorTree tree) {
        Model model = tree.model();
        List<Map<String, Object>> branches = new ArrayList<>();
        for (Group group : model.groups()) {
            branches.add(node(
                    group.name(),
                    group.share(),
                    group.categories().stream().map(name -> leaf(model, name)).toList()));
        }
        model.categoryNames().stream()
                .filter(name -> model.groupOf(name).isEmpty())
                .forEach(name -> branches.add(leaf(model, name)));
        return Map.of(
                "caption",
                "The factors of " + tree.name()
                        + ". A share is the part of a group's or a category's own factor, against the one above it.",
                "branches",
                branches);
    }

    private static Map<String, Object> leaf(Model model, String category) {
        return node(category, model.categories().get(model.indexOf(category)).share(), List.of());
    }

    private static Map<String, Object> node(String name, double share, List<Map<String, Object>> members) {
        return Map.of(
                "name", name, "share", Typeset.fixed(share, 3), "isGroup", !members.isEmpty(), "members", members);
    }
}
