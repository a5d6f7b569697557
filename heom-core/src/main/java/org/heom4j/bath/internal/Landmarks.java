package org.heom4j.bath.internal;

import java.util.stream.DoubleStream;

/** Frequencies that bracket a peak. */
final class Landmarks {
    private Landmarks() {}

    /** Returns the centre and points at doubling distances from it, as far as they are positive. */
    static double[] around(double centre, double halfWidth) {
        DoubleStream.Builder points = DoubleStream.builder().add(centre).add(centre + halfWidth);
        for (double distance = halfWidth / 2; distance < centre; distance *= 2) {
            points.add(centre - distance).add(centre + distance);
        }
        return points.build().filter(point -> point > 0).toArray();
    }
}
