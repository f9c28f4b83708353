/** Tables and model files, in and out. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.maxfactor.io {
    requires transitive org.maxfactor.api;
    requires com.fasterxml.aalto;
    requires com.fasterxml.jackson.core;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.apache.poi.poi;

    exports org.maxfactor.io;
    exports org.maxfactor.io.output to
            org.maxfactor.cli,
            org.maxfactor.report,
            org.maxfactor.tests;
}
