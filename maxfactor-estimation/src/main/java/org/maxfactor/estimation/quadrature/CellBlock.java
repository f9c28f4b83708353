package org.maxfactor.estimation.quadrature;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells that an integral covers: a whole table's, or those of one group.
 *
 * @param cells the table's cells by period and category; null where one is missing
 * @param columns the categories that it covers
 * @param groups the positions among those of each group's categories
 * @param isGroup whether it is a group's. Its nodes are then values of the group's factor, and are placed from outside
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record CellBlock(@Nullable Cell[][] cells, int[] columns, int[][] groups, boolean isGroup) {
    /** Returns the block of a whole table. */
    public static CellBlock of(@Nullable Cell[][] cells, int[][] groups) {
        return new CellBlock(cells, IntStream.range(0, cells[0].length).toArray(), groups, false);
    }

    /** Returns the block of one group. */
    public CellBlock group(int g) {
        return new CellBlock(cells, groups[g], new int[0][], true);
    }
}
