package org.heom4j.spectroscopy.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.equation.BathTerms;
import org.heom4j.internal.equation.LindbladTerms;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Terms;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;

/**
 * An aggregate in the dark. Every operator but U acts on one exciton at a time, so the pairs are built only for the signals
 * that reach them.
 *
 * @param excitons H among the single excitons, without counter-terms
 * @param interactions U for each pair of sites
 * @param optical the ground state and the single excitons with all baths and jumps, in the frame of the mean site energy
 */
public record ExcitonModel(ZMatrixRMaj excitons, ZMatrixRMaj interactions, OpenSystem optical) {
    /** Joins H and U to the baths, jumps and units in a builder, whose operators are {@link #withGround}. */
    public static ExcitonModel of(ZMatrixRMaj excitons, ZMatrixRMaj interactions, OpenSystem.Builder environment) {
        ZMatrixRMaj hamiltonian = withGround(less(excitons, mean(excitons)));
        return new ExcitonModel(
                excitons, interactions, environment.hamiltonian(hamiltonian).build());
    }

    /** Returns the same model with other decompositions of its baths. */
    public ExcitonModel withOptical(OpenSystem refined) {
        return new ExcitonModel(excitons, interactions, refined);
    }

    /** Returns the {@link #optical} system in another rotating frame. */
    public OpenSystem optical(double frame) {
        return optical.toBuilder()
                .hamiltonian(withGround(less(excitons, frame)))
                .build();
    }

    /** Puts a row and a column of zeros before an operator among the single excitons. */
    public static ZMatrixRMaj withGround(ZMatrixRMaj operator) {
        int n = operator.numRows;
        ZMatrixRMaj larger = new ZMatrixRMaj(n + 1, n + 1);
        CommonOps_ZDRM.extract(operator, 0, n, 0, n, larger, 1, 1);
        return larger;
    }

    private static ZMatrixRMaj withoutGround(ZMatrixRMaj operator) {
        return CommonOps_ZDRM.extract(operator, 1, operator.numRows, 1, operator.numRows);
    }

    private static ZMatrixRMaj less(ZMatrixRMaj operator, double number) {
        return Matrices.plus(operator, -number, Operators.identity(operator.numRows));
    }

    static double[] diagonal(ZMatrixRMaj matrix) {
        return IntStream.range(0, matrix.numRows)
                .mapToDouble(i -> matrix.getReal(i, i))
                .toArray();
    }

    private static double mean(ZMatrixRMaj matrix) {
        return Arrays.stream(diagonal(matrix)).average().orElseThrow();
    }

    public int sites() {
        return excitons.numRows;
    }

    public Units units() {
        return optical.units();
    }

    public double[] siteEnergies() {
        return diagonal(excitons);
    }

    public double meanEnergy() {
        return mean(excitons);
    }

    /** Returns the modes of each bath. */
    public List<Expansion> expand() {
        double[] gaps = optical.systemFrequencies();
        return IntStream.range(0, gaps.length)
                .mapToObj(b -> optical.baths().get(b).expand(gaps[b]))
                .toList();
    }

    /** Returns H − frame·Σn, with the counter-terms that baths ask for. */
    public Operator hamiltonian(Manifolds basis, double frame) {
        Operator.Builder h = new Operator.Builder(basis.dimension())
                .add(1, 0, basis.lift(Operator.of(withGround(less(excitons, frame)))));
        for (int i = 0; basis.most() == 2 && i < sites(); i++) {
            for (int j = 0; j < i; j++) {
                h.add(basis.pair(i, j), basis.pair(i, j), interactions.getReal(i, j), 0);
            }
        }
        for (Bath bath : optical.baths()) {
            if (bath.counterTerm()) {
                Operator q = basis.lift(Operator.of(bath.coupling()));
                h.add(bath.spectralDensity().reorganizationEnergy(), 0, q.times(q));
            }
        }
        return h.build();
    }

    /** Returns H within one manifold. */
    public ZMatrixRMaj hamiltonian(int count) {
        Manifolds basis = new Manifolds(sites(), Math.max(1, count));
        ZMatrixRMaj block = new ZMatrixRMaj(basis.size(count), basis.size(count));
        int from = basis.offset(count);
        int to = basis.offset(count + 1);
        CommonOps_ZDRM.extract(hamiltonian(basis, 0).dense(), from, to, from, to, block, 0, 0);
        return block;
    }

    /** Returns the terms of the hierarchy's equation in a rotating frame. Its reservoirs are the baths, in their order. */
    public Terms terms(Manifolds basis, double frame, List<Expansion> expansions) {
        Terms terms = new Terms(units(), hamiltonian(basis, frame));
        for (ZMatrixRMaj jump : optical.lindblads()) {
            LindbladTerms.add(terms, basis.lift(Operator.of(jump)));
        }
        for (int b = 0; b < expansions.size(); b++) {
            Operator q = basis.lift(Operator.of(optical.baths().get(b).coupling()));
            BathTerms.add(terms, "bath " + b, q, expansions.get(b));
        }
        return terms;
    }

    /** Returns the single excitons with their baths, and the jumps that stay among them. */
    public OpenSystem excitonSystem() {
        OpenSystem.Builder system =
                OpenSystem.builder().hamiltonian(less(excitons, meanEnergy())).units(units());
        for (Bath bath : optical.baths()) {
            system = system.bath(
                    bath.toBuilder().coupling(withoutGround(bath.coupling())).build());
        }
        for (ZMatrixRMaj jump : optical.lindblads()) {
            ZMatrixRMaj within = withoutGround(jump);
            system = Matrices.largest(within) > 0 ? system.lindblad(within) : system;
        }
        return system.build();
    }

    /** Returns whether the sites lose their excitons at different rates. */
    public boolean decaysUnevenly() {
        double[] rates = new double[sites()];
        for (ZMatrixRMaj jump : optical.lindblads()) {
            Arrays.setAll(rates, i -> rates[i] + Math.pow(jump.getReal(0, 1 + i), 2));
        }
        return Arrays.stream(rates).distinct().count() > 1;
    }
}
