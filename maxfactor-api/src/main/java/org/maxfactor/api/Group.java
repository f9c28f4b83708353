package org.maxfactor.api;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxfactor.api.internal.Words;

/**
 * Categories that share a factor between the global one and their own, such as the sectors of one industry.
 *
 * @param name the group's label, which no category has
 * @param share the part of the group's factor against the global one, from 0 to 1
 * @param categories the names of its categories
 */
public record Group(String name, double share, List<String> categories) {
    /** Checks the share, and copies the list. */
    public Group {
        InputException.requireWithin("The share of the group " + name, share, 0, 1);
        categories = List.copyOf(categories);
        if (name.isBlank() || categories.isEmpty()) {
            throw new InputException(
                    name.isBlank() ? "A group needs a name." : "The group " + name + " has no category.");
        }
    }

    /** Returns this group with another share. */
    public Group withShare(double share) {
        return new Group(name, share, categories);
    }

    /**
     * Checks that groups make a tree over these categories.
     *
     * @throws InputException if a name stands twice or is a category's, or a category is unknown or in two groups
     */
    public static void requireTree(List<Group> groups, List<String> categories) {
        Map<String, String> owners = new HashMap<>();
        Set<String> names = new HashSet<>();
        for (Group group : groups) {
            if (categories.contains(group.name)) {
                throw new InputException(
                        "The group " + group.name + " is named like a category. Give it a name of its own.");
            }
            if (!names.add(group.name)) {
                throw new InputException("The group " + group.name + " is given twice.");
            }
            for (String category : group.categories) {
                if (!categories.contains(category)) {
                    throw new InputException("The group " + group.name + " names " + category
                            + ", which is no category. The categories are " + Words.series(categories) + ".");
                }
                String other = owners.put(category, group.name);
                if (other != null) {
                    throw new InputException("The category " + category
                            + (other.equals(group.name)
                                    ? " stands twice in the group " + other + "."
                                    : " is in two groups, " + other + " and " + group.name
                                            + ", but can be in only one."));
                }
            }
        }
    }
}
