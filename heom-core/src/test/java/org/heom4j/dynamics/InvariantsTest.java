package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;

/** What must hold for every model. */
class InvariantsTest {
    private static final double[] TIMES = {0, 0.4, 1.5};

    /** Runs a random driven model with two baths and a jump, with every operator seen through a change of basis. */
    private static Trajectory run(long seed, int d, boolean commuting, UnaryOperator<ZMatrixRMaj> view) {
        Random random = new Random(seed);
        OpenSystem.Builder system = OpenSystem.builder().hamiltonian(view.apply(Models.hermitian(random, d)));
        for (int b = 0; b < 2; b++) {
            ZMatrixRMaj q = commuting ? Operators.projector(d, b) : Models.hermitian(random, d);
            system = system.bath(Models.drude(view.apply(q), 0.1, 1 + b, 0.5 + b, b));
        }
        system = system.lindblad(view.apply(Operators.scale(0.2, Models.anyMatrix(random, d))))
                .drive(
                        view.apply(Models.hermitian(random, d)),
                        Pulse.gaussian(0.7, 0.5).carrier(3));
        return Propagator.builder(system.build())
                .depth(3)
                .integrator(Integrator.adaptive(1e-10))
                .build()
                .evolve(view.apply(Models.density(random, d)), TIMES);
    }

    @Property(tries = 20, seed = "1")
    void traceAndHermiticityAreKept(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int d, @ForAll boolean commuting) {
        Trajectory run = run(seed, d, commuting, m -> m);
        assertThat(run.expectation(Operators.identity(d))).containsExactly(new double[] {1, 1, 1}, within(1e-12));
        assertThat(distance(run.state(2), Operators.adjoint(run.state(2)))).isLessThan(1e-14);
        assertThat(distance(run.state(2), run.state(0))).isGreaterThan(1e-3);
    }

    @Property(tries = 20, seed = "2")
    void dynamicsAreCovariantUnderAChangeOfBasis(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int d, @ForAll boolean commuting) {
        ZMatrixRMaj u = Operators.eigenvectors(Models.hermitian(new Random(~seed), d));
        HierarchyState plain = run(seed, d, commuting, m -> m).finalHierarchy();
        HierarchyState turned =
                run(seed, d, commuting, m -> Models.rotate(u, m)).finalHierarchy();
        assertThat(distance(Models.rotate(u, plain.density()), turned.density()))
                .isLessThan(1e-9);
        assertThat(distance(Models.rotate(u, plain.ado(1, 1, 0)), turned.ado(1, 1, 0)))
                .isLessThan(1e-9);
    }

    /** For Q = |0⟩⟨0|, ρ₀₁(t) = ρ₀₁(0) exp(−iεt − g(t)), with the line-shape function summed over Matsubara terms. */
    @Property(tries = 12, seed = "3")
    void pureDephasingHasItsClosedForm(
            @ForAll @DoubleRange(min = 0, max = 0.5) double lambda,
            @ForAll @DoubleRange(min = 0.3, max = 2) double gamma,
            @ForAll @DoubleRange(min = 0.2, max = 1.5) double beta) {
        double t = 2;
        double shape = (Math.exp(-gamma * t) + gamma * t - 1) / gamma;
        double decay = lambda / Math.tan(beta * gamma / 2) * shape;
        int terms = 200_000;
        for (int k = 1; k <= terms; k++) {
            double nu = 2 * Math.PI * k / beta;
            decay += 4 * lambda * gamma / beta / (nu * nu - gamma * gamma) * (Math.exp(-nu * t) + nu * t - 1) / nu;
        }
        decay += lambda * gamma * beta * t / (Math.PI * Math.PI * terms);
        double phase = -1.3 * t + lambda * shape;

        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(1.3, 0))
                .bath(Models.drude(Models.up(), lambda, gamma, beta, 12))
                .build();
        ZMatrixRMaj rho = Propagator.builder(system)
                .filter(1e-7)
                .build()
                .evolve(Operators.pureState(1, 1), new double[] {0, t})
                .state(1);
        assertThat(rho.getReal(0, 1)).isCloseTo(0.5 * Math.exp(-decay) * Math.cos(phase), within(2e-6));
        assertThat(rho.getImag(0, 1)).isCloseTo(0.5 * Math.exp(-decay) * Math.sin(phase), within(2e-6));
    }
}
