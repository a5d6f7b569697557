package org.heom4j.spectroscopy;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.transform.Maps;
import org.heom4j.spectroscopy.internal.transform.Plane;

/**
 * The signal in the direction k₁ + k₂ − k₃, and its spectrum S(ω₂, ω₃) = Re ∬ e^(iω₂t₂ + iω₃t₃) R dt₂ dt₃. It vanishes for
 * excitons that neither interact nor block each other. The first index of every array belongs to ω₂ or t₂, the second to
 * the {@link #frequencies} ω₃ or the {@link #times} t₃. Immutable.
 */
public final class DoubleQuantumSpectrum extends Signal {
    private final List<Plane> planes;

    DoubleQuantumSpectrum(Maps maps) {
        super(maps);
        planes = maps.series().get(0);
    }

    /** {@return the axis ω₂ of the two-exciton energies, twice the {@link #frequencies}} */
    public double[] doubleQuantumFrequencies() {
        return Arrays.stream(frequencies()).map(frequency -> 2 * frequency).toArray();
    }

    /** {@return the times t₂, half the {@link #times}} */
    public double[] doubleQuantumTimes() {
        return Arrays.stream(times()).map(time -> time / 2).toArray();
    }

    /** {@return S, with [i][j] at ω₂ = {@code doubleQuantumFrequencies()[i]} and ω₃ = {@code frequencies()[j]}} */
    public double[][] values() {
        return Plane.rows(transform(frequencies(), frequencies()), false);
    }

    /** {@return the imaginary part of the transform, laid out like {@link #values}} */
    public double[][] imaginary() {
        return Plane.rows(transform(frequencies(), frequencies()), true);
    }

    /** {@return S at the two-exciton frequency ω₂ and the detection frequency ω₃, which need not be on the axes} */
    public double value(double doubleQuantum, double detection) {
        double[] half = {Checks.finite("doubleQuantum", doubleQuantum) / 2};
        return transform(half, Checks.finite("detection", detection)).getReal(0, 0);
    }

    /** {@return R(t₂, t₃), in a frame that rotates at twice the {@link #frame} along t₂} */
    public ZMatrixRMaj timeDomain() {
        return Plane.sum(planes, false);
    }

    private ZMatrixRMaj transform(double[] halves, double... detection) {
        return Matrices.scaled(0.5, 0, Plane.transform(planes, conditions.fourier(), halves, detection));
    }
}
