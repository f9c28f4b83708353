package org.maxfactor.estimation.bayes;

import java.util.Arrays;
import java.util.List;
import org.maxfactor.api.Category;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.bayes.Coordinates.Axis;
import org.maxfactor.estimation.bayes.sampling.Target;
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
 * <p>The coarsest rule of the integrator serves: its five digits are far more than any number of draws resolves.
 */
final class PosteriorDensity implements Target {
    /** The step of differences whose terms hold quadrature errors: those by the shape, and the prior's Hessian. */
    private static final double WIDE_STEP = 0.01;

    /** No table supports a coordinate this far out, and rounding begins to spoil the maps there. */
    private static final double FARTHEST = 1e6;

    private static final double SMALLEST_SCALE = 1e-30;

    private static final double[] NONE = {};

    private record Tables(Integrator.Table counts, Integrator.Table oneRisk) {}

    private final Coordinates coordinates;
    private final Prior prior;
    private final Integrator integrator;
    private final Workers workers;
    private final Tables baseTables;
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
        baseTables = tables(coordinates.base.type);
    }

    @Override
    public int dimension() {
        return coordinates.dimension();
    }

    @Override
    public Evaluator evaluator() {
        return coordinates.shape.isPresent() ? new OverShapes() : new AtShape(coordinates.base, baseTables);
    }

    private Tables tables(ModelType type) {
        return new Tables(
                integrator.prepare(type, sample.exposed, sample.events), EventProbability.table(integrator, type));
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
        private final TableLikelihood likelihood;
        private final EventProbability event;

        AtShape(Coordinates.Frame frame, Tables tables) {
            this.frame = frame;
            likelihood = new TableLikelihood(map, tables.counts, Integrator.SEARCH, workers, () -> {});
            event = new EventProbability(frame.type, tables.oneRisk);
        }

        @Override
        public Visit value(double[] point) {
            if (!isInRange(point)) {
                return impossible(point);
            }
            PriorTerm term = term(point);
            double value =
                    Double.isFinite(term.value) ? term.value + likelihood.value(frame.arguments(point)) : term.value;
            return Double.isFinite(value) ? new Visit(point, value, NONE, figures(point, term)) : impossible(point);
        }

        @Override
        public Visit gradient(double[] point) {
            return differentiate(point, new double[0][]);
        }

        @Override
        public Evaluation hessian(double[] point) {
            double[][] hessian = new double[point.length][point.length];
            Visit visit = differentiate(point, hessian);
            return new Evaluation(point, visit.value(), visit.gradient(), hessian);
        }

        /** Returns the value and the gradient, and fills the Hessian unless it has no rows. */
        private Visit differentiate(double[] point, double[][] hessian) {
            if (!isInRange(point)) {
                return impossible(point);
            }
            PriorTerm term = term(point);
            if (!Double.isFinite(term.value)) {
                return impossible(point);
            }
            Evaluation data = likelihood.at(frame.arguments(point));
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
                    case ParameterValues.SHARE -> value > 0 && value < 1;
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

    /** Evaluates at each point's own shape. A family has no derivatives by it, so they are central differences. */
    private final class OverShapes implements Evaluator {
        private final int last = axes.size();

        @Override
        public Visit value(double[] point) {
            return Double.isFinite(point[last]) ? at(point).value(point) : impossible(point);
        }

        @Override
        public Visit gradient(double[] point) {
            if (!Double.isFinite(point[last])) {
                return impossible(point);
            }
            Visit visit = at(point).gradient(point);
            double rise = value(moved(point, last, WIDE_STEP)).value()
                    - value(moved(point, last, -WIDE_STEP)).value();
            visit.gradient()[last] = finite(rise / (2 * WIDE_STEP));
            return visit;
        }

        @Override
        public Evaluation hessian(double[] point) {
            Evaluation here = at(point).hessian(point);
            double[] up = moved(point, last, WIDE_STEP);
            double[] down = moved(point, last, -WIDE_STEP);
            Visit above = at(up).gradient(up);
            Visit below = at(down).gradient(down);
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
            Coordinates.Frame frame = coordinates.frame(point);
            return new AtShape(frame, tables(frame.type));
        }
    }
}
