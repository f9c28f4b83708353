package org.maxfactor.estimation.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.estimation.likelihood.AdaptiveIntegrator;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.spi.Evaluation;

/**
 * Looks for the highest peaks of a floored law in large cohorts, on a stand-in for the likelihood that costs a few percent
 * as much. There a peak is a choice of the cells that the global factor drove, and there may be thousands.
 *
 * <p>Each round makes four moves. Up to two start afresh on a random part of the periods, for as long as that leads to new
 * families of peaks. One scans the best peak that has not been scanned, which finds the best of its family. The rest shake a good peak
 * by leaving most periods out, which moves categories that are locked together.
 */
final class PoolSearch {

    /** The moves of a round, and how many of them may be fresh starts. */
    private static final int MOVES = 4;

    private static final int FRESH_MOVES = 2;

    /** The rounds that a search may take: so many, and so many more for each category. */
    private static final int LEAST_ROUNDS = 12;

    private static final double ROUNDS_PER_CATEGORY = 1.5;

    /** No round begins after this many cells have been evaluated. */
    private static final long BUDGET = 12_000_000;

    /** How many rounds in a row may fail: at least, and for each rival that lies so little below the best. */
    private static final int LEAST_PATIENCE = 4;

    private static final int PER_RIVAL = 3;
    private static final double RIVAL = 20;

    /** A fresh start has floors so low that the categories compete for the global factor as they rise. */
    private static final double FRESH_SHARE = 0.85;

    /** The blurs of a fresh start, on its part of the periods and then on all, and by what factor they vary. */
    private static final double FRESH_BLUR = 0.14;

    private static final double WHOLE_BLUR = 0.08;
    private static final double BLUR_REACH = 1.5;

    /** The blur under which the likelihood is all but that of normal errors, and the shares from which it is climbed. */
    private static final double WIDE_BLUR = 0.4;

    private static final List<Double> WIDE_SHARES = List.of(0.2, 0.5);

    /** A shake's blur lies between the sharpest category's own error and this. */
    private static final double SHAKE_BLUR = 0.04;

    /** The part of the periods that a move keeps, and the least and the largest number. */
    private static final double LEAST_PART = 0.2;

    private static final double MOST_PART = 0.45;
    private static final int FEWEST_PERIODS = 3;
    private static final int MOST_PERIODS = 40;

    /** A peak's turn to be shaken comes as if it lay lower by this times the log of its shakes so far. */
    private static final double WEARINESS = 3;

    /** A point is on a peak if no argument is further from it than this, in its units, and it is at most so far below. */
    private static final double CAP_RADIUS = 0.15;

    private static final double CAP_DEPTH = 3;

    /** How closely a climb settles a peak's height. */
    private static final double RESOLUTION = 0.1;

    /** A peak keeps no Hessian, since there may be many. */
    static final class Peak {
        final double[] point;
        final double value;
        private int shakes;
        private boolean scanned;

        private Peak(Evaluation top) {
            point = top.point();
            value = top.value();
        }
    }

    /** The peaks so far, highest first. */
    final List<Peak> peaks = new ArrayList<>();

    private final Problem problem;
    private final ModelFunctions functions;

    /** One for each move of a round, so that the moves may run side by side. */
    private final List<PoolClimber> climbers = new ArrayList<>();

    private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(3L);

    /** How many fresh starts there were, and how many of them found a new peak. */
    private int freshStarts;

    private int freshPeaks;

    PoolSearch(Problem problem) {
        this.problem = problem;
        functions = new ModelFunctions(problem.type);
    }

    /** Returns whether the stand-in covers a problem. It knows neither groups nor persistence. */
    static boolean covers(Problem problem) {
        return problem.isFloored()
                && problem.tools.integrator() instanceof AdaptiveIntegrator
                && problem.sample.categories.length > 1
                && problem.sample.groups.isEmpty()
                && !problem.sample.isChained();
    }

    /** Climbs from a start on all periods. */
    void climb(ParameterValues start) {
        play(List.of(climber -> climber.sharpen(FRESH_BLUR, problem.map.point(start), this::isKnown)));
    }

    /**
     * Explores, and then looks at the whole table through a wide blur. That sees a family of peaks with another scale of the global
     * factor, which the other moves can all miss alike. If it is the higher one, it is explored too.
     *
     * @param effort how many times the usual rounds may be played
     * @return false if a limit came first
     */
    boolean explore(int effort) {
        int rounds = effort * (LEAST_ROUNDS + (int) (ROUNDS_PER_CATEGORY * problem.sample.categories.length));
        boolean settled = playRounds(rounds);
        double before = highest();
        if (isAffordable()) {
            play(WIDE_SHARES.stream()
                    .map(share -> problem.map.point(problem.starts.marginal(share)))
                    .map(this::throughWideBlur)
                    .toList());
        }
        return highest() > before + RESOLUTION ? playRounds(rounds) : settled;
    }

