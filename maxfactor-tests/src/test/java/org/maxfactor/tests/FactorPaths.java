package org.maxfactor.tests;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;

/** Draws a model's factors straight from their definition. It shares no code with the engines, and is their check. */
final class FactorPaths {
    private static final Distribution NORMAL = Models.PROVIDERS.type("1a").family();

    private final Model model;
    private final Distribution family;
    private final SplittableRandom random;

    /** Whose factor a category's value comes from, where the factors compete. */
    enum Level {
        OWN,
        GROUP,
        GLOBAL
    }

    /** One category in one period. */
    record Cell(double rate, Level driver) {}

    record Period(double global, List<Cell> cells) {}

    FactorPaths(Model model, long seed) {
        this.model = model;
        family = model.type().family();
        random = new SplittableRandom(seed);
    }

    /** Draws periods that lie so many steps after the one before them. The first has its long-run law. */
    List<Period> path(int... steps) {
        return from(random.nextGaussian(), steps);
    }

    /** The same, with the first period's global factor at a quantile. */
    List<Period> heldPath(double level, int... steps) {
        return from(NORMAL.quantile(level), steps);
    }

    /** Draws each row's loss over a path, in which a risk has at most one event. Rows' own pds are passed over. */
    double[] losses(Portfolio portfolio, List<Period> path) {
        return portfolio.rows().stream()
                .mapToDouble(row -> {
                    double rate = cumulative(path, model.indexOf(row.category()));
                    int events = 0;
                    for (long i = 0; i < row.count(); i++) {
                        events += random.nextDouble() < rate ? 1 : 0;
                    }
                    return events * row.loss();
                })
                .toArray();
    }

    /** Returns the probability that a risk of the r-th category has an event on a path. */
    static double cumulative(List<Period> path, int r) {
        double survival = 1;
        for (Period period : path) {
            survival *= 1 - period.cells.get(r).rate;
        }
        return 1 - survival;
    }

    private List<Period> from(double first, int[] steps) {
        List<Period> path = new ArrayList<>(List.of(period(first)));
        double score = first;
        for (int step : steps) {
            double carry = Math.pow(model.persistence(), step);
            score = carry * score + Math.sqrt(1 - carry * carry) * random.nextGaussian();
            path.add(period(score));
        }
        return path;
    }

    private Period period(double score) {
        double global = family.inverseLogCdf(NORMAL.logCdf(score));
        Map<String, Double> parents = new HashMap<>();
        Map<String, Level> levels = new HashMap<>();
        for (Group group : model.groups()) {
            ConditionalLaw law = model.type().law(group.share());
            double value = law.combine(family, factor(), global);
            for (String member : group.categories()) {
                parents.put(member, value);
                levels.put(member, isFloor(law, value, global) ? Level.GLOBAL : Level.GROUP);
            }
        }
        List<Cell> cells = new ArrayList<>();
        for (Category category : model.categories()) {
            ConditionalLaw law = model.type().law(category.share());
            double parent = parents.getOrDefault(category.name(), global);
            double value = law.combine(family, factor(), parent);
            cells.add(new Cell(
                    model.type().link().cdf(category.location() + category.scale() * value),
                    isFloor(law, value, parent) ? levels.getOrDefault(category.name(), Level.GLOBAL) : Level.OWN));
        }
        return new Period(global, cells);
    }

    private boolean isFloor(ConditionalLaw law, double value, double parent) {
        return law.form() == ConditionalLaw.Form.FLOORED && value == ConditionalLaw.power(family, law.global(), parent);
    }

    private double factor() {
        return family.inverseLogCdf(-random.nextExponential());
    }
}
