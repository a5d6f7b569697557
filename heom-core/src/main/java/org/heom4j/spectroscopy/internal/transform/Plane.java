package org.heom4j.spectroscopy.internal.transform;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Matrices;

/**
 * A signal of two times, with the earlier one down and the later one across.
 *
 * @param rephasing whether it turns the other way along the earlier time
 */
public record Plane(ZMatrixRMaj samples, boolean rephasing) {
    /** Returns the sum of the planes that turn one way, of which there need be none. */
    public static ZMatrixRMaj sum(List<Plane> planes, boolean rephasing) {
        ZMatrixRMaj sum = planes.get(0).samples.createLike();
        planes.stream().filter(p -> p.rephasing == rephasing).forEach(p -> CommonOps_ZDRM.add(sum, p.samples, sum));
        return sum;
    }

    /** Returns the transform of the sum of some planes. */
    public static ZMatrixRMaj transform(List<Plane> planes, Fourier fourier, double[] down, double[] across) {
        return transform(planes, fourier.weights(down), fourier.weights(across));
    }

    /** The axis with fewer samples is summed last, where the matrices are largest. */
    static ZMatrixRMaj transform(List<Plane> planes, Fourier.Weights earlier, Fourier.Weights later) {
        boolean earlierLast = earlier.matrix().numCols < later.matrix().numCols;
        ZMatrixRMaj across = transposed(later.matrix());
        ZMatrixRMaj sum = new ZMatrixRMaj(earlier.matrix().numRows, earlierLast ? across.numCols : across.numRows);
        for (boolean rephasing :
                planes.stream().map(Plane::rephasing).distinct().toList()) {
            ZMatrixRMaj samples = transposed(later.rows(transposed(earlier.rows(sum(planes, rephasing)))));
            Fourier.Weights down = rephasing ? earlier.conjugate() : earlier;
            CommonOps_ZDRM.multAdd(down.matrix(), earlierLast ? Matrices.times(samples, across) : samples, sum);
        }
        return earlierLast ? sum : Matrices.times(sum, across);
    }

    /** Returns the real or the imaginary parts of a matrix. */
    public static double[][] rows(ZMatrixRMaj matrix, boolean imaginary) {
        double[][] rows = new double[matrix.numRows][matrix.numCols];
        for (int i = 0; i < rows.length; i++) {
            int row = i;
            Arrays.setAll(rows[i], j -> imaginary ? matrix.getImag(row, j) : matrix.getReal(row, j));
        }
        return rows;
    }

    private static ZMatrixRMaj transposed(ZMatrixRMaj matrix) {
        return CommonOps_ZDRM.transpose(matrix, null);
    }
}
