package org.maxfactor.estimation.bayes;

import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.maxfactor.api.Category;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.bayes.sampling.Target;
import org.maxfactor.estimation.bayes.sampling.Thinning;
import org.maxfactor.estimation.bayes.sampling.WeightedDraws;
import org.maxfactor.estimation.likelihood.Axis;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.likelihood.TableLikelihood;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/**
 * Likelihood times prior, in the {@link Coordinates}. Its integral is the marginal likelihood. A visit's figures are the
 * categories' event probabilities, with any covariates at their last values.
 *
 * <p>Draws take the integrator's rough rule. Its error is nearly the same at all of them, so it drops out of their weights,
 * and {@link #corrected} takes it out of the integral.
 */
final class PosteriorDensity implements Target {
    /** The step of differences whose terms hold quadrature errors: those by the shape, and the prior's Hessian. */
    private static final double WIDE_STEP = 0.01;

    /** No table supports a coordinate this far out, and rounding begins to spoil the maps there. */
    private static final double FARTHEST = 1e6;

    private static final double SMALLEST_SCALE = 1e-30;

    /** The draws at which the rough rule is checked. */
    private static final int CHECKS = 8;

    private static final double[] NONE = {};
    private static final double[][] NO_ROWS = {};

    /** What threads share at one shape. */
    private record Tables(Coordinates.Frame frame, Integrator.Table counts, Integrator.Table oneRisk) {}

    private final Coordinates coordinates;
    private final Prior prior;
    private final Integrator integrator;
    private final Workers workers;
    private final Tables baseTables;

    /** The tables of each step of the shape, which are made again if memory runs short. */
    private final LoadingCache<Integer, Tables> stepTables;

    private final Sample sample;
    private final ParameterMap map;
    private final List<Axis> axes;

    PosteriorDensity(Coordinates coordinates, Prior prior, Integrator integrator, Workers workers) {
        this.coordinates = coordinates;
        this.prior = prior;
        this.integrator = integrator;
        this.workers = workers;
        sample = coordinates.sample;
        map = coordinates.map;
        axes = coordinates.axes;
        baseTables = tables(coordinates.base);
        stepTables = CacheBuilder.newBuilder()
                .softValues()
                .build(CacheLoader.from(step -> tables(coordinates.frameOfStep(step))));
    }

    @Override
    public int dimension() {
        return coordinates.dimension();
    }

    @Override
    public Evaluator evaluator() {
        return coordinates.shape.isPresent() ? new OverShapes() : new AtShape(baseTables);
    }

    /** Returns the draws with the rough rule's mean error taken out of their integral. */
    WeightedDraws corrected(WeightedDraws draws) {
        SummaryStatistics errors = new SummaryStatistics();
        double[] chosen = Thinning.weights(draws.weights(), CHECKS, 0.5);
        for (int n = 0; n < chosen.length; n++) {
            if (chosen[n] > 0) {
                double[] point = draws.visits().get(n).point();
                errors.addValue(new AtShape(tablesAt(point)).roughError(point));
            }
        }
        return draws.corrected(-errors.getMean(), Math.sqrt(errors.getVariance() / (double) errors.getN()));
    }

    private Tables tablesAt(double[] point) {
        return coordinates.shape.isPresent() ? stepTables.getUnchecked(coordinates.step(point)) : baseTables;
    }

    private Tables tables(Coordinates.Frame frame) {
        return new Tables(frame, sample.table(integrator, frame.type), EventProbability.table(integrator, frame.type));
    }

    private Visit impossible(double[] point) {
        return new Visit(point, Double.NEGATIVE_INFINITY, new double[point.length], NONE);
    }

    private static double[] moved(double[] point, int coordinate, double step) {
        double[] moved = point.clone();
        moved[coordinate] += step;
        return moved;
    }

    /** Evaluates at one shape. The derivatives by the shape are left at 0. */
    private final class AtShape implements Evaluator {
        private final Coordinates.Frame frame;
        private final Supplier<TableLikelihood> rough;
        private final Supplier<TableLikelihood> fine;
        private final EventProbability event;

        AtShape(Tables tables) {
            frame = tables.frame;
            rough = likelihood(tables.counts, TableLikelihood.ROUGH);
            fine = likelihood(tables.counts, Integrator.SEARCH);
            event = new EventProbability(frame.type, tables.oneRisk);
        }

        private Supplier<TableLikelihood> likelihood(Integrator.Table table, int refinement) {
            return Suppliers.memoize(() -> new TableLikelihood(map, table, refinement, workers, () -> {}));
        }

        double roughError(double[] point) {
            double[] arguments = frame.arguments(point);
            return finite(rough.get().value(arguments) - fine.get().value(arguments));
        }

        @Override
        public Visit value(double[] point) {
            if (!isInRange(point)) {
                return impossible(point);
            }
            PriorTerm term = term(point);
            double value =
                    Double.isFinite(term.value) ? term.value + rough.get().value(frame.arguments(point)) : term.value;
            return Double.isFinite(value) ? new Visit(point, value, NONE, figures(point, term)) : impossible(point);
        }

        @Override
        public Visit gradient(double[] point) {
            return differentiate(point, false, NO_ROWS);
        }

        @Override
        public Evaluation hessian(double[] point) {
            double[][] hessian = new double[point.length][point.length];
            Visit visit = differentiate(point, true, hessian);
            return new Evaluation(point, visit.value(), visit.gradient(), hessian);
        }

