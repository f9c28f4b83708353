package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.mixture.BatchLoss;
import org.maxfactor.risk.mixture.BatchRunner;
import org.maxfactor.risk.mixture.Batches;
import org.maxfactor.risk.mixture.MixedAllocation;
import org.maxfactor.risk.mixture.MixedLoss;
import org.maxfactor.risk.mixture.PredictiveCaveats;
import org.maxfactor.risk.mixture.SharedPortfolio;
import org.maxfactor.risk.mixture.SimulatedBatchLoss;
import org.maxfactor.risk.portfolio.Obligors;
import org.maxfactor.risk.scenario.ResolvedScenario;
import org.maxfactor.risk.state.StateLoss;

/**
 * A portfolio's loss under a {@link Mixture}, such as a posterior: the predictive twin of {@link LossDistribution}.
 *
 * <pre>PredictiveLoss.of(mixture, portfolio).tail(0.999).valueAtRisk()</pre>
 *
 * <p>Every figure is the mixture's, and never a mean of the draws' quantiles. Its error is the standard error that comes
 * from the finite number of draws and from sampling the factors, together with the numerical error. A model with one draw
 * has no sampling error, so a mixture of one gives the plug-in figures. Probabilities below about 1e-7 are not resolved.
 *
 * <p>Each part of the distribution is computed when it is first asked for, and then kept. No figure depends on what was
 * asked before it, or on the number of threads.
 */
public final class PredictiveLoss implements LossForecast {
    /** How close to 0 or 1 a level may be. */
    private static final double EXTREME_LEVEL = 1e-6;

    /** In a simulation each model has at least this share of the periods, before the shares are scaled to 1. */
    private static final double LEAST_SHARE = 0.05;

    /** With fewer simulated periods beyond a quantile, even its standard error is unreliable. */
    private static final int FEW_IN_TAIL = 100;

    private final MixedLoss loss;
    private final Setting setting;

    /** The simulated periods of each batch; none if the loss is computed. */
    private final int[] periods;

    /** What the whole mixture and each of its models share. */
    private record Setting(
            Portfolio portfolio, Obligors obligors, SharedPortfolio shared, BatchRunner runner, int horizon) {
        static Setting of(Mixture mixture, Portfolio portfolio, Scenario scenario, PredictiveOptions options) {
            Function<Model, ResolvedScenario> resolver =
                    Batches.isSmall(mixture) ? scenario::resolve : scenario::resolveDraw;
            Obligors obligors = SharedPortfolio.obligors(mixture, portfolio, resolver);
            SharedPortfolio shared = SharedPortfolio.of(mixture, obligors.settled(), resolver);
            return new Setting(
                    portfolio,
                    obligors,
                    shared,
                    new BatchRunner(options.seed(), options.threads(), options.listener()::report),
                    scenario.horizon());
        }
    }

    private PredictiveLoss(MixedLoss loss, Setting setting, int[] periods) {
        this.loss = loss;
        this.setting = setting;
        this.periods = periods;
    }

    /** Returns the loss under models without covariates, with the default options. */
    public static PredictiveLoss of(Mixture mixture, Portfolio portfolio) {
        return of(mixture, portfolio, Scenario.none(), PredictiveOptions.defaults());
    }

    /**
     * Returns the loss under a scenario. A row's own pd is taken as known: it holds in every draw, at the scenario's
     * baseline. A held global factor is held at the same quantile in every draw.
     *
     * @throws InputException if the models lack a row's category, or the scenario does not suit them
     */
    public static PredictiveLoss of(
            Mixture mixture, Portfolio portfolio, Scenario scenario, PredictiveOptions options) {
        Setting setting = Setting.of(mixture, portfolio, scenario, options);
        SharedPortfolio shared = setting.shared;
        BatchRunner runner = setting.runner;
        // Over a horizon even one model's paths are sampled.
        boolean paths = scenario.horizon() > 1 && shared.segments() > 0;
        Batches batches = Batches.of(scenario.cycle().isPresent() ? Batches.forFiltering(mixture) : mixture, paths);
        boolean small = Batches.isSmall(mixture) || shared.segments() == 0;
        IntPredicate sampled =
                b -> paths || (!small && batches.used(batches.get(b).model()).count() > 1);
        List<Batches.Batch> many = IntStream.range(0, batches.size())
                .filter(sampled)
                .mapToObj(batches::get)
                .toList();
        List<BatchLoss> laws = new ArrayList<>(many.isEmpty() ? List.of() : StateLoss.of(many, shared, runner));
        for (int b = 0; b < batches.size(); b++) {
            if (!sampled.test(b)) {
                Model model = batches.get(b).draws().get(0).model();
                Portfolio rows = batches.size() == 1 ? portfolio : shared.book.portfolio;
                laws.add(b, new SingleDrawLoss(LossDistribution.of(model, rows, scenario.withHorizon(1))));
            }
        }
        return new PredictiveLoss(new MixedLoss(batches, laws, shared.book), setting, new int[0]);
    }

