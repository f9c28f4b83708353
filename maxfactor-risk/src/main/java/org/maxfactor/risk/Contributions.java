package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Group;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.numeric.Numerics;

/**
 * Who bears a portfolio's risk. Each measure sums, over the rows and over the categories, to the portfolio's.
 *
 * @param level the level of the expected shortfall
 * @param rows each row's part, in the portfolio's order
 * @param categories each category's part, in the order in which the portfolio first names them
 * @param diagnostics a warning if the parts are less accurate than a user would assume
 */
public record Contributions(double level, List<Part> rows, List<Part> categories, List<Diagnostic> diagnostics) {

    /** Copies the lists. */
    public Contributions {
        rows = List.copyOf(rows);
        categories = List.copyOf(categories);
        diagnostics = List.copyOf(diagnostics);
    }

    /** Creates contributions without a warning. */
    public Contributions(double level, List<Part> rows, List<Part> categories) {
        this(level, rows, categories, List.of());
    }

    /**
     * The part of one row, with all the risks of its pool, or of one category.
     *
     * @param name the row's id, or the category's label
     * @param category the category's label
     * @param expectedLoss its mean loss
     * @param standardDeviation its covariance with the portfolio's loss, divided by that loss's standard deviation
     * @param expectedShortfall its mean loss over the worst 1 - level of the portfolio's mass
     * @param expectedShortfallError the estimated numerical error of that part, in money
     */
    public record Part(
            String name,
            String category,
            double expectedLoss,
            double standardDeviation,
            double expectedShortfall,
            double expectedShortfallError) {

        /** Creates a part without a numerical error. */
        public Part(
                String name, String category, double expectedLoss, double standardDeviation, double expectedShortfall) {
            this(name, category, expectedLoss, standardDeviation, expectedShortfall, 0);
        }
    }

    /** Returns the part of each of these groups that the portfolio has risks in, and then of each category in none. */
    public List<Part> byGroup(List<Group> groups) {
        Map<String, Part> sums = new LinkedHashMap<>();
        for (Group group : groups) {
            categories.stream()
                    .filter(part -> group.categories().contains(part.name))
                    .forEach(part -> addTo(sums, group.name(), part));
        }
        categories.stream()
                .filter(part ->
                        groups.stream().noneMatch(group -> group.categories().contains(part.name)))
                .forEach(part -> addTo(sums, part.name, part));
        return List.copyOf(sums.values());
    }

    private static void addTo(Map<String, Part> sums, String name, Part part) {
        Part sum = sums.getOrDefault(name, new Part("", "", 0, 0, 0));
        sums.put(
                name,
                new Part(
                        name,
                        name,
                        sum.expectedLoss + part.expectedLoss,
                        sum.standardDeviation + part.standardDeviation,
                        sum.expectedShortfall + part.expectedShortfall,
                        sum.expectedShortfallError + part.expectedShortfallError));
    }

    /** Returns so many of some parts that add most to the shortfall, the largest first; of equal ones, the earlier. */
    public static List<Part> largest(List<Part> parts, int count) {
        return Arrays.stream(Numerics.largest(parts.size(), i -> parts.get(i).expectedShortfall(), count))
                .mapToObj(parts::get)
                .toList();
    }

    /** Returns the contributions whose rows have these values. */
    static Contributions of(
            double level,
            Portfolio portfolio,
            double[] means,
            double[] spreads,
            double[] shortfalls,
            double[] errors,
            List<Diagnostic> diagnostics) {
        List<Part> rows = new ArrayList<>(means.length);
        Map<String, Part> categories = new LinkedHashMap<>();
        for (int i = 0; i < means.length; i++) {
            Portfolio.Row row = portfolio.rows().get(i);
            rows.add(new Part(row.id(), row.category(), means[i], spreads[i], shortfalls[i], errors[i]));
            addTo(categories, row.category(), rows.get(i));
        }
        return new Contributions(level, rows, List.copyOf(categories.values()), diagnostics);
    }
}
