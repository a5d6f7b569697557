package org.heom4j.internal.block;

/**
 * A generator, less its diagonal damping, as the flat tables that a {@link BlockKernel} reads. With e an element of a
 * block and n an ADO,
 *
 * <pre>
 * dX[n][e]/dt = −i Σ_t weight[t] X[n][source[t]] − decay[e] X[n][e]      over the terms t of e
 *             + Σ_l factor[l] c_table[l][e] X[neighbour[l]][e]           over the links l of n
 * </pre>
 *
 * <p>Table k lists only the elements at which the complex c_k is not zero. The real part of X[n][e] in a lane is at
 * n·cell + 2·lanes·e + lane, and the imaginary part is {@code lanes} further on.
 */
@SuppressWarnings("ArrayRecordComponent")
record Stencil(Terms terms, Links links, Tables tables, int lanes, int cell) {
    record Terms(int[] start, int[] source, double[] weight, double[] decay) {}

    record Links(int[] start, int[] neighbour, int[] table, double[] factor) {}

    record Tables(int[] start, int[] element, double[] re, double[] im) {}
}
