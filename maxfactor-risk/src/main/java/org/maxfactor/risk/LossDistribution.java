package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.allocation.LossMoments;
import org.maxfactor.risk.allocation.Moments;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.enumeration.Conditioning;
import org.maxfactor.risk.enumeration.Enumeration;
import org.maxfactor.risk.fourier.WindowedInversion;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.law.Estimate;
import org.maxfactor.risk.law.LossLaw;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.portfolio.Obligors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.severity.SeverityInversion;

/**
 * A portfolio's loss distribution, computed from its characteristic function and free of simulation noise.
 *
 * <pre>LossDistribution.of(model, portfolio).tail(0.999).expectedShortfall()</pre>
 *
 * <p>Each part of the distribution is computed when it is first asked for, and then kept. No figure depends on what was
 * asked before it. Probabilities are good to about 1e-12 in absolute terms at best.
 */
public final class LossDistribution implements LossForecast {
    /** The relative error above which a figure carries a warning. */
    private static final double LARGE_ERROR = 1e-3;

    private static final double LARGE_CAPITAL_ERROR = 0.02;

    /** The same for a row's contribution, which is shown to fewer digits. */
    private static final double LARGE_PART_ERROR = 0.01;

    /** An error of a probability below which no level can ask. */
    private static final double PROBABILITY_NOISE = 1e-10;

    /** How close to 0 or 1 a level may be. */
    private static final double EXTREME_LEVEL = 1e-9;

    /** The fraction of 1 - level within which a jump of the value at risk is pointed out. */
    private static final double HAIR = 1e-5;

    private final Portfolio portfolio;
    private final ResolvedPortfolio book;
    private final List<Pools> outline;
    private final LossMoments moments;

    private final boolean quick;

    /** Empty if no row's loss is uncertain. */
    private final Optional<WindowedInversion> inversion;

    private @Nullable LossLaw law;

    private LossDistribution(Portfolio portfolio, ResolvedPortfolio book, boolean quick) {
        this.portfolio = portfolio;
        this.book = book;
        this.quick = quick;
        outline = Pools.outline(book);
        moments = Moments.of(book, outline);
        inversion = book.mean > 0 ? Optional.of(new WindowedInversion(book, outline, quick)) : Optional.empty();
    }

    /** Returns the loss under a model without covariates. See {@link #of(Model, Portfolio, Scenario)}. */
    public static LossDistribution of(Model model, Portfolio portfolio) {
        return of(model, portfolio, Scenario.none());
    }

    /**
     * Returns the loss under a scenario. A row's own pd holds at the scenario's baseline with the global factor random;
     * the covariates and a held factor then move it as they move its category.
     *
     * @throws InputException if the model lacks a row's category, or the scenario does not suit the model or has a horizon
     */
    public static LossDistribution of(Model model, Portfolio portfolio, Scenario scenario) {
        return new LossDistribution(
                portfolio, new ResolvedPortfolio(scenario.ofOnePeriod().resolve(model), portfolio), false);
    }

    /**
     * Returns the same loss, but leaves the losses' own lattice wherever that is slow. The figures then have a small
     * numerical error, which {@link TailRisk} estimates. It suits many models in a row, as in a bootstrap.
     *
     * @throws InputException as {@link #of(Model, Portfolio, Scenario)} does
     */
    public static LossDistribution approximate(Model model, Portfolio portfolio, Scenario scenario) {
        return new LossDistribution(
                portfolio, new ResolvedPortfolio(scenario.ofOnePeriod().resolve(model), portfolio), true);
    }

    @Override
    public double expectedLoss() {
        return book.certainLoss + moments.mean();
    }

    @Override
    public double standardDeviation() {
        return Math.sqrt(moments.variance());
    }

