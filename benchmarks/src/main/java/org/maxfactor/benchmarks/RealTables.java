package org.maxfactor.benchmarks;

/** The real tables, which belong to others and lie in the folder MAXFACTOR_DATA. */
final class RealTables {
    private RealTables() {}

    /** Returns the folder, or ends the program with a message. */
    static String folder() {
        String folder = System.getenv().getOrDefault("MAXFACTOR_DATA", "");
        if (folder.isEmpty()) {
            System.err.println("Set MAXFACTOR_DATA to the folder that has the real tables.");
            System.exit(2);
        }
        return folder;
    }

    /** Returns the path of S&amp;P's table. */
    static String speculative() {
        return folder() + "/sp-1982-2000-speculative.csv";
    }
}
