package org.maxfactor.estimation.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.StudyDesign;

/** Draws the tables of one true model of a study, with cohort sizes that are drawn too or are those of a real table. */
final class StudyTables {
    private final StudyDesign design;
    private final Model truth;

    /** Where each of the truth's categories stands in the real table. */
    private final int[] columns;

    StudyTables(StudyDesign design, Model truth) {
        this.design = design;
        this.truth = truth;
        int categories = truth.categories().size();
        if (design.sizes().size() > 1 && design.sizes().size() != categories) {
            throw new InputException("A true model has " + categories + " categories, but the study has "
                    + design.sizes().size() + " cohort sizes. Give one size for each category, or one for all.");
        }
        columns = design.like().stream()
                .flatMapToInt(like -> truth.categoryNames().stream().mapToInt(name -> column(like, name)))
                .toArray();
    }

    private static int column(Cohorts like, String category) {
        if (!like.categories().contains(category)) {
            throw new InputException("A true model has the category " + category
                    + ", but the table that gives the cohort sizes has only " + Words.series(like.categories()) + ".");
        }
        return like.categories().indexOf(category);
    }

    Cohorts draw(TableSimulator simulator) {
        double[][] cells = new double[design.periods()][truth.categories().size()];
        for (int j = 0; j < cells.length; j++) {
            for (int r = 0; r < cells[j].length; r++) {
                cells[j][r] = design.like().isPresent()
                        ? real(design.like().get(), j, r)
                        : (double)
                                simulator.size(design.sizes().get(design.sizes().size() == 1 ? 0 : r));
            }
        }
        List<String> labels = IntStream.rangeClosed(1, cells.length)
                .mapToObj(Integer::toString)
                .toList();
        List<String> names = truth.categoryNames();
        long[][] none = new long[cells.length][names.size()];
        return simulator.table(
                truth,
                switch (design.observation(truth)) {
                    case RATE -> Cohorts.ofRates(labels, names, cells);
                    case POISSON -> Cohorts.ofClaims(labels, names, cells, none);
                    case BINOMIAL ->
                        Cohorts.of(
                                labels,
                                names,
                                Stream.of(cells)
                                        .map(row -> Arrays.stream(row)
                                                .mapToLong(size -> (long) size)
                                                .toArray())
                                        .toArray(long[][]::new),
                                none);
                });
    }

    /** The tables end with the real one's last period, and repeat it backwards if they are longer. */
    private double real(Cohorts like, int period, int category) {
        int j = Math.floorMod(period - design.periods(), like.periods().size());
        return like.observation() == Observation.RATE
                ? like.rate(j, columns[category])
                : like.exposure(j, columns[category]);
    }
}
