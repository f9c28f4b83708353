/** A result as text, JSON, CSV or HTML. */
module org.maxfactor.report {
    requires transitive org.maxfactor.analysis;
    requires com.samskivert.jmustache;
    requires org.maxfactor.io;

    exports org.maxfactor.report;
}
