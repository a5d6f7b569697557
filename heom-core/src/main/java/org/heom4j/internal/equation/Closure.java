package org.heom4j.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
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
                        .filter(bath -> bath.endMode() > bath.firstMode())
                        .flatMap(bath -> {
                            List<Residue> terms = integrated(equation, bath);
                            double size = terms.stream()
                                    .mapToDouble(term -> Math.abs(equation.size(term)))
                                    .sum();
                            return size <= SLOW * rates(equation, bath).getNorm1() ? terms.stream() : Stream.empty();
                        })
                        .toList());
    }

    /** Returns Σ Upⱼ (Γ⁻¹)ⱼₖ Downₖ over a reservoir's modes, or nothing unless they are real and decay. */
    public static List<Residue> integrated(Equation equation, Reservoir bath) {
        if (bath.endMode() == bath.firstMode()
                || equation.modes().get(bath.firstMode()).partner() != bath.firstMode()) {
            return List.of();
        }
        DecompositionSolver inverse = new LUDecomposition(rates(equation, bath), Double.MIN_NORMAL).getSolver();
        if (!inverse.isNonSingular()) {
            return List.of();
        }
        double[][] weights = weights(equation, bath, Mode::up)
                .multiply(inverse.solve(weights(equation, bath, Mode::down).transpose()))
                .getData();
        List<Residue> terms = new ArrayList<>();
        for (int outer = 0; outer < weights.length; outer++) {
            for (int inner = 0; inner < weights.length; inner++) {
                if (weights[outer][inner] != 0) {
                    terms.add(new Residue(
                            bath.firstChannel() + outer, bath.firstChannel() + inner, weights[outer][inner]));
                }
            }
        }
        return terms;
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
        int first = bath.firstMode();
        RealMatrix rates = MatrixUtils.createRealMatrix(bath.endMode() - first, bath.endMode() - first);
        for (int k = first; k < bath.endMode(); k++) {
            rates.setEntry(k - first, k - first, equation.modes().get(k).rate());
        }
        for (Equation.Transfer t : equation.transfers()) {
            if (t.to() >= first && t.to() < bath.endMode()) {
                rates.addToEntry(t.to() - first, t.from() - first, t.rate());
            }
        }
        return rates;
    }
}
