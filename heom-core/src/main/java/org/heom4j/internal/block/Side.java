package org.heom4j.internal.block;

/**
 * The states on the left or the right of a block.
 *
 * @param hamiltonian real and symmetric
 * @param couplings the diagonal of each bath's coupling operator, [bath][state]
 */
@SuppressWarnings("ArrayRecordComponent")
public record Side(Sparse hamiltonian, double[][] couplings) {
    public int dimension() {
        return hamiltonian.rows();
    }
}
