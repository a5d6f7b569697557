package org.heom4j.spectroscopy;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.adjoint.Sensitivity;
import org.heom4j.internal.equation.Operator;
import org.heom4j.operator.internal.Checks;

/**
 * The derivatives of one real function F of a linear spectrum, with respect to all parameters of the aggregate. Depth,
 * frame, grid and the baths' modes are held fixed. It is immutable.
 */
public final class SpectrumGradient {
    private final int sites;
    private final Sensitivity sensitivity;

    SpectrumGradient(int sites, Sensitivity sensitivity) {
        this.sites = sites;
        this.sensitivity = sensitivity;
    }

    /** {@return dF/dε, where the N×N Hamiltonian of the sites becomes H + ε·term; the term is Hermitian} */
    public double hamiltonian(ZMatrixRMaj term) {
        Checks.hermitian("term", Checks.square("term", term, sites));
        Operator.Builder excited = new Operator.Builder(sites + 1);
        for (int i = 0; i < sites; i++) {
            for (int j = 0; j < sites; j++) {
                excited.add(i + 1, j + 1, term.getReal(i, j), term.getImag(i, j));
            }
        }
        return sensitivity.hamiltonian(excited.build());
    }

    /** {@return dF/ds at s = 1, where s multiplies a bath's spectral density and H stays as it is; that is λ dF/dλ} */
    public double bathStrength(int bath) {
        return sensitivity.bathStrength(bath);
    }
}
