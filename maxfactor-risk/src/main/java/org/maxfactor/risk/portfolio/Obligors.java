package org.maxfactor.risk.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.numeric.Amounts;

/**
 * A portfolio with each obligor's rows joined into one risk, since they have their event together. The risk loses what
 * they all lose, and has the category and the pd of the row with the highest event probability.
 */
public final class Obligors {
    private static final int MOST_NAMES = 5;

    /** The distinct risks: the portfolio itself, if no two rows share an obligor. */
    public final Portfolio risks;

    public final List<Diagnostic> diagnostics = new ArrayList<>();

    private final Portfolio portfolio;

    /** Each row's position among the risks; empty if the rows name no obligors. */
    private final int[] riskOfRow;

    /** Whether figures are computed for the rows themselves, since their lgds are uncertain. */
    private final boolean byLoan;

    /** The rows in the order of their risks, and where each risk's begin; empty unless they are needed. */
    private final int[] rowsByRisk;

    private final int[] starts;

    /**
     * Joins the rows.
     *
     * @param probabilities gives the event probability of each row of a portfolio of single risks
     */
    public Obligors(Portfolio portfolio, Function<Portfolio, double[]> probabilities) {
        this.portfolio = portfolio;
        riskOfRow = new int[portfolio.obligors().size()];
        Map<String, Integer> known = new HashMap<>();
        int count = 0;
        for (int i = 0; i < riskOfRow.length; i++) {
            String name = portfolio.obligors().get(i);
            Integer earlier = name.isEmpty() ? null : known.putIfAbsent(name, count);
            riskOfRow[i] = earlier == null ? count++ : earlier;
        }
        int[] sizes = new int[count];
        Arrays.stream(riskOfRow).forEach(risk -> sizes[risk]++);
        risks = count == riskOfRow.length ? portfolio : join(sizes, probabilities);
        warnOfPools(sizes);
        byLoan = !portfolio.hasFixedLgd();
        rowsByRisk = new int[byLoan ? riskOfRow.length : 0];
        starts = new int[byLoan ? count + 1 : 0];
        for (int risk = 1; risk < starts.length; risk++) {
            starts[risk] = starts[risk - 1] + sizes[risk - 1];
        }
        int[] next = starts.clone();
        for (int i = 0; i < rowsByRisk.length; i++) {
            rowsByRisk[next[riskOfRow[i]]++] = i;
        }
    }

    /**
     * Returns what the figures are computed for: the {@link #risks}, or under uncertain lgds the rows themselves, each with its
     * obligor's category and pd.
     */
    public Portfolio settled() {
        if (!byLoan || risks.rows().size() == portfolio.rows().size()) {
            return risks;
        }
        List<Portfolio.Row> rows = IntStream.range(0, riskOfRow.length)
                .mapToObj(i -> {
                    Portfolio.Row row = portfolio.rows().get(i);
                    Portfolio.Row risk = risks.rows().get(riskOfRow[i]);
                    return new Portfolio.Row(
                            row.id(), risk.category(), row.exposure(), row.lgd(), row.count(), risk.pd(), row.lgdSd());
                })
                .toList();
        return new Portfolio(rows, portfolio.obligors(), portfolio.lgdCorrelation());
    }

    /** Returns how many of the {@linkplain #settled settled} rows a risk has. */
    int rowCount(int risk) {
        return rowsByRisk.length == 0 ? 1 : starts[risk + 1] - starts[risk];
    }

    /** Returns the position of one of them. */
    int row(int risk, int index) {
        return rowsByRisk.length == 0 ? risk : rowsByRisk[starts[risk] + index];
    }

    /** Shares a figure of each {@linkplain #settled settled} row among the given rows, by their losses. A row gets no more than it can lose. */
    public double[] byRow(double[] byRisk) {
        if (byLoan || risks.rows().size() == portfolio.rows().size()) {
            return byRisk;
        }
        double[] values = new double[riskOfRow.length];
        Arrays.setAll(values, i -> {
            double whole = amount(risks.rows().get(riskOfRow[i]));
            return whole == 0 ? 0 : amount(portfolio.rows().get(i)) * (byRisk[riskOfRow[i]] / whole);
        });
        return values;
    }

