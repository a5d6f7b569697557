package org.heom4j.internal.kernel;

/** The vector kernels at a known stage, whatever other tests have run. */
public final class Warmth {
    private Warmth() {}

    /** Returns kernels that change to the Vector API after so many numbers. */
    public static Kernels after(long numbers) {
        if (!Kernels.best().vectorized() || KernelProvider.wide() == null) {
            throw new IllegalStateException("this test needs --add-modules jdk.incubator.vector");
        }
        return new WarmingKernels(numbers);
    }
}
