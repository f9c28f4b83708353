package org.maxfactor.estimation.quadrature.floored;
import org.maxfactor.estimation.quadrature.Coupling;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.PeriodIntegral;

/** A period's likelihood when the global factor sets a floor under each category: one downward pass per category. */
public final class FlooredIntegral extends PeriodIntegral {
    /** The derivatives of K level off later than K itself, so its plateau begins this much deeper. */
    private static final double PLATEAU_MARGIN = 6;

    private final List<FlooredCell> terms = new ArrayList<>();
    private final Accuracy accuracy;
    private final Jet jet = new Jet();

    public FlooredIntegral(ModelFunctions functions, @Nullable Cell[][] cells, Accuracy accuracy) {
        super(functions, cells);
        this.accuracy = accuracy;
    }

    @Override
    protected void place(int place, Cell cell, double location, double scale, double coordinate) {
        terms.subList(place, terms.size()).clear();
        terms.add(new FlooredCell(functions, cell, location, scale, coordinate));
    }

    @Override
    protected double integrate(Coupling coupling) {
        terms.subList(activeCount, terms.size()).clear();
        double sharpest = 0;
        for (FlooredCell term : terms) {
            sharpest = Math.max(sharpest, term.peakCurvature);
        }
        new PanelSearch(terms, accuracy.forCurvature(sharpest), coupling).place(nodes);
        for (int node = 0; node < nodes.count; node++) {
            double e = FastExp.of(-nodes.position[node]);
            nodes.set(node, -nodes.position[node] - e, e - 1, -e);
        }
        for (int place = 0; place < activeCount; place++) {
            multiplyBy(place);
        }
        return nodes.normalize();
    }

    private void multiplyBy(int place) {
        FlooredCell term = terms.get(place);
        Accuracy needed = accuracy.forCurvature(term.peakCurvature);
        TailIntegral tail = new TailIntegral(term, needed, null);

        boolean onPlateau = false;
        for (int node = 0; node < nodes.count; node++) {
            int at = node * nodes.stride + NOTES * place;
            if (onPlateau) {
                System.arraycopy(nodes.notes, at - nodes.stride, nodes.notes, at, NOTES);
            } else {
                Point floor = term.floor(nodes.position[node]);
                tail.lowerTo(floor);
                term.mean.differentiate(floor, tail, nodes.notes, at, jet);
                // K changes by less than the largest atom that is still to come.
                double logAtomsBelow = floor.logAtom - (floor.u <= term.peak ? 0 : floor.logH);
                onPlateau = logAtomsBelow < jet.value - needed.depth() - PLATEAU_MARGIN;
            }
            nodes.logValue[node] += jet.value;
            nodes.slope[node] += jet.slope;
            nodes.second[node] += jet.second;
        }
    }

    /** A stretch of the own factor counts with the posterior mass, over K, of all the floors below it. */
    @Override
    protected double describe(int place, DiscretePosterior predictor) {
        FlooredCell term = terms.get(place);
        List<List<double[]>> stretches = new ArrayList<>();
        TailIntegral tail = new TailIntegral(
                term,
                accuracy,
                (point, width) -> stretches.get(stretches.size() - 1).add(new double[] {
                    term.predictor(point),
                    term.stretch(point, width),
                    point.logTailDensity() + Math.log(term.own * width)
                }));
        double[] logMeans = new double[nodes.count];
        double ownWon = 0;

        for (int node = 0; node < nodes.count; node++) {
            stretches.add(new ArrayList<>());
            Point floor = term.floor(nodes.position[node]);
            tail.lowerTo(floor);
            logMeans[node] = term.mean.log(floor, tail);
            if (nodes.mass[node] > 0) {
                double atom = nodes.mass[node] * FastExp.of(floor.logAtom - logMeans[node]);
                predictor.add(term.predictor(floor), term.stretch(floor, nodes.width[node]), atom);
                ownWon += nodes.mass[node] - atom;
            }
        }
        double logBelow = Double.NEGATIVE_INFINITY;
        for (int node = nodes.count - 1; node >= 0; node--) {
            if (nodes.mass[node] > 0) {
                double logTerm = Math.log(nodes.mass[node]) - logMeans[node];
                logBelow = Math.max(logBelow, logTerm) + Math.log1p(FastExp.of(-Math.abs(logBelow - logTerm)));
            }
            for (double[] stretch : stretches.get(node)) {
                predictor.add(stretch[0], stretch[1], FastExp.of(stretch[2] + logBelow));
            }
        }
        return Math.max(0, Math.min(1, ownWon));
    }
}