    /** Returns what a row loses if all its risks have an event. */
    static double amount(Portfolio.Row row) {
        return (double) row.count() * row.loss();
    }

    private Portfolio join(int[] sizes, Function<Portfolio, double[]> probabilities) {
        List<Portfolio.Row> rows = portfolio.rows();
        int[] leaders = new int[sizes.length];
        Arrays.fill(leaders, -1);
        double[] losses = new double[sizes.length];
        boolean[] mixed = new boolean[sizes.length];
        for (int i = 0; i < rows.size(); i++) {
            int risk = riskOfRow[i];
            leaders[risk] = leaders[risk] < 0 ? i : leaders[risk];
            Portfolio.Row first = rows.get(leaders[risk]);
            losses[risk] += amount(rows.get(i));
            mixed[risk] |= !first.category().equals(rows.get(i).category())
                    || !first.pd().equals(rows.get(i).pd());
        }
        chooseLeaders(
                leaders,
                IntStream.range(0, rows.size()).filter(i -> mixed[riskOfRow[i]]).toArray(),
                probabilities);
        return new Portfolio(IntStream.range(0, sizes.length)
                .mapToObj(risk -> sizes[risk] == 1 ? rows.get(leaders[risk]) : single(leaders[risk], losses[risk]))
                .toList());
    }

    /** Among rows that differ, the likeliest leads its obligor, and of equally likely ones the largest. */
    private void chooseLeaders(int[] leaders, int[] rivals, Function<Portfolio, double[]> probabilities) {
        if (rivals.length == 0) {
            return;
        }
        double[] chances = probabilities.apply(
                new Portfolio(Arrays.stream(rivals).mapToObj(i -> single(i, 1)).toList()));
        double[] highest = new double[leaders.length];
        Set<String> names = new LinkedHashSet<>();
        for (int n = 0; n < rivals.length; n++) {
            int risk = riskOfRow[rivals[n]];
            boolean larger = amount(portfolio.rows().get(rivals[n]))
                    > amount(portfolio.rows().get(leaders[risk]));
            if (chances[n] > highest[risk] || (chances[n] == highest[risk] && larger)) {
                highest[risk] = chances[n];
                leaders[risk] = rivals[n];
            }
            names.add(portfolio.obligors().get(rivals[n]));
        }
        diagnostics.add(Diagnostic.note(
                        "obligor-probabilities-differ",
                        "The rows of " + named(names) + " differ in category or pd. An obligor's rows have their event"
                                + " together, so its highest probability counts for them all.")
                .with("obligors", names.size()));
    }

    /** A count may mean an obligor's equal loans, or a pool of many obligors under one name. */
    private void warnOfPools(int[] sizes) {
        Set<String> joined = new LinkedHashSet<>();
        Set<String> alone = new LinkedHashSet<>();
        for (int i = 0; i < riskOfRow.length; i++) {
            String name = portfolio.obligors().get(i);
            if (!name.isEmpty() && portfolio.rows().get(i).count() > 1) {
                (sizes[riskOfRow[i]] > 1 ? joined : alone).add(name);
            }
        }
        if (!joined.isEmpty()) {
            diagnostics.add(Diagnostic.warning(
                    "pool-in-obligor",
                    "Among the rows of " + named(joined) + " is one with a count above 1. All its risks have their"
                            + " event together with the obligor's other rows. If they are separate risks, leave the"
                            + " row's obligor empty."));
        }
        if (!alone.isEmpty()) {
            diagnostics.add(Diagnostic.warning(
                    "pool-as-obligor",
                    "The only row of " + named(alone) + " has a count above 1, and is taken as a pool of separate"
                            + " risks. If they have their event together, give their total and a count of 1."));
        }
    }

    private Portfolio.Row single(int position, double loss) {
        Portfolio.Row row = portfolio.rows().get(position);
        return new Portfolio.Row(row.id(), row.category(), Amounts.tidy(loss), 1, 1, row.pd());
    }

    private static String named(Set<String> names) {
        return Words.count(names.size(), "obligor", "obligors") + " (" + Words.list(names, MOST_NAMES) + ")";
    }
}