    private Function<PoolClimber, Evaluation> throughWideBlur(double[] start) {
        return climber -> climber.sharpen(
                0, climber.scan(climber.sharpen(WIDE_BLUR, start, any -> false).point()), this::isKnown);
    }

    /** Plays rounds for as long as there are rival peaks, and returns false if its limit came first. */
    private boolean playRounds(int rounds) {
        int inVain = 0;
        for (int round = 0; round < rounds && inVain < patience() && isAffordable(); round++) {
            double before = highest();
            playRound();
            inVain = highest() > before + RESOLUTION ? 0 : inVain + 1;
        }
        return inVain >= patience();
    }

    /** Returns whether the work so far leaves room for another round. */
    boolean isAffordable() {
        return climbers.stream().mapToLong(climber -> climber.work).sum() + PoolClimber.leastScanWork(problem) < BUDGET;
    }

    /** Makes the four moves. */
    void playRound() {
        List<Function<PoolClimber, Evaluation>> moves = new ArrayList<>();
        double[] fresh = problem.map.point(problem.starts.marginal(FRESH_SHARE));
        for (int i = 0; i < FRESH_MOVES; i++) {
            if (peaks.isEmpty() || random.nextInt(freshStarts + 1) <= freshPeaks) {
                double factor = Math.pow(BLUR_REACH, random.nextDouble(-1, 1));
                moves.add(onSomePeriods(fresh, factor * FRESH_BLUR, factor * WHOLE_BLUR));
            }
        }
        int afresh = moves.size();
        peaks.stream()
                .filter(peak -> !peak.scanned && peak.value > highest() - RIVAL)
                .findFirst()
                .ifPresent(peak -> {
                    peak.scanned = true;
                    moves.add(climber -> climber.sharpen(0, climber.scan(peak.point), this::isKnown));
                });
        while (moves.size() < MOVES && !peaks.isEmpty()) {
            Peak peak = Collections.max(
                    peaks, Comparator.comparingDouble(rival -> rival.value - WEARINESS * Math.log1p(rival.shakes)));
            peak.shakes++;
            double widening = Math.max(1, SHAKE_BLUR * problem.starts.sharpest());
            moves.add(onSomePeriods(peak.point, SHAKE_BLUR * Math.pow(widening, -random.nextDouble()), 0));
        }
        freshStarts += afresh;
        freshPeaks += play(moves).get(0, afresh).cardinality();
        problem.tools.progress().step();
    }

    private Function<PoolClimber, Evaluation> onSomePeriods(double[] start, double blur, double wholeBlur) {
        int periods = problem.sample.periods.length;
        int kept = Math.max(
                FEWEST_PERIODS, Math.min(MOST_PERIODS, (int) (periods * random.nextDouble(LEAST_PART, MOST_PART))));
        BitSet some = new BitSet();
        Arrays.stream(new PermutationSampler(random, periods, Math.min(periods, kept)).sample())
                .forEach(some::set);
        return climber -> climber.sharpen(wholeBlur, climber.climbOn(some, blur, start), this::isKnown);
    }

    /** Returns the moves that found a new peak. None sees what another of its round has found, so the result does not depend on the number of threads. */
    private BitSet play(List<Function<PoolClimber, Evaluation>> moves) {
        while (climbers.size() < moves.size()) {
            climbers.add(new PoolClimber(problem, functions));
        }
        List<Evaluation> reached =
                problem.tools.workers().map(moves.size(), i -> moves.get(i).apply(climbers.get(i)));
        BitSet fruitful = new BitSet();
        for (int i = 0; i < reached.size(); i++) {
            if (Double.isFinite(reached.get(i).value()) && !isKnown(reached.get(i))) {
                add(reached.get(i));
                fruitful.set(i);
            }
        }
        return fruitful;
    }

    /** A known peak that a climb has passed closely was only a part of the new one. */
    private void add(Evaluation reached) {
        peaks.removeIf(peak -> isOnCap(reached.point(), reached.value(), peak.point, peak.value));
        peaks.add(new Peak(reached));
        peaks.sort(Comparator.comparingDouble(peak -> -peak.value));
    }

    private boolean isKnown(Evaluation reached) {
        return peaks.stream().anyMatch(peak -> isOnCap(peak.point, peak.value, reached.point(), reached.value()));
    }

    private boolean isOnCap(double[] top, double height, double[] point, double value) {
        boolean isOn = value < height + RESOLUTION && value > height - CAP_DEPTH;
        for (int i = 0; isOn && i < point.length; i++) {
            isOn = Math.abs(point[i] - top[i]) < CAP_RADIUS * problem.units[i];
        }
        return isOn;
    }

    private int patience() {
        return LEAST_PATIENCE
                + PER_RIVAL
                        * (int) peaks.stream()
                                .skip(1)
                                .filter(peak -> peak.value > highest() - RIVAL)
                                .count();
    }

    private double highest() {
        return peaks.isEmpty() ? Double.NEGATIVE_INFINITY : peaks.get(0).value;
    }
}
