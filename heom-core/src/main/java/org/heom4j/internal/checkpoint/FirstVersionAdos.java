package org.heom4j.internal.checkpoint;

import static org.heom4j.internal.checkpoint.Input.require;

import java.io.IOException;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.operator.internal.Matrices;

/** The ADOs of format 1: real modes, all elements, and a state that is not Hermitian as A + iB with two that are. */
final class FirstVersionAdos {
    private final int dimension;
    private final int parts;
    private final int modes;
    private final int size;

    /** Reads their shape, which follows the dimension. */
    FirstVersionAdos(int dimension, Input in) throws IOException {
        this.dimension = dimension;
        parts = in.next().getInt();
        require(parts == 1 || parts == 2, "the number of parts");
        modes = in.count("the number of modes", 1);
        size = in.count("the number of ADOs", bytesEach());
        require(size > 0 && (double) size * parts * dimension * dimension <= Input.LONGEST_ARRAY, "the number of ADOs");
    }

    private long bytesEach() {
        return modes + (long) Double.BYTES * parts * dimension * dimension;
    }

    /** Reads their labels and numbers, which end the body. */
    Ados read(Input in) throws IOException {
        require(in.left() == size * bytesEach(), "the number of ADOs");
        Hierarchy labels = new Hierarchy(modes, size, in.bytes(Math.multiplyExact(size, modes)));
        Sector[] sectors = new Sector[size];
        Arrays.fill(sectors, Sector.full(dimension, parts == 1));
        Ados ados = Ados.zero(new Layout(labels, ModeKinds.real(modes), sectors, 1));
        Sector hermitian = Sector.full(dimension, true);
        double[] cell = new double[hermitian.rows()];
        for (int part = 0; part < parts; part++) {
            for (int ado = 0; ado < size; ado++) {
                ZMatrixRMaj matrix = hermitian.unpack(in.numbers(cell), 0, 1);
                ados.set(ado, part == 0 ? matrix : Matrices.plus(ados.get(ado), 1, Matrices.scaled(0, 1, matrix)));
            }
        }
        return ados;
    }
}
