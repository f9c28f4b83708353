package org.maxfactor.estimation.quadrature.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.CellBlock;
import org.maxfactor.estimation.quadrature.Curve;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.SmoothIntegral;
import org.maxfactor.estimation.spi.Integrator;

/** A period's likelihood when each category's factor is any monotone function of its own and the global one. */
public final class GeneralIntegral extends SmoothIntegral {
    /**
     * On a bound one factor has no part, and differences of X say nothing. So this near one, as a part of the range,
     * the share's derivatives are continued from here.
     */
    private static final double NEAR_BOUND = 1e-4;

    /** A usual squared scale. Times a cell's information, it is how far the terms of a second derivative cancel. */
    private static final double USUAL_VARIANCE = 0.05;

    /** Among a category's notes, where the second derivatives by the share begin. */
    private static final int SECOND_BY_SHARE = 6;

    /** The most cells that are kept, of a few kilobytes each. */
    private static final int MOST_KEPT = 1024;

    private final Term[] terms;
    private final double[] coordinates;

    /** A cell for each outer node and category, as far as they go, so that the derivatives find their nodes filled. */
    private final List<GeneralCell> kept = new ArrayList<>();

    /** On a bound the share's derivatives only decide whether to leave it, so a coarse rule is enough. */
    private final GeneralCell coarse;

    private final Jet jet = new Jet();
    private final double[] notes = new double[NOTES];
    private final double lower;
    private final double upper;

    public GeneralIntegral(ModelFunctions functions, CellBlock block, Accuracy accuracy) {
        this(
                functions,
                block,
                accuracy,
                USUAL_VARIANCE
                        * Arrays.stream(block.cells())
                                .flatMap(Arrays::stream)
                                .filter(Objects::nonNull)
                                .mapToDouble(Cell::information)
                                .max()
                                .orElse(0));
    }

    private GeneralIntegral(ModelFunctions functions, CellBlock block, Accuracy accuracy, double curvature) {
        super(
                functions,
                block,
                accuracy.forCurvature(curvature),
                group -> new GeneralIntegral(functions, group, accuracy, curvature));
        terms = new Term[block.columns().length];
        coordinates = new double[terms.length];
        lower = functions.aggregator.coordinate(0);
        upper = functions.aggregator.coordinate(1);
        coarse = new GeneralCell(
                functions, Accuracy.of(Integrator.SEARCH, functions.standard, 1).forCurvature(curvature));
    }

    @Override
    protected void placeCurve(int place, Curve cell, double location, double scale, double coordinate) {
        terms[place] = new Term(cell, location, scale, functions.aggregator.law(coordinate));
        coordinates[place] = coordinate;
    }

    @Override
    protected Hinge hinge(int place) {
        Term term = terms[place];
        return new Hinge(
                term.cell(),
                term.location(),
                term.scale() * Math.sqrt(term.law().global()),
                term.scale() * Math.sqrt(term.law().own()));
    }

    @Override
    protected double argument(int place, double parent) {
        return terms[place].location() + terms[place].scale() * coarse.combined(terms[place].law(), parent, parent);
    }

    @Override
    protected void list(int place, int node, double coordinate, PointSink sink) {
        GeneralCell inner = kept(node, place);
        parent(nodes.position[node], jet);
        inner.integrate(new Term(terms[place].cell(), 0, 1, functions.aggregator.law(coordinate)), jet.value);
        for (int i = 0; i < inner.nodes.count; i++) {
            sink.add(inner.note(i, GeneralCell.X), inner.nodes.mass[i]);
        }
    }

    /** Only a probe, which has no width, needs the slopes. */
    @Override
    public void evaluate(Nodes nodes, int node) {
        parent(nodes.position[node], jet);
        double value = 0;
        double byZ = 0;
        double byZz = 0;
        double steepness = 0;
        for (int place = 0; place < activeCount; place++) {
            Term term = terms[place];
            GeneralCell inner = kept(node, place);
            inner.integrate(term, jet.value);
            value += inner.logMean;
            if (nodes.width[node] == 0) {
                CellDerivatives derivatives = inner.derivatives;
                derivatives.byGlobal(term, jet.value);
                byZ += derivatives.byGlobal;
                byZz += derivatives.byGlobalGlobal;
            }
            if (term.cell().isSparse() && term.law().global() > 0) {
                steepness = Math.max(
                        steepness,
                        term.scale() * term.cell().steepness(inner.logMean, inner.derivatives.byLocation(), 0));
            }
        }
        nodes.steepness[node] = steepness * jet.slope;
        set(nodes, node, value, byZ, byZz, jet);
    }

