package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;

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

    /** An error of a probability below which no level can ask. */
    private static final double PROBABILITY_NOISE = 1e-10;

    /** How close to 0 or 1 a level may be. */
    private static final double EXTREME_LEVEL = 1e-9;

    /** The fraction of 1 - level within which a jump of the value at risk is pointed out. */
    private static final double HAIR = 1e-5;

    private final Book book;
    private final Moments moments;

    /** Empty if no row's loss is uncertain. */
    private final Optional<Ladder> ladder;

    private LossDistribution(Book book, boolean quick) {
        this.book = book;
        List<Pools> outline = Pools.of(book, Double.POSITIVE_INFINITY, 0.5);
        moments = Moments.of(book, outline);
        ladder = book.mean > 0 ? Optional.of(new Ladder(book, outline, quick)) : Optional.empty();
    }

    /** Returns the loss under a model without covariates. See {@link #of(Model, Portfolio, Scenario)}. */
    public static LossDistribution of(Model model, Portfolio portfolio) {
        return of(model, portfolio, Scenario.none());
    }

    /**
     * Returns the loss under a scenario. A row's own pd holds at the scenario's baseline with the global factor random;
     * the covariates and a held factor then move it as they move its category.
     *
     * @throws InputException if the model lacks a row's category, or the scenario does not suit the model
     */
    public static LossDistribution of(Model model, Portfolio portfolio, Scenario scenario) {
        return new LossDistribution(new Book(model, portfolio, scenario), false);
    }

    /**
     * Returns the same loss, but leaves the losses' own lattice wherever that is slow. The figures then have a small
     * numerical error, which {@link TailRisk} estimates. It suits many models in a row, as in a bootstrap.
     *
     * @throws InputException as {@link #of(Model, Portfolio, Scenario)} does
     */
    public static LossDistribution approximate(Model model, Portfolio portfolio, Scenario scenario) {
        return new LossDistribution(new Book(model, portfolio, scenario), true);
    }

    @Override
    public double expectedLoss() {
        return book.certainLoss + book.mean;
    }

    @Override
    public double standardDeviation() {
        return Math.sqrt(moments.variance);
    }

    /**
     * {@inheritDoc}
     *
     * @throws InputException if the level is within 1e-9 of 0 or 1, where rounding errors would decide
     */
    @Override
    public TailRisk tail(double level) {
        double certain = book.certainLoss;
        Optional<Window> found = windowAt(level);
        if (found.isEmpty()) {
            return new TailRisk(level, certain, certain, 0, 0, 0, List.of());
        }
        Window window = found.get();
        double quantile = Math.min(book.total, window.law().valueAtRisk(level));
        double valueAtRisk = StepLaw.tidy(certain + quantile);
        double shortfall = Math.max(valueAtRisk, certain + uncertainShortfall(window, level));
        double quantileError = Math.max(window.error(law -> law.valueAtRisk(level)), window.sensitivity(level));
        if (window.lattice().kind() != Lattice.Kind.EXACT && quantile > 0) {
            quantileError += window.grain() + window.meanError() * quantile;
        }
        double shortfallError = window.error(law -> law.expectedShortfall(level))
                + window.meanError() * (shortfall - certain)
                + (window.lattice().kind() == Lattice.Kind.SPLIT ? window.grain() / 4 : 0);
        double relative = Math.max(
                quantileError / Math.max(valueAtRisk, valueAtRisk == 0 ? shortfall : 0), shortfallError / shortfall);
        List<Diagnostic> warnings = new ArrayList<>();
        double higher = level + HAIR * (1 - level);
        double next = certain
                + Math.min(
                        book.total, ladder.orElseThrow().atLevel(higher).law().valueAtRisk(higher));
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
        // The margin keeps the rounding error of the subtraction from moving a lattice point below itself.
        double excess = excess("The loss", loss) + 1e-15 * book.certainLoss;
        if (excess < 0 || excess >= book.total || ladder.isEmpty()) {
            return excess < 0 ? 1 : 0;
        }
        return lawAt(excess).exceedance(excess);
    }

    /** Returns the estimated numerical error of {@link #exceedance}, as a probability. */
    public double exceedanceError(double loss) {
        double excess = excess("The loss", loss) + 1e-15 * book.certainLoss;
        if (excess < 0 || excess >= book.total || ladder.isEmpty()) {
            return 0;
        }
        Window window = ladder.get().atLoss(excess);
        double grain = window.lattice().kind() == Lattice.Kind.EXACT ? 0 : window.grain();
        return window.error(law -> law.exceedance(excess))
                + window.law().exceedance(Math.max(0, excess - grain))
                - window.law().exceedance(excess + grain);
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
        double excess = excess("The retention", retention);
        if (excess <= 0 || excess >= book.total || ladder.isEmpty()) {
            return excess <= 0 ? book.mean - excess : 0;
        }
        return lawAt(excess).stopLoss(excess);
    }

    /** {@inheritDoc} Unless the distribution is exact, the points lie closer together where the loss is small. */
    @Override
    public List<Point> points() {
        return ladder.map(l -> l.joined().points(book.certainLoss)).orElse(List.of(new Point(book.certainLoss, 1, 0)));
    }

    /** Returns whether the distribution lies on the losses' own lattice, with no loss rounded or smoothed. */
    public boolean isExact() {
        return ladder.isEmpty() || unit().isPresent();
    }

    /** Returns the unit of the lattice if the distribution is exact: every uncertain loss is a multiple of it. */
    public OptionalDouble unit() {
        return ladder.stream()
                .flatMapToDouble(l -> l.unit().stream())
                .map(StepLaw::tidy)
                .findFirst();
    }

    /** Computes the parts of the rows and the categories in the expected loss, the standard deviation and the shortfall. */
    public Contributions contributions(double level) {
        double[] shortfalls = windowAt(level)
                .map(window -> Allocation.of(book, window, level, uncertainShortfall(window, level)))
                .orElseGet(() -> book.byPosition((segment, row) -> 0));
        double[] means = book.byPosition((segment, row) -> segment.amount(row) * segment.mean(row));
        double spread = standardDeviation();
        double[] spreads =
                book.byPosition((segment, row) -> spread > 0 ? moments.covariance(segment, row) / spread : 0);
        for (int position : book.certainRows) {
            means[position] = book.amount(position);
            shortfalls[position] = book.amount(position);
        }
        TailRisk tail = tail(level);
        double relative = tail.expectedShortfall() > 0 ? tail.expectedShortfallError() / tail.expectedShortfall() : 0;
        double[] errors = Arrays.stream(shortfalls).map(part -> relative * part).toArray();
        return Contributions.of(level, book.portfolio, means, spreads, shortfalls, errors, List.of());
    }

    @Override
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.WARNING);
    }

    @Override
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> warnings = new ArrayList<>(book.diagnostics);
        if (moments.error / 2 > LARGE_ERROR) {
            warnings.add(inaccurate("The standard deviation", moments.error / 2));
        }
        return List.copyOf(warnings);
    }

    private Optional<Window> windowAt(double level) {
        InputException.requireLevel("The level", level);
        if (Math.min(level, 1 - level) < 0.99 * EXTREME_LEVEL) {
            throw new InputException("The level " + level + " is too extreme to compute: it must lie from 0.000000001"
                    + " to 0.999999999.");
        }
        return ladder.map(l -> l.atLevel(level));
    }

    private double uncertainShortfall(Window window, double level) {
        return Math.min(book.total, window.law().expectedShortfall(level));
    }

    private StepLaw lawAt(double excess) {
        return ladder.orElseThrow().atLoss(excess).law();
    }

    private double excess(String name, double loss) {
        InputException.requireWithin(name, loss, -Double.MAX_VALUE, Double.MAX_VALUE);
        return loss - book.certainLoss;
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
