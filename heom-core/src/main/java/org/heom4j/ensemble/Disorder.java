package org.heom4j.ensemble;

import java.io.Serializable;

/**
 * A random parameter. Each value is a hash of the seed, the name, the element and the draw, so no generator is shared
 * and a new parameter leaves the others as they were. Integer arithmetic and {@link StrictMath} make it the same on
 * every JDK.
 */
final class Disorder implements Serializable {
    private static final long serialVersionUID = 1;
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    enum Shape {
        GAUSSIAN,
        UNIFORM
    }

    private final String name;
    private final Shape shape;
    private final double[] offsets;
    private final double scale;

    /** Element i is offsets[i] + scale·x, with x standard normal or uniform between 0 and 1. */
    Disorder(String name, Shape shape, double[] offsets, double scale) {
        this.name = name;
        this.shape = shape;
        this.offsets = offsets;
        this.scale = scale;
    }

    String name() {
        return name;
    }

    double[] values(long seed, long draw) {
        long key = hash(0, seed);
        for (int i = 0; i < name.length(); i++) {
            key = hash(key, name.charAt(i));
        }
        key = hash(key, draw);
        double[] values = new double[offsets.length];
        for (int i = 0; i < values.length; i++) {
            double x = uniform(hash(key, 2L * i));
            if (shape == Shape.GAUSSIAN) { // Box and Muller's transform.
                double angle = 2 * Math.PI * uniform(hash(key, 2L * i + 1));
                x = StrictMath.sqrt(-2 * StrictMath.log(x)) * StrictMath.cos(angle);
            }
            values[i] = offsets[i] + scale * x;
        }
        return values;
    }

    /** Output number {@code position}, from zero, of the SplitMix64 generator that starts at {@code key}. */
    private static long hash(long key, long position) {
        long z = key + (position + 1) * GOLDEN_GAMMA;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** Strictly between 0 and 1. */
    private static double uniform(long bits) {
        return ((double) (bits >>> 12) + 0.5) * 0x1p-52;
    }
}
