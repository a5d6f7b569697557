package org.heom4j.internal.block;

import org.heom4j.internal.kernel.Kernels;

/** The two hot loops, on several runs side by side. Neither allocates. */
interface BlockKernel {
    /** The most runs side by side. */
    int LANES = 8;

    /** The numbers in one complex element of {@link #LANES} runs. */
    int WIDTH = 2 * LANES;

    /** Returns the kernel that goes with the provider's choice. */
    static BlockKernel matching(Kernels kernels) {
        if (!kernels.vectorized()) {
            return new PlainBlockKernel();
        }
        try {
            return Class.forName("org.heom4j.internal.block.VectorBlockKernel")
                    .asSubclass(BlockKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException missing) {
            throw new IllegalStateException("the vector kernel for blocks cannot be loaded", missing);
        }
    }

    /** Returns the lanes in which this kernel wants so many runs. */
    int lanes(int runs);

    /** Overwrites one ADO of {@code out} with the {@link Stencil}'s derivative of {@code in}, less rate·X. */
    void slope(Stencil stencil, int ado, double rate, double[] in, double[] out);

    /**
     * Adds Σ_k a[k]·state[k·WIDTH + c] to sums[c], and the same with b to sums[WIDTH + c], for every c below
     * {@link #WIDTH} and k from {@code from} to {@code to} − 1.
     */
    void contract(double[] a, double[] b, double[] state, double[] sums, int from, int to);
}
