package org.heom4j.system;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * A quantum system with its baths, drives and Lindblad terms. It is immutable. The Hamiltonian is used as given: no
 * reorganization shift or counter-term is added.
 */
public final class OpenSystem {
    /** A matrix element of Q below this fraction of the largest connects nothing. */
    private static final double UNCONNECTED = 1e-9;

    private final Builder parts;
    private final ZMatrixRMaj hamiltonian;
    private final Units units;

    private OpenSystem(Builder parts, ZMatrixRMaj hamiltonian, Units units) {
        this.parts = parts;
        this.hamiltonian = hamiltonian;
        this.units = units;
    }

    /** {@return an empty builder} */
    public static Builder builder() {
        return new Builder(null, List.of(), List.of(), List.of(), null, Double.NaN);
    }

    /** {@return a builder that holds this system's parts} */
    public Builder toBuilder() {
        return parts.units(units);
    }

    /** {@return this system with other baths in place of its own} */
    public OpenSystem withBaths(List<Bath> baths) {
        return new Builder(hamiltonian, List.copyOf(baths), parts.drives, parts.lindblads, units, parts.frequency)
                .build();
    }

    /** {@return the number of basis states} */
    public int dimension() {
        return hamiltonian.numRows;
    }

    /** {@return a copy of the Hamiltonian, without the drives} */
    public ZMatrixRMaj hamiltonian() {
        return hamiltonian.copy();
    }

    /** {@return the baths, in the order added} */
    public List<Bath> baths() {
        return parts.baths;
    }

    /** {@return the drives, in the order added} */
    public List<Drive> drives() {
        return parts.drives;
    }

    /** {@return copies of the jump operators} */
    public List<ZMatrixRMaj> lindblads() {
        return parts.lindblads.stream().map(ZMatrixRMaj::copy).toList();
    }

    /** {@return the units of energy and time} */
    public Units units() {
        return units;
    }

    /**
     * Gives the frequency Ω<sub>s</sub> that the accuracy criterion holds each bath's residue against: the largest gap
     * between eigenstates of H that the bath's coupling connects, unless the builder set another. A Gaussian or square
     * drive counts in the same way where its own gap, at its peak, is larger.
     *
     * @return Ω<sub>s</sub> for each bath, as an energy
     */
    public double[] systemFrequencies() {
        if (!Double.isNaN(parts.frequency) || parts.baths.isEmpty()) {
            return parts.baths.stream().mapToDouble(bath -> parts.frequency).toArray();
        }
        Stream<ZMatrixRMaj> peaks =
                parts.drives.stream().map(drive -> Matrices.scaled(drive.pulse().knownPeak(), 0, drive.operator()));
        List<Eigensystem> motions = Stream.concat(Stream.of(hamiltonian), peaks)
                .map(Eigensystem::of)
                .toList();
        return parts.baths.stream()
                .mapToDouble(bath -> motions.stream()
                        .mapToDouble(m -> largestGap(m.values(), Matrices.inBasis(bath.coupling(), m.vectors())))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    private static double largestGap(double[] energies, ZMatrixRMaj coupling) {
        double floor = UNCONNECTED * Matrices.largest(coupling);
        double gap = 0;
        for (int i = 0; i < energies.length; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.hypot(coupling.getReal(i, j), coupling.getImag(i, j)) > floor) {
                    gap = Math.max(gap, energies[i] - energies[j]);
                }
            }
        }
        return gap;
    }

    /** Collects the parts of a system. It is immutable: each call returns a new builder, and copies its matrix. */
    public static final class Builder {
        private final @Nullable ZMatrixRMaj hamiltonian;
        private final List<Bath> baths;
        private final List<Drive> drives;
        private final List<ZMatrixRMaj> lindblads;
        private final @Nullable Units units;
        private final double frequency;

        private Builder(
                @Nullable ZMatrixRMaj hamiltonian,
                List<Bath> baths,
                List<Drive> drives,
                List<ZMatrixRMaj> lindblads,
                @Nullable Units units,
                double frequency) {
            this.hamiltonian = hamiltonian;
            this.baths = baths;
            this.drives = drives;
            this.lindblads = lindblads;
            this.units = units;
            this.frequency = frequency;
        }

        /** {@return a builder with this Hermitian Hamiltonian, which is required} */
        public Builder hamiltonian(ZMatrixRMaj hamiltonian) {
            return new Builder(
                    Checks.hermitian("hamiltonian", hamiltonian), baths, drives, lindblads, units, frequency);
        }

        /** {@return a builder with one more bath, independent of the others} */
        public Builder bath(Bath bath) {
            return new Builder(
                    hamiltonian, plus(baths, Checks.present("bath", bath)), drives, lindblads, units, frequency);
        }

        /** {@return a builder with one more term pulse(t) × operator in the Hamiltonian; the operator is Hermitian} */
        public Builder drive(ZMatrixRMaj operator, Pulse pulse) {
            Drive drive = new Drive(Checks.hermitian("drive operator", operator), Checks.present("pulse", pulse));
            return new Builder(hamiltonian, baths, plus(drives, drive), lindblads, units, frequency);
        }

        /** {@return a builder with one more term cρc† − ½{c†c, ρ}; c†c is an energy, like a bath's rates} */
        public Builder lindblad(ZMatrixRMaj jump) {
            return new Builder(
                    hamiltonian,
                    baths,
                    drives,
                    plus(lindblads, Checks.square("jump operator", jump)),
                    units,
                    frequency);
        }

        /** {@return a builder with these units; they are natural by default, or spectroscopic if a bath is in kelvin} */
        public Builder units(Units units) {
            return new Builder(hamiltonian, baths, drives, lindblads, Checks.present("units", units), frequency);
        }

        /** {@return a builder with this Ω<sub>s</sub> for every bath; set it when a {@link Pulse#of} drive is faster than H} */
        public Builder systemFrequency(double frequency) {
            return new Builder(
                    hamiltonian, baths, drives, lindblads, units, Checks.nonNegative("systemFrequency", frequency));
        }

        private static <T> List<T> plus(List<T> list, T item) {
            return Stream.concat(list.stream(), Stream.of(item)).toList();
        }

        /** {@return the system, once its parts are found to agree in dimension and units} */
        public OpenSystem build() {
            if (hamiltonian == null) {
                throw new IllegalStateException("the system has no Hamiltonian; call hamiltonian(h)");
            }
            int d = hamiltonian.numRows;
            Units agreed = units;
            for (int b = 0; b < baths.size(); b++) {
                Checks.square("coupling of bath " + b, baths.get(b).coupling(), d);
                Optional<Units> own = baths.get(b).units();
                if (agreed != null && own.isPresent() && own.get() != agreed) {
                    throw new IllegalArgumentException("the temperature of bath " + b + " is in " + own.get()
                            + " units, but the system is in " + agreed
                            + " units; use kelvin(T) with cm⁻¹ and fs, and temperature(T) with natural units");
                }
                agreed = own.isPresent() ? own.get() : agreed;
            }
            for (int i = 0; i < drives.size(); i++) {
                Checks.square("operator of drive " + i, drives.get(i).operator(), d);
            }
            for (int i = 0; i < lindblads.size(); i++) {
                Checks.square("jump operator " + i, lindblads.get(i), d);
            }
            return new OpenSystem(this, hamiltonian, agreed == null ? Units.NATURAL : agreed);
        }
    }
}