    /**
     * Returns the same loss by plain Monte Carlo, over about so many periods: the independent check of {@link #of(Mixture,
     * Portfolio, Scenario, PredictiveOptions)}. Its errors hold both the simulation's and those of the finite draws.
     *
     * @throws InputException as that method does, or if the periods are not from 2 to {@link LossSimulation#MAX_PERIODS}
     */
    public static PredictiveLoss simulate(
            Mixture mixture, Portfolio portfolio, Scenario scenario, int periods, PredictiveOptions options) {
        InputException.requireWithin("The number of simulated periods", periods, 2, LossSimulation.MAX_PERIODS);
        Setting setting = Setting.of(mixture, portfolio, scenario, options);
        SharedPortfolio shared = setting.shared;
        BatchRunner runner = setting.runner;
        Batches batches = Batches.of(scenario.cycle().isPresent() ? Batches.forFiltering(mixture) : mixture, true);
        double[] shares = new double[batches.size()];
        batches.models().forEach(model -> {
            double share = Math.max(LEAST_SHARE, batches.modelWeight(model))
                    / (double) batches.used(model).count();
            batches.used(model).forEach(b -> shares[b] = share);
        });
        double total = Arrays.stream(shares).sum();
        int[] counts = Arrays.stream(shares)
                .mapToInt(share -> (int) Math.max(1, Math.round(periods * share / total)))
                .toArray();
        List<BatchLoss> laws = runner.map(
                "Simulating the loss",
                counts.length,
                b -> new SimulatedBatchLoss(batches.get(b), shared, counts[b], () -> runner.random(b)));
        return new PredictiveLoss(new MixedLoss(batches, laws, shared.book), setting, counts);
    }

    /**
     * One model's own predictive loss.
     *
     * @param name the model's name
     * @param weight its weight in the mixture
     * @param loss the loss under its draws alone
     */
    public record Part(String name, double weight, PredictiveLoss loss) {}

    /** Returns each model's own loss. They share this one's computation, and so cost nothing more. */
    public List<Part> byModel() {
        return loss.batches
                .models()
                .mapToObj(model -> new Part(
                        loss.batches.name(model),
                        loss.batches.modelWeight(model),
                        new PredictiveLoss(loss.only(model), setting, periods)))
                .toList();
    }

    /** Returns the number of simulated periods; 0 if the loss is computed. */
    public int periods() {
        return periods.length == 0
                ? 0
                : loss.batches.used().map(b -> periods[b]).sum();
    }

    @Override
    public double expectedLoss() {
        return loss.mean(BatchLoss::mean);
    }

    @Override
    public List<Double> expectedLossByPeriod() {
        return IntStream.range(0, setting.horizon)
                .mapToObj(h -> loss.mean(law -> law.mean(h)))
                .toList();
    }

    /** Returns the standard error of {@link #expectedLoss}. */
    @Override
    public double expectedLossError() {
        return loss.error(BatchLoss::mean);
    }

    @Override
    public double standardDeviation() {
        return loss.deviation();
    }

    /** Returns the standard error of {@link #standardDeviation}. */
    @Override
    public double standardDeviationError() {
        return loss.deviationError();
    }

    /** {@inheritDoc} It is quicker than {@link #tail}, since it needs no errors. */
    @Override
    public double valueAtRisk(double level) {
        return plugIn().map(own -> own.valueAtRisk(level)).orElseGet(() -> loss.quantile(checked(level)));
    }

    /**
     * {@inheritDoc}
     *
     * @throws InputException if the level is within 1e-6 of 0 or 1, where no sample of draws can tell
     */
    @Override
    public TailRisk tail(double level) {
        return tail(level, true);
    }

    /** Words its warnings for a posterior's draws, or for the paths of one model. */
    TailRisk tail(double level, boolean drawn) {
        if (plugIn().isPresent()) {
            return plugIn().get().tail(level);
        }
        double valueAtRisk = valueAtRisk(level);
        double shortfall = valueAtRisk + stopLoss(valueAtRisk) / (1 - level);
        double quantileError = loss.quantileError(level, valueAtRisk);
        double shortfallError = stopLossError(valueAtRisk) / (1 - level);
        double relative =
                Math.max(quantileError / (valueAtRisk > 0 ? valueAtRisk : shortfall), shortfallError / shortfall);
        String figure =
                (drawn ? "The predictive" : "The") + " value at risk or shortfall at the level " + Words.level(level);
        List<Diagnostic> warnings = new ArrayList<>();
        if (periods() > 0 && periods() * (1 - level) < FEW_IN_TAIL - 0.5) {
            warnings.add(Diagnostic.warning(
                    "few-simulated-periods",
                    figure + " rests on only " + Math.round(periods() * (1 - level)),
                    " simulated periods, so even its standard error is unreliable. Simulate more periods."));
        } else if (relative > PredictiveCaveats.LARGE_ERROR) {
            warnings.add(
                    PredictiveCaveats.noisy(
                            figure,
                            relative,
                            !drawn
                                    ? "The level may lie at a gap between possible losses, or too far out for the paths that were sampled."
                                    : periods() > 0
                                            ? "More draws or more simulated periods make it smaller."
                                            : "More draws make it smaller, unless the level lies at a gap between possible losses."));
        }
        return TailRisk.of(
                level, valueAtRisk, shortfall, valueAtRisk - expectedLoss(), quantileError, shortfallError, warnings);
    }

