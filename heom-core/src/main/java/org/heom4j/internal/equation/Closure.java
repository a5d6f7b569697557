package org.heom4j.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.heom4j.internal.equation.Equation.Reservoir;
import org.heom4j.internal.equation.Equation.Residue;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * What the last tier feels in place of its children. If these follow it at once, they add the local term
 *
 * <pre>
 * Σ Upⱼ (Γ⁻¹)ⱼₖ Downₖ
 * </pre>
 *
 * which turns each bath's modes into white noise and a shift of the same integral over time.
 *
 * @param depth the bosonic tier on which the terms act
 */
public record Closure(int depth, List<Residue> terms) {
    public static final Closure NONE = new Closure(0, List.of());

    /** Children follow at once only if their modes are not this many times slower than the term that they would add. */
    private static final double SLOW = 4;

    /** Closes the reservoirs that are fast enough, and whose modes are their own partners and so have real weights. */
    public static Closure of(Equation equation, int depth) {
        return new Closure(
                depth,
                equation.reservoirs().stream()
                        .filter(bath -> bath.endMode() > bath.firstMode()
                                && equation.modes().get(bath.firstMode()).partner() == bath.firstMode())
                        .flatMap(bath -> terms(equation, bath).stream())
                        .toList());
    }

    private static List<Residue> terms(Equation equation, Reservoir bath) {
        RealMatrix rates = rates(equation, bath);
        DecompositionSolver inverse = new LUDecomposition(rates, Double.MIN_NORMAL).getSolver();
        if (!inverse.isNonSingular()) {
            return List.of();
        }
        double[][] weights = weights(equation, bath, Mode::up)
                .multiply(inverse.solve(weights(equation, bath, Mode::down).transpose()))
                .getData();
        List<Residue> terms = new ArrayList<>();
        double size = 0;
        for (int outer = bath.firstChannel(); outer < bath.endChannel(); outer++) {
            for (int inner = bath.firstChannel(); inner < bath.endChannel(); inner++) {
                double weight = weights[outer - bath.firstChannel()][inner - bath.firstChannel()];
                if (weight != 0) {
                    terms.add(new Residue(outer, inner, weight));
                    size += Math.abs(weight)
                            * equation.channels().get(outer).norm()
                            * equation.channels().get(inner).norm();
                }
            }
        }
        return size <= SLOW * rates.getNorm1() ? terms : List.of();
    }

    /** Returns a row for each channel and a column for each mode. */
    private static RealMatrix weights(Equation equation, Reservoir bath, Function<Mode, List<Mode.Weight>> way) {
        RealMatrix weights = MatrixUtils.createRealMatrix(
                bath.endChannel() - bath.firstChannel(), bath.endMode() - bath.firstMode());
        for (int k = bath.firstMode(); k < bath.endMode(); k++) {
            for (Mode.Weight w : way.apply(equation.modes().get(k))) {
                weights.addToEntry(w.channel() - bath.firstChannel(), k - bath.firstMode(), w.re());
            }
        }
        return weights;
    }

    private static RealMatrix rates(Equation equation, Reservoir bath) {
        RealMatrix all = MatrixUtils.createRealDiagonalMatrix(equation.rates());
        equation.transfers().forEach(t -> all.addToEntry(t.to(), t.from(), t.rate()));
        return all.getSubMatrix(bath.firstMode(), bath.endMode() - 1, bath.firstMode(), bath.endMode() - 1);
    }
}
