package org.maxfactor.report.content;

import org.maxfactor.analysis.Named;
import org.maxfactor.analysis.SimulationResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Medium;

/** What simulated tables hold. */
public final class SimulationDocument {
    private SimulationDocument() {}

    public static Document of(SimulationResult result) {
        Document document = new Document("Simulated tables", "Simulated with seed " + result.seed());
        for (Named<Cohorts> table : result.tables()) {
            document.section(table.name().isEmpty() ? "The table" : table.name());
            document.paragraph((table.name().isEmpty() ? "Simulated" : table.name() + ", simulated") + ": "
                    + Descriptions.data(table.value()));
            document.on(Medium.PAGE, page -> page.add(new PeriodSections(table.value()).rates()));
        }
        return document;
    }
}
