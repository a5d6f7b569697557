package org.heom4j.spectroscopy;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.model.Blueprint;
import org.heom4j.spectroscopy.internal.model.Dipoles;
import org.heom4j.spectroscopy.internal.model.ExcitonModel;
import org.heom4j.spectroscopy.internal.model.LinearSignal;
import org.heom4j.spectroscopy.internal.model.Optics;
import org.heom4j.spectroscopy.internal.model.PairValues;
import org.heom4j.system.OpenSystem;

/**
 * Coupled two-level sites with transition dipoles and baths:
 * H = Σ ε<sub>i</sub> n<sub>i</sub> + Σ<sub>i&lt;j</sub> [V<sub>ij</sub> B<sub>i</sub>†B<sub>j</sub> +
 * V<sub>ij</sub>* B<sub>j</sub>†B<sub>i</sub> + U<sub>ij</sub> n<sub>i</sub>n<sub>j</sub>].
 *
 * <p>Sites count from zero. A matrix A with a row for each site stands for Σ A<sub>ij</sub> B<sub>i</sub>†B<sub>j</sub>. The
 * site energies are vertical transition energies: no reorganization shift is added, unless a bath asks for its
 * counter-term. States with three or more excitons are left out. Immutable.
 */
public final class Aggregate {
    private final Builder settings;
    private final ExcitonModel model;

    private Aggregate(Builder settings, ExcitonModel model) {
        this.settings = settings;
        this.model = model;
    }

    /** {@return a builder that needs site energies and dipoles} */
    public static Builder builder() {
        return new Builder(new Blueprint());
    }

    /** {@return a builder with this aggregate's settings, as for drawing new site energies} */
    public Builder toBuilder() {
        return settings;
    }

    /** {@return the number of sites} */
    public int sites() {
        return model.sites();
    }

    /** {@return the site energies} */
    public double[] siteEnergies() {
        return model.siteEnergies();
    }

    /**
     * {@return the Hamiltonian of one manifold, with any counter-terms} Two-exciton states are the pairs (0, 1), (0, 2), ..., (1, 2), ...
     *
     * @param excitons 0, 1 or 2
     */
    public ZMatrixRMaj hamiltonian(int excitons) {
        return model.hamiltonian(Checks.inRange("excitons", excitons, 0, 2));
    }

    /**
     * {@return the one-exciton manifold with its baths and Lindblad terms, for energy transfer} Energies count from their
     * mean. Lifetimes are left out, since there is no ground state to decay to.
     */
    public OpenSystem excitonSystem() {
        return model.excitonSystem();
    }

    ExcitonModel model() {
        return model;
    }

    /** Returns the dipoles in the default fields. */
    Optics optics() {
        double[] z = {0, 0, 1};
        Polarization usual = settings.draft.scalarDipoles ? Polarization.fixed(z, z, z, z) : Polarization.parallel();
        return new Optics(new Dipoles(settings.draft.dipoles), usual.fields());
    }

    LinearSignal circularDichroism() {
        if (settings.draft.scalarDipoles || settings.draft.positions.length == 0) {
            throw new IllegalStateException(
                    "circular dichroism needs the aggregate's geometry; call positions and dipoles with {x, y, z} for each site");
        }
        return new Dipoles(settings.draft.dipoles).circularDichroism(settings.draft.positions);
    }

    /** Collects the settings of an aggregate. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final Blueprint draft;

        private Builder(Blueprint draft) {
            this.draft = draft;
        }

        private Builder with(Consumer<Blueprint> change) {
            Blueprint next = draft.copy();
            change.accept(next);
            return new Builder(next);
        }

        /** {@return a builder with one transition energy ε for each site, in the laboratory frame or any other} */
        public Builder siteEnergies(double... energies) {
            return with(next -> next.energies = Checks.finite("siteEnergies", energies));
        }

        /** {@return a builder with the coupling V between two different sites; couplings not given are zero} */
        public Builder coupling(int site, int other, double value) {
            return with(next -> next.couplings = draft.couplings.with(site, other, value));
        }

        /** {@return a builder with all couplings V, from a symmetric matrix with a zero diagonal} */
        public Builder couplings(double[][] matrix) {
            return with(
                    next -> next.couplings = PairValues.of("couplings", matrix).withZeroDiagonal());
        }

        /** {@return a builder with the site energies and the couplings of a symmetric one-exciton Hamiltonian} */
        public Builder hamiltonian(double[][] matrix) {
            return hamiltonian(PairValues.of("hamiltonian", matrix));
        }

        /** {@return a builder with the site energies and the complex couplings of a Hermitian one-exciton Hamiltonian} */
        public Builder hamiltonian(ZMatrixRMaj matrix) {
            return hamiltonian(PairValues.of("hamiltonian", matrix));
        }

        private Builder hamiltonian(PairValues matrix) {
            return with(next -> {
                next.couplings = matrix;
                next.energies = matrix.diagonal();
            });
        }