        /** Returns the value and the gradient, and fills the Hessian unless it has no rows. */
        private Visit differentiate(double[] point, boolean isFine, double[][] hessian) {
            if (!isInRange(point)) {
                return impossible(point);
            }
            PriorTerm term = term(point);
            if (!Double.isFinite(term.value)) {
                return impossible(point);
            }
            Evaluation data = (isFine ? fine : rough).get().at(frame.arguments(point));
            double[] ofPrior = term.gradient();
            double[][] maps = new double[axes.size()][];
            Arrays.setAll(maps, i -> frame.derivatives(i, point[i]));
            double[] gradient = new double[point.length];
            for (int i = 0; i < maps.length; i++) {
                double slope = data.gradient()[axes.get(i).argument()];
                gradient[i] = finite(ofPrior[i]) + slope * maps[i][0];
                if (hessian.length > 0) {
                    double[] further = term(moved(point, i, WIDE_STEP)).gradient();
                    double[] row = data.hessian()[axes.get(i).argument()];
                    for (int j = 0; j < maps.length; j++) {
                        double half = (finite((further[j] - ofPrior[j]) / WIDE_STEP)
                                        + row[axes.get(j).argument()] * maps[i][0] * maps[j][0])
                                / 2;
                        hessian[i][j] += half;
                        hessian[j][i] += half;
                    }
                    hessian[i][i] += slope * maps[i][1];
                }
            }
            double value = term.value + data.value();
            return Double.isFinite(value) ? new Visit(point, value, gradient, figures(point, term)) : impossible(point);
        }

        private PriorTerm term(double[] point) {
            return new PriorTerm(coordinates, frame, prior, event, point);
        }

        private boolean isInRange(double[] point) {
            for (int i = 0; i < axes.size(); i++) {
                double value = frame.value(i, point[i]);
                boolean inRange = switch (axes.get(i).kind()) {
                    case ParameterValues.SCALE ->
                        value > SMALLEST_SCALE && value <= map.upper[axes.get(i).argument()];
                    case ParameterValues.SHARE, ParameterValues.GROUP_SHARE, ParameterValues.PERSISTENCE ->
                        value > 0 && value < 1;
                    default -> Math.abs(point[i]) < FARTHEST;
                };
                if (!inRange) {
                    return false;
                }
            }
            return true;
        }

        private double[] figures(double[] point, PriorTerm term) {
            double[] probabilities = new double[sample.categories.length];
            if (sample.covariates.length == 0) {
                Arrays.setAll(probabilities, term::probability);
                return probabilities;
            }
            ParameterValues values = map.values(frame.arguments(point));
            Model model = values.model(frame.type);
            List<Category> last = model.at(model.baseline()).categories();
            Arrays.setAll(
                    probabilities,
                    r -> event.at(last.get(r).location(), last.get(r).scale(), values.get(ParameterValues.SHARE, r))
                            .probability());
            return probabilities;
        }
    }

    /** Next to where a prior is 0 a difference has no value. Any stand-in leaves the sampler exact. */
    private static double finite(double derivative) {
        return Double.isFinite(derivative) ? derivative : 0;
    }

    /**
     * Evaluates at each point's own shape: a draw at its {@linkplain Coordinates#step step}, and a climb at the very
     * shape. A family has no derivatives by it, so they are central differences.
     */
    private final class OverShapes implements Evaluator {
        private final int last = axes.size();

        @Override
        public Visit value(double[] point) {
            return Double.isFinite(point[last]) ? new AtShape(tablesAt(point)).value(point) : impossible(point);
        }

        @Override
        public Visit gradient(double[] point) {
            if (!Double.isFinite(point[last])) {
                return impossible(point);
            }
            Visit visit = new AtShape(tablesAt(point)).gradient(point);
            int step = coordinates.step(point);
            int other = step + 1 < coordinates.shapeSteps ? step + 1 : step - 1;
            double rise =
                    new AtShape(stepTables.getUnchecked(other)).value(point).value() - visit.value();
            double byPlace = rise * (other - step) * coordinates.shapeSteps;
            visit.gradient()[last] = finite(byPlace * Math.exp(NormalScores.logDensity(point[last]))) - point[last];
            return visit;
        }

        @Override
        public Evaluation hessian(double[] point) {
            Evaluation here = at(point).hessian(point);
            double[] up = moved(point, last, WIDE_STEP);
            double[] down = moved(point, last, -WIDE_STEP);
            Visit above = at(up).differentiate(up, true, NO_ROWS);
            Visit below = at(down).differentiate(down, true, NO_ROWS);
            for (int i = 0; i < last; i++) {
                here.hessian()[i][last] = (above.gradient()[i] - below.gradient()[i]) / (2 * WIDE_STEP);
                here.hessian()[last][i] = here.hessian()[i][last];
            }
            here.gradient()[last] = finite((above.value() - below.value()) / (2 * WIDE_STEP));
            here.hessian()[last][last] =
                    finite((above.value() - 2 * here.value() + below.value()) / (WIDE_STEP * WIDE_STEP));
            return here;
        }

        private AtShape at(double[] point) {
            return new AtShape(tables(coordinates.frameAt(NormalScores.probability(point[last]))));
        }
    }
}
