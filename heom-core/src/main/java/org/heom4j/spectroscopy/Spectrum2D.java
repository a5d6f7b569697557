package org.heom4j.spectroscopy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.transform.Conditions;
import org.heom4j.spectroscopy.internal.transform.Plane;
import org.heom4j.spectroscopy.internal.transform.Quality;

/**
 * The 2D spectrum at one waiting time, or a part of it:
 * S(ω₁, ω₃) = Re ∬ e^(iω₃t₃) [e^(−iω₁t₁) R<sub>I</sub> + e^(iω₁t₁) R<sub>II</sub>] dt₁ dt₃.
 *
 * <p>In every array and matrix the first index is excitation (ω₁ or t₁) and the second is detection (ω₃ or t₃). Bleach
 * and stimulated emission are positive and excited-state absorption is negative. Immutable.
 */
public final class Spectrum2D {
    private final Conditions conditions;
    private final double waitingTime;
    private final List<Plane> signals;
    private final Set<Phasing> phasings;
    private final Set<Pathway> pathways;

    Spectrum2D(
            Conditions conditions,
            double waitingTime,
            List<Plane> signals,
            Set<Phasing> phasings,
            Set<Pathway> pathways) {
        this.conditions = conditions;
        this.waitingTime = waitingTime;
        this.signals = signals;
        this.phasings = phasings;
        this.pathways = pathways;
    }

    /** {@return the waiting time t₂} */
    public double waitingTime() {
        return waitingTime;
    }

    /** {@return the frequencies of both axes, on the same scale as the site energies} */
    public double[] frequencies() {
        return conditions.frequencies().clone();
    }

    /** {@return the times of both axes of {@link #timeDomain}} */
    public double[] times() {
        return conditions.grid().times();
    }

    /** {@return the rephasing or the non-rephasing part of this spectrum} */
    public Spectrum2D only(Phasing phasing) {
        Set<Phasing> kept = EnumSet.of(Checks.present("phasing", phasing));
        return new Spectrum2D(conditions, waitingTime, signals, among(phasings, kept), pathways);
    }

    /** {@return the part of this spectrum that the given pathways make} */
    public Spectrum2D only(Pathway pathway, Pathway... more) {
        Set<Pathway> kept = EnumSet.of(Checks.present("pathway", pathway), more);
        return new Spectrum2D(conditions, waitingTime, signals, phasings, among(pathways, kept));
    }

    private static <T> Set<T> among(Set<T> held, Set<T> wanted) {
        if (!held.containsAll(wanted)) {
            throw new IllegalArgumentException(
                    wanted + " is asked of a part that holds only " + held + "; select from the whole spectrum");
        }
        return wanted;
    }

    /** {@return S, with [i][j] at ω₁ = {@code frequencies()[i]} and ω₃ = {@code frequencies()[j]}} */
    public double[][] values() {
        return Plane.rows(transform(conditions.frequencies(), conditions.frequencies()), false);
    }

    /** {@return the imaginary part of the transform, laid out like {@link #values}} */
    public double[][] imaginary() {
        return Plane.rows(transform(conditions.frequencies(), conditions.frequencies()), true);
    }

    /** {@return S at the excitation frequency ω₁ and the detection frequency ω₃, which need not be on the axis} */
    public double value(double excitation, double detection) {
        return transform(one("excitation", excitation), one("detection", detection))
                .getReal(0, 0);
    }

    /** {@return S along ω₃ at one excitation frequency ω₁, which need not be on the axis} */
    public double[] sliceAtExcitation(double frequency) {
        return Quality.realParts(transform(one("frequency", frequency), conditions.frequencies()));
    }

    /** {@return S along ω₁ at one detection frequency ω₃, which need not be on the axis} */
    public double[] sliceAtDetection(double frequency) {
        return Quality.realParts(transform(conditions.frequencies(), one("frequency", frequency)));
    }

    /** {@return S along ω₁ = ω₃} */
    public double[] diagonal() {
        double[][] values = values();
        double[] diagonal = new double[values.length];
        Arrays.setAll(diagonal, i -> values[i][i]);
        return diagonal;
    }

    /** {@return R(t₁, t₃) of one phasing, summed over this part's pathways, in the response's rotating frame} */
    public ZMatrixRMaj timeDomain(Phasing phasing) {
        among(phasings, EnumSet.of(Checks.present("phasing", phasing)));
        return Plane.sum(planes(), phasing == Phasing.REPHASING);
    }

    /** The signals come in the order of the phasings, and within each in the order of the pathways. */
    @SuppressWarnings("EnumOrdinal")
    private List<Plane> planes() {
        return phasings.stream()
                .flatMap(phasing -> pathways.stream()
                        .map(pathway -> signals.get(phasing.ordinal() * Pathway.values().length + pathway.ordinal())))
                .toList();
    }

    private static double[] one(String name, double frequency) {
        return new double[] {Checks.finite(name, frequency)};
    }

    private ZMatrixRMaj transform(double[] excitation, double[] detection) {
        return Plane.transform(planes(), conditions.fourier(), excitation, detection);
    }
}
