package org.maxfactor.io.cell;

/** The sizes beyond which input is refused. docs/file-formats.md states them. */
public final class Limits {
    public static final long MEGABYTE = 1L << 20;
    public static final long TEXT_BYTES = 4096 * MEGABYTE;
    public static final long WORKBOOK_BYTES = 64 * MEGABYTE;
    public static final long UNPACKED_BYTES = 256 * MEGABYTE;

    /** An archive that is no file of its own, as one in a pipe, is held in memory up to this size. */
    public static final long HELD_BYTES = WORKBOOK_BYTES;

    /** Archives around a table, one within the other. A workbook's own does not count. */
    public static final int ARCHIVE_DEPTH = 2;

    public static final long MODEL_BYTES = 256 * MEGABYTE;
    public static final int LINE_CHARACTERS = 1_000_000;
    public static final int COLUMNS = 16_384;
    public static final int MERGED_RANGES = 2_000_000;
    public static final int JSON_DEPTH = 32;
    public static final int JSON_VALUES = 100_000;
    public static final int PORTFOLIO_ROWS = 10_000_000;

    /** Distinct periods, and cells of a period and a category, before a selection of periods. */
    public static final int PERIOD_LABELS = 50_000;

    public static final int CELLS = 500_000;

    /** Distinct status words in a column, and event words. */
    public static final int WORDS = 1000;

    /** Columns that are joined into a category. */
    public static final int KEY_COLUMNS = 8;

    /** The header stands among this many rows at the top that are not blank. */
    public static final int HEADER_ROWS = 100;

    /** The top of a table, from which its conventions are settled, ends at this many rows or characters. */
    public static final int SAMPLE_ROWS = 5000;

    public static final int SAMPLE_CHARACTERS = 2_000_000;

    private Limits() {}
}
