package org.heom4j.testing;

import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;

/** An {@link Equation} evaluated as it is written, with dense matrices. Every fast path is compared with it. */
public final class PlainEvaluator {
    private final Equation equation;
    private final Map<List<Integer>, ZMatrixRMaj> ados;
    private final ZMatrixRMaj zero;

    /** Takes the ADOs by their labels. Those that are left out are zero. */
    public PlainEvaluator(Equation equation, Map<List<Integer>, ZMatrixRMaj> ados) {
        this.equation = equation;
        this.ados = ados;
        zero = new ZMatrixRMaj(equation.dimension(), equation.dimension());
    }

    /** Returns dρₙ/dt. */
    public ZMatrixRMaj slope(List<Integer> n, double time) {
        ZMatrixRMaj rho = ado(n);
        ZMatrixRMaj slope = equation.free().apply(rho);
        for (Equation.Residue residue : equation.residues()) {
            slope = sum(slope, equation.map(residue).apply(rho));
        }
        int bosons = IntStream.range(0, n.size())
                .map(k -> equation.modes().get(k).fermionic() ? 0 : n.get(k))
                .sum();
        for (Equation.Residue term : equation.closure().terms()) {
            slope = bosons == equation.closure().depth()
                    ? sum(slope, equation.map(term).apply(rho))
                    : slope;
        }
        for (Equation.Modulation modulation : equation.modulations()) {
            double f = modulation.pulse().value(time, equation.units());
            slope = sum(slope, scale(f, modulation.term().apply(rho)));
            for (Equation.Shift shift : modulation.shifts()) {
                slope = sum(slope, scale(0, -f * shift.slope() * n.get(shift.mode()), rho));
            }
        }
        for (int k = 0; k < n.size(); k++) {
            Mode mode = equation.modes().get(k);
            ZMatrixRMaj below = scale(sign(n, k) * Math.sqrt(n.get(k)), ado(shifted(n, k, -1)));
            slope = sum(
                    slope,
                    scale(-mode.rate() * n.get(k), -mode.frequency() * n.get(k), rho),
                    equation.map(mode.up()).apply(above(n, k)),
                    equation.map(mode.down()).apply(below));
        }
        for (Equation.Transfer t : equation.transfers()) {
            double weight = -t.rate() * sign(n, t.to()) * Math.sqrt(n.get(t.to()));
            slope = sum(slope, scale(weight, above(shifted(n, t.to(), -1), t.from())));
        }
        return slope;
    }

    /** Returns (aₖ ρ)ₙ. */
    private ZMatrixRMaj above(List<Integer> n, int k) {
        return scale(sign(n, k) * Math.sqrt(n.get(k) + 1), ado(shifted(n, k, 1)));
    }

    private ZMatrixRMaj ado(List<Integer> n) {
        return ados.getOrDefault(n, zero);
    }

    private int sign(List<Integer> n, int k) {
        int before = 0;
        for (int j = 0; j < k; j++) {
            before += equation.modes().get(j).fermionic() ? n.get(j) : 0;
        }
        return equation.modes().get(k).fermionic() && before % 2 != 0 ? -1 : 1;
    }

    private static List<Integer> shifted(List<Integer> n, int k, int by) {
        List<Integer> shifted = new ArrayList<>(n);
        shifted.set(k, n.get(k) + by);
        return shifted;
    }
}
