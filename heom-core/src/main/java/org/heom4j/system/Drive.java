package org.heom4j.system;

import org.ejml.data.ZMatrixRMaj;

/** A term f(t)·V of the Hamiltonian, as given to {@link OpenSystem.Builder#drive}. */
public final class Drive {
    private final ZMatrixRMaj operator;
    private final Pulse pulse;

    Drive(ZMatrixRMaj operator, Pulse pulse) {
        this.operator = operator;
        this.pulse = pulse;
    }

    /** {@return a copy of V} */
    public ZMatrixRMaj operator() {
        return operator.copy();
    }

    /** {@return f} */
    public Pulse pulse() {
        return pulse;
    }
}
