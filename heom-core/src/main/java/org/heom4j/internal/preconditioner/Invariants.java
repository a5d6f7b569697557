package org.heom4j.internal.preconditioner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.linear.ComplexLu;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.sector.Sector;
import org.heom4j.operator.internal.Matrices;

/**
 * The conserved quantities of a system, one for each independent steady state.
 *
 * <p>Which subspaces the dynamics never leaves depends on the operators alone, not on the reservoirs' spectra or
 * strengths. So the null spaces are computed for the Lindblad generator of their {@link StandIn}. This sees a symmetry in
 * any basis, and never mistakes weak coupling for one. The result is a projector Π ρ = Σ V (W·ρ), with
 * W·ρ = Σ W_ij ρ_ij, onto the stand-in's steady states.
 */
public final class Invariants {
    /** A rate this far below the largest energy is rounding. */
    private static final double CONSERVED = 1e-12;

    /** Levels this close are examined together, since rounding mixes their eigenvectors. */
    private static final double CLOSE = 1e-4;

    private static final double COMMUTING = 1e-10;

    private final List<ZMatrixRMaj> states;
    private final List<ZMatrixRMaj> charges;
    private final int count;
    private final boolean exact;
    private final boolean leaky;

    /**
     * Finds them.
     *
     * @param root the elements of the reduced state that Π will act on
     * @param reserve is told the bytes that this takes, and may throw
     */
    public Invariants(Eigenbasis basis, Sector root, DoubleConsumer reserve, Monitor monitor) {
        StandIn standIn = new StandIn(basis);
        boolean reversible = standIn.reversible();
        // If every jump can be undone, a conserved quantity commutes with H, and so joins only degenerate levels.
        int[] elements = IntStream.range(0, basis.elements())
                .filter(e -> !reversible || Math.abs(basis.frequency(e)) <= CLOSE * basis.scale())
                .toArray();
        reserve.accept(2.0 * Double.BYTES * elements.length * elements.length);
        Redfield generator = new Redfield(basis, 0);
        generator.add(standIn.dissipator());
        ComplexLu factors = generator.factor(elements, CONSERVED * basis.scale(), monitor);
        if (elements.length - factors.rank() <= 1) {
            charges = List.of(CommonOps_ZDRM.identity(basis.dimension));
            states = List.of(uniform(root));
            count = 1;
            exact = true;
            leaky = false;
            return;
        }
        charges = factors.leftNullSpace().stream()
                .map(w -> basis.embed(elements, w))
                .toList();
        states = dual(
                factors.rightNullSpace().stream()
                        .map(v -> basis.embed(elements, v))
                        .toList(),
                monitor);
        count = evenOnes(basis);
        boolean symmetric = unmoved(basis);
        exact = reversible || symmetric;
        leaky = reversible && !(symmetric && charges.stream().allMatch(w -> isStatic(w, basis)));
    }

    /** Returns the state with equal populations within a sector, or zero if that has only coherences. */
    private static ZMatrixRMaj uniform(Sector root) {
        int d = root.dimension();
        int[] held = IntStream.range(0, d).filter(i -> root.row(i * d + i) >= 0).toArray();
        ZMatrixRMaj state = new ZMatrixRMaj(d, d);
        IntStream.of(held).forEach(i -> state.setReal(i, i, 1.0 / held.length));
        return state;
    }

