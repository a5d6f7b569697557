package consumer;

import org.heom4j.dynamics.Propagator;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;

/** Runs the README's snippet, then checks a Rabi oscillation and that the named kernels, plain or vector, ran it. */
public final class Main {
    public static void main(String[] arguments) throws Exception {
        Readme.run();

        OpenSystem spin = OpenSystem.builder().hamiltonian(Operators.sigmaX()).build();
        Propagator propagator = Propagator.builder(spin).build();
        double population = propagator.evolve(Operators.projector(2, 0), new double[] {0, 1}).population(0)[1];
        if (!(Math.abs(population - Math.cos(1) * Math.cos(1)) < 1e-5)) {
            throw new AssertionError("the population is " + population);
        }
        String kernels = propagator.explain().vectorKernels() ? "vector" : "plain";
        if (!kernels.equals(arguments[0])) {
            throw new AssertionError("the " + kernels + " kernels ran, not the " + arguments[0] + " ones");
        }
        System.out.println("heom-core works with the " + kernels + " kernels");
    }
}