    /** The slopes are too rough to correct the covariance, so they are cleared. */
    @Override
    protected void annotate() {
        if (!block.isGroup()) {
            Arrays.fill(nodes.slope, 0);
            Arrays.fill(nodes.second, 0);
        }
        double margin = NEAR_BOUND * (upper - lower);
        for (int place = 0; place < activeCount; place++) {
            Term term = terms[place];
            double inside = Math.max(lower + margin, Math.min(upper - margin, coordinates[place]));
            double offset = coordinates[place] - inside;
            Term moved = offset == 0
                    ? term
                    : new Term(term.cell(), term.location(), term.scale(), functions.aggregator.law(inside));
            CellDerivatives.Stencil stencil = CellDerivatives.Stencil.at(functions.aggregator, inside, lower, upper);
            for (int node = 0; node < nodes.count; node++) {
                if (nodes.mass[node] > 0) {
                    int at = node * nodes.stride + NOTES * place;
                    note(
                            coordinates[place] == lower || coordinates[place] == upper ? coarse : kept(node, place),
                            moved,
                            node,
                            stencil);
                    System.arraycopy(notes, 0, nodes.notes, at, NOTES);
                    if (offset != 0) {
                        double byShare = notes[BY_SHARE] + offset * notes[NOTES - 1];
                        note(kept(node, place), term, node, null);
                        System.arraycopy(notes, 0, nodes.notes, at, SECOND_BY_SHARE);
                        nodes.notes[at + BY_SHARE] = byShare;
                    }
                }
            }
        }
    }

    private void note(GeneralCell cell, Term term, int node, CellDerivatives.@Nullable Stencil stencil) {
        parent(nodes.position[node], jet);
        cell.integrate(term, jet.value);
        cell.derivatives.byParameters(term, jet.value, stencil, notes);
    }

    private GeneralCell kept(int node, int place) {
        int index = Math.min(MOST_KEPT, node * activeCount + place);
        while (kept.size() <= index) {
            kept.add(new GeneralCell(functions, accuracy));
        }
        return kept.get(index);
    }

    /** A point stands for the stretch that its predictor covers across its node, in whichever factor that is longer. */
    @Override
    protected Drivers describe(int place, DiscretePosterior predictor) {
        Term term = terms[place];
        for (int node = 0; node < nodes.count; node++) {
            parent(nodes.position[node], jet);
            GeneralCell inner = kept(node, place);
            inner.integrate(term, jet.value);
            double globalStep = GeneralCell.STEP * (1 + Math.abs(jet.value));
            for (int i = 0; i < inner.nodes.count; i++) {
                double own = inner.note(i, GeneralCell.FACTOR);
                double x = inner.note(i, GeneralCell.X);
                double ownStep = GeneralCell.STEP * (1 + Math.abs(own));
                double alongOwn = (inner.combined(term.law(), own + ownStep, jet.value) - x)
                        / ownStep
                        * inner.note(i, GeneralCell.FACTOR + 1);
                double alongGlobal =
                        (inner.combined(term.law(), own, jet.value + globalStep) - x) / globalStep * jet.slope;
                // Where the cell's own count pins the predictor, the own factor makes up for the global one.
                double follows = 1 / (1 + term.cell().information() * Math.pow(term.scale() * alongOwn, 2));
                predictor.add(
                        term.location() + term.scale() * x,
                        term.scale()
                                * Math.max(alongOwn * inner.nodes.width[i], follows * alongGlobal * nodes.width[node]),
                        nodes.mass[node] * inner.nodes.mass[i]);
            }
        }
        return Drivers.NONE;
    }
}