    @Override
    public double exceedance(double amount) {
        return loss.exceedance(finite("The loss", amount));
    }

    /** Returns the error of {@link #exceedance}, as a probability. */
    @Override
    public double exceedanceError(double amount) {
        if (plugIn().isPresent()) {
            return plugIn().get().exceedanceError(amount);
        }
        BatchLoss.Inaccuracy numerical = loss.inaccuracy(finite("The loss", amount));
        double grain = loss.exceedance(amount - numerical.grain()) - loss.exceedance(amount + numerical.grain());
        return Math.hypot(loss.error(law -> law.exceedance(amount)), numerical.exceedance() + Math.abs(grain) / 2);
    }

    /** Returns a warning if {@link #exceedance} at this loss has a large error. */
    public List<Diagnostic> exceedanceDiagnostics(double amount) {
        if (plugIn().isPresent()) {
            return plugIn().get().exceedanceDiagnostics(amount);
        }
        double relative = exceedanceError(amount) / exceedance(amount);
        return relative > PredictiveCaveats.LARGE_PROBABILITY_ERROR
                ? List.of(PredictiveCaveats.noisy(
                        "The predictive probability of a loss above " + Words.brief(amount),
                        relative,
                        "Trust only its order of magnitude, at best."))
                : List.of();
    }

    @Override
    public double stopLoss(double retention) {
        finite("The retention", retention);
        return loss.mean(law -> law.stopLoss(retention));
    }

    /** Returns the error of {@link #stopLoss}. */
    @Override
    public double stopLossError(double retention) {
        finite("The retention", retention);
        return Math.hypot(
                loss.error(law -> law.stopLoss(retention)),
                loss.inaccuracy(retention).stopLoss());
    }

    /** {@inheritDoc} With their exceedances they draw the predictive exceedance curve. */
    @Override
    public List<Point> points() {
        return plugIn().map(LossDistribution::points)
                .orElseGet(() -> loss.whole().points(0, Point::new));
    }

    /**
     * Computes the parts of the rows and the categories in the mixture's expected loss, standard deviation and shortfall.
     * The error of a category's part is the sum of its rows', and so errs on the large side.
     */
    public Contributions contributions(double level) {
        if (isPlugIn()) {
            return plugIn().orElseThrow().contributions(level);
        }
        TailRisk tail = tail(level);
        MixedAllocation sums = MixedAllocation.of(loss, setting.shared.book, level, tail.valueAtRisk(), setting.runner);
        Shares shares = sums.shortfalls(tail.expectedShortfall(), tail.expectedShortfallError());
        Obligors obligors = setting.obligors;
        return Contributions.of(
                level,
                setting.portfolio,
                obligors.byRow(sums.means()),
                obligors.byRow(sums.spreads()),
                obligors.byRow(shares.parts),
                obligors.byRow(shares.errors),
                List.of());
    }

    @Override
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.WARNING);
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return diagnostics(true);
    }

    List<Diagnostic> diagnostics(boolean drawn) {
        if (isPlugIn()) {
            return plugIn().orElseThrow().diagnostics();
        }
        List<Diagnostic> found = new ArrayList<>(PredictiveCaveats.of(loss.batches, setting.shared.book.caveats));
        found.addAll(setting.obligors.diagnostics);
        if (setting.shared.hasOwnPds() && drawn) {
            found.add(PredictiveCaveats.ownPds());
        }
        return List.copyOf(found);
    }

    /** Returns whether the whole mixture is one draw, whose own distribution then has the portfolio's own rows. */
    private boolean isPlugIn() {
        return loss.laws.size() == 1 && plugIn().isPresent();
    }

    /** Returns the distribution of the only draw, if there is only one. */
    private Optional<LossDistribution> plugIn() {
        int[] used = loss.batches.used().limit(2).toArray();
        return used.length == 1 && loss.laws.get(used[0]) instanceof SingleDrawLoss single
                ? Optional.of(single.distribution())
                : Optional.empty();
    }

    private static double checked(double level) {
        InputException.requireLevel("The level", level);
        if (Math.min(level, 1 - level) < 0.99 * EXTREME_LEVEL) {
            throw new InputException("The level " + Words.plain(level) + " is too extreme for a sampled figure: it"
                    + " must lie from 0.000001 to 0.999999.");
        }
        return level;
    }

    private static double finite(String name, double amount) {
        return InputException.requireWithin(name, amount, -Double.MAX_VALUE, Double.MAX_VALUE);
    }
}