    /**
     * {@inheritDoc}
     *
     * @throws InputException if the level is within 1e-9 of 0 or 1, where rounding errors would decide
     */
    @Override
    public TailRisk tail(double level) {
        requireLevel(level);
        double certain = book.certainLoss;
        if (inversion.isEmpty()) {
            return new TailRisk(level, certain, certain, 0, 0, 0, List.of());
        }
        Estimate quantile = law().valueAtRisk(level);
        Estimate mean = law().expectedShortfall(level);
        double valueAtRisk = Amounts.tidy(certain + Math.min(book.total, quantile.value()));
        double shortfall = Math.max(valueAtRisk, certain + Math.min(book.total, mean.value()));
        // Off a lattice, a sum of amounts keeps the rounding errors of its terms.
        double quantileError = quantile.error() + (quantile.value() == 0 || isExact() ? 0 : Amounts.SAME * valueAtRisk);
        double shortfallError = mean.error();
        double relative = Math.max(
                quantileError / Math.max(valueAtRisk, valueAtRisk == 0 ? shortfall : 0), shortfallError / shortfall);
        List<Diagnostic> warnings = new ArrayList<>();
        double higher = level + HAIR * (1 - level);
        double next = certain + Math.min(book.total, law().valueAtRisk(higher).value());
        if (next > 1.1 * valueAtRisk) {
            warnings.add(Diagnostic.warning(
                    "level-at-gap",
                    String.format(
                            Locale.ROOT,
                            "The level %s lies at the edge of a gap between possible losses: at a slightly higher one the value"
                                    + " at risk jumps to about %,.2f. The shortfall has no such jump.",
                            Words.level(level),
                            next)));
        }
        if (relative > LARGE_ERROR) {
            warnings.add(inaccurate("The value at risk or the shortfall at the level " + Words.level(level), relative));
        }
        // A nearly certain loss has a capital that is a small difference of large figures.
        double ofCapital = quantileError / Math.max(Math.abs(valueAtRisk - expectedLoss()), standardDeviation());
        if (relative <= LARGE_ERROR && ofCapital > LARGE_CAPITAL_ERROR) {
            warnings.add(inaccurate("The economic capital at the level " + Words.level(level), ofCapital));
        }
        return TailRisk.of(
                level, valueAtRisk, shortfall, valueAtRisk - expectedLoss(), quantileError, shortfallError, warnings);
    }

    @Override
    public double exceedance(double loss) {
        return estimateExceedance(loss).value();
    }

    @Override
    public DoubleUnaryOperator curve() {
        if (book.hasFixedLgd() || inversion.isEmpty()) {
            return this::exceedance;
        }
        DiscreteLossDistribution whole = law().whole();
        return loss -> whole.exceedance(Amounts.less(loss, book.certainLoss));
    }

    /** Returns the estimated numerical error of {@link #exceedance}, as a probability. */
    @Override
    public double exceedanceError(double loss) {
        return estimateExceedance(loss).error();
    }

    /** Returns a warning if {@link #exceedance} at this loss is less accurate than a user would assume. */
    public List<Diagnostic> exceedanceDiagnostics(double loss) {
        double error = exceedanceError(loss);
        double relative = error / exceedance(loss);
        return error > PROBABILITY_NOISE && relative > LARGE_ERROR
                ? List.of(inaccurate("The probability of a loss above " + Words.brief(loss), relative))
                : List.of();
    }

    @Override
    public double stopLoss(double retention) {
        double excess = requireNumber("The retention", retention) - book.certainLoss;
        if (excess <= 0 || excess >= book.total || inversion.isEmpty()) {
            return excess <= 0 ? moments.mean() - excess : 0;
        }
        return law().stopLoss(excess);
    }

    /** {@inheritDoc} Unless the distribution is exact, the points lie closer together where the loss is small. */
    @Override
    public List<Point> points() {
        return inversion.isEmpty()
                ? List.of(new Point(book.certainLoss, 1, 0))
                : law().whole().points(book.certainLoss, Point::new);
    }

    /** Returns whether the distribution lies on the losses' own lattice, with no loss rounded or smoothed. */
    public boolean isExact() {
        return inversion.isEmpty() || unit().isPresent();
    }

    /** Returns the unit of the lattice if the distribution is exact: every uncertain loss is a multiple of it. */
    public OptionalDouble unit() {
        return inversion.stream()
                .filter(windows -> book.hasFixedLgd())
                .flatMapToDouble(l -> l.unit().stream())
                .map(Amounts::rounded)
                .findFirst();
    }

