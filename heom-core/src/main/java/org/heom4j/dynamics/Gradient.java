package org.heom4j.dynamics;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.adjoint.Sensitivity;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.run.Model;
import org.heom4j.operator.internal.Checks;

/**
 * The derivatives of one real function F of a result, with respect to all parameters of the model. They are those of the
 * hierarchy as it was truncated, with the baths' modes held fixed. It is immutable.
 */
public final class Gradient {
    private final Model model;
    private final Sensitivity sensitivity;
    private final List<double[]> pulses;

    Gradient(Model model, Sensitivity sensitivity, List<double[]> pulses) {
        this.model = model;
        this.sensitivity = sensitivity;
        this.pulses = pulses;
    }

    /** {@return dF/dε, where the Hamiltonian becomes H + ε·term; the term is Hermitian} */
    public double hamiltonian(ZMatrixRMaj term) {
        ZMatrixRMaj checked = Checks.hermitian("term", Checks.square("term", term, model.dimension()));
        return sensitivity.hamiltonian(Operator.of(model.basis().inward(checked)));
    }

    /** {@return dF/ds at s = 1, where s multiplies a bath's spectral density and H stays as it is; that is λ dF/dλ} */
    public double bathStrength(int bath) {
        return sensitivity.bathStrength(bath);
    }

    /**
     * Gives the derivatives with respect to the samples of a drive's pulse.
     *
     * @param drive the drive, in the order added; its pulse comes from {@link org.heom4j.system.Pulse#samples}
     * @return dF/dy for each sample y
     */
    public double[] pulseSamples(int drive) {
        if (drive < 0 || drive >= pulses.size() || pulses.get(drive).length == 0) {
            throw new IllegalArgumentException("drive " + drive + " is not one of the " + pulses.size()
                    + " drives, or has no samples; make its pulse with Pulse.samples");
        }
        return pulses.get(drive).clone();
    }
}
