package org.heom4j.spectroscopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.Manifolds;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;

/**
 * Coupled two-level sites with transition dipoles and baths:
 * H = Σ ε<sub>i</sub> n<sub>i</sub> + Σ<sub>i&lt;j</sub> [V<sub>ij</sub> (B<sub>i</sub>†B<sub>j</sub> +
 * B<sub>j</sub>†B<sub>i</sub>) + U<sub>ij</sub> n<sub>i</sub>n<sub>j</sub>].
 *
 * <p>Sites count from zero. A bath couples to the sum of n<sub>i</sub> over its sites. The site energies are vertical
 * transition energies: no reorganization shift is added. States with three or more excitons are left out. Immutable.
 */
public final class Aggregate {
    private final Builder settings;
    private final Manifolds manifolds;
    private final double[][] dipoles;
    private final boolean scalarDipoles;
    private final OpenSystem optical;

    private Aggregate(Builder settings, Manifolds manifolds, double[][] dipoles, boolean scalar, OpenSystem optical) {
        this.settings = settings;
        this.manifolds = manifolds;
        this.dipoles = dipoles;
        this.scalarDipoles = scalar;
        this.optical = optical;
    }

    /** {@return a builder that needs site energies and dipoles} */
    public static Builder builder() {
        return new Builder(new Draft());
    }

    /** {@return a builder with this aggregate's settings, as for drawing new site energies} */
    public Builder toBuilder() {
        return settings;
    }

    /** {@return the number of sites} */
    public int sites() {
        return dipoles.length;
    }

    /** {@return the site energies} */
    public double[] siteEnergies() {
        return manifolds.siteEnergies();
    }

    /**
     * {@return the Hamiltonian of one manifold} Two-exciton states are the pairs (0, 1), (0, 2), ..., (1, 2), ...
     *
     * @param excitons 0, 1 or 2
     */
    public ZMatrixRMaj hamiltonian(int excitons) {
        return manifolds.denseHamiltonian(Checks.inRange("excitons", excitons, 0, 2), 0);
    }

    /** {@return the one-exciton manifold and its baths, for energy transfer; energies count from their mean} */
    public OpenSystem excitonSystem() {
        return manifolds.withoutGround(optical);
    }

    Manifolds manifolds() {
        return manifolds;
    }

    /** Returns the ground state and the one-exciton manifold with their baths, which fix the baths' expansions. */
    OpenSystem optical() {
        return optical;
    }

    Optics optics(@Nullable Polarization polarization) {
        double[] z = {0, 0, 1};
        Polarization usual = scalarDipoles ? Polarization.fixed(z, z, z, z) : Polarization.parallel();
        return new Optics(dipoles, polarization == null ? usual : polarization);
    }

    /** A bath and its sites, where no sites stand for a copy of it on each. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Placement(Bath.Builder bath, int[] sites) {}

    /** A builder's settings. No draft changes once a builder holds it. */
    private static final class Draft {
        double[] energies = {};
        double[][] dipoles = {};
        boolean scalarDipoles;
        PairValues couplings = PairValues.uniform("couplings", 0);
        PairValues interactions = PairValues.uniform("interactions", 0);
        List<Placement> baths = new ArrayList<>();

        @Nullable
        Units units;
    }

    /** Collects the settings of an aggregate. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final Draft draft;

        private Builder(Draft draft) {
            this.draft = draft;
        }

        private Builder with(Consumer<Draft> change) {
            Draft next = new Draft();
            next.energies = draft.energies;
            next.dipoles = draft.dipoles;
            next.scalarDipoles = draft.scalarDipoles;
            next.couplings = draft.couplings;
            next.interactions = draft.interactions;
            next.baths = new ArrayList<>(draft.baths);
            next.units = draft.units;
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
            return with(next -> {
                next.couplings = PairValues.of("hamiltonian", matrix);
                next.energies = next.couplings.diagonal();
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
            double[][] copy = new double[Checks.present("dipoles", dipoles).length][];
            for (int site = 0; site < copy.length; site++) {
                copy[site] = Checks.finite("dipoles[" + site + "]", dipoles[site]);
                if (copy[site].length != 3) {
                    throw new IllegalArgumentException(
                            "dipoles[" + site + "] is " + Arrays.toString(copy[site]) + "; give {x, y, z}");
                }
            }
            return with(next -> {
                next.dipoles = copy;
                next.scalarDipoles = false;
            });
        }

        /**
         * {@return a builder in which each site has one more bath, independent of the others}
         *
         * @param bath a spectral density, a temperature and perhaps a decomposition; the coupling is set here
         */
        public Builder bathOnEachSite(Bath.Builder bath) {
            return with(next -> next.baths.add(new Placement(Checks.present("bath", bath), new int[0])));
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
            return with(next -> next.baths.add(new Placement(Checks.present("bath", bath), copy)));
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
            int n = draft.energies.length;
            if (n == 0) {
                throw new IllegalStateException("the aggregate has no sites; call siteEnergies or hamiltonian");
            }
            checkDipoles(n);
            List<Bath> baths = new ArrayList<>();
            List<double[]> members = new ArrayList<>();
            for (Placement placement : draft.baths) {
                List<int[]> groups = placement.sites().length > 0
                        ? List.of(placement.sites())
                        : IntStream.range(0, n)
                                .mapToObj(site -> new int[] {site})
                                .toList();
                for (int[] sites : groups) {
                    double[] coupling = new double[n + 1];
                    for (int site : sites) {
                        coupling[1 + Checks.inRange("a site of bath " + baths.size(), site, 0, n - 1)] = 1;
                    }
                    members.add(Arrays.copyOfRange(coupling, 1, n + 1));
                    baths.add(placement
                            .bath()
                            .coupling(Operators.diagonal(coupling))
                            .build());
                }
            }
            Manifolds manifolds =
                    new Manifolds(draft.energies, draft.couplings.matrix(n), draft.interactions.matrix(n), members);
            OpenSystem.Builder optical = OpenSystem.builder().hamiltonian(manifolds.groundAndSingles());
            for (Bath bath : baths) {
                optical = optical.bath(bath);
            }
            if (draft.units != null) {
                optical = optical.units(draft.units);
            }
            return new Aggregate(this, manifolds, draft.dipoles, draft.scalarDipoles, optical.build());
        }

        private void checkDipoles(int sites) {
            if (draft.dipoles.length == 0) {
                throw new IllegalStateException("the aggregate has no dipoles; call dipoles with one for each site");
            }
            if (draft.dipoles.length != sites) {
                throw new IllegalArgumentException(Checks.format(
                        "dipoles has %d entries, but there are %d sites; give one for each site, zero for a dark one",
                        draft.dipoles.length, sites));
            }
            if (Arrays.stream(draft.dipoles).flatMapToDouble(Arrays::stream).allMatch(c -> c == 0)) {
                throw new IllegalArgumentException("all dipoles are zero, so there is no signal; give one that is not");
            }
        }
    }
}
