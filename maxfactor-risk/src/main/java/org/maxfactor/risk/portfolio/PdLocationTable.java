package org.maxfactor.risk.portfolio;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.factor.FactorLaw;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Stencil;

/**
 * The locations at which one category's rows are evaluated. Knot 0 is the category's own. The others belong to the rows'
 * own pds: one for each if those are few, and otherwise a table in the logit of pd, in which every quantity that
 * depends on a row's location is interpolated. A pd of NaN stands for a row without one.
 */
public final class PdLocationTable {
    private static final double SPACING = 0.2;

    /** The widest step in the location over which a link is smooth enough to interpolate. */
    private static final double LOCATION_STEP = 0.15;

    private static final int MOST_KNOTS = 5000;

    /** The rows' different pds in rising order. Past {@link #MOST_KNOTS}, only some more, with the lowest and the highest. */
    private final double[] distinct;

    private final double first;
    private final double spacing;
    private final double[] pds;
    private final double[] locations;

    /**
     * Solves for the locations.
     *
     * @param category the category under the scenario
     * @param shift how far the scenario moves a location from the baseline
     * @param factor the category's factor before any stress
     */
    PdLocationTable(Category category, double shift, Distribution link, FactorLaw factor, double[] rowPds) {
        distinct = distinct(rowPds);
        int count = distinct.length;
        double step = SPACING / Math.max(1, 2 * category.scale());
        double start = count == 0 ? 0 : NormalScores.logit(distinct[0]) - (Numerics.BELOW + 0.5) * step;
        double size = count == 0 ? 0 : (NormalScores.logit(distinct[count - 1]) - start) / step + Numerics.STENCIL;
        first = start;
        spacing = size < count || count > MOST_KNOTS ? step : 0;
        double[] logits = new double[spacing > 0 ? (int) size : count];
        Arrays.setAll(logits, k -> spacing > 0 ? start + k * step : NormalScores.logit(distinct[k]));
        pds = new double[logits.length + 1];
        Arrays.setAll(
                pds, k -> k == 0 ? Double.NaN : spacing > 0 ? NormalScores.logistic(logits[k - 1]) : distinct[k - 1]);
        double[] solved = solve(logits, link, factor, category.scale());
        locations = new double[pds.length];
        Arrays.setAll(locations, k -> k == 0 ? category.location() : solved[k - 1] + shift);
    }

    /** Takes the locations at other pds from a table. */
    private PdLocationTable(PdLocationTable table, double first, double spacing, double[] ownPds) {
        this.distinct = table.distinct;
        this.first = first;
        this.spacing = spacing;
        pds = DoubleStream.concat(DoubleStream.of(Double.NaN), Arrays.stream(ownPds))
                .toArray();
        locations = Arrays.stream(pds).map(table::locationOf).toArray();
    }

    /**
     * Returns knots that are close enough when the global factor is held. A probability then follows the link itself,
     * which under a heavy tail changes far faster with the location than the pd does.
     */
    PdLocationTable forHeldFactor() {
        double widest = 0;
        for (int k = 2; k < size() && interpolates(); k++) {
            widest = Math.max(widest, locations[k] - locations[k - 1]);
        }
        double wanted = size() * Math.ceil(widest / LOCATION_STEP);
        if (wanted <= size()) {
            return this;
        }
        if (distinct.length <= Math.min(wanted, MOST_KNOTS)) {
            return new PdLocationTable(this, 0, 0, distinct);
        }
        double step = spacing * size() / Math.max(size(), Math.min(wanted, MOST_KNOTS));
        double start = NormalScores.logit(distinct[0]) - (Numerics.BELOW + 0.5) * step;
        double[] finer = new double
                [(int) ((NormalScores.logit(distinct[distinct.length - 1]) - start) / step) + Numerics.STENCIL];
        Arrays.setAll(finer, k -> NormalScores.logistic(start + k * step));
        return new PdLocationTable(this, start, step, finer);
    }

    private static double[] distinct(double[] rowPds) {
        NavigableSet<Double> found = new TreeSet<>();
        double last = Double.NaN;
        double lowest = 1;
        double highest = 0;
        for (double pd : rowPds) {
            if (!Double.isNaN(pd) && pd != last && (found.size() <= MOST_KNOTS || pd < lowest || pd > highest)) {
                found.add(pd);
                lowest = Math.min(lowest, pd);
                highest = Math.max(highest, pd);
            }
            last = pd;
        }
        return found.stream().mapToDouble(pd -> pd).toArray();
    }

    private static double[] solve(double[] logits, Distribution link, FactorLaw factor, double scale) {
        double[] solved = new double[logits.length];
        for (int k = 0; k < logits.length; k++) {
            double logit = logits[k];
            double guess = NormalScores.atLogit(link, logit);
            double step = scale;
            if (k >= 2 && scale > 0 && logits[k - 1] - logits[k - 2] > 0.1 * (logit - logits[k - 1])) {
                double rise = (solved[k - 1] - solved[k - 2]) / (logits[k - 1] - logits[k - 2]);
                guess = solved[k - 1] + rise * (logit - logits[k - 1]);
                step = Math.max(1e-9, 0.05 * (guess - solved[k - 1]));
            }
            solved[k] = scale == 0
                    ? guess
                    : Numerics.root(
                            location -> {
                                double rarer = new RateLaw(link, factor, location, scale).mean(logit < 0);
                                double value =
                                        NormalScores.logit(Math.max(Double.MIN_VALUE, Math.min(1 - 1e-16, rarer)));
                                return (logit < 0 ? value : -value) - logit;
                            },
                            guess,
                            step);
        }
        return solved;
    }

    public int size() {
        return locations.length;
    }

    /** Returns a knot's location under the scenario. */
    double location(int knot) {
        return locations[knot];
    }

    /** Returns a knot's pd at the baseline. */
    public double pd(int knot) {
        return pds[knot];
    }

    /** Returns whether any pd within the rows' range has a location, and not only the rows' own. */
    public boolean interpolates() {
        return spacing > 0;
    }

    /** Returns the location of a row under the scenario. */
    public double locationOf(double pd) {
        return interpolate(locations, pd);
    }

    /** Returns, for a row, the quantity that has these values at the knots. */
    public double interpolate(double[] values, double pd) {
        return stencil(pd).of(values);
    }

    /** Adds a row's amount to the knots, so that a sum over knots equals the sum of {@link #interpolate} over rows. */
    public void spread(double[] sums, double pd, double amount) {
        stencil(pd).spread(sums, amount);
    }

    /** Returns the knots that stand for a row. */
    public Stencil stencil(double pd) {
        return stencil(pd, interpolates() ? NormalScores.logit(pd) : Double.NaN);
    }

    /** The same for a row whose logit is known. */
    Stencil stencil(double pd, double logit) {
        return spacing == 0 || Double.isNaN(pd)
                ? Stencil.of(knotOf(pd))
                : Stencil.between(1, size() - 1, (logit - first) / spacing);
    }

    private int knotOf(double pd) {
        return Double.isNaN(pd) ? 0 : 1 + Arrays.binarySearch(distinct, pd);
    }
}
