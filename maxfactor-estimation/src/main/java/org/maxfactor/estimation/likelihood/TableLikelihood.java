package org.maxfactor.estimation.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/** A sample's log-likelihood as a function of the optimiser's arguments, at one refinement. For one caller at a time. */
public final class TableLikelihood {
    /** A large table is cut into parts by its size alone, so that the sums do not depend on the number of threads. */
    private static final int CELLS_IN_A_PART = 45;

    private static final int MAX_PARTS = 16;

    private final ParameterMap map;
    private final Sample sample;
    private final Workers workers;
    private final Progress.Task progress;
    private final List<Part> parts;
    private final int categories;

    public TableLikelihood(
            ParameterMap map, Integrator.Table table, int refinement, Workers workers, Progress.Task progress) {
        this.map = map;
        this.workers = workers;
        this.progress = progress;
        sample = map.sample;
        categories = sample.categories.length;
        // Each part sums a Hessian of its own, so a wide table has fewer.
        int most = Math.max(2, Math.min(MAX_PARTS, 4 * sample.periods.length / categories));
        int count = Math.max(1, Math.min(most, sample.cells() / CELLS_IN_A_PART));
        parts = IntStream.range(0, count)
                .mapToObj(first -> new Part(table.evaluator(refinement), first, count))
                .toList();
    }

    public Evaluation at(double[] point) {
        ParameterValues values = map.values(point);
        double[] gradient = new double[map.size];
        double[][] hessian = new double[map.size][map.size];
        Part total = workers.map(parts.size(), i -> parts.get(i).evaluate(values)).stream()
                .reduce(Part::add)
                .orElseThrow();
        map.chain(total.gradient, total.hessian, gradient, hessian);
        double value = total.value;
        progress.step();
        double check = value;
        for (int i = 0; i < gradient.length; i++) {
            check += gradient[i] + hessian[i][i];
        }
        return new Evaluation(point, Double.isFinite(check) ? value : Double.NEGATIVE_INFINITY, gradient, hessian);
    }

    /** Returns the value alone, which is cheaper, on the caller's thread. */
    public double value(double[] point) {
        ParameterValues values = map.values(point);
        Part part = parts.get(0);
        double sum = 0;
        for (int j = 0; j < sample.periods.length && sum > Double.NEGATIVE_INFINITY; j++) {
            values.inPeriod(j, part.parameters);
            sum += part.evaluator.logLikelihood(j, part.parameters);
        }
        return sum;
    }

    /** Returns a lower triangle with this many rows. */
    private static double[][] triangle(int rows) {
        double[][] triangle = new double[rows][];
        Arrays.setAll(triangle, i -> new double[i + 1]);
        return triangle;
    }

    private static void clear(double[] gradient, double[][] hessian) {
        Arrays.fill(gradient, 0);
        for (double[] row : hessian) {
            Arrays.fill(row, 0);
        }
    }

    /** Sums some of the periods, with derivatives by the {@link ParameterValues}. */
    private final class Part {
        double value;
        final double[] gradient = new double[sample.columns.size() * categories];
        final double[][] hessian = triangle(gradient.length);

        private final Integrator.Evaluator evaluator;
        private final int first;
        private final int stride;
        private final double[] parameters = new double[ParameterValues.SLOPE * categories];
        /** One period's derivatives, which only slopes need. */
        private final double[] periodGradient = new double[sample.covariates.length > 0 ? parameters.length : 0];

        private final double[][] periodHessian = triangle(periodGradient.length);

        Part(Integrator.Evaluator evaluator, int first, int stride) {
            this.evaluator = evaluator;
            this.first = first;
            this.stride = stride;
        }

        Part evaluate(ParameterValues values) {
            value = 0;
            clear(gradient, hessian);
            for (int j = first; j < sample.periods.length && value > Double.NEGATIVE_INFINITY; j += stride) {
                value += sample.covariates.length == 0
                        ? evaluator.logLikelihood(j, values.all, gradient, hessian)
                        : withSlopes(j, values);
            }
            return this;
        }

        private double withSlopes(int period, ParameterValues values) {
            values.inPeriod(period, parameters);
            clear(periodGradient, periodHessian);
            double logLikelihood = evaluator.logLikelihood(period, parameters, periodGradient, periodHessian);
            add(periodGradient, periodHessian);
            for (int c = 0; c < sample.covariates.length; c++) {
                addSlopes(c, period);
            }
            return logLikelihood;
        }

        Part add(Part other) {
            value += other.value;
            add(other.gradient, other.hessian);
            return this;
        }

        private void add(double[] first, double[][] second) {
            for (int i = 0; i < first.length; i++) {
                gradient[i] += first[i];
                double[] to = hessian[i];
                double[] from = second[i];
                for (int l = 0; l < from.length; l++) {
                    to[l] += from[l];
                }
            }
        }

        /** A slope's derivatives are those of its location, times the covariate. */
        private void addSlopes(int c, int period) {
            double x = sample.covariates[c][period];
            for (int r = 0; r < categories; r++) {
                int slope = (ParameterValues.SLOPE + c) * categories + r;
                double[] row = hessian[slope];
                gradient[slope] += x * periodGradient[r];
                for (int i = 0; i < parameters.length; i++) {
                    row[i] += x * periodHessian[Math.max(i, r)][Math.min(i, r)];
                }
                for (int i = parameters.length; i <= slope; i++) {
                    int s = i % categories;
                    double other = sample.covariates[i / categories - ParameterValues.SLOPE][period];
                    row[i] += x * other * periodHessian[Math.max(s, r)][Math.min(s, r)];
                }
            }
        }
    }
}
