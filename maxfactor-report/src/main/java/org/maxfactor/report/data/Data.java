package org.maxfactor.report.data;

/** A result's figures. The CSV takes each of them from the tree, so the two formats cannot disagree. */
public interface Data {
    /** Returns all the figures. */
    Tree tree();

    /** Lays the tree's figures out as one table. */
    void csv(Node tree, Rows rows);
}
