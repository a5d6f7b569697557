package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.matrix;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.sigmaZ;

import java.util.stream.IntStream;
import org.heom4j.dynamics.Extrapolation;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.TransferRates;
import org.heom4j.dynamics.TransferTensors;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.Models;
import org.junit.jupiter.api.Test;

class LongTimesPageTest {
    /** Sites that are weakly coupled, and have equal reorganization energies, end with Boltzmann's weights. */
    @Test
    void slowHoppingIsOneExponential() {
        Propagator propagator = Propagator.builder(OpenSystem.builder()
                        .hamiltonian(matrix(new double[][] {{1, 0.02}, {0.02, 0}}))
                        .bath(Models.drude(sigmaZ(), 0.1, 1, 0.5, 1))
                        .build())
                .depth(8)
                .build();
        // snippet
        double[] learning =
                IntStream.rangeClosed(0, 40).mapToDouble(n -> 0.25 * n).toArray();
        TransferTensors tensors = propagator.dynamicalMap(learning).transferTensors(1e-3);

        Extrapolation late = tensors.evolve(projector(2, 0), new double[] {100, 1000, 10_000});
        double[] population = late.population(0);
        double error = late.errorEstimate();

        TransferRates rates = tensors.rates(projector(2, 0), projector(2, 1));
        double forward = rates.rate(0, 1);
        // end snippet
        // snippet
        double[] times = IntStream.rangeClosed(0, 10_000).asDoubleStream().toArray();
        Extrapolation run = Extrapolation.of(propagator, projector(2, 0), times, 1e-3);
        double lastPropagated = run.propagatedTo();
        // end snippet
        assertThat(lastPropagated).isLessThan(1000);
        assertThat(run.population(0)[1000]).isCloseTo(population[1], within(1e-3));
        double end = 1 / (1 + Math.exp(0.5));
        assertThat(error).isLessThan(1e-3);
        assertThat(population[2]).isCloseTo(end, within(1e-3));
        assertThat(population[1]).isCloseTo(end + (1 - end) * Math.exp(-1000 * forward / (1 - end)), within(1e-3));
    }
}
