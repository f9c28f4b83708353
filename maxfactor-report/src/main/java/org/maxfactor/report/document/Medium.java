package org.maxfactor.report.document;

/** Where a document is shown. The screen stays short; a page has room for charts and explanations. */
public enum Medium {
    SCREEN,
    PAGE
}
