package org.maxfactor.report.data;

import java.util.List;
import java.util.Locale;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.ProviderCheck;

/** How each provider stands against the contract. */
public record ChecksData(List<ProviderCheck> checks) implements Data {
    @Override
    public Tree tree() {
        return new Tree()
                .with(
                        "checks",
                        Tree.each(
                                checks,
                                check -> new Tree()
                                        .with("kind", check.kind())
                                        .with("name", check.name())
                                        .with("class", check.className())
                                        .with("status", check.status().name().toLowerCase(Locale.ROOT))
                                        .with(
                                                "finding",
                                                check.finding()
                                                        .map(Diagnostic::toString)
                                                        .orElse(null))));
    }

    @Override
    public void csv(Node tree, Rows rows) {
        String columns = "kind,name,class,status,finding";
        rows.header(columns);
        tree.get("checks").items().forEach(check -> rows.with(check, columns).add());
    }
}
