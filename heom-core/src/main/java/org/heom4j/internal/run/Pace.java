package org.heom4j.internal.run;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * All that a run carries from one step to the next besides the ADOs. With it, a continued run takes the very steps of an
 * unbroken one.
 *
 * @param scale the size of the initial state, to which tolerance and threshold are relative
 * @param ceiling the size of an element of the reduced state beyond which the run has diverged
 * @param control the memory of the step control, which nobody modifies; empty before the first step
 * @param stepsSinceReview the steps since the filter last looked for ADOs to shed
 * @param origin for a state that lies inside a step, the start of that step, to which the rest of the pace belongs too
 */
@SuppressWarnings("ArrayRecordComponent") // Paces are never compared.
public record Pace(
        double scale,
        double ceiling,
        double[] control,
        int stepsSinceReview,
        @Nullable Origin origin) {
    /** The hierarchy at the start of a step. */
    public record Origin(Ados ados, double time) {}

    /** Makes the pace of a run that has taken no step. */
    public Pace(double scale, double ceiling) {
        this(scale, ceiling, new double[0], 0, null);
    }

    Pace from(Origin start) {
        return new Pace(scale, ceiling, control, stepsSinceReview, start);
    }

    /**
     * Returns the pace at the start of a run. An exact evolution from a factorized start cannot raise the trace norm; a
     * correlated start can, by drawing on its higher tiers.
     */
    public static Pace starting(Ados ados) {
        double largest = ados.largest();
        if (largest == 0) {
            return new Pace(1, 1);
        }
        double norm = 0;
        for (int run = 0; run < ados.layout().runs(); run++) {
            ZMatrixRMaj density = ados.get(0, run);
            norm = Math.max(norm, traceNorm(density) + traceNorm(Matrices.scaled(0, -1, density)));
        }
        boolean factorized = ados.hierarchy().size() == 1;
        return new Pace(
                Math.max(largest, Math.min(norm, 1)),
                factorized ? 2 * norm : 10 * Math.max(norm, ados.dimension() * largest));
    }

    private static double traceNorm(ZMatrixRMaj m) {
        ZMatrixRMaj twiceHermitian = Matrices.plus(m, 1, Matrices.adjoint(m));
        return Arrays.stream(Operators.eigenvalues(twiceHermitian))
                        .map(Math::abs)
                        .sum()
                / 2;
    }
}
