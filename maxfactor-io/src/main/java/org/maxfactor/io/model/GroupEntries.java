package org.maxfactor.io.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.io.cell.Labels;

/** Reads the groups of a model file: their list, and the group that each category names. */
public final class GroupEntries {
    private static final List<String> KEYS = List.of("name", "share");

    private GroupEntries() {}

    /** Returns the model, which has the entry's categories in their order, with the entry's groups. */
    public static Model addTo(Model model, JsonNode root) {
        JsonNode list = root.members().get("groups");
        List<JsonNode> nodes = list == null || list.isNull() ? List.of() : list.items();
        Map<String, List<String>> members = new LinkedHashMap<>();
        for (JsonNode node : nodes) {
            node.allowOnly(KEYS, KEYS);
            if (members.put(name(node), new ArrayList<>()) != null) {
                throw node.error("the group " + Labels.quote(name(node)) + " stands twice.");
            }
        }
        List<JsonNode> categories = root.member("categories").items();
        for (int r = 0; r < categories.size(); r++) {
            JsonNode group = categories.get(r).members().get("group");
            if (group != null && !group.isNull()) {
                List<String> own = members.get(Labels.trim(group.string()));
                if (own == null) {
                    throw group.error("the group " + Labels.quote(group.string()) + " is not among the \"groups\".");
                }
                own.add(model.categories().get(r).name());
            }
        }
        List<Group> groups = new ArrayList<>();
        for (JsonNode node : nodes) {
            double share = node.member("share").number();
            groups.add(node.at(() -> new Group(name(node), share, members.getOrDefault(name(node), List.of()))));
        }
        return list == null ? model : list.at(() -> model.withGroups(groups));
    }

    private static String name(JsonNode node) {
        return Labels.trim(node.member("name").string());
    }
}
