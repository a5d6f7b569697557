package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.ensemble.Ensemble;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.Log;
import org.junit.jupiter.api.Test;

class DoubtsTest {
    private static final ZMatrixRMaj HALF_Z = Operators.scale(0.5, Operators.sigmaZ());
    private static final ZMatrixRMaj TILTED = Operators.sum(Operators.sigmaZ(), Operators.sigmaX());
    private static final ZMatrixRMaj UP = Operators.projector(2, 0);

    private static Bath.Builder bath(ZMatrixRMaj coupling, SpectralDensity density, double beta) {
        return Bath.builder().coupling(coupling).spectralDensity(density).beta(beta);
    }

    private static OpenSystem system(ZMatrixRMaj hamiltonian, Bath.Builder bath) {
        return OpenSystem.builder().hamiltonian(hamiltonian).bath(bath.build()).build();
    }

    private static double[] times(double end) {
        return IntStream.rangeClosed(0, 40).mapToDouble(i -> end * i / 40).toArray();
    }

    private static String logOf(OpenSystem system, ZMatrixRMaj initial, double end) {
        return Log.of(() -> Propagator.builder(system).filter(1e-4).build().evolve(initial, times(end)));
    }

    private static OpenSystem coldLine() {
        return system(
                HALF_Z, bath(Operators.sigmaX(), SpectralDensity.brownian(0.02, 0.05, 1), Double.POSITIVE_INFINITY));
    }

    private static OpenSystem negativeNoise() {
        return system(
                TILTED,
                bath(Operators.sigmaZ(), SpectralDensity.drude(0.1, 7), 1)
                        .decomposition(Decomposition.matsubara(0).withTerminator()));
    }

    @Test
    void aFitIsDoubtedOnlyBeyondItsTime() {
        assertThat(logOf(coldLine(), Operators.projector(2, 1), 200))
                .containsOnlyOnce("WARN")
                .contains("bath 0", "doubtful", "Convergence.within", "resolution(0.0");
        assertThat(logOf(coldLine(), Operators.projector(2, 1), 20)).isEmpty();
    }

    @Test
    void anOrderThatIsCalledAccurateIsDoubtedAtStrongCoupling() {
        OpenSystem strong = system(TILTED, bath(Operators.sigmaZ(), SpectralDensity.drude(20, 1), 1));
        assertThat(logOf(strong, Operators.pureState(1, 1), 0.15)).contains("doubtful", "accurate");
    }

    @Test
    void soundDefaultsAndConvergedRunsAreSilent() {
        assertThat(logOf(system(TILTED, bath(UP, SpectralDensity.drude(0.1, 1), 1)), UP, 10))
                .isEmpty();
        assertThat(logOf(system(TILTED, bath(UP, SpectralDensity.ohmic(0.1, 3), 5)), UP, 10))
                .isEmpty();
        assertThat(Log.of(() -> Convergence.within(1e-2).evolve(coldLine(), UP, times(20))))
                .isEmpty();
    }

    @Test
    void aResultThatIsNoStateIsReportedUnlessTheStartWasNone() {
        assertThat(logOf(negativeNoise(), UP, 1))
                .containsOnlyOnce("not a state")
                .contains("white noise of bath 0");
        assertThat(Log.of(() -> Convergence.within(1e-3).evolve(negativeNoise(), UP, times(1))))
                .containsOnlyOnce("not a state");
        assertThat(logOf(negativeNoise(), Operators.sigmaZ(), 1)).isEmpty();
        assertThat(logOf(negativeNoise(), Operators.sigmaPlus(), 1)).isEmpty();
    }

    @Test
    void anEnsembleWarnsOnce() {
        OpenSystem system = coldLine();
        String log = Log.of(() -> Ensemble.builder(1, sample -> new double[] {
                    Propagator.builder(system.toBuilder()
                                    .hamiltonian(Operators.scale(sample.value("gap"), HALF_Z))
                                    .build())
                            .filter(1e-3)
                            .build()
                            .evolve(UP, new double[] {0, 200})
                            .population(0)[1]
                })
                .gaussian("gap", 1, 0.01)
                .samples(4)
                .build()
                .run());
        assertThat(log).containsOnlyOnce("doubtful");
    }
}
