package org.heom4j.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Matrices;

/**
 * The conserved quantities of a system, one for each independent steady state.
 *
 * <p>Which subspaces the dynamics never leaves depends on the operators alone, not on the baths' spectra or strengths.
 * So each bath is replaced by white noise as strong as the Hamiltonian, and the null spaces of that Lindblad generator
 * are computed. This sees a symmetry in any basis, and never mistakes weak coupling for one. The result is a projector
 * Π ρ = Σ V (W·ρ), with W·ρ = Σ W_ij ρ_ij, onto the stand-in's steady states.
 */
final class Sectors {
    /** A rate this far below the largest energy is rounding. */
    private static final double CONSERVED = 1e-12;

    /** Levels this close are examined together, since rounding mixes their eigenvectors. */
    private static final double CLOSE = 1e-4;

    private static final double COMMUTING = 1e-10;

    private final List<ZMatrixRMaj> states;
    private final List<ZMatrixRMaj> charges;
    private final boolean exact;
    private final boolean leaky;

    /** With {@code memory} false the hierarchy has no first tier, and baths act only through their white noise. */
    Sectors(EigenModel model, boolean memory, Monitor monitor) {
        int d = model.dimension;
        Relaxation standIn = new Relaxation(model, 0);
        List<ZMatrixRMaj> couplings = activeCouplings(model, memory);
        couplings.forEach(q -> standIn.addWhiteNoise(q, model.scale));
        int[] elements = candidates(model);
        ComplexLu factors = standIn.factor(elements, CONSERVED * model.scale, monitor);
        if (elements.length - factors.rank() <= 1) {
            charges = List.of(CommonOps_ZDRM.identity(d));
            states = List.of(Matrices.scaled(1.0 / d, 0, charges.get(0)));
            exact = true;
            leaky = false;
            return;
        }
        charges = factors.leftNullSpace().stream()
                .map(w -> model.embed(elements, w))
                .toList();
        states = dual(
                factors.rightNullSpace().stream()
                        .map(v -> model.embed(elements, v))
                        .toList(),
                monitor);
        boolean symmetric = charges.stream().allMatch(w -> couplings.stream().allMatch(q -> commutes(w, q)));
        exact = model.jumps.isEmpty() || symmetric;
        leaky = model.jumps.isEmpty() && !(symmetric && charges.stream().allMatch(w -> isStatic(w, model)));
    }

    /** Without Lindblad terms, a conserved quantity commutes with H, and so joins only degenerate levels. */
    static int[] candidates(EigenModel model) {
        return IntStream.range(0, model.elements())
                .filter(e -> !model.jumps.isEmpty() || Math.abs(model.frequency(e)) <= CLOSE * model.scale)
                .toArray();
    }

    /** Returns the couplings that act, less their mean and with a largest element of 1. */
    private static List<ZMatrixRMaj> activeCouplings(EigenModel model, boolean memory) {
        List<ZMatrixRMaj> active = new ArrayList<>();
        ZMatrixRMaj identity = CommonOps_ZDRM.identity(model.dimension);
        for (int b = 0; b < model.modes.baths(); b++) {
            ZMatrixRMaj q = model.couplings.get(b);
            ZMatrixRMaj traceless =
                    Matrices.plus(q, -Matrices.traceOfProduct(q, identity).real / model.dimension, identity);
            double size = Matrices.largest(traceless);
            boolean acts =
                    model.modes.whiteNoise(b) != 0 || (memory && model.modes.first(b + 1) > model.modes.first(b));
            if (acts && size > COMMUTING * Matrices.largest(q)) {
                active.add(Matrices.scaled(1 / size, 0, traceless));
            }
        }
        return active;
    }

    /** Returns the combinations V of a basis that have W_a·V_b = δ_ab. */
    private List<ZMatrixRMaj> dual(List<ZMatrixRMaj> basis, Monitor monitor) {
        int count = basis.size();
        double[][] re = new double[count][count];
        double[][] im = new double[count][count];
        for (int b = 0; b < count; b++) {
            monitor.poll();
            double[] column = measure(basis.get(b));
            for (int a = 0; a < count; a++) {
                re[a][b] = column[2 * a];
                im[a][b] = column[2 * a + 1];
            }
        }
        ComplexLu overlaps = new ComplexLu(re, im, 0, monitor);
        List<ZMatrixRMaj> dual = new ArrayList<>();
        for (int a = 0; a < count; a++) {
            monitor.poll();
            double[] unit = new double[2 * count];
            unit[2 * a] = 1;
            dual.add(combine(basis, overlaps.solve(unit)));
        }
        return dual;
    }

    private static boolean commutes(ZMatrixRMaj charge, ZMatrixRMaj coupling) {
        ZMatrixRMaj observable = CommonOps_ZDRM.transpose(charge, null);
        return Matrices.largest(Matrices.commutator(observable, coupling)) <= COMMUTING * Matrices.largest(charge);
    }

    private static boolean isStatic(ZMatrixRMaj charge, EigenModel model) {
        double floor = COMMUTING * model.scale * Matrices.largest(charge);
        return IntStream.range(0, model.elements())
                .allMatch(e ->
                        Math.abs(model.frequency(e)) * Math.hypot(charge.data[2 * e], charge.data[2 * e + 1]) <= floor);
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

    int count() {
        return charges.size();
    }

    /**
     * Whether the hierarchy conserves each W·ρ₀ itself. It does not when population drains into several traps, in
     * shares that depend on the baths.
     */
    boolean exact() {
        return exact;
    }

    /**
     * Whether a quantity only seems conserved. A rate is the square of what breaks a symmetry, so the commutators still
     * show a breach whose rate is lost in rounding.
     */
    boolean leaky() {
        return leaky;
    }

    /** Returns Π ρ. */
    ZMatrixRMaj project(ZMatrixRMaj state) {
        return combine(states, measure(state));
    }

    /** Adds weight·Π. */
    void addTo(Relaxation relaxation, double weight) {
        for (int a = 0; a < count(); a++) {
            relaxation.addOuter(weight, states.get(a), charges.get(a));
        }
    }
}
