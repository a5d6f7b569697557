package org.heom4j.internal.kernel;

/** A {@link LinkList} in an arrangement that suits the kernels. */
public interface Gather {
    /**
     * For every link and every entry, adds value · weight · y[source + from] to out[outAt + to + lane].
     *
     * @param outAt where the receiving tile starts
     */
    void add(Entries entries, double[] y, double[] out, int outAt);
}
