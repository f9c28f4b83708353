/** The contract tests that the author of a factor family inherits. */
module org.maxfactor.testkit {
    requires transitive org.maxfactor.api;
}
