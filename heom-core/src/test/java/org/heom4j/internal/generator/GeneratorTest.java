package org.heom4j.internal.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heom4j.operator.Operators.adjoint;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Expansion;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;

/** Every fast path against the equations written out with dense matrices. */
class GeneratorTest {
    private static final double FIELD = 0.7;

    enum Couplings {
        PROJECTORS,
        DIAGONAL,
        COMMUTING,
        DENSE
    }

    @Property(tries = 60, seed = "4")
    void bothKernelsEvaluateTheEquations(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int d,
            @ForAll @IntRange(min = 0, max = 4) int depth,
            @ForAll Couplings kind,
            @ForAll boolean hermitian) {
        Random random = new Random(seed);
        OpenSystem system = system(random, d, kind);
        List<Expansion> expansions =
                system.baths().stream().map(bath -> bath.expand(1)).toList();
        Model model = new Model(system, expansions);
        Hierarchy hierarchy = Hierarchy.truncated(model.modes().count(), depth);
        Ados state = Ados.zero(hierarchy, d, hermitian ? 1 : 2);
        Map<List<Integer>, ZMatrixRMaj> ados = new HashMap<>();
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            ZMatrixRMaj rho = hermitian ? Models.hermitian(random, d) : Models.anyMatrix(random, d);
            ados.put(label(hierarchy, ado), rho);
            state.set(ado, model.basis().inward(rho));
        }
        assertThat(ados).hasSize(hierarchy.size());
        assertThat(Kernels.best().vectorized()).isTrue();
        List<Ados> slopes = List.of(slope(model, state, Kernels.best()), slope(model, state, Kernels.plain()));
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            ZMatrixRMaj expected = byTheBook(system, expansions, ados, label(hierarchy, ado));
            for (Ados slope : slopes) {
                assertThat(ReferenceCase.distance(model.basis().outward(slope.get(ado)), expected))
                        .isLessThan(1e-11);
            }
        }
    }

    private static Ados slope(Model model, Ados state, Kernels kernels) {
        Flow equation = new Generator(model, state.hierarchy(), kernels).equation(state.parts(), 1);
        Ados slope = state.copy();
        equation.prepare(0.5);
        for (int tile = 0; tile < equation.tiling().tiles(); tile++) {
            equation.slope(tile, state.data(), slope.data(), equation.rates(), equation.frequencies(), 0);
        }
        return slope;
    }

    private static OpenSystem system(Random random, int d, Couplings kind) {
        ZMatrixRMaj u = Operators.eigenvectors(Models.hermitian(random, d));
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(Models.hermitian(random, d))
                .lindblad(Models.anyMatrix(random, d))
                .lindblad(Operators.annihilation(d))
                .drive(Models.hermitian(random, d), Pulse.square(0, 1).amplitude(FIELD));
        for (int b = 0; b < 2; b++) {
            ZMatrixRMaj diagonal =
                    Operators.diagonal(random.ints(d, -1, 3).asDoubleStream().toArray());
            ZMatrixRMaj q = switch (kind) {
                case PROJECTORS -> Operators.projector(d, random.nextInt(d));
                case DIAGONAL -> diagonal;
                case COMMUTING -> Models.rotate(u, diagonal);
                case DENSE -> Models.hermitian(random, d);
            };
            system = system.bath(Bath.builder()
                    .coupling(q)
                    .spectralDensity(b == 0 ? SpectralDensity.drude(0.3, 1) : SpectralDensity.brownian(0.2, 0.5, 2))
                    .beta(1.5)
                    .decomposition(Decomposition.pade(random.nextInt(4 - 2 * b)))
                    .build());
        }
        return system.build();
    }

    private static List<Integer> label(Hierarchy hierarchy, int ado) {
        return IntStream.range(0, hierarchy.modes())
                .mapToObj(mode -> hierarchy.occupation(ado, mode))
                .toList();
    }

    private static ZMatrixRMaj byTheBook(
            OpenSystem system, List<Expansion> expansions, Map<List<Integer>, ZMatrixRMaj> ados, List<Integer> n) {
        ZMatrixRMaj rho = ados.get(n);
        ZMatrixRMaj zero = scale(0, rho);
        ZMatrixRMaj h =
                sum(system.hamiltonian(), scale(FIELD, system.drives().get(0).operator()));
        ZMatrixRMaj slope = scale(0, -1, commutator(h, rho));
        for (ZMatrixRMaj c : system.lindblads()) {
            ZMatrixRMaj loss = scale(-0.5, product(adjoint(c), c));
            slope = sum(slope, product(c, rho, adjoint(c)), product(loss, rho), product(rho, loss));
        }
        int first = 0;
        for (int b = 0; b < expansions.size(); b++) {
            Expansion bath = expansions.get(b);
            ZMatrixRMaj q = system.baths().get(b).coupling();
            slope = sum(slope, scale(-bath.whiteNoise(), commutator(q, commutator(q, rho))));
            for (int j = 0; j < bath.modes(); j++) {
                int nj = n.get(first + j);
                List<Integer> lower = shifted(n, first + j, -1);
                ZMatrixRMaj above = ados.getOrDefault(shifted(n, first + j, 1), zero);
                ZMatrixRMaj below = scale(0, -Math.sqrt(nj), ados.getOrDefault(lower, zero));
                double re = bath.downwardReal()[j];
                double im = bath.downwardImaginary()[j];
                slope = sum(
                        slope,
                        scale(0, -bath.upward()[j] * Math.sqrt(nj + 1), commutator(q, above)),
                        scale(re, im, product(q, below)),
                        scale(-re, im, product(below, q)));
                for (int k = 0; k < bath.modes(); k++) {
                    double weight = bath.rates()[j][k] * Math.sqrt(nj * (lower.get(first + k) + 1.0));
                    slope = sum(slope, scale(-weight, ados.getOrDefault(shifted(lower, first + k, 1), zero)));
                }
            }
            first += bath.modes();
        }
        return slope;
    }

    private static List<Integer> shifted(List<Integer> label, int mode, int by) {
        List<Integer> shifted = new ArrayList<>(label);
        shifted.set(mode, label.get(mode) + by);
        return Collections.unmodifiableList(shifted);
    }

    private static ZMatrixRMaj commutator(ZMatrixRMaj a, ZMatrixRMaj b) {
        return sum(product(a, b), scale(-1, product(b, a)));
    }
}
