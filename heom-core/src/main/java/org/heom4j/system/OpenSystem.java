package org.heom4j.system;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.Lead;
import org.heom4j.bath.PairedExpansion;
import org.heom4j.bath.RotatingBath;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.operator.internal.Matrices;

/**
 * A quantum system with its baths, leads, drives and Lindblad terms. It is immutable. The Hamiltonian is used as given:
 * no reorganization shift is added, and no counter-term unless a bath asks for it.
 */
public final class OpenSystem {
    private final Parts parts;
    private final ZMatrixRMaj hamiltonian;
    private final Units units;
    private final int[] parity;

    private OpenSystem(Parts parts, ZMatrixRMaj given) {
        this.parts = parts;
        this.parity = parts.checkOperators(given);
        this.units = parts.settleUnits();
        ZMatrixRMaj sum = given;
        for (Bath bath : parts.baths) {
            if (bath.counterTerm()) {
                ZMatrixRMaj square = Checks.hermitian("Q²", Matrices.times(bath.coupling(), bath.coupling()));
                sum = Matrices.plus(sum, bath.spectralDensity().reorganizationEnergy(), square);
            }
        }
        this.hamiltonian = sum;
    }

    /** {@return an empty builder} */
    public static Builder builder() {
        return new Builder(new Parts());
    }

    /** {@return a builder that holds this system's parts} Its Hamiltonian is the one given, without counter-terms. */
    public Builder toBuilder() {
        return new Builder(parts);
    }

    /** {@return this system with other baths in place of its own, the correlated ones included} */
    public OpenSystem withBaths(List<Bath> baths) {
        return toBuilder().with(copy -> replace(copy.baths, baths)).build();
    }

    /** {@return this system with other rotating-wave baths in place of its own} */
    public OpenSystem withRotatingBaths(List<RotatingBath> baths) {
        return toBuilder().with(copy -> replace(copy.rotatingBaths, baths)).build();
    }

    /** {@return this system with other leads in place of its own} A bias stays with the lead of the same index. */
    public OpenSystem withLeads(List<Lead> leads) {
        if (!parts.biases.isEmpty() && Checks.present("leads", leads).size() != parts.leads.size()) {
            throw new IllegalArgumentException(Checks.format(
                    "there are %d new leads, but the system's biases belong to %d; give one in place of each",
                    leads.size(), parts.leads.size()));
        }
        return toBuilder().with(copy -> replace(copy.leads, leads)).build();
    }

    private static <T> void replace(List<T> list, List<T> items) {
        list.clear();
        list.addAll(List.copyOf(items));
    }

    /** {@return the number of basis states} */
    public int dimension() {
        return hamiltonian.numRows;
    }

    /** {@return a copy of the Hamiltonian, with the counter-terms that baths ask for and without the drives} */
    public ZMatrixRMaj hamiltonian() {
        return hamiltonian.copy();
    }

    /** {@return the baths, in the order added} Correlated baths stand here as their independent ones. */
    public List<Bath> baths() {
        return Collections.unmodifiableList(parts.baths);
    }

    /** {@return the rotating-wave baths, in the order added} */
    public List<RotatingBath> rotatingBaths() {
        return Collections.unmodifiableList(parts.rotatingBaths);
    }

    /** {@return the leads, in the order added} */
    public List<Lead> leads() {
        return Collections.unmodifiableList(parts.leads);
    }

    /** {@return the shift V(t) of a lead's energies, if it has one} */
    public Optional<Pulse> bias(int lead) {
        return Optional.ofNullable(parts.biases.get(Checks.inRange("lead", lead, 0, parts.leads.size() - 1)));
    }

    /** {@return the drives, in the order added} */
    public List<Drive> drives() {
        return Collections.unmodifiableList(parts.drives);
    }

    /** {@return copies of the jump operators, without the fermionic ones} */
    public List<ZMatrixRMaj> lindblads() {
        return parts.lindblads.stream().map(ZMatrixRMaj::copy).toList();
    }

    /** {@return copies of the jump operators that add or remove a fermion} */
    public List<ZMatrixRMaj> fermionicLindblads() {
        return parts.fermionicLindblads.stream().map(ZMatrixRMaj::copy).toList();
    }

    /** {@return the fermion parity P, a diagonal matrix of ±1} Without fermions it is the identity. */
    public ZMatrixRMaj parity() {
        return Operators.diagonal(Arrays.stream(parity).asDoubleStream().toArray());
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
        List<Eigensystem> motions =
                Stream.concat(Stream.of(Eigensystem.of(hamiltonian)), peaks()).toList();
        return parts.baths.stream()
                .mapToDouble(bath -> motions.stream()
                        .mapToDouble(motion ->
                                Transitions.of(motion, bath.coupling()).getMax())
                        .max()
                        .orElseThrow())
                .toArray();
    }

    private Stream<Eigensystem> peaks() {
        return parts.drives.stream()
                .map(drive -> Eigensystem.of(Matrices.scaled(drive.pulse().knownPeak(), 0, drive.operator())));
    }

    /** {@return the modes of each lead, chosen for the energies at which this system takes up particles} */
    public List<PairedExpansion> leadExpansions() {
        if (parts.leads.isEmpty()) {
            return List.of();
        }
        double bias = parts.biases.values().stream()
                .mapToDouble(Pulse::knownPeak)
                .max()
                .orElse(0);
        double[] range = exchanged(parts.leads.stream().map(Lead::coupling).toList());
        return Lead.expand(parts.leads, range[0] - bias, range[1] + bias);
    }

