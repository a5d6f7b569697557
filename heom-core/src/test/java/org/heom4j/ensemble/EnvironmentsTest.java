package org.heom4j.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.pureState;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.transition;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Propagator;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;

/** Ensembles over each kind of environment, built twice, shipped in parts and merged. */
class EnvironmentsTest {
    private static final double[] TIMES = {0, 1.5};

    private static Ensemble ensemble() {
        ZMatrixRMaj lower = transition(2, 0, 1);
        SampleFunction function = sample -> {
            double x = sample.value("x");
            OpenSystem.Builder level = OpenSystem.builder().hamiltonian(scale(0, projector(2, 1)));
            Lead lead = Lead.builder()
                    .coupling(lower)
                    .band(Band.lorentzian(x, 3))
                    .chemicalPotential(0)
                    .beta(1)
                    .decomposition(Decomposition.pade(1))
                    .build();
            RotatingBath cavity = RotatingBath.builder()
                    .coupling(lower)
                    .band(Band.lorentzian(x, 3).center(0))
                    .occupation(0)
                    .build();
            CorrelatedBaths common = CorrelatedBaths.builder()
                    .couplings(projector(2, 0), projector(2, 1))
                    .correlation(new double[][] {{1, 1}, {1, 1}})
                    .spectralDensity(SpectralDensity.drude(x, 1))
                    .beta(1)
                    .decomposition(Decomposition.pade(1))
                    .build();
            return new double[] {
                Propagator.builder(level.lead(lead).build())
                        .leadDepth(2)
                        .build()
                        .evolve(projector(2, 1), TIMES)
                        .population(1)[1],
                Propagator.builder(level.rotatingBath(cavity).build())
                        .depth(2)
                        .build()
                        .evolve(projector(2, 1), TIMES)
                        .population(1)[1],
                Propagator.builder(level.correlatedBaths(common).build())
                        .depth(2)
                        .build()
                        .evolve(pureState(1, 1), TIMES)
                        .expectation(sigmaX())[1]
            };
        };
        return Ensemble.builder(3, function).uniform("x", 0.2, 1).samples(4).build();
    }

    private static <T> T shipped(T value, Class<T> type) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            return type.cast(in.readObject());
        }
    }

    /**
     * In a resonant Lorentzian band the amplitude G obeys G″ + WG′ + (ΓW/2) G = 0. The level then holds G² in an empty
     * cavity, and (1 + G²)/2 at a half-filled lead. Fully correlated baths dephase nothing.
     */
    @Test
    void partsOfSeparateBuildsMergeToTheClosedForms() throws IOException, ClassNotFoundException {
        EnsembleResult first =
                shipped(ensemble().split(2).get(0), Ensemble.class).run();
        EnsembleResult whole = shipped(first, EnsembleResult.class)
                .merge(ensemble().split(2).get(1).run());
        double survival = 0;
        for (int i = 0; i < 4; i++) {
            double root = Math.sqrt(9 - 6 * ensemble().sample(i).value("x"));
            double half = TIMES[1] / 2;
            double amplitude = Math.exp(-3 * half) * (Math.cosh(root * half) + 3 / root * Math.sinh(root * half));
            survival += amplitude * amplitude / 4;
        }
        assertThat(whole.failures()).isEmpty();
        assertThat(whole.mean()).containsExactly(new double[] {(1 + survival) / 2, survival, 1}, within(1e-6));
    }
}
