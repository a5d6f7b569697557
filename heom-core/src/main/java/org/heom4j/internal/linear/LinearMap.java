package org.heom4j.internal.linear;

/** A real linear operator, known only by its action. */
@FunctionalInterface
public interface LinearMap {
    /** Overwrites {@code out}, which is another array than x, with the image of x. */
    void apply(double[] x, double[] out);
}
