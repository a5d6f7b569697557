package org.heom4j.dynamics;

import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/** Complex values on a grid: a correlation function over delays, or its transform over frequencies. Immutable. */
public final class ComplexSeries {
    private final double[] points;
    private final double[] real;
    private final double[] imaginary;

    /** Keeps the points that have a value. */
    ComplexSeries(double[] grid, @Nullable Complex_F64[] values) {
        int size = (int)
                IntStream.range(0, values.length).filter(i -> values[i] != null).count();
        points = new double[size];
        real = new double[size];
        imaginary = new double[size];
        for (int i = 0, kept = 0; i < values.length; i++) {
            Complex_F64 value = values[i];
            if (value != null) {
                points[kept] = grid[i];
                real[kept] = value.real;
                imaginary[kept++] = value.imaginary;
            }
        }
    }

    /** {@return the number of points} */
    public int size() {
        return points.length;
    }

    /** {@return the delays or the frequencies} */
    public double[] points() {
        return points.clone();
    }

    /** {@return the real part at each point} */
    public double[] real() {
        return real.clone();
    }

    /** {@return the imaginary part at each point} */
    public double[] imaginary() {
        return imaginary.clone();
    }

    /** {@return the value at the point with this index} */
    public Complex_F64 value(int index) {
        return new Complex_F64(real[Checks.inRange("index", index, 0, size() - 1)], imaginary[index]);
    }

    @Override
    public String toString() {
        return size() + " complex values";
    }
}
