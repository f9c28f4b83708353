package org.maxfactor.cli;

/** A command's results, in each of the three forms. */
interface Answer {
    void text(Screen screen);

    Tree json();

    void csv(Rows rows);
}
