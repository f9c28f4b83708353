package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/**
 * A portfolio's capital under a {@link BaselRule}, in total, by category and by row.
 *
 * <pre>BaselCapital.of(model, portfolio, Scenario.none(), BaselRule.of(AssetClass.CORPORATE)).total().capital()</pre>
 *
 * <p>A row's pd is its long-run event probability in one period, at the scenario's covariates. A held factor and a cycle
 * have no part, since the formula brings its own stress. A period of y years turns p into the one-year pd 1 - (1 - p)^(1/y).
 */
public final class BaselCapital {
    /** So many risks stand for infinitely many. What is left of their own noise is about a millionth of the capital. */
    private static final double FINE_RISKS = 1e9;

    private final BaselRule rule;
    private final Portfolio portfolio;
    private final Portfolio risks;
    private final Optional<PeriodLength> period;

    /** By row, the event probability in one of the model's periods. */
    private final double[] probabilities;

    private final double[] capitals;

    /**
     * The figures of one row with all the risks of its pool, of one category, or of the portfolio.
     *
     * @param name the row's id, or the category's label; empty for the portfolio
     * @param category the category's label; empty for the portfolio
     * @param exposure the sum of the exposures
     * @param pd the one-year pd, as a mean weighted by exposure * lgd; NaN if nothing can be lost
     * @param capital the capital
     */
    public record Part(String name, String category, double exposure, double pd, double capital) {
        /** Returns the risk-weighted assets. */
        public double riskWeightedAssets() {
            return BaselRule.ASSETS_PER_CAPITAL * capital;
        }

        /** Returns those divided by the exposure. */
        public double riskWeight() {
            return riskWeightedAssets() / exposure;
        }
    }

    private BaselCapital(BaselRule rule, Portfolio portfolio, ResolvedPortfolio book, Optional<PeriodLength> period) {
        this.rule = rule;
        this.portfolio = portfolio;
        this.period = period;
        risks = book.portfolio;
        double[] means = book.obligors.byRow(book.expectedLosses());
        probabilities = new double[means.length];
        Arrays.setAll(probabilities, i -> amount(i) > 0 ? Math.min(1, means[i] / amount(i)) : 0);
        capitals = capitals(rule, 1 / years());
    }

    /**
     * Returns the capital.
     *
     * @throws InputException if the model lacks a row's category, or the scenario does not suit the model
     */
    public static BaselCapital of(Model model, Portfolio portfolio, Scenario scenario, BaselRule rule) {
        Portfolio fixed = portfolio.withFixedLgd();
        return new BaselCapital(
                rule,
                fixed,
                new ResolvedPortfolio(scenario.resolve(model).unstressed(), fixed),
                model.provenance().periodLength());
    }

    /** Returns the formula. */
    public BaselRule rule() {
        return rule;
    }

    /** Returns the portfolio's figures. */
    public Part total() {
        return sum("", IntStream.range(0, capitals.length).toArray());
    }

    /** Returns each category's, in the order in which the portfolio first names them. */
    public List<Part> categories() {
        Map<String, IntStream.Builder> members = new LinkedHashMap<>();
        for (int i = 0; i < capitals.length; i++) {
            members.computeIfAbsent(portfolio.rows().get(i).category(), name -> IntStream.builder())
                    .add(i);
        }
        return members.entrySet().stream()
                .map(entry -> sum(entry.getKey(), entry.getValue().build().toArray()))
                .toList();
    }

    /** Returns the figures of the row at a position in the portfolio. */
    public Part row(int position) {
        Portfolio.Row row = portfolio.rows().get(position);
        return new Part(
                row.id(),
                row.category(),
                (double) row.count() * row.exposure(),
                amount(position) > 0 ? within(position, 1 / years()) : Double.NaN,
                capitals[position]);
    }

    /** Returns so many of the rows that need most capital, the largest first; of equal ones, the earlier. */
    public List<Part> largestRows(int count) {
        return Arrays.stream(Numerics.largest(capitals.length, i -> capitals[i], count))
                .mapToObj(this::row)
                .toList();
    }