        /** {@return a builder in which any two excitons interact with the energy U; the default is zero} */
        public Builder interaction(double value) {
            return with(next -> next.interactions = PairValues.uniform("interaction", value));
        }

        /** {@return a builder in which excitons on two different sites interact with the energy U} */
        public Builder interaction(int site, int other, double value) {
            return with(next -> next.interactions = draft.interactions.with(site, other, value));
        }

        /**
         * {@return a builder with one scalar transition dipole for each site} Scalar dipoles lie along z. Unless the
         * spectrometer is given a polarization, so do all fields, and nothing is averaged.
         */
        public Builder dipoles(double... dipoles) {
            return with(next -> {
                next.dipoles = Arrays.stream(Checks.finite("dipoles", dipoles))
                        .mapToObj(z -> new double[] {0, 0, z})
                        .toArray(double[][]::new);
                next.scalarDipoles = true;
            });
        }

        /**
         * {@return a builder with one transition dipole {x, y, z} for each site} Unless the spectrometer is given a
         * polarization, signals are those of an isotropic sample in parallel fields.
         */
        public Builder dipoles(double[][] dipoles) {
            return with(next -> {
                next.dipoles = vectors("dipoles", dipoles);
                next.scalarDipoles = false;
            });
        }

        /** {@return a builder with the centre {x, y, z} of each site, in any unit; only circular dichroism needs them} */
        public Builder positions(double[][] positions) {
            return with(next -> next.positions = vectors("positions", positions));
        }

        private static double[][] vectors(String name, double[][] given) {
            double[][] copy = new double[Checks.present(name, given).length][];
            for (int site = 0; site < copy.length; site++) {
                copy[site] = Checks.finite(name + "[" + site + "]", given[site]);
                if (copy[site].length != 3) {
                    throw new IllegalArgumentException(
                            name + "[" + site + "] is " + Arrays.toString(copy[site]) + "; give {x, y, z}");
                }
            }
            return copy;
        }

        /**
         * {@return a builder in which each site has one more bath, independent of the others}
         *
         * @param bath a spectral density, a temperature and perhaps a decomposition; the coupling is set here
         */
        public Builder bathOnEachSite(Bath.Builder bath) {
            return with(next -> next.addBath(Checks.present("bath", bath), new int[0]));
        }

        /**
         * {@return a builder with one more bath, on one site or shared by several, which then fluctuate together}
         *
         * @param bath a spectral density, a temperature and perhaps a decomposition; the coupling is set here
         * @param sites at least one site, each once
         */
        public Builder bath(Bath.Builder bath, int... sites) {
            int[] copy = Checks.present("sites", sites).clone();
            if (copy.length == 0 || Arrays.stream(copy).distinct().count() < copy.length) {
                throw new IllegalArgumentException("the bath's sites are " + Arrays.toString(copy)
                        + "; give one or more different sites, or call bathOnEachSite");
            }
            return with(next -> next.addBath(Checks.present("bath", bath), copy));
        }

        /**
         * {@return a builder with one more bath, whose coupling has a row for each site} Its diagonal modulates the site
         * energies, and the rest modulates the couplings between sites.
         */
        public Builder bath(Bath bath) {
            return with(next -> next.addBath(Checks.present("bath", bath)));
        }

        /** {@return a builder with baths whose fluctuations are correlated; each coupling has a row for each site} */
        public Builder correlatedBaths(CorrelatedBaths baths) {
            return with(next -> Checks.present("correlatedBaths", baths).baths().forEach(next::addBath));
        }

        /**
         * {@return a builder in which sites return to the ground state, each by the jump operator B<sub>i</sub>/√τ} That is
         * radiative decay, or a trap that takes the exciton away. The rates of several calls add up.
         *
         * @param time the positive lifetime τ of the population, in the unit of time
         * @param sites different sites, or none for all of them
         */
        public Builder lifetime(double time, int... sites) {
            int[] copy = Checks.present("sites", sites).clone();
            if (Arrays.stream(copy).distinct().count() < copy.length) {
                throw new IllegalArgumentException(
                        "the lifetime's sites are " + Arrays.toString(copy) + "; give each once");
            }
            return with(next -> next.addLifetime(Checks.positive("lifetime", time), copy));
        }

        /**
         * {@return a builder with one more Lindblad term that keeps the number of excitons, such as dephasing or a hop}
         * The jump operator c has a row for each site, and c†c is an energy.
         */
        public Builder lindblad(ZMatrixRMaj jump) {
            return with(next -> next.jumps.add(Checks.square("jump operator", jump)));
        }

        /** {@return a builder with the given units; a bath with a temperature in kelvin sets cm⁻¹ and fs by itself} */
        public Builder units(Units units) {
            return with(next -> next.units = Checks.present("units", units));
        }

        /**
         * {@return the aggregate}
         *
         * @throws IllegalStateException if the site energies or the dipoles are missing
         * @throws IllegalArgumentException if the settings disagree on the number of sites
         */
        public Aggregate build() {
            return new Aggregate(this, draft.model());
        }
    }
}
