package org.heom4j.spectroscopy;

/** The two directions in which a third-order signal is detected. */
public enum Phasing {
    /** k<sub>I</sub> = −k₁ + k₂ + k₃, the photon echo: the signal goes as e^(+iω₁t₁ − iω₃t₃). */
    REPHASING,

    /** k<sub>II</sub> = k₁ − k₂ + k₃: the signal goes as e^(−iω₁t₁ − iω₃t₃). */
    NON_REPHASING
}
