package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heom4j.operator.Operators.matrix;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.pureState;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;
import static org.heom4j.operator.Operators.transition;
import static org.heom4j.testing.Models.drude;
import static org.heom4j.testing.Models.grid;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.Random;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class TransferTensorsTest {
    private static DynamicalMap map(OpenSystem.Builder system, int depth, double end, int steps) {
        return Propagator.builder(system.build())
                .depth(depth)
                .threads(1)
                .build()
                .dynamicalMap(grid(end, steps));
    }

    /** g(t) = ∫∫ C of a Drude bath, from the Matsubara series of C. */
    private static Complex lineShape(double lambda, double gamma, double beta, double t) {
        Complex g = new Complex(1 / Math.tan(beta * gamma / 2), -1).multiply(lambda * gamma * twice(gamma, t));
        for (int k = 1; k < 2000; k++) {
            double nu = 2 * Math.PI * k / beta;
            g = g.add(4 * lambda * gamma / beta * nu / (nu * nu - gamma * gamma) * twice(nu, t));
        }
        return g;
    }

    private static double twice(double rate, double t) {
        return (Math.expm1(-rate * t) + rate * t) / (rate * rate);
    }

    @Test
    void pureDephasingFollowsItsClosedFormFarBeyondTheMap() {
        OpenSystem.Builder qubit =
                OpenSystem.builder().hamiltonian(scale(0.5, sigmaZ())).bath(drude(sigmaZ(), 0.001, 1, 0.5, 1));
        double[] times = grid(400, 20);
        Extrapolation run = map(qubit, 4, 12, 48).transferTensors(2e-5).evolve(pureState(1, 1), times);
        for (int i = 0; i < times.length; i++) {
            double size = Math.exp(-4 * lineShape(0.001, 1, 0.5, times[i]).getReal());
            assertThat(run.expectation(sigmaX())[i]).isCloseTo(size * Math.cos(times[i]), within(2e-5));
        }
    }

    /** The slow, weak part of the bath hides behind the fast one in short maps. */
    @Test
    void theEstimateCoversTheErrorOrTheMapIsRefused() {
        int accepted = 0;
        int refused = 0;
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(1000L * seed);
            SpectralDensity other = seed % 2 == 0
                    ? SpectralDensity.drude(0.001, 0.2 + random.nextDouble())
                    : SpectralDensity.brownian(0.02, 1 + random.nextDouble(), 1.5);
            Bath bath = Bath.builder()
                    .coupling(Models.hermitian(random, 2))
                    .spectralDensity(SpectralDensity.drude(0.03, 3).plus(other))
                    .beta(0.5)
                    .decomposition(Decomposition.pade(0))
                    .build();
            OpenSystem.Builder system = OpenSystem.builder()
                    .hamiltonian(Models.hermitian(random, 2))
                    .bath(bath);
            ZMatrixRMaj start = Models.density(random, 2);
            double[] times = grid(150, 30);
            Trajectory direct =
                    Propagator.builder(system.build()).depth(2).build().evolve(start, times);
            for (int steps : new int[] {8, 16, 32}) {
                try {
                    Extrapolation run = map(system, 2, steps / 4.0, steps)
                            .transferTensors(1e-2)
                            .evolve(start, times);
                    for (int i = 0; i < times.length; i++) {
                        assertThat(distance(run.state(i), direct.state(i))).isLessThan(run.errorEstimate() + 1e-6);
                    }
                    accepted++;
                } catch (StoppedException stop) {
                    assertThat(stop).hasMessageContaining("the map is too short");
                    refused++;
                }
            }
        }
        assertThat(accepted).isGreaterThan(4);
        assertThat(refused).isGreaterThan(4);
    }

    /** The overlap of a relaxed donor's emission with the absorption: k = 2V² Re ∫ exp(i(gap − 2λ)t − 2g(t)) dt. */
    @Test
    void weaklyCoupledSitesHopAtFoerstersRate() {
        double lambda = 0.2;
        double beta = 0.5;
        double hopping = 0.01;
        OpenSystem.Builder dimer = OpenSystem.builder()
                .hamiltonian(matrix(new double[][] {{1, hopping}, {hopping, 0}}))
                .bath(drude(projector(2, 0), lambda, 1, beta, 1))
                .bath(drude(projector(2, 1), lambda, 1, beta, 1));
        TransferRates rates = map(dimer, 6, 8, 32).transferTensors(1e-2).rates(projector(2, 0), projector(2, 1));
        double[] foerster = new double[2];
        double dt = 0.02;
        for (int n = 0; n < 1000; n++) {
            Complex g = lineShape(lambda, 1, beta, n * dt);
            for (int from = 0; from < 2; from++) {
                double gap = 1 - 2 * from;
                Complex overlap = new Complex(0, (gap - 2 * lambda) * n * dt)
                        .subtract(g.multiply(2))
                        .exp();
                foerster[from] += 2 * hopping * hopping * overlap.getReal() * (n == 0 ? dt / 2 : dt);
            }
        }
        assertThat(rates.rate(0, 1)).isCloseTo(foerster[0], withinPercentage(0.3));
        assertThat(rates.rate(1, 0)).isCloseTo(foerster[1], withinPercentage(0.3));
        assertThat(rates.rate(0, 0)).isCloseTo(-rates.rate(0, 1), withinPercentage(1e-4));
    }

    /** Between the eigenstates of H = σx with Q = σz, the rates are 2J(ω)(n + 1) and 2J(ω)n at ω = 2. */
    @Test
    void aWeakBathRelaxesAtTheGoldenRulesRates() {
        OpenSystem.Builder qubit = OpenSystem.builder().hamiltonian(sigmaX()).bath(drude(sigmaZ(), 2e-4, 1.5, 1, 3));
        TransferRates rates = map(qubit, 2, 7, 28).transferTensors(1e-2).rates(pureState(1, 1), pureState(1, -1));
        double density = 2 * 2e-4 * 1.5 * 2 / (4 + 1.5 * 1.5);
        double occupation = 1 / Math.expm1(2);
        assertThat(rates.rate(0, 1)).isCloseTo(2 * density * (occupation + 1), withinPercentage(0.3));
        assertThat(rates.rate(1, 0)).isCloseTo(2 * density * occupation, withinPercentage(0.3));
    }

    /** A weakly coupled level fills at the rate Γ(ε) f(ε), and empties at Γ(ε)(1 − f(ε)). */
    @Test
    void aLevelAtALeadFillsAtTheGoldenRulesRate() {
        Lead lead = Lead.builder()
                .coupling(transition(2, 0, 1))
                .band(Band.lorentzian(1e-3, 2))
                .chemicalPotential(0)
                .beta(1)
                .decomposition(Decomposition.pade(2))
                .build();
        OpenSystem level =
                OpenSystem.builder().hamiltonian(projector(2, 1)).lead(lead).build();
        TransferRates rates = Propagator.builder(level)
                .leadDepth(2)
                .build()
                .dynamicalMap(grid(6, 30))
                .transferTensors(1e-2)
                .rates(projector(2, 0), projector(2, 1));
        double width = 1e-3 * 4 / 5;
        assertThat(rates.rate(0, 1)).isCloseTo(width / (1 + Math.E), withinPercentage(0.3));
        assertThat(rates.rate(1, 0)).isCloseTo(width / (1 + 1 / Math.E), withinPercentage(0.3));
    }

    /** State 0 feeds 1, which returns a third and passes the rest to 2; state 3 takes no part. */
    @Test
    void statesThatAreLeftOutArePathsBetweenTheChosen() {
        OpenSystem.Builder chain = OpenSystem.builder()
                .hamiltonian(sum(projector(4, 1), scale(3, projector(4, 2))))
                .lindblad(scale(0.3, transition(4, 1, 0)))
                .lindblad(transition(4, 0, 1))
                .lindblad(scale(Math.sqrt(2), transition(4, 2, 1)));
        TransferTensors tensors = map(chain, 0, 0.1, 10).transferTensors(1e-3);
        TransferRates ends = tensors.rates(projector(4, 0), projector(4, 2));
        assertThat(ends.rate(0, 1)).isCloseTo(0.06, withinPercentage(0.1));
        assertThat(ends.rate(1, 0)).isCloseTo(0, within(1e-8));
        assertThat(tensors.rates(projector(4, 0), projector(4, 1), projector(4, 2))
                        .rate(1, 2))
                .isCloseTo(2, withinPercentage(0.1));
    }

    @Test
    void oneRunForetellsItsOwnDephasing() {
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(scale(0.5, sigmaZ()))
                .bath(drude(sigmaZ(), 0.001, 1, 0.5, 1))
                .build();
        double[] times = grid(400, 1000);
        Extrapolation run = Extrapolation.of(Propagator.builder(qubit).depth(4).build(), pureState(1, 1), times, 1e-4);
        assertThat(run.propagatedTo()).isLessThan(60);
        for (int i = 0; i < times.length; i += 25) {
            double size = Math.exp(-4 * lineShape(0.001, 1, 0.5, times[i]).getReal());
            assertThat(run.expectation(sigmaX())[i]).isCloseTo(size * Math.cos(times[i]), within(1e-4));
        }
    }

    /** State 0 empties into 1 at once, and 1 leaks into 2 so slowly that the early run seems at rest. */
    @Test
    void aSlowLeakBehindAFastDecayIsNotMissed() {
        OpenSystem chain = OpenSystem.builder()
                .hamiltonian(projector(3, 1))
                .lindblad(transition(3, 1, 0))
                .lindblad(scale(Math.sqrt(1e-5), transition(3, 2, 1)))
                .build();
        Extrapolation run =
                Extrapolation.of(Propagator.builder(chain).build(), projector(3, 0), grid(2000, 4000), 1e-4);
        assertThat(run.propagatedTo()).isLessThan(200);
        assertThat(run.population(1)[4000]).isCloseTo(Math.exp(-0.02) / (1 - 1e-5), within(1e-4));
    }

    /** An undamped mode erases the coherence, |ρ₀₁| = ½ exp(−2(1 − cos t)), and gives it back after one period. */
    @Test
    void aRevivalIsPropagatedAndNotExtrapolatedAway() {
        Bath mode = Bath.builder()
                .coupling(projector(2, 1))
                .spectralDensity(SpectralDensity.exponents(
                        new Complex_F64[] {new Complex_F64(2, 0)}, new Complex_F64[] {new Complex_F64(1e-9, 1)}, 0))
                .beta(1)
                .build();
        OpenSystem qubit =
                OpenSystem.builder().hamiltonian(scale(0, sigmaZ())).bath(mode).build();
        Extrapolation run = Extrapolation.of(
                Propagator.builder(qubit).depth(30).build(), pureState(1, 1), grid(2 * Math.PI, 200), 1e-2);
        assertThat(run.expectation(sigmaX())[100]).isCloseTo(Math.exp(-4), within(1e-3));
        assertThat(run.expectation(sigmaX())[200]).isCloseTo(1, within(1e-2));
        assertThat(run.errorEstimate()).isZero();
    }

    @Test
    void aShortMapIsRefusedWithTheLengthThatServes() {
        OpenSystem.Builder qubit = Models.qubit(drude(sigmaZ(), 0.05, 1, 0.5, 0));
        StoppedException stop = catchThrowableOfType(
                StoppedException.class,
                () -> map(qubit, 3, 4, 16).transferTensors(1e-4).evolve(Models.up(), grid(100, 2)));
        assertThat(stop.reason()).isEqualTo(Reason.NOT_CONVERGED);
        assertThat(stop.partial(Extrapolation.class).orElseThrow().errorEstimate())
                .isGreaterThan(1e-4);
        double advised = Double.parseDouble(stop.getMessage().replaceAll(".*about t = ", ""));
        int steps = (int) Math.ceil(4 * advised);
        assertThat(map(qubit, 3, steps / 4.0, steps)
                        .transferTensors(1e-4)
                        .evolve(Models.up(), grid(100, 2))
                        .errorEstimate())
                .isBetween(1e-6, 1e-4);
        assertThatThrownBy(() -> map(Models.qubit(drude(sigmaZ(), 0.05, 0.01, 1, 0)), 3, 1, 10)
                        .transferTensors(0.1))
                .hasMessageContaining("not yet decaying");
    }

    @Test
    void badInputIsRefusedByName() {
        OpenSystem.Builder free = OpenSystem.builder().hamiltonian(sigmaX());
        assertThatThrownBy(() ->
                        map(free.drive(sigmaZ(), Pulse.square(5, 6)), 0, 1, 10).transferTensors(0.1))
                .hasMessageContaining("drive");
        assertThatThrownBy(() -> map(free, 0, 1, 4).transferTensors(0.1)).hasMessageContaining("9 or more");
        assertThatThrownBy(() -> Propagator.builder(free.build())
                        .build()
                        .dynamicalMap(new double[] {0, 1, 2, 3, 4.5, 5, 6, 7, 8})
                        .transferTensors(0.1))
                .hasMessageContaining("times[4] is 4.5");
        TransferTensors tensors = map(free, 0, 1, 10).transferTensors(0.1);
        assertThatThrownBy(() -> tensors.evolve(Models.up(), new double[] {0.25}))
                .hasMessageContaining("not on the map's grid");
        assertThatThrownBy(() -> tensors.rates(Models.up(), pureState(1, 1))).hasMessageContaining("overlap");
        assertThatThrownBy(() -> tensors.rates(Models.up(), sigmaZ())).hasMessageContaining("overlap");
        assertThatThrownBy(() -> tensors.rates(sigmaZ(), Models.up())).hasMessageContaining("no projector");
        Thread.currentThread().interrupt();
        StoppedException stop =
                catchThrowableOfType(StoppedException.class, () -> tensors.evolve(Models.up(), grid(1e9, 1)));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stop.partial(Extrapolation.class).orElseThrow().times()).containsExactly(0);
    }
}
