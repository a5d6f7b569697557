package org.heom4j.spectroscopy.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import org.heom4j.internal.equation.Operator;

/**
 * The basis of an aggregate: the ground state, one exciton on each site, and then perhaps the pairs of sites (0, 1),
 * (0, 2), ..., (1, 2), ...
 *
 * @param most the largest number of excitons, 1 or 2
 */
public record Manifolds(int sites, int most) {
    /** Returns the number of states with so many excitons. */
    public int size(int excitons) {
        return excitons > most ? 0 : excitons == 0 ? 1 : excitons == 1 ? sites : sites * (sites - 1) / 2;
    }

    /** Returns the first state with so many excitons. */
    public int offset(int excitons) {
        return excitons == 0 ? 0 : offset(excitons - 1) + size(excitons - 1);
    }

    public int dimension() {
        return offset(most + 1);
    }

    /** Returns the state in which two different sites are excited. */
    int pair(int site, int other) {
        int low = Math.min(site, other);
        return sites + low * (2 * sites - low - 1) / 2 + Math.max(site, other) - low;
    }

    /**
     * Extends Σ Aᵢⱼ Bᵢ†Bⱼ + Σ Aᵢ₀ Bᵢ† + Σ A₀ⱼ Bⱼ from the ground state and the single excitons to the whole basis. Among the
     * pairs it acts beside a spectator, which blocks its own site.
     */
    public Operator lift(Operator single) {
        Operator.Builder whole = new Operator.Builder(dimension());
        for (int i = 0; i <= sites; i++) {
            for (int e = single.start(i); e < single.start(i + 1); e++) {
                int j = single.column(e);
                whole.add(i, j, single.real(e), single.imaginary(e));
                for (int spectator = 1; most == 2 && spectator <= sites; spectator++) {
                    if (spectator != i && spectator != j) {
                        whole.add(beside(spectator, i), beside(spectator, j), single.real(e), single.imaginary(e));
                    }
                }
            }
        }
        return whole.build();
    }

    private int beside(int spectator, int state) {
        return state == 0 ? spectator : pair(spectator - 1, state - 1);
    }

    /** Returns the projector on a manifold. */
    public Operator projector(int excitons) {
        double[] diagonal = new double[dimension()];
        Arrays.fill(diagonal, offset(excitons), offset(excitons + 1), 1);
        return Operator.diagonal(diagonal);
    }

    /** Returns the elements |left⟩⟨right| between two manifolds, given by their numbers of excitons. */
    public BitSet block(int left, int right) {
        BitSet block = new BitSet();
        for (int i = offset(left); i < offset(left + 1); i++) {
            block.set(i * dimension() + offset(right), i * dimension() + offset(right + 1));
        }
        return block;
    }
}
