package org.heom4j.internal.kernel;

/**
 * Some links of one family into one tile, as a kernel follows them. For every link and every block M of the family's
 * {@link Entries}:
 *
 * <pre>
 * (out[to₀][lane], out[to₁][lane]) += weight · M · (source[from₀], source[from₁])
 * </pre>
 *
 * Blocks are the outer loop, so a few rows stay in the cache. The inner loops are flat, which the JIT rewards.
 */
public interface Gather {
    /** Adds the links to the tile that starts at {@code outAt}. */
    void add(double[] y, double[] out, int outAt);
}
