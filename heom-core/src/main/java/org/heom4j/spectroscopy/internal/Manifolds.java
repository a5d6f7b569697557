package org.heom4j.spectroscopy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.internal.block.Side;
import org.heom4j.internal.block.Sparse;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;

/**
 * The operators of an aggregate within and between its manifolds of 0, 1 and 2 excitons. A state is the ascending list
 * of its excited sites. Nothing is built until it is asked for, so linear spectra never pay for the pairs.
 */
public final class Manifolds {
    private final double[] energies;
    private final double[][] couplings;
    private final double[][] interactions;

    /** For each bath, 1 on its sites and 0 elsewhere. */
    private final List<double[]> members;

    private final int sites;

    public Manifolds(double[] energies, double[][] couplings, double[][] interactions, List<double[]> members) {
        this.energies = energies;
        this.couplings = couplings;
        this.interactions = interactions;
        this.members = List.copyOf(members);
        sites = energies.length;
    }

    public double[] siteEnergies() {
        return energies.clone();
    }

    public double meanEnergy() {
        return Arrays.stream(energies).average().orElseThrow();
    }

    /** Returns U for every pair of sites. */
    public double[] interactions() {
        return states(2).stream()
                .mapToDouble(pair -> interactions[pair[0]][pair[1]])
                .toArray();
    }

    /** Returns the baths that act on a site. */
    public int[] bathsOf(int site) {
        return IntStream.range(0, members.size())
                .filter(b -> members.get(b)[site] != 0)
                .toArray();
    }

    public int dimension(int excitons) {
        return excitons == 0 ? 1 : excitons == 1 ? sites : sites * (sites - 1) / 2;
    }

    /** Returns where a manifold starts when all three are listed in turn; 3 gives their total dimension. */
    public int offset(int excitons) {
        return IntStream.range(0, excitons).map(this::dimension).sum();
    }

    private List<int[]> states(int excitons) {
        if (excitons == 0) {
            return List.of(new int[0]);
        }
        List<int[]> states = new ArrayList<>();
        for (int i = 0; i < sites; i++) {
            if (excitons == 1) {
                states.add(new int[] {i});
            }
            for (int j = i + 1; excitons == 2 && j < sites; j++) {
                states.add(new int[] {i, j});
            }
        }
        return states;
    }

    private int pair(int site, int other) {
        int low = Math.min(site, other);
        return low * (2 * sites - low - 1) / 2 + Math.max(site, other) - low - 1;
    }

    /** Returns H − frame·Σn within a manifold. */
    private Sparse hamiltonian(int excitons, double frame) {
        List<Sparse.Entry> entries = new ArrayList<>();
        List<int[]> states = states(excitons);
        for (int s = 0; s < states.size(); s++) {
            int[] state = states.get(s);
            double energy = excitons == 2 ? interactions[state[0]][state[1]] : 0;
            for (int k = 0; k < excitons; k++) {
                energy += energies[state[k]] - frame;
                int staying = state[excitons - 1 - k];
                for (int to = 0; to < sites; to++) {
                    if (to != state[k] && to != staying) {
                        entries.add(
                                new Sparse.Entry(s, excitons == 1 ? to : pair(to, staying), couplings[state[k]][to]));
                    }
                }
            }
            entries.add(new Sparse.Entry(s, s, energy));
        }
        return new Sparse(states.size(), states.size(), entries);
    }

    public ZMatrixRMaj denseHamiltonian(int excitons, double frame) {
        return dense(hamiltonian(excitons, frame), 0);
    }

    /** Returns H over the ground state and the one-exciton manifold, in the frame of the mean site energy. */
    public ZMatrixRMaj groundAndSingles() {
        return dense(hamiltonian(1, meanEnergy()), 1);
    }

    private static ZMatrixRMaj dense(Sparse square, int offset) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(square.rows() + offset, square.rows() + offset);
        square.placedAt(offset, offset).forEach(entry -> matrix.setReal(entry.row(), entry.column(), entry.value()));
        return matrix;
    }

    /** Drops the ground state from a system over {@link #groundAndSingles}. */
    public OpenSystem withoutGround(OpenSystem optical) {
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(denseHamiltonian(1, meanEnergy()))
                .units(optical.units());
        for (int b = 0; b < members.size(); b++) {
            Bath bath = optical.baths().get(b);
            system = system.bath(bath.toBuilder()
                    .coupling(Operators.diagonal(members.get(b)))
                    .build());
        }
        return system.build();
    }

    /** Returns one manifold, in a rotating frame. */
    public Side side(int excitons, double frame) {
        return new Side(hamiltonian(excitons, frame), bathCouplings(states(excitons)));
    }

    /** Returns all three manifolds together, in a rotating frame. */
    public Side whole(double frame) {
        List<Sparse.Entry> entries = new ArrayList<>();
        List<int[]> states = new ArrayList<>();
        for (int excitons = 0; excitons <= 2; excitons++) {
            entries.addAll(hamiltonian(excitons, frame).placedAt(offset(excitons), offset(excitons)));
            states.addAll(states(excitons));
        }
        return new Side(new Sparse(states.size(), states.size(), entries), bathCouplings(states));
    }

    private double[][] bathCouplings(List<int[]> states) {
        return members.stream()
                .map(member -> states.stream()
                        .mapToDouble(state ->
                                Arrays.stream(state).mapToDouble(i -> member[i]).sum())
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns μ⁺ = Σ amplitude[i]·Bᵢ† from the manifold of 0 or 1 excitons to the next. */
    public Sparse raising(int excitons, double[] amplitude) {
        List<Sparse.Entry> entries = new ArrayList<>();
        for (int from = 0; from < dimension(excitons); from++) {
            for (int site = 0; site < sites; site++) {
                if (excitons == 0 || site != from) {
                    entries.add(new Sparse.Entry(excitons == 0 ? site : pair(site, from), from, amplitude[site]));
                }
            }
        }
        return new Sparse(dimension(excitons + 1), dimension(excitons), entries);
    }

    /** Returns μ⁺ over all three manifolds. */
    public Sparse wholeRaising(double[] amplitude) {
        List<Sparse.Entry> entries = new ArrayList<>(raising(0, amplitude).placedAt(offset(1), 0));
        entries.addAll(raising(1, amplitude).placedAt(offset(2), offset(1)));
        return new Sparse(offset(3), offset(3), entries);
    }
}
