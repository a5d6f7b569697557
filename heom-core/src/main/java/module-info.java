/** Exact open quantum dynamics by the hierarchical equations of motion. */
module org.heom4j.core {
    requires transitive org.heom4j.psd;
    requires transitive ejml.core;
    requires ejml.zdense;
    requires hipparchus.core;
    requires jdk.management;
    requires org.slf4j;
    requires static org.jspecify;

    exports org.heom4j.operator;
    exports org.heom4j.bath;
    exports org.heom4j.system;
    exports org.heom4j.dynamics;
    exports org.heom4j.spectroscopy;
    exports org.heom4j.ensemble;
    exports org.heom4j.io;
}
