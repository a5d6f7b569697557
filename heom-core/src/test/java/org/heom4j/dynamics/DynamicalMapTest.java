package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.heom4j.dynamics.SmallSystems.hermitian;
import static org.heom4j.dynamics.SmallSystems.system;
import static org.heom4j.dynamics.SmallSystems.truncated;
import static org.heom4j.operator.Operators.identity;
import static org.heom4j.operator.Operators.kron;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.testing.ReferenceCase.distance;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicalMapTest {
    @ParameterizedTest
    @ValueSource(strings = {"complex-two-baths", "non-hermitian-start", "driven"})
    void appliedToAStateGivesItsPropagation(String name) {
        ReferenceCase reference = ReferenceCase.named(name);
        DynamicalMap map = reference.truncated().build().dynamicalMap(reference.times());
        for (int i = 0; i < map.size(); i++) {
            ZMatrixRMaj expected =
                    ReferenceCase.matrix(reference.json().get("rho").get(i));
            assertThat(distance(map.apply(i, reference.initial()), expected)).isLessThan(reference.tolerance());
        }
    }

    /** For ρ → UρU†, the matrix on stacked columns is U* ⊗ U, and the Choi matrix is (1 ⊗ U) 2|Φ⁺⟩⟨Φ⁺| (1 ⊗ U)†. */
    @Test
    void unitaryGateHasTheTextbookMatrices() {
        ZMatrixRMaj axis = Operators.sum(scale(0.6, Operators.sigmaY()), scale(0.8, Operators.sigmaZ()));
        ZMatrixRMaj gate = Operators.sum(scale(Math.cos(1), identity(2)), scale(0, -Math.sin(1), axis));
        DynamicalMap map = truncated(system(axis), 0).dynamicalMap(new double[] {5, 6});
        assertThat(distance(map.matrix(0), identity(4))).isZero();
        ZMatrixRMaj conjugate = CommonOps_ZDRM.transpose(Operators.adjoint(gate), null);
        assertThat(distance(map.matrix(1), kron(conjugate, gate))).isLessThan(1e-9);
        ZMatrixRMaj bell = scale(2, Operators.pureState(1, 0, 0, 1));
        assertThat(distance(map.choi(1), Matrices.inBasis(bell, Operators.adjoint(kron(identity(2), gate)))))
                .isLessThan(1e-9);
    }

    @Test
    void convergedMapIsCompletelyPositiveAndKeepsTheTrace() {
        Propagator propagator = Propagator.builder(
                        system(hermitian(2, 1), SmallSystems.bath(sigmaX(), SpectralDensity.drude(0.2, 1), 1, 3))
                                .build())
                .build();
        DynamicalMap map = propagator.dynamicalMap(new double[] {0, 0.1, 0.5, 2, 6});
        for (int i = 0; i < map.size(); i++) {
            assertThat(Operators.eigenvalues(map.choi(i))[0]).isGreaterThan(-1e-7);
            assertThat(distance(Operators.partialTrace(map.choi(i), new int[] {2, 2}, 0), identity(2)))
                    .isLessThan(1e-12);
        }
    }

    @Test
    void stoppedMapServesTheStartsThatItFinished() {
        Propagator plain = truncated(system(sigmaX()), 0);
        Propagator halfway = plain.toBuilder()
                .threads(1)
                .progress(SmallSystems.cancelling("dynamical map", 0.5))
                .build();
        DynamicalMap part = assertThrows(StoppedException.class, () -> halfway.dynamicalMap(new double[] {0, 3}))
                .partial(DynamicalMap.class)
                .orElseThrow();
        ZMatrixRMaj up = Operators.projector(2, 0);
        assertThat(distance(part.apply(1, up), SmallSystems.after(plain, up, 3)))
                .isZero();
        assertThatThrownBy(() -> part.matrix(1)).hasMessageContaining("stopped");
    }
}
