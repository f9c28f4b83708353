/** The contract tests that the author of a provider inherits. */
module org.maxfactor.testkit {
    requires transitive net.jqwik.api;
    requires transitive org.maxfactor.api;

    exports org.maxfactor.testkit;

    // jqwik calls the generators by reflection.
    opens org.maxfactor.testkit;
}