    /** Returns the capital without the adjustment for maturity. */
    public double withoutMaturity() {
        return Arrays.stream(capitals(new BaselRule(rule.assetClass(), 1), 1 / years()))
                .sum();
    }

    /** Returns what that becomes if the formula is given the probabilities within so many of the model's periods. */
    public double overPeriods(int periods) {
        return Arrays.stream(capitals(new BaselRule(rule.assetClass(), 1), periods))
                .sum();
    }

    /** Returns the portfolio as the formula sees it: with fixed lgds, and cut into risks so small that none matters alone. */
    public Portfolio finelyDivided() {
        record Kind(String category, OptionalDouble pd) {}
        Map<Kind, Double> amounts = new LinkedHashMap<>();
        risks.rows()
                .forEach(row -> amounts.merge(
                        new Kind(row.category(), row.pd()), (double) row.count() * row.loss(), Double::sum));
        double total = amounts.values().stream().mapToDouble(amount -> amount).sum();
        return new Portfolio(amounts.entrySet().stream()
                .map(entry -> {
                    long count = Math.max(1, (long) (entry.getValue() / total * FINE_RISKS));
                    return new Portfolio.Row(
                            "",
                            entry.getKey().category,
                            entry.getValue() / (double) count,
                            1,
                            count,
                            entry.getKey().pd);
                })
                .toList());
    }

    /** Returns what the figures leave out and assume, and a warning where the formula fails. */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> found = new ArrayList<>();
        found.add(
                Diagnostic.note(
                        "basel-scope",
                        "Basel's figure leaves out floors, size adjustments and the factor of 1.06. It takes each lgd as given, and long-run pds."));
        if (period.isEmpty()) {
            found.add(
                    Diagnostic.note(
                            "basel-period",
                            "Basel's formula needs one-year pds. The model does not say how long its period is, so it is taken to be a year."));
        } else if (years() != 1) {
            found.add(Diagnostic.note(
                    "basel-period",
                    "The model's period is " + period.get() + ", so Basel's one-year pd is 1 - (1 - p)^"
                            + Words.brief(1 / years()) + ", where p is the probability in one period."));
        }
        long tiny = IntStream.range(0, capitals.length)
                .filter(i -> probabilities[i] > 0 && within(i, 1 / years()) < BaselRule.LEAST_ADJUSTED_PD)
                .count();
        if (tiny > 0 && rule.maturity() != 1) {
            found.add(Diagnostic.warning(
                    "basel-tiny-pd",
                    "Without its floor, Basel's adjustment for maturity fails below a pd of 0.001%. It is held at its value there for "
                            + Words.count(tiny, "row", "rows") + "."));
        }
        return List.copyOf(found);
    }

    private double years() {
        return period.map(PeriodLength::years).orElse(1.0);
    }

    private double within(int row, double periods) {
        return periods == 1 ? probabilities[row] : -Math.expm1(periods * Math.log1p(-probabilities[row]));
    }

    private double amount(int position) {
        Portfolio.Row row = portfolio.rows().get(position);
        return (double) row.count() * row.loss();
    }

    private double[] capitals(BaselRule formula, double periods) {
        return IntStream.range(0, probabilities.length)
                .mapToDouble(i -> amount(i) * formula.capital(within(i, periods), 1))
                .toArray();
    }

    private Part sum(String name, int[] rows) {
        return new Part(
                name,
                name,
                Arrays.stream(rows)
                        .mapToDouble(i -> (double) portfolio.rows().get(i).count()
                                * portfolio.rows().get(i).exposure())
                        .sum(),
                Arrays.stream(rows)
                                .mapToDouble(i -> amount(i) * within(i, 1 / years()))
                                .sum()
                        / Arrays.stream(rows).mapToDouble(this::amount).sum(),
                Arrays.stream(rows).mapToDouble(i -> capitals[i]).sum());
    }
}
