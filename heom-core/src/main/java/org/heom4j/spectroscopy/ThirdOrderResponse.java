package org.heom4j.spectroscopy;

import java.util.EnumSet;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/** The third-order response R(t₁, t₂, t₃) to three impulsive pulses, at each waiting time t₂ asked for. Immutable. */
public final class ThirdOrderResponse extends Signal {
    private final double[] waitingTimes;

    private final List<Responses> signals;

    ThirdOrderResponse(Conditions conditions, double[] waitingTimes, List<Responses> signals) {
        super(conditions);
        this.waitingTimes = waitingTimes;
        this.signals = List.copyOf(signals);
    }

    /** {@return the waiting times t₂} */
    public double[] waitingTimes() {
        return waitingTimes.clone();
    }

    /** {@return the 2D spectrum at {@code waitingTimes()[index]}, with all pathways and both phasings} */
    public Spectrum2D spectrum(int index) {
        Checks.inRange("the index of the waiting time", index, 0, waitingTimes.length - 1);
        return new Spectrum2D(
                conditions,
                waitingTimes[index],
                signals.get(index),
                EnumSet.allOf(Phasing.class),
                EnumSet.allOf(Pathway.class));
    }

    @Override
    Quality judge() {
        Fourier fourier = conditions.fourier();
        double[] frequencies = conditions.frequencies();
        Fourier.Weights whole = fourier.weights(frequencies);
        Fourier.Weights tail = fourier.tail(frequencies);
        List<Fourier.Weights> corrections = fourier.lastCorrections(frequencies);
        int size = frequencies.length * frequencies.length;
        double[] values = new double[size * waitingTimes.length];
        double cutOff = 0;
        double sampling = 0;
        for (int w = 0; w < waitingTimes.length; w++) {
            Spectrum2D spectrum = spectrum(w);
            System.arraycopy(Quality.realParts(spectrum.transform(whole, whole)), 0, values, w * size, size);
            cutOff = Math.max(cutOff, alongBothAxes(spectrum, tail, whole));
            sampling = Math.max(
                    sampling,
                    corrections.stream()
                            .mapToDouble(term -> alongBothAxes(spectrum, term, whole))
                            .sum());
        }
        ZMatrixRMaj emission = spectrum(0).only(Pathway.STIMULATED_EMISSION).timeDomain(Phasing.REPHASING);
        return Quality.relative(values, fourier.absoluteVolume(emission), cutOff, sampling);
    }

    private static double alongBothAxes(Spectrum2D spectrum, Fourier.Weights part, Fourier.Weights whole) {
        return Matrices.largest(spectrum.transform(part, whole)) + Matrices.largest(spectrum.transform(whole, part));
    }
}
