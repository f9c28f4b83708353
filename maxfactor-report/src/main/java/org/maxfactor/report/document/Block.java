package org.maxfactor.report.document;

import java.util.List;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Posterior;

/** One piece of a {@link Document}. A screen shows the sentences and the tables, and a page all of them. */
public sealed interface Block
        permits Block.Sentences,
                Block.Section,
                Block.Finding,
                Block.Fact,
                Block.DominanceMap,
                Block.FactorTree,
                Table,
                Figure {
    /** Sentences, each of which starts a line. */
    record Sentences(List<String> lines) implements Block {}

    /** The heading over what follows. */
    record Section(String heading) implements Block {}

    /** A paragraph of the opening, wherever it stands. */
    record Finding(String paragraph) implements Block {}

    /** A line of the closing account of how the result was made, wherever it stands. */
    record Fact(String name, String value) implements Block {}

    /** The factors of a model with groups, each with its share. */
    record FactorTree(String name, Model model) implements Block {}

    /** The period-by-category map of which factor dominated, under a model in which the factors compete. */
    record DominanceMap(String model, Posterior posterior) implements Block {
        /** Returns whether the model's factors compete, so that there is something to map. */
        public static boolean suits(Posterior posterior) {
            return posterior.periods().stream()
                    .flatMap(period -> period.cells().stream())
                    .anyMatch(cell -> !Double.isNaN(cell.ownFactorWon()));
        }
    }
}
