package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.io.CheckpointFile;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The snippets of the README, propagation.md and long-runs.md. */
class GuideTest {
    @Test
    void readme() {
        // snippet
        Bath bath = Bath.builder()
                .coupling(sigmaZ())
                .spectralDensity(SpectralDensity.drude(0.25, 5.0)) // λ, γ
                .beta(50.0)
                .build();
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(sum(sigmaZ(), sigmaX()))
                .bath(bath)
                .build();

        double[] times = {0, 2, 4, 6, 8, 10};
        Converged<Trajectory> run = Convergence.within(1e-4).evolve(system, projector(2, 0), times);
        double[] population = run.result().population(0);
        System.out.println(population[5] + " ± " + run.errorEstimate());
        // end snippet
        ZMatrixRMaj exact = ReferenceCase.matrix(
                ReferenceCase.named("spin-boson-exact").json().get("rho").get(50));
        assertThat(population[5]).isCloseTo(exact.getReal(0, 0), within(1e-4));
    }

    @Test
    void propagation() {
        // snippet
        Bath.Builder protein = Bath.builder()
                .spectralDensity(SpectralDensity.drude(35, Units.SPECTROSCOPIC.rate(50)))
                .kelvin(300);
        OpenSystem dimer = OpenSystem.builder()
                .hamiltonian(Operators.matrix(new double[][] {{100, -50}, {-50, 0}}))
                .bath(protein.coupling(Operators.projector(2, 0)).build())
                .bath(protein.coupling(Operators.projector(2, 1)).build())
                .build();

        Propagator propagator = Propagator.builder(dimer).build();
        System.out.println(propagator.explain());
        Trajectory run = propagator.evolve(Operators.projector(2, 0), new double[] {0, 100, 500, 5000});
        double[] donor = run.population(0);
        double[] coherence = run.expectation(Operators.sigmaX());
        // end snippet
        ZMatrixRMaj gibbs = Operators.gibbsState(dimer.hamiltonian(), 1 / Units.SPECTROSCOPIC.thermalEnergy(300));
        assertThat(donor[3]).isCloseTo(gibbs.getReal(0, 0), within(0.005));
        assertThat(coherence[3]).isCloseTo(2 * gibbs.getReal(0, 1), within(0.02));

        // snippet
        HierarchyState relaxed = run.finalHierarchy();
        ZMatrixRMaj firstTier = relaxed.ado(1, 0);

        List<Double> stayed = new ArrayList<>();
        propagator.stream(
                relaxed,
                new double[] {5100, 5200},
                state -> stayed.add(state.density().getReal(0, 0)));
        // end snippet
        assertThat(firstTier.getReal(0, 0)).isNegative();
        assertThat(stayed.get(1)).isCloseTo(donor[3], within(1e-4));
    }

    @Test
    void drives() {
        Bath bath = Models.drude(sigmaZ(), 0.001, 1, 1, 1);
        // snippet
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(Operators.scale(2, Operators.sigmaZ()))
                .bath(bath)
                .drive(Operators.sigmaX(), Pulse.gaussian(4, 2).amplitude(1.5).carrier(4))
                .drive(Operators.sigmaZ(), Pulse.square(8, 9).amplitude(0.3))
                .drive(Operators.sigmaY(), Pulse.of(t -> t < 10 ? 0 : Math.exp(10 - t), 1, 10))
                .lindblad(Operators.scale(Math.sqrt(0.01), Operators.sigmaMinus()))
                .build();
        Propagator propagator = Propagator.builder(qubit)
                .depth(6)
                .integrator(Integrator.adaptive(1e-10))
                .build();
        // end snippet
        Trajectory run = propagator.evolve(projector(2, 1), new double[] {0, 8});
        assertThat(run.population(0)[1]).as("after a pulse of area near π").isGreaterThan(0.9);
    }

    @Test
    void cancellation() {
        OpenSystem system = Models.qubit().build();
        ZMatrixRMaj rho0 = Models.up();
        double[] times = Models.grid(10, 10);
        ExecutorService pool = Executors.newFixedThreadPool(3);
        // snippet
        ProgressListener untilHalfway = new ProgressListener() {
            private volatile double done;

            @Override
            public void progress(String task, double fraction) {
                done = fraction;
            }

            @Override
            public boolean cancelled() {
                return done > 0.5;
            }
        };
        Propagator propagator = Propagator.builder(system)
                .progress(untilHalfway)
                .executor(pool)
                .threads(4)
                .build();
        Trajectory result;
        try {
            result = propagator.evolve(rho0, times);
        } catch (StoppedException stop) {
            result = stop.partial(Trajectory.class).orElseThrow(() -> stop);
        }
        // end snippet
        pool.shutdown();
        assertThat(result.times()).containsExactly(0, 1, 2, 3, 4, 5);
    }

    private static Trajectory checkpointed(OpenSystem system, ZMatrixRMaj rho0, double[] times, Path path)
            throws IOException {
        // snippet
        CheckpointFile checkpoints = CheckpointFile.at(path).every(Duration.ofMinutes(10));
        Propagator propagator =
                Propagator.builder(system).checkpoints(checkpoints).build();
        Trajectory whole = Files.exists(path)
                ? propagator.resume(CheckpointFile.load(path), times)
                : propagator.evolve(rho0, times);
        // end snippet
        return whole;
    }

    @Test
    void checkpoints(@TempDir Path directory) throws IOException {
        OpenSystem system = Models.qubit().build();
        Path path = directory.resolve("run.heom");
        Trajectory unbroken = checkpointed(system, Models.up(), Models.grid(4, 4), path);
        ProgressListener failing = (task, fraction) -> {
            if (fraction >= 0.5) {
                throw new IllegalStateException("halfway");
            }
        };
        Propagator broken = Propagator.builder(system)
                .checkpoints(CheckpointFile.at(path))
                .progress(failing)
                .build();
        assertThatIllegalStateException().isThrownBy(() -> broken.evolve(Models.up(), Models.grid(4, 4)));
        assertThat(CheckpointFile.load(path).time()).isBetween(2.0, 3.9);
        assertThat(ReferenceCase.distance(checkpointed(system, sigmaX(), Models.grid(4, 4), path), unbroken))
                .isZero();
    }
}
