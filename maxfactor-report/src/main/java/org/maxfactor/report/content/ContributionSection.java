package org.maxfactor.report.content;

import java.util.List;
import org.maxfactor.analysis.LossCase;
import org.maxfactor.api.Group;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.Contributions.Part;

/** Who bears a portfolio's risk. The screen has the first case, and the page each one that was allocated. */
record ContributionSection(List<LossCase> cases, Form money, Wording wording) {
    static final Axis AMOUNTS = Axis.fromZero("Loss (units of exposure)");

    private static final int CATEGORIES_ON_SCREEN = 20;
    private static final int ROWS_ON_PAGE = 15;

    void addTo(Document document, int rowsOnScreen) {
        LossCase first = cases.get(0);
        document.on(
                Medium.SCREEN,
                screen -> first.contributions()
                        .filter(parts -> rowsOnScreen > 0)
                        .ifPresent(parts -> tables(screen, first, parts, CATEGORIES_ON_SCREEN, rowsOnScreen)));
        document.on(Medium.PAGE, page -> {
            first.contributions().or(first::allocate).ifPresentOrElse(parts -> section(page, first, parts), () -> {
                page.section("Contributions");
                page.paragraph(wording.say(
                        "A simulation gives no contributions. Leave out ", Remedy.Setting.METHOD, " to compute them."));
            });
            cases.stream().skip(1).forEach(one -> one.contributions().ifPresent(parts -> section(page, one, parts)));
        });
    }

    private void section(Document page, LossCase one, Contributions parts) {
        page.section("Contributions under " + one.name());
        page.add(new Figure(
                "Each part's mean loss over the worst " + Words.level(1 - parts.level())
                        + " of periods, and over all periods.",
                List.of(
                        bars(
                                "By category",
                                "Category",
                                Contributions.largest(parts.categories(), Integer.MAX_VALUE),
                                parts),
                        bars("The largest rows", "Row", Contributions.largest(parts.rows(), ROWS_ON_PAGE), parts))));
        tables(page, one, parts, Integer.MAX_VALUE, ROWS_ON_PAGE);
    }

    private void tables(Document document, LossCase one, Contributions parts, int mostCategories, int mostRows) {
        List<Group> groups = one.model().value().groups();
        if (!groups.isEmpty()) {
            document.add(measures(
                            Table.of(Contributions.largest(parts.byGroup(groups), mostCategories))
                                    .label("Group", Part::name),
                            parts)
                    .titled("Contributions by group", "By group. A category without one stands by itself."));
        }
        List<Part> categories = Contributions.largest(parts.categories(), mostCategories);
        document.add(measures(Table.of(categories).label("Category", Part::name), parts)
                .titled(
                        "Contributions by category"
                                + (cases.size() > 1 ? " under " + cases.get(0).name() : "")
                                + (categories.size() < parts.categories().size()
                                        ? ": the largest " + mostCategories
                                        : ""),
                        "By category. Each measure sums to the portfolio's."));
        List<Part> rows = Contributions.largest(parts.rows(), mostRows);
        document.add(measures(Table.of(rows).label("Row", Part::name).label("Category", Part::category), parts)
                .titled(
                        rows.size() < parts.rows().size()
                                ? wording.say(
                                        "The largest contributions by row (",
                                        Remedy.Setting.CONTRIBUTIONS.to("FILE"),
                                        " writes all)")
                                : "Contributions by row",
                        "The largest " + rows.size() + " of "
                                + Words.count(parts.rows().size(), "row.", "rows.")));
    }

    private Table<Part> measures(Table<Part> table, Contributions parts) {
        double total =
                parts.categories().stream().mapToDouble(Part::expectedShortfall).sum();
        return table.figure("Expected", "loss", Part::expectedLoss, money)
                .figure("Standard", "deviation", Part::standardDeviation, money)
                .figure(Words.level(parts.level()), "shortfall", Part::expectedShortfall, money)
                .onPage(shortfall(parts))
                .column("Error", part -> Figures.digits(part.expectedShortfallError(), 2))
                .only(Medium.PAGE)
                .figure(
                        "Share of",
                        "shortfall",
                        part -> part.expectedShortfall() / total,
                        new Form(Figures::percent, share -> Typeset.percent(share, 3)))
                .onPage("Of the shortfall");
    }

    private static Chart bars(String title, String axis, List<Part> shown, Contributions parts) {
        return Chart.sideways(
                        title, Axis.labels(axis, shown.stream().map(Part::name).toList()), AMOUNTS)
                .add(Mark.BAR, shortfall(parts), 0, Points.each(shown.size(), i ->
                        new double[] {i, shown.get(i).expectedShortfall()}))
                .add(Mark.BAR, "Expected loss", 4, Points.each(shown.size(), i ->
                        new double[] {i, shown.get(i).expectedLoss()}));
    }

    private static String shortfall(Contributions parts) {
        return Words.level(parts.level()) + " expected shortfall";
    }
}
