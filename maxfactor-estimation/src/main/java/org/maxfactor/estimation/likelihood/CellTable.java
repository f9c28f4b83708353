package org.maxfactor.estimation.likelihood;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.chain.PeriodChain;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.CellBlock;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.PeriodIntegral;
import org.maxfactor.estimation.quadrature.floored.FlooredIntegral;
import org.maxfactor.estimation.quadrature.floored.LatticeIntegral;
import org.maxfactor.estimation.quadrature.general.GeneralIntegral;
import org.maxfactor.estimation.quadrature.shifted.ShiftedIntegral;
import org.maxfactor.estimation.spi.Integrator;

/** A table's cells. Its likelihood, its posteriors and a model's probabilities are all integrals over them. */
public final class CellTable implements Integrator.Table {
    /** A chain keeps the nodes of up to so many cells between its passes, and of fewer under a general law. */
    private static final int MOST_KEPT = 12_000;

    private static final int MOST_KEPT_GENERAL = 1000;

    /** From so many categories on, the outer nodes of panels are so close that a lattice serves a posterior at far less cost. */
    private static final int WIDE = 16;

    private final ModelFunctions functions;
    private final @Nullable Cell[][] cells;
    private final CellBlock block;
    private final ConditionalLaw.Form form;

    CellTable(ModelFunctions functions, Counts counts, int[][] groups) {
        this.functions = functions;

        form = functions.aggregator.law(functions.aggregator.coordinate(0)).form();
        double[][] exposure = counts.exposure();
        cells = new Cell[exposure.length][exposure[0].length];
        for (int j = 0; j < cells.length; j++) {
            for (int r = 0; r < cells[j].length; r++) {
                cells[j][r] = exposure[j][r] > 0
                        ? new Cell(functions, counts.observation(), exposure[j][r], counts.events()[j][r])
                        : null;
            }
        }
        block = CellBlock.of(cells, groups);
    }

    @Override
    public PeriodIntegral evaluator(int refinement) {
        return evaluator(accuracy(refinement), false);
    }

    @Override
    public PeriodIntegral roughEvaluator() {
        return evaluator(TableLikelihood.ROUGH);
    }

    Accuracy accuracy(int refinement) {
        return refinement == TableLikelihood.ROUGH
                ? Accuracy.rough(functions.standard)
                : Accuracy.of(refinement, functions.standard, cells[0].length);
    }

    /** Returns an integral whose outer nodes serve a posterior or a chain too. */
    PeriodIntegral evaluator(Accuracy accuracy) {
        return evaluator(accuracy, true);
    }

    private PeriodIntegral evaluator(Accuracy accuracy, boolean evenNodes) {
        return switch (form) {
            case SHIFTED -> new ShiftedIntegral(functions, block, accuracy, evenNodes);
            case FLOORED -> new FlooredIntegral(functions, block, accuracy);
            case GENERAL -> new GeneralIntegral(functions, block, accuracy);
        };
    }

    /**
     * Returns the chain of these periods, each so many steps after the one before.
     *
     * @param differentiated whether its derivatives will be asked for, so that it pays to keep the nodes
     */
    PeriodChain chain(Accuracy accuracy, int[] steps, Workers workers, boolean differentiated) {
        int count = cells.length * cells[0].length;
        boolean room =
                count * accuracy.split() <= (form == ConditionalLaw.Form.GENERAL ? MOST_KEPT_GENERAL : MOST_KEPT);
        return new PeriodChain(
                new PeriodChain.Parts(functions, () -> evaluator(accuracy), accuracy, count, differentiated && room),
                steps,
                workers);
    }

    /** Returns the same likelihood for a fit's climbs: on a lattice where that suits, which the finer rules then check. */
    public Integrator.Table forClimbs() {
        return onLatticesUpTo(Integrator.STANDARD);
    }

    /** Returns that with a rougher Hessian in the search. */
    public Integrator.Table forRefits() {
        Integrator.Table usual = forClimbs();
        return refinement -> refinement == Integrator.SEARCH && hasLattice()
                ? LatticeIntegral.forSteering(functions, cells, evaluator(refinement))
                : usual.evaluator(refinement);
    }

    /** Returns the same likelihood for a model's probabilities, whose cells are so blunt that a lattice is the cheaper check too. */
    Integrator.Table forProbabilities() {
        return onLatticesUpTo(Integrator.STANDARD + 1);
    }

    /** Returns a lattice for the posteriors, if the table is so wide that panels would be slow. */
    Optional<LatticeIntegral> posteriorLattice() {
        return hasLattice() && cells[0].length >= WIDE
                ? Optional.of(LatticeIntegral.forPosteriors(functions, cells, evaluator(Accuracy.DENSE)))
                : Optional.empty();
    }

    private Integrator.Table onLatticesUpTo(int finest) {
        if (!hasLattice()) {
            return this;
        }
        return refinement -> refinement > finest
                ? evaluator(refinement)
                : new LatticeIntegral(functions, cells, refinement, evaluator(refinement));
    }

    private boolean hasLattice() {
        return form == ConditionalLaw.Form.FLOORED && block.groups().length == 0;
    }
}
