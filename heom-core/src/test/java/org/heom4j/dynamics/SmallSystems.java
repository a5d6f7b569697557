package org.heom4j.dynamics;

import static org.heom4j.operator.Operators.matrix;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;

import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;

/** Cheap models for the tests of steady states, correlations, heat and maps. */
final class SmallSystems {
    private SmallSystems() {}

    static Bath bath(ZMatrixRMaj coupling, SpectralDensity density, double beta, int order) {
        return Bath.builder()
                .coupling(coupling)
                .spectralDensity(density)
                .beta(beta)
                .decomposition(Decomposition.pade(order))
                .build();
    }

    static Bath drude(ZMatrixRMaj coupling, double lambda, double beta) {
        return bath(coupling, SpectralDensity.drude(lambda, 1), beta, 1);
    }

    static OpenSystem.Builder system(ZMatrixRMaj hamiltonian, Bath... baths) {
        OpenSystem.Builder system = OpenSystem.builder().hamiltonian(hamiltonian);
        for (Bath bath : baths) {
            system = system.bath(bath);
        }
        return system;
    }

    static OpenSystem.Builder spinBoson(SpectralDensity density, double beta, int order) {
        return system(scale(0.5, sum(sigmaZ(), sigmaX())), bath(sigmaZ(), density, beta, order));
    }

    static Propagator truncated(OpenSystem.Builder system, int depth) {
        return Propagator.builder(system.build())
                .depth(depth)
                .integrator(Integrator.adaptive(1e-11))
                .build();
    }

    /** A matrix of normal complex numbers with a norm near 1. */
    static ZMatrixRMaj general(int d, long seed) {
        Random random = new Random(seed);
        double[][][] parts = new double[2][d][d];
        for (int at = 0; at < 2 * d * d; at++) {
            parts[at % 2][at / 2 / d][at / 2 % d] = random.nextGaussian() / Math.sqrt(8.0 * d);
        }
        return matrix(parts[0], parts[1]);
    }

    static ZMatrixRMaj hermitian(int d, long seed) {
        return sum(general(d, seed), Operators.adjoint(general(d, seed)));
    }

    static ZMatrixRMaj after(Propagator propagator, ZMatrixRMaj initial, double time) {
        return propagator.evolve(initial, new double[] {0, time}).state(1);
    }

    /** Cancels once a task has come so far. */
    static ProgressListener cancelling(String name, double limit) {
        AtomicBoolean reached = new AtomicBoolean();
        return new ProgressListener() {
            @Override
            public void progress(String task, double fraction) {
                reached.compareAndSet(false, task.equals(name) && fraction >= limit);
            }

            @Override
            public boolean cancelled() {
                return reached.get();
            }
        };
    }
}
