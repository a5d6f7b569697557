package org.heom4j.bath.internal;

import java.util.List;

/** One summand of a spectral density. Its {@code toString} names it and its parameters. */
public interface Term {
    /** Returns J(ω)/ω for ω ≥ 0. At ω = 0 it is the limit, which may be infinite. */
    double ratio(double frequency);

    /** Returns λ = (1/π) ∫₀^∞ J(ω)/ω dω. */
    double reorganizationEnergy();

    /** Returns positive frequencies that bracket every feature of J, so that no quadrature steps over one. */
    double[] landmarks();

    /** Returns the poles of a rational J, and nothing for any other. */
    default List<Resonance> resonances() {
        return List.of();
    }

    /** Returns the size of poles whose modes cancel against the Bose modes around them, or 0 if there are none. */
    default double broadPoles() {
        return 0;
    }

    /** Returns the limit of ω J(ω) at infinite frequency, if J is rational. */
    default double tail() {
        return 0;
    }
}
