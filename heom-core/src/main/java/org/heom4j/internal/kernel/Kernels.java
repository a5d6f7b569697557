package org.heom4j.internal.kernel;

import java.util.List;

/** The hot loops of a right-hand side and a step: those across a tile, and those that follow links. */
public interface Kernels extends TileLoops {
    /** The numbers that plain loops take before the Vector API is loaded: about two seconds of work, which repay its start. */
    long WARM_UP = 400_000_000;

    /** Returns the vector kernels where they run at full speed, and the plain ones elsewhere. */
    static Kernels best() {
        return KernelProvider.BEST;
    }

    static Kernels plain() {
        return PlainKernels.INSTANCE;
    }

    /** Returns a·b + c, in one instruction where the processor has it; elsewhere {@link Math#fma} is very slow. */
    static double fma(double a, double b, double c) {
        return Jvm.FUSES ? Math.fma(a, b, c) : a * b + c;
    }

    /** Returns whether these kernels use the Vector API, once there is enough work for it. */
    boolean vectorized();

    /** Arranges the links into one tile, once, as these kernels follow them fastest. It empties the list. */
    List<Gather> arrange(LinkList links);
}
