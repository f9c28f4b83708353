package org.maxfactor.io;

/** The sizes beyond which input is refused. docs/file-formats.md states them. */
final class Limits {
    static final long MEGABYTE = 1L << 20;
    static final long TEXT_BYTES = 4096 * MEGABYTE;
    static final long WORKBOOK_BYTES = 64 * MEGABYTE;
    static final long UNPACKED_BYTES = 256 * MEGABYTE;
    static final long MODEL_BYTES = 256 * MEGABYTE;
    static final int LINE_CHARACTERS = 1_000_000;
    static final int COLUMNS = 16_384;
    static final int MERGED_RANGES = 2_000_000;
    static final int JSON_DEPTH = 32;
    static final int JSON_VALUES = 100_000;
    static final int PORTFOLIO_ROWS = 10_000_000;

    /** Distinct periods, and cells of a period and a category, before a selection of periods. */
    static final int PERIOD_LABELS = 50_000;

    static final int CELLS = 500_000;

    /** Distinct status words in a column, and event words. */
    static final int WORDS = 1000;

    /** Columns that are joined into a category. */
    static final int KEY_COLUMNS = 8;

    /** The header stands among this many rows at the top that are not blank. */
    static final int HEADER_ROWS = 100;

    /** The top of a table, from which its conventions are settled, ends at this many rows or characters. */
    static final int SAMPLE_ROWS = 5000;

    static final int SAMPLE_CHARACTERS = 2_000_000;

    private Limits() {}
}
