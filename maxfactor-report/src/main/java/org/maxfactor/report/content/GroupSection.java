package org.maxfactor.report.content;

import java.util.List;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Table;

/** How closely risks move together within and between a model's groups. */
final class GroupSection {
    private static final int MOST_COLUMNS = 8;

    private GroupSection() {}

    static void addTo(Document document, Model model, Probabilities probabilities) {
        List<Group> groups = model.groups();
        if (groups.isEmpty()) {
            return;
        }
        Table<Group> table = Table.of(groups).label("Group", Group::name);
        for (Group other : groups.subList(0, Math.min(MOST_COLUMNS, groups.size()))) {
            table.column(
                    other.name(),
                    group -> Figures.correlation(
                            probabilities.meanCorrelation(positions(model, group), positions(model, other))));
        }
        String title = "Mean default correlation of two risks in different categories, within and between the groups"
                + (groups.size() > MOST_COLUMNS ? " (the columns are the first " + MOST_COLUMNS + " groups)" : "");
        document.add(table.titled(title, title + "."));
    }

    private static List<Integer> positions(Model model, Group group) {
        return group.categories().stream().map(model::indexOf).toList();
    }
}
