package org.heom4j.examples.benchmark;

import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;

/** The spin-boson model as a user's whole program, which loads nothing but the library. It prints its states. */
public final class ColdProgram {
    /** The argument for the README's program. Any other gives the model at N = 10 with default settings. */
    static final String README = "readme";

    /** The README's output times are so many of the benchmark's apart. */
    static final int README_STRIDE = 10;

    private ColdProgram() {}

    public static void main(String[] arguments) {
        boolean readme = arguments[0].equals(README);
        Bath.Builder bath = Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(SpectralDensity.drude(Workload.LAMBDA, Workload.GAMMA))
                .beta(Workload.BETA);
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.sum(Operators.sigmaZ(), Operators.sigmaX()))
                .bath((readme ? bath : bath.decomposition(Decomposition.pade(10))).build())
                .build();
        int stride = readme ? README_STRIDE : 1;
        double[] times = new double[50 / stride + 1];
        for (int i = 0; i < times.length; i++) {
            times[i] = i * stride / 5.0;
        }
        Trajectory run = readme
                ? Convergence.within(1e-4)
                        .evolve(system, Operators.projector(2, 0), times)
                        .result()
                : Propagator.builder(system).build().evolve(Operators.projector(2, 0), times);
        StringBuilder line = new StringBuilder(ChildJvm.RESULT);
        for (int i = 0; i < times.length; i++) {
            for (double number : run.state(i).data) {
                line.append(number).append(' ');
            }
        }
        System.out.println(line);
    }
}
