package org.maxfactor.analysis;

import java.util.List;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.risk.Scenario;

/**
 * The yardstick for what groups add to a tail: the same model, in which each category has its own copy of its group's
 * factor. Every category keeps its law and its dependence on the global factor, and only what members share is gone.
 */
final class GroupsApart {
    private GroupsApart() {}

    static Model of(Model model) {
        // No category's name is this long, so no group is named like one.
        String prefix = "+"
                .repeat(model.categoryNames().stream()
                        .mapToInt(String::length)
                        .max()
                        .orElse(0));
        return model.withGroups(model.groups().stream()
                .flatMap(group ->
                        group.categories().stream().map(name -> new Group(prefix + name, group.share(), List.of(name))))
                .toList());
    }

    /** Returns the scenario in which any cycle stands where it does under the model with its groups. */
    static Scenario of(Scenario scenario, Model grouped) {
        return scenario.cycle()
                .map(cycle -> scenario.withCycle(new Known(cycle.lastPeriod(), cycle.next(grouped))))
                .orElse(scenario);
    }

    private record Known(String lastPeriod, CycleState state) implements Cycle {
        @Override
        public CycleState next(Model model) {
            return state;
        }
    }
}
