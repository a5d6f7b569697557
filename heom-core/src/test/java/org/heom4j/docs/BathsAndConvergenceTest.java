package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Expansion;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

class BathsAndConvergenceTest {
    private final ReferenceCase exact = ReferenceCase.named("spin-boson-exact");

    @Test
    void aBath() {
        // snippet
        SpectralDensity density = SpectralDensity.ohmic(30, 100).plus(SpectralDensity.brownian(10, 30, 230));
        Bath bath = Bath.builder()
                .coupling(Operators.projector(2, 0))
                .spectralDensity(density)
                .kelvin(77)
                .build();
        // end snippet
        assertThat(bath.spectralDensity().reorganizationEnergy()).isEqualTo(40);
    }

    @Test
    void aFit() {
        // snippet
        SpectralDensity density = SpectralDensity.of(w -> 0.3 * w * Math.exp(-w * w), 1.0);
        Expansion fit = Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(density)
                .temperature(0)
                .decomposition(Decomposition.fit(1e-4).resolution(0.05))
                .build()
                .expand(2.0); // Ω_s; a propagator does this itself
        Complex_F64 fitted = fit.correlation(1.5);
        Complex_F64 exact = density.correlation(1.5, Double.POSITIVE_INFINITY);
        // end snippet
        double sine = -0.3 * 1.5 / (4 * Math.sqrt(Math.PI)) * Math.exp(-1.5 * 1.5 / 4);
        assertThat(exact.imaginary).isCloseTo(sine, within(1e-12));
        assertThat(fitted.imaginary).isCloseTo(sine, within(1e-4));
    }

    @Test
    void aConvergedTrajectory() {
        // snippet
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.sum(Operators.sigmaZ(), Operators.sigmaX()))
                .bath(Bath.builder()
                        .coupling(Operators.sigmaZ())
                        .spectralDensity(SpectralDensity.drude(0.25, 5.0))
                        .beta(50.0)
                        .build())
                .build();
        double[] times = {0, 1, 2, 4, 10};

        Converged<Trajectory> run = Convergence.within(1e-4)
                .timeBudget(Duration.ofMinutes(5))
                .evolve(system, Operators.projector(2, 0), times);
        if (!run.converged()) {
            throw new IllegalStateException(run.toString());
        }
        double[] population = run.result().population(0);
        // end snippet
        assertThat(population[4]).isCloseTo(finalPopulation(), within(1e-4));
    }

    private double finalPopulation() {
        return ReferenceCase.matrix(exact.json().required("rho").get(50)).getReal(0, 0);
    }

    @Test
    void aCalculationOfOnesOwn() {
        OpenSystem system = exact.system();
        ZMatrixRMaj start = exact.initial();
        // snippet
        Converged<Double> last = Convergence.within(1e-3).converge(system, new Convergence.Calculation<>() {
            @Override
            public Double run(Convergence.Trial trial) {
                return trial.propagator().evolve(start, new double[] {0, 10}).population(0)[1];
            }

            @Override
            public double distance(Double first, Double second) {
                return Math.abs(first - second);
            }

            @Override
            public double duration() {
                return 10;
            }
        });
        // end snippet
        assertThat(last.result()).isCloseTo(finalPopulation(), within(1e-3));
    }
}
