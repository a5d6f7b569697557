package org.heom4j.operator;

import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/**
 * The operators of n fermionic orbitals, with their Jordan-Wigner signs. Each spin is an orbital of its own.
 *
 * <p>The basis states |n₀ n₁ …⟩ are in the order of {@link Operators#kron}: 00, 01, 10, 11 for two orbitals. The
 * annihilator of orbital i carries the sign (−1)^(n₀ + … + n_(i−1)). Every method returns a new matrix.
 */
public final class Orbitals {
    /** One dense matrix then takes 256 MB. */
    private static final int MOST = 12;

    private final int count;

    private Orbitals(int count) {
        this.count = count;
    }

    /** {@return the operators of 1 to 12 orbitals} */
    public static Orbitals of(int count) {
        return new Orbitals(Checks.inRange("the number of orbitals", count, 1, MOST));
    }

    /** {@return the number of basis states, 2ⁿ} */
    public int dimension() {
        return 1 << count;
    }

    private int bit(int orbital) {
        return 1 << (count - 1 - Checks.inRange("orbital", orbital, 0, count - 1));
    }

    private static int sign(int occupations) {
        return Integer.bitCount(occupations) % 2 == 0 ? 1 : -1;
    }

    /** {@return d_i, for an orbital counted from zero} */
    public ZMatrixRMaj annihilation(int orbital) {
        int bit = bit(orbital);
        ZMatrixRMaj d = new ZMatrixRMaj(dimension(), dimension());
        for (int state = 0; state < dimension(); state++) {
            if ((state & bit) != 0) {
                d.setReal(state - bit, state, sign(state / bit / 2));
            }
        }
        return d;
    }

    /** {@return d_i†} */
    public ZMatrixRMaj creation(int orbital) {
        return Matrices.adjoint(annihilation(orbital));
    }

    /** {@return n_i = d_i† d_i} */
    public ZMatrixRMaj number(int orbital) {
        int bit = bit(orbital);
        return Operators.diagonal(states().mapToDouble(s -> s / bit % 2).toArray());
    }

    /** {@return the number N of particles in all orbitals} */
    public ZMatrixRMaj totalNumber() {
        return Operators.diagonal(states().mapToDouble(Integer::bitCount).toArray());
    }

    /** {@return P = (−1)^N} */
    public ZMatrixRMaj parity() {
        return Operators.diagonal(states().mapToDouble(Orbitals::sign).toArray());
    }

    /** {@return d_i† d_j + d_j† d_i} */
    public ZMatrixRMaj hopping(int first, int second) {
        ZMatrixRMaj forth = Matrices.times(creation(first), annihilation(second));
        return Matrices.plus(forth, 1, Matrices.adjoint(forth));
    }

    /** {@return the density matrix in which these orbitals are filled and the others empty} */
    public ZMatrixRMaj filled(int... orbitals) {
        int state = IntStream.of(Checks.present("orbitals", orbitals))
                .map(this::bit)
                .reduce(0, (a, b) -> a | b);
        return Operators.projector(dimension(), state);
    }

    private IntStream states() {
        return IntStream.range(0, dimension());
    }
}