    /** Computes the parts of the rows and the categories in the expected loss, the standard deviation and the shortfall. */
    public Contributions contributions(double level) {
        requireLevel(level);
        Shares shares = inversion.isEmpty()
                ? new Shares(book.portfolio.rows().size())
                : law().shares(level)
                        .scaleTo(
                                Math.min(
                                        book.total,
                                        law().expectedShortfall(level).value()),
                                book::amount);
        double[] means = moments.expectedLosses();
        for (int position : book.certainRows) {
            shares.parts[position] = book.amount(position);
            means[position] = book.amount(position);
        }
        double worst = 0;
        for (int i = 0; i < shares.parts.length; i++) {
            worst = Math.max(worst, shares.errors[i] == 0 ? 0 : shares.errors[i] / shares.parts[i]);
        }
        double spread = standardDeviation();
        double[] spreads = Arrays.stream(moments.covariances())
                .map(covariance -> spread > 0 ? covariance / spread : 0)
                .toArray();
        Obligors obligors = book.obligors;
        return Contributions.of(
                level,
                portfolio,
                obligors.byRow(means),
                obligors.byRow(spreads),
                obligors.byRow(shares.parts),
                obligors.byRow(shares.errors),
                worst > LARGE_PART_ERROR
                        ? List.of(inaccurate(
                                "A row's contribution to the shortfall at the level " + Words.level(level), worst))
                        : List.of());
    }

    @Override
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.WARNING);
    }

    @Override
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> warnings = new ArrayList<>(book.diagnostics);
        if (moments.error() / 2 > LARGE_ERROR) {
            warnings.add(inaccurate("The standard deviation", moments.error() / 2));
        }
        return List.copyOf(warnings);
    }

    /** Chooses the method when a figure first needs it: the moments do not. */
    private synchronized LossLaw law() {
        if (law == null) {
            WindowedInversion windows = inversion.orElseThrow();
            law = ofFixedLgd(windows).orElseGet(() -> new SeverityInversion(windows, outline, moments, quick));
        }
        return law;
    }

    /** Returns the law by one of the methods for fixed losses, unless the lgds are uncertain or bundles of rows suit them better. */
    private Optional<LossLaw> ofFixedLgd(WindowedInversion windows) {
        if (!book.hasFixedLgd()) {
            return Optional.empty();
        }
        boolean exact = isExact();
        Optional<LossLaw> enumerated = exact && !Enumeration.isPreferred(book)
                ? Optional.empty()
                : Enumeration.of(book, quick).map(LossLaw.class::cast);
        return enumerated
                .or(() -> exact || quick ? Optional.empty() : Conditioning.of(book, windows))
                .or(() -> !exact && SeverityInversion.suits(windows) ? Optional.empty() : Optional.of(windows));
    }

    private Estimate estimateExceedance(double loss) {
        double excess = Amounts.less(requireNumber("The loss", loss), book.certainLoss);
        if (excess < 0 || excess >= book.total || inversion.isEmpty()) {
            return new Estimate(excess < 0 ? 1 : 0, 0);
        }
        return law().exceedance(excess);
    }

    private static void requireLevel(double level) {
        InputException.requireLevel("The level", level);
        if (Math.min(level, 1 - level) < 0.99 * EXTREME_LEVEL) {
            throw new InputException("The level " + level + " is too extreme to compute: it must lie from 0.000000001"
                    + " to 0.999999999.");
        }
    }

    private static double requireNumber(String name, double loss) {
        return InputException.requireWithin(name, loss, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    private static Diagnostic inaccurate(String figure, double relativeError) {
        return Diagnostic.warning(
                "numerical-error",
                String.format(
                        Locale.ROOT,
                        "%s may be off by %s, which is the limit of the computation for this portfolio and model."
                                + " Check the figure by simulation, or at a nearby level.",
                        figure,
                        relativeError < 0.5
                                ? String.format(Locale.ROOT, "about %.2g%%", 100 * relativeError)
                                : "half or more"));
    }
}
