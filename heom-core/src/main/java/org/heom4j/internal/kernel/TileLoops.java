package org.heom4j.internal.kernel;

/**
 * The loops that run across the lanes of a tile (see {@link Tiling}). A lane's result never depends on the other lanes,
 * so it does not depend on how the work is shared either. All implementations give the same bits. No loop allocates.
 */
public interface TileLoops {
    /** out −= i·scale·frequency∘x on one complex tile, with a frequency for each lane. Both start at {@code at}. */
    void rotate(
            double scale,
            double[] frequencies,
            int frequenciesAt,
            double[] x,
            double[] out,
            int at,
            int rows,
            int lanes);

    /** out = map·x − rate∘x on one tile, with a rate for each lane. Both tiles start at {@code at}. */
    void dampedProduct(SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes);

    /** out += scale·map·x on one tile. */
    void addProduct(SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes);

    /**
     * out = Σ w_j∘x_j over three or six terms on one tile, with w_j[lane] = {@code weights[j·lanes + lane]}. Every x_j
     * starts at {@code at}.
     */
    void combine(double[] weights, double[][] x, int at, double[] out, int outAt, int rows, int lanes);

    /** Writes the largest modulus in each lane of one tile, or NaN if the lane holds one. */
    void peaks(double[] x, int at, int rows, int lanes, double[] out, int outAt);
}
