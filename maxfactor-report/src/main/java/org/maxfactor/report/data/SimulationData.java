package org.maxfactor.report.data;

import org.maxfactor.analysis.Named;
import org.maxfactor.analysis.SimulationResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;
import org.maxfactor.io.output.CohortTable;

/** Simulated tables. Their CSV is a table of cohorts, which can be read again. */
public record SimulationData(SimulationResult result) implements Data {
    @Override
    public Tree tree() {
        return Tree.sideBySide(Tree.each(result.tables(), table -> {
            Cohorts cohorts = table.value();
            int periods = cohorts.periods().size();
            int categories = cohorts.categories().size();
            Tree tree = new Tree()
                    .with("scenario", table.name().isEmpty() ? null : table.name())
                    .with("seed", result.seed())
                    .with("periods", cohorts.periods())
                    .with("categories", cohorts.categories())
                    .with("observation", cohorts.observation().toString());
            if (cohorts.observation() == Observation.RATE) {
                tree.with("rate", Tree.each(periods, j -> Tree.each(categories, r -> cohorts.rate(j, r))));
            } else {
                tree.with(
                                "exposed",
                                Tree.each(
                                        periods,
                                        j -> Tree.each(categories, r -> CohortTable.exposed(cohorts.exposure(j, r)))))
                        .with("events", Tree.each(periods, j -> Tree.each(categories, r -> cohorts.events(j, r))));
            }
            return tree.with("covariates", cohorts.covariates());
        }));
    }

    @Override
    public void csv(Node tree, Rows rows) {
        boolean named = tree.get("scenario").exists();
        (named ? rows.startingWith("scenario") : rows)
                .add(CohortTable.header(result.tables().get(0).value()).toArray());
        for (Named<Cohorts> table : result.tables()) {
            Rows own = named ? rows.startingWith(table.name()) : rows;
            CohortTable.rows(table.value(), row -> own.add(row.toArray()));
        }
    }
}