    /** Returns the combinations V of a basis that have W_a·V_b = δ_ab. */
    private List<ZMatrixRMaj> dual(List<ZMatrixRMaj> basis, Monitor monitor) {
        int size = basis.size();
        double[][] re = new double[size][size];
        double[][] im = new double[size][size];
        for (int b = 0; b < size; b++) {
            monitor.poll();
            double[] column = measure(basis.get(b));
            for (int a = 0; a < size; a++) {
                re[a][b] = column[2 * a];
                im[a][b] = column[2 * a + 1];
            }
        }
        ComplexLu overlaps = new ComplexLu(re, im, 0, monitor);
        List<ZMatrixRMaj> dual = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            monitor.poll();
            dual.add(combine(basis, overlaps.inverseColumn(a)));
        }
        return dual;
    }

    /** Only an even operator is a state. Π commutes with ρ ↦ PρP, whose trace is the even ones less the odd ones. */
    private int evenOnes(Eigenbasis basis) {
        DenseMap flip = basis.dense(Superoperator.of(basis.equation.parity(), basis.equation.parity()));
        double trace = 0;
        for (int a = 0; a < charges.size(); a++) {
            ZMatrixRMaj flipped = basis.zero();
            flip.addImage(states.get(a), flipped);
            trace += Matrices.traceOfProduct(charges.get(a), CommonOps_ZDRM.transpose(flipped, null)).real;
        }
        return (int) Math.round((charges.size() + trace) / 2);
    }

    /** Returns whether W·S(ρ) is zero for every channel S that ends on the reduced state. */
    private boolean unmoved(Eigenbasis basis) {
        Equation equation = basis.equation;
        List<Superoperator> ending = new ArrayList<>();
        equation.residues()
                .forEach(r -> ending.add(equation.channels().get(r.outer()).map()));
        IntStream.of(basis.firstTier())
                .forEach(k -> ending.add(equation.map(equation.modes().get(k).up())));
        for (Superoperator map : ending) {
            DenseMap adjoint = basis.dense(map.adjoint());
            double size = Matrices.largest(map.leftFactor(basis.dimension));
            for (ZMatrixRMaj charge : charges) {
                ZMatrixRMaj moved = basis.zero();
                adjoint.addImage(Matrices.adjoint(CommonOps_ZDRM.transpose(charge, null)), moved);
                if (Matrices.largest(moved) > COMMUTING * size * Matrices.largest(charge)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isStatic(ZMatrixRMaj charge, Eigenbasis basis) {
        double floor = COMMUTING * basis.scale() * Matrices.largest(charge);
        return IntStream.range(0, basis.elements())
                .allMatch(e ->
                        Math.abs(basis.frequency(e)) * Math.hypot(charge.data[2 * e], charge.data[2 * e + 1]) <= floor);
    }

    private double[] measure(ZMatrixRMaj state) {
        ZMatrixRMaj transposed = CommonOps_ZDRM.transpose(state, null);
        double[] values = new double[2 * charges.size()];
        for (int a = 0; a < charges.size(); a++) {
            Complex_F64 value = Matrices.traceOfProduct(charges.get(a), transposed);
            values[2 * a] = value.real;
            values[2 * a + 1] = value.imaginary;
        }
        return values;
    }

    private static ZMatrixRMaj combine(List<ZMatrixRMaj> basis, double[] weights) {
        ZMatrixRMaj sum = basis.get(0).createLike();
        for (int a = 0; a < basis.size(); a++) {
            CommonOps_ZDRM.add(sum, Matrices.scaled(weights[2 * a], weights[2 * a + 1], basis.get(a)), sum);
        }
        return sum;
    }

    /** Returns the number of independent steady states. */
    public int count() {
        return count;
    }

    /**
     * Whether the hierarchy conserves each W·ρ₀ itself. It does not when population drains into several traps, in
     * shares that depend on the baths.
     */
    public boolean exact() {
        return exact;
    }

    /**
     * Whether a quantity only seems conserved. A rate is the square of what breaks a symmetry, so the commutators still
     * show a breach whose rate is lost in rounding.
     */
    public boolean leaky() {
        return leaky;
    }

    /** Returns Π ρ. */
    ZMatrixRMaj project(ZMatrixRMaj state) {
        return combine(states, measure(state));
    }

    /** Adds weight·Π. */
    void addTo(Redfield redfield, double weight) {
        for (int a = 0; a < charges.size(); a++) {
            redfield.addOuter(weight, states.get(a), charges.get(a));
        }
    }
}
