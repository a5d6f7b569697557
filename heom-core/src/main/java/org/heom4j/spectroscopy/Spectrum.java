package org.heom4j.spectroscopy;

import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.transform.Trace;

/**
 * A signal R(t) and its spectrum S(ω) = Re ∫₀^∞ e^(i(ω − ω₀)t) R(t) dt, where ω₀ is the {@link #frame}. A spectrum has
 * the unit of a dipole squared times a time, and no prefactor of ω or ω³. Immutable.
 */
public final class Spectrum extends Signal {
    private final Trace trace;

    Spectrum(Trace trace) {
        super(trace);
        this.trace = trace;
    }

    /** {@return S at each of the {@link #frequencies}} */
    public double[] values() {
        return trace.values();
    }

    /** {@return S at a frequency, which need not be on the axis} */
    public double value(double frequency) {
        return transform(Checks.finite("frequency", frequency)).getReal(0, 0);
    }

    /** {@return the imaginary part of the transform, the dispersive line shape, at each of the {@link #frequencies}} */
    public double[] imaginary() {
        return CommonOps_ZDRM.imaginary(transform(conditions.frequencies()), null).data;
    }

    /** {@return R at each of the {@link #times}, in the rotating frame} */
    public Complex_F64[] timeDomain() {
        ZMatrixRMaj signal = trace.signal();
        Complex_F64[] values = new Complex_F64[signal.numRows];
        for (int j = 0; j < values.length; j++) {
            values[j] = new Complex_F64(signal.getReal(j, 0), signal.getImag(j, 0));
        }
        return values;
    }

    private ZMatrixRMaj transform(double... frequencies) {
        return conditions.fourier().transform(frequencies, trace.signal());
    }
}