    /** {@return the modes of each rotating-wave bath, chosen for the energies that it takes from this system} */
    public List<PairedExpansion> rotatingExpansions() {
        return parts.rotatingBaths.stream()
                .map(bath -> {
                    double[] range = exchanged(List.of(bath.coupling()));
                    return bath.expand(range[0], range[1]);
                })
                .toList();
    }

    /** Returns the least and largest energy that the operators take, widened by what drives, baths and jumps add. */
    private double[] exchanged(List<ZMatrixRMaj> operators) {
        Eigensystem motion = Eigensystem.of(hamiltonian);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        operators.forEach(operator -> range.combine(Transitions.of(motion, operator)));
        double margin = Double.isNaN(parts.frequency) ? 0 : parts.frequency;
        for (Eigensystem peak : peaks().toList()) {
            margin += peak.values()[dimension() - 1] - peak.values()[0];
        }
        for (Bath bath : parts.baths) {
            margin += 2
                    * Math.abs(bath.spectralDensity().reorganizationEnergy())
                    * Math.pow(Matrices.largest(bath.coupling()), 2);
        }
        margin += Stream.concat(parts.lindblads.stream(), parts.fermionicLindblads.stream())
                .mapToDouble(jump -> Math.pow(Matrices.largest(jump), 2))
                .sum();
        return new double[] {range.getMin() - margin, range.getMax() + margin};
    }

    /** Collects the parts of a system. It is immutable: each call returns a new builder, and copies its matrix. */
    public static final class Builder {
        private final Parts parts;

        private Builder(Parts parts) {
            this.parts = parts;
        }

        private Builder with(Consumer<Parts> change) {
            Parts copy = parts.copy();
            change.accept(copy);
            return new Builder(copy);
        }

        /** {@return a builder with this Hermitian Hamiltonian, which is required} */
        public Builder hamiltonian(ZMatrixRMaj hamiltonian) {
            return with(copy -> copy.hamiltonian = Checks.hermitian("hamiltonian", hamiltonian));
        }

        /** {@return a builder with one more bath, independent of the others} */
        public Builder bath(Bath bath) {
            return with(copy -> copy.baths.add(Checks.present("bath", bath)));
        }

        /** {@return a builder with the independent baths that make up these correlated ones} */
        public Builder correlatedBaths(CorrelatedBaths baths) {
            return with(copy ->
                    copy.baths.addAll(Checks.present("correlatedBaths", baths).baths()));
        }

        /** {@return a builder with one more rotating-wave bath} */
        public Builder rotatingBath(RotatingBath bath) {
            return with(copy -> copy.rotatingBaths.add(Checks.present("rotatingBath", bath)));
        }

        /** {@return a builder with one more lead} */
        public Builder lead(Lead lead) {
            return with(copy -> copy.leads.add(Checks.present("lead", lead)));
        }

        /**
         * {@return a builder with one more lead, whose band and chemical potential both move by V(t)} As with a drive,
         * the system then has no steady state.
         */
        public Builder lead(Lead lead, Pulse bias) {
            return lead(lead).with(copy -> copy.biases.put(parts.leads.size(), Checks.present("bias", bias)));
        }

        /** {@return a builder with one more term pulse(t) × operator in the Hamiltonian; the operator is Hermitian} */
        public Builder drive(ZMatrixRMaj operator, Pulse pulse) {
            Drive drive = new Drive(Checks.hermitian("drive operator", operator), Checks.present("pulse", pulse));
            return with(copy -> copy.drives.add(drive));
        }

        /** {@return a builder with one more term cρc† − ½{c†c, ρ}; c†c is an energy, like a bath's rates} */
        public Builder lindblad(ZMatrixRMaj jump) {
            return with(copy -> copy.lindblads.add(Checks.square("jump operator", jump)));
        }

        /** {@return a builder with one more Lindblad term whose c adds or removes a fermion, such as √κ d} */
        public Builder fermionicLindblad(ZMatrixRMaj jump) {
            return with(copy -> copy.fermionicLindblads.add(Checks.square("fermionic jump operator", jump)));
        }

        /**
         * {@return a builder with the fermion parity P, a diagonal matrix of ±1} By default it is found from the
         * operators, which can leave it open for states that no lead and no term of H joins.
         */
        public Builder parity(ZMatrixRMaj parity) {
            return with(copy -> copy.parity = Parity.signs(parity));
        }

        /**
         * {@return a builder with these units} They are natural by default, or spectroscopic if a temperature is in
         * kelvin. A temperature in kelvin is read in the units that are set here.
         */
        public Builder units(Units units) {
            return with(copy -> copy.units = Checks.present("units", units));
        }

        /** {@return a builder with this Ω<sub>s</sub> for every bath; set it when a {@link Pulse#of} drive is faster than H} */
        public Builder systemFrequency(double frequency) {
            return with(copy -> copy.frequency = Checks.nonNegative("systemFrequency", frequency));
        }

        /** {@return the system, once its parts are found to agree in dimension, units and fermion parity} */
        public OpenSystem build() {
            if (parts.hamiltonian == null) {
                throw new IllegalStateException("the system has no Hamiltonian; call hamiltonian(h)");
            }
            return new OpenSystem(parts.copy(), parts.hamiltonian);
        }
    }
}
