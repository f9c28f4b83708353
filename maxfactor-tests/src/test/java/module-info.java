// Tests across modules. They run on the module path, as the product does.
open module org.maxfactor.tests {
    requires com.fasterxml.jackson.databind;
    requires com.tngtech.archunit;
    requires commons.math3;
    requires java.compiler;
    requires net.jqwik.api;
    requires org.junit.jupiter.api;
    requires org.junit.jupiter.params;
    requires org.junit.platform.launcher;
    requires org.maxfactor.adapter;
    requires org.maxfactor.api;
    requires org.maxfactor.cli;
    requires org.maxfactor.estimation;
    requires org.maxfactor.io;
    requires org.maxfactor.nonparametric;
    requires org.maxfactor.risk;
    requires org.maxfactor.testkit;
}
