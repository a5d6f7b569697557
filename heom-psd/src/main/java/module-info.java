/** Padé spectrum decomposition, the white-noise residue and the accuracy criterion. */
module org.heom4j.psd {
    requires static org.jspecify;

    exports org.heom4j.psd;
}
