package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.List;
import org.heom4j.bath.Bath;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.LeadCase;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Convergence against answers that were found with no hierarchy. The command benchmark-exact runs them all. */
class ExactAnswersTest {
    private static Converged<Trajectory> assertHonest(
            ReferenceCase exact, OpenSystem system, double[] times, double tolerance) {
        Converged<Trajectory> run = Convergence.within(tolerance).threads(1).evolve(system, exact.initial(), times);
        assertThat(run.result().times()).containsExactly(times);
        assertThat(run.errorEstimate()).isBetween(exact.error(run.result()), tolerance);
        return run;
    }

    /** In ohmic-t0-late, coarse fits all erase the coherence before the first output, and so agree with each other. */
    @ParameterizedTest
    @CsvSource({
        "ohmic-t0-late, 1e-3",
        "drude-fast, 1e-3",
        "drude-cold, 1e-3",
        "drude-slow, 1e-4",
        "ohmic-warm, 1e-4",
        "sub-ohmic-warm, 1e-4",
        "oscillator-sub-ohmic, 1e-2",
        "vibronic-qubit, 1e-3"
    })
    void theErrorBarIsTrue(String name, double tolerance) {
        ReferenceCase exact = ReferenceCase.named("exact/" + name);
        assertHonest(exact, exact.system(), exact.times(), tolerance);
    }

    /** The filter opens a line's tiers far ahead of need, so its coarsest runs are already right. */
    @Test
    void aSearchThatEndsEarlyIsNotFarTooGloomy() {
        ReferenceCase exact = ReferenceCase.named("exact/narrow-peak");
        Convergence oneRound = Convergence.within(1e-5).progress(SmallSystems.cancelling("convergence, round 1", 1));
        StoppedException stop = catchThrowableOfType(
                StoppedException.class, () -> oneRound.evolve(exact.system(), exact.initial(), exact.times()));
        Converged<?> found = stop.partial(Converged.class).orElseThrow();
        double error = exact.error((Trajectory) found.result());
        assertThat(found.errorEstimate()).isBetween(error, 50 * error);
    }

    @Test
    void aLargeMeanOfTheCouplingActsFromTheStartAndKeepsItsCounterTerm() {
        ReferenceCase exact = ReferenceCase.named("exact/drude-strong");
        Bath bath = exact.system().baths().get(0);
        double lambda = bath.spectralDensity().reorganizationEnergy();
        OpenSystem cancelled = OpenSystem.builder()
                .hamiltonian(Operators.sum(
                        exact.system().hamiltonian(),
                        Operators.scale(-lambda, Operators.product(bath.coupling(), bath.coupling()))))
                .bath(bath.toBuilder().counterTerm(true).build())
                .build();
        double[] later = Arrays.stream(exact.times()).map(time -> time + 3).toArray();
        assertThat(assertHonest(exact, cancelled, later, 1e-3).toString()).contains("mean 2.500", "t = 3.0");
    }

    /** Only the difference of a dimer's baths acts, so a correlation of ½ halves their λ. */
    @Test
    void correlatedBathsAreFitted() {
        ReferenceCase exact = ReferenceCase.named("exact/vibronic-dimer");
        OpenSystem correlated = OpenSystem.builder()
                .hamiltonian(exact.system().hamiltonian())
                .correlatedBaths(CorrelatedBaths.builder()
                        .couplings(Operators.projector(2, 0), Operators.projector(2, 1))
                        .correlation(new double[][] {{1, 0.5}, {0.5, 1}})
                        .spectralDensity(SpectralDensity.brownian(0.16, 0.01, 1.3))
                        .beta(4)
                        .build())
                .build();
        assertHonest(exact, correlated, exact.times(), 1e-2);
    }

    @Test
    void aRotatingWaveBathIsFitted() {
        LeadCase exact = LeadCase.named("rwa-oscillator-ohmic");
        RotatingBath ohmic = RotatingBath.builder()
                .coupling(exact.system().rotatingBaths().get(0).coupling())
                .spectralDensity(SpectralDensity.ohmic(0.15 * 2 / Math.PI, 2))
                .beta(1.5)
                .build();
        Converged<Trajectory> run = Convergence.within(1e-2)
                .threads(1)
                .evolve(exact.system().withRotatingBaths(List.of(ohmic)), exact.initial(), exact.times());
        assertThat(run.converged()).isTrue();
        assertThat(run.contribution(Converged.Source.DECOMPOSITION)).isPositive();
        for (int i = 0; i < exact.times().length; i++) {
            assertThat(exact.error(
                            exact.json().at("/results/transient/" + i),
                            run.result().state(i)))
                    .isLessThan(1e-2);
        }
    }

    @Test
    void aDimersEqualBathsBecomeOneIfTheyAreDear() {
        ReferenceCase exact = ReferenceCase.named("exact/vibronic-dimer");
        Converged<Trajectory> run = assertHonest(exact, exact.system(), exact.times(), 1e-3);
        assertThat(run.propagator().system().baths()).hasSize(1);
        assertThat(run.toString()).contains("bath 1 is merged into bath 0");

        List<Bath> baths = exact.system().baths();
        OpenSystem unequal = exact.system()
                .withBaths(
                        List.of(baths.get(0), baths.get(1).toBuilder().beta(3).build()));
        assertThat(Convergence.within(0.1)
                        .evolve(unequal, exact.initial(), new double[] {0, 2})
                        .propagator()
                        .system()
                        .baths())
                .hasSize(2);
    }
}
