package org.heom4j.spectroscopy.internal.transform;

import org.ejml.data.ZMatrixRMaj;

/** A signal of one time. */
public final class Trace extends Recording {
    private final ZMatrixRMaj signal;
    private final ZMatrixRMaj envelope;

    /** Takes two columns: the signal, and the size that it would have if its terms did not cancel. */
    public Trace(Conditions conditions, ZMatrixRMaj signal, ZMatrixRMaj envelope) {
        super(conditions);
        this.signal = signal;
        this.envelope = envelope;
    }

    /** Returns the column itself. */
    public ZMatrixRMaj signal() {
        return signal;
    }

    /** Returns a copy of the spectrum. */
    public double[] values() {
        return quality().parts().get(0).values().clone();
    }

    @Override
    Quality judge(double[] frequencies) {
        Fourier fourier = conditions().fourier();
        return Quality.ofColumns(fourier, frequencies, signal, fourier.absoluteArea(envelope), 0);
    }
}
