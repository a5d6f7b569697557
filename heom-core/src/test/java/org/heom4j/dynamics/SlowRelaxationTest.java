package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heom4j.dynamics.SmallSystems.bath;
import static org.heom4j.dynamics.SmallSystems.system;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.gibbsState;
import static org.heom4j.operator.Operators.identity;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;
import static org.heom4j.testing.ReferenceCase.distance;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.Log;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steady states that are set by a rate many orders of magnitude below the energies. */
class SlowRelaxationTest {
    private static final ZMatrixRMaj QUBIT = scale(0.5, sigmaZ());

    private static Bath drude(ZMatrixRMaj coupling, double lambda) {
        return bath(coupling, SpectralDensity.drude(lambda, 1), 1, 4);
    }

    private static ZMatrixRMaj steady(OpenSystem.Builder system) {
        return Propagator.builder(system.build()).build().steadyState().density();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-10, 1e-14, 1e-18})
    void theFaintestBathGivesTheGibbsState(double lambda) {
        ZMatrixRMaj h = sum(QUBIT, sigmaX());
        assertThat(distance(steady(system(h, drude(sigmaZ(), lambda))), gibbsState(h, 1)))
                .isLessThan(1e-9);
    }

    /** Coupling to σz shifts both levels alike, so their populations keep the bare Boltzmann ratio. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-12, 1e-15})
    void theFilterKeepsAFaintBathBesideStrongDephasing(double lambda) {
        ZMatrixRMaj rho = steady(system(QUBIT, drude(sigmaZ(), 0.1), drude(sigmaX(), lambda)));
        assertThat(distance(rho, gibbsState(QUBIT, 1))).isLessThan(2e-5);
    }

    /** The bath lowers the first level by λ. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-5})
    void theFilterKeepsTheCoherencesOfSlowTunnelling(double tunnelling) {
        ZMatrixRMaj h = sum(sigmaZ(), scale(tunnelling, sigmaX()));
        ZMatrixRMaj rho = steady(system(h, drude(projector(2, 0), 1)));
        assertThat(Math.abs(rho.getReal(0, 0) - gibbsState(diagonal(0, -1), 1).getReal(0, 0)))
                .isLessThan(1e-5);
    }

    @Test
    void theZeroOfEnergyDoesNotMatter() {
        ZMatrixRMaj h = sum(QUBIT, sigmaX(), scale(1e7, identity(2)));
        assertThat(distance(steady(system(h, drude(sigmaZ(), 1e-8))), gibbsState(h, 1)))
                .isLessThan(1e-7);
    }

    @Test
    void aLinkTooWeakToResolveIsWarnedOf() {
        assertThat(logOfSolving(sum(QUBIT, scale(1e-8, sigmaX())), sigmaZ())).contains("WARN", "plateau");
        assertThat(logOfSolving(scale(1e-8, sigmaX()), sigmaX())).doesNotContain("WARN");
        ZMatrixRMaj turned = Matrices.inBasis(sigmaZ(), Operators.eigenvectors(SmallSystems.hermitian(2, 1)));
        assertThat(logOfSolving(turned, turned)).doesNotContain("WARN");
    }

    private static String logOfSolving(ZMatrixRMaj h, ZMatrixRMaj coupling) {
        Propagator propagator = SmallSystems.truncated(system(h, drude(coupling, 0.1)), 3);
        return Log.of(() -> propagator.steadyState(projector(2, 0)));
    }
}
