package org.heom4j.internal.solver;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.operator.internal.Matrices;

/**
 * One bath's first tier, cut off from the deeper ones. With z the free motion of an element, its values x over the
 * modes solve (z + Γ) x = r − i (v Qρ − v* ρQ), and add −i[Q, uᵀx] to the equation of ρ. Arrays run over elements, then
 * over modes with real and imaginary parts in turn.
 */
final class FirstTier {
    private final EigenModel model;
    private final Modes modes;
    private final ZMatrixRMaj coupling;
    private final int first;
    private final int count;
    private final ComplexLu[] factors;

    FirstTier(EigenModel model, int bath, ZMatrixRMaj free, Monitor monitor) {
        this.model = model;
        modes = model.modes;
        coupling = model.couplings.get(bath);
        first = modes.first(bath);
        count = modes.first(bath + 1) - first;
        factors = new ComplexLu[model.elements()];
        monitor.poll();
        for (int e = 0; e < factors.length; e++) {
            double[][] re = new double[count][count];
            double[][] im = new double[count][count];
            for (int k = 0; k < count; k++) {
                re[k][k] = modes.rate(first + k) + free.data[2 * e];
                im[k][k] = free.data[2 * e + 1];
            }
            for (Modes.Transfer transfer : modes.transfers()) {
                if (modes.bath(transfer.to()) == bath) {
                    re[transfer.to() - first][transfer.from() - first] = transfer.rate();
                }
            }
            factors[e] = new ComplexLu(re, im, 0, monitor);
        }
    }

    /** Adds what eliminating this tier adds to the equation of ρ. */
    void addTo(Relaxation redfield) {
        redfield.addBath(coupling, response(1), response(-1));
    }

    /** Returns uᵀ (z + Γ)⁻¹ (Re v ± i Im v). */
    private ZMatrixRMaj response(int sign) {
        double[] v = new double[2 * count];
        for (int k = 0; k < count; k++) {
            v[2 * k] = modes.downReal(first + k);
            v[2 * k + 1] = sign * modes.downImaginary(first + k);
        }
        double[][] sources = new double[factors.length][];
        Arrays.fill(sources, v);
        return felt(sources);
    }

    private ZMatrixRMaj felt(double[][] sources) {
        ZMatrixRMaj sum = model.filled(0);
        for (int e = 0; e < factors.length; e++) {
            double[] x = factors[e].solve(sources[e]);
            for (int at = 0; at < x.length; at++) {
                sum.data[2 * e + at % 2] += modes.up(first + at / 2) * x[at];
            }
        }
        return sum;
    }

    double[][] read(Stack stack, Hierarchy hierarchy) {
        double[][] sources = new double[factors.length][2 * count];
        for (int k = 0; k < count; k++) {
            int ado = hierarchy.child(0, first + k);
            for (int e = 0; e < factors.length; e++) {
                sources[e][2 * k] = stack.re[e][ado];
                sources[e][2 * k + 1] = stack.im[e][ado];
            }
        }
        return sources;
    }

    /** Returns −i[Q, uᵀ (z + Γ)⁻¹ r]. */
    ZMatrixRMaj feedback(double[][] sources) {
        return Matrices.scaled(0, -1, Matrices.commutator(coupling, felt(sources)));
    }

    /** Writes this tier's solution for a known ρ into the stack, and uses up the sources. */
    void respond(double[][] sources, ZMatrixRMaj state, Stack stack, Hierarchy hierarchy) {
        double[] left = Matrices.times(coupling, state).data;
        double[] right = Matrices.times(state, coupling).data;
        for (int e = 0; e < factors.length; e++) {
            int re = 2 * e;
            int im = re + 1;
            for (int k = 0; k < count; k++) {
                double a = modes.downReal(first + k);
                double b = modes.downImaginary(first + k);
                sources[e][2 * k] += a * (left[im] - right[im]) + b * (left[re] + right[re]);
                sources[e][2 * k + 1] += a * (right[re] - left[re]) + b * (left[im] + right[im]);
            }
            double[] x = factors[e].solve(sources[e]);
            for (int k = 0; k < count; k++) {
                int ado = hierarchy.child(0, first + k);
                stack.re[e][ado] = x[2 * k];
                stack.im[e][ado] = x[2 * k + 1];
            }
        }
    }
}
