package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.heom4j.dynamics.SmallSystems.after;
import static org.heom4j.dynamics.SmallSystems.drude;
import static org.heom4j.dynamics.SmallSystems.system;
import static org.heom4j.dynamics.SmallSystems.truncated;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.identity;
import static org.heom4j.operator.Operators.kron;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.pureState;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;
import static org.heom4j.operator.Operators.transition;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;

/** Systems with several steady states, written in random bases that hide what is conserved. */
class SectorTest {
    private static UnaryOperator<ZMatrixRMaj> basis(int d, int seed) {
        ZMatrixRMaj unitary = Operators.eigenvectors(SmallSystems.hermitian(d, seed));
        return operator -> Matrices.inBasis(operator, unitary);
    }

    private static void assertSectors(Propagator propagator, int count) {
        assertThatThrownBy(propagator::steadyState)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("not unique", "there are " + count + " ", "steadyState(initial)");
    }

    private static void assertLongTimeLimit(Propagator propagator, ZMatrixRMaj initial) {
        assertThat(distance(propagator.steadyState(initial).density(), after(propagator, initial, 400)))
                .isLessThan(1e-8);
    }

    private static ZMatrixRMaj hop(int d, int i, int j) {
        return sum(transition(d, i, j), transition(d, j, i));
    }

    @Property(tries = 10, seed = "1")
    void pureDephasingKeepsThePopulations(@ForAll int seed) {
        UnaryOperator<ZMatrixRMaj> in = basis(3, seed);
        Propagator propagator = truncated(
                system(in.apply(diagonal(1e4, 1e4, 1e4 + 1)), drude(in.apply(diagonal(1, 0, -2)), 0.1, 1)), 4);
        assertSectors(propagator, 3);
        ZMatrixRMaj rho = propagator.steadyState(in.apply(pureState(1, 2, 2))).density();
        assertThat(distance(rho, in.apply(diagonal(1.0 / 9, 4.0 / 9, 4.0 / 9)))).isLessThan(1e-9);
    }

    @Property(tries = 3, seed = "2")
    void excitationNumberIsConserved(@ForAll int seed) {
        UnaryOperator<ZMatrixRMaj> in = basis(4, seed);
        Propagator dimer = truncated(
                system(
                        in.apply(sum(diagonal(0, 3, 3.5, 6.5), scale(0.5, hop(4, 1, 2)))),
                        drude(in.apply(diagonal(0, 1, 0, 1)), 0.2, 1),
                        drude(in.apply(diagonal(0, 0, 1, 1)), 0.2, 1)),
                3);
        assertSectors(dimer, 3);
        assertLongTimeLimit(dimer, in.apply(pureState(1, 2, 0, 1)));
    }

    /** A spectator qubit keeps its whole state, so the conserved quantities do not commute. */
    @Property(tries = 3, seed = "3")
    void noiselessSubsystemKeepsItsCoherence(@ForAll int seed) {
        UnaryOperator<ZMatrixRMaj> in = basis(4, seed);
        Propagator pair = truncated(
                system(in.apply(kron(sigmaX(), identity(2))), drude(in.apply(kron(sigmaZ(), identity(2))), 0.2, 1)), 3);
        assertSectors(pair, 4);
        assertLongTimeLimit(pair, in.apply(SmallSystems.general(4, seed)));
    }

    /** Two sites, each draining into a trap of its own. The yields depend on the bath. */
    static OpenSystem.Builder traps(UnaryOperator<ZMatrixRMaj> in, double rate) {
        return system(
                        in.apply(sum(diagonal(1, 0, -3, -4), scale(0.5, hop(4, 0, 1)))),
                        drude(in.apply(projector(4, 0)), 0.3, 1))
                .lindblad(in.apply(scale(Math.sqrt(rate), transition(4, 2, 0))))
                .lindblad(in.apply(scale(Math.sqrt(2 * rate), transition(4, 3, 1))));
    }

    @Property(tries = 3, seed = "4")
    void competingTrapsGetTheirYields(@ForAll int seed) {
        UnaryOperator<ZMatrixRMaj> in = basis(4, seed);
        Propagator propagator = truncated(traps(in, 0.1), 4);
        assertSectors(propagator, 2);
        assertLongTimeLimit(propagator, in.apply(projector(4, 0)));
    }

    /** Traps far slower than the hopping share the population in proportion to rate × equilibrium population. */
    @Test
    void slowTrapsDrainTheEquilibrium() {
        ZMatrixRMaj start = projector(4, 0);
        ZMatrixRMaj sites = truncated(traps(UnaryOperator.identity(), 0), 6)
                .steadyState(start)
                .density();
        double first = sites.getReal(0, 0) / (sites.getReal(0, 0) + 2 * sites.getReal(1, 1));
        ZMatrixRMaj end = truncated(traps(UnaryOperator.identity(), 1e-8), 6)
                .steadyState(start)
                .density();
        assertThat(distance(end, diagonal(0, 0, first, 1 - first))).isLessThan(1e-6);
    }

    /** The Hamiltonian moves state 0, but the offset in the jump operator cancels that, so 0 and 1 are both dark. */
    @Test
    void darkStatesThatTheHamiltonianDoesNotShareAreFound() {
        ZMatrixRMaj jump = sum(transition(3, 0, 2), scale(0.7, identity(3)));
        ZMatrixRMaj balance = scale(0, 0.35, sum(transition(3, 2, 0), scale(-1, transition(3, 0, 2))));
        Propagator propagator = truncated(system(balance).lindblad(jump), 0);
        assertSectors(propagator, 4);
        assertLongTimeLimit(propagator, pureState(1, 2, 3));
    }

    @Test
    void weakLinksMakeItUnique() {
        ZMatrixRMaj h = sum(sigmaZ(), scale(1e-3, sigmaX()));
        ZMatrixRMaj rho = truncated(system(h, SmallSystems.bath(sigmaZ(), SpectralDensity.drude(0.01, 1), 1, 4)), 4)
                .steadyState()
                .density();
        assertThat(distance(rho, Operators.gibbsState(h, 1))).isLessThan(1e-4);
    }

    @Test
    void bathWithoutStrengthConservesEnergy() {
        Propagator closed = truncated(system(sigmaX(), drude(sigmaZ(), 0, 1)), 3);
        assertSectors(closed, 2);
        assertThat(distance(closed.steadyState(projector(2, 0)).density(), diagonal(0.5, 0.5)))
                .isLessThan(1e-12);
    }

    /** A warm cavity would lift either ground state out again, but an empty one only absorbs. */
    @Test
    void cavitiesAtZeroTemperatureAreTraps() {
        RotatingBath.Builder cavity = RotatingBath.builder().occupation(0);
        Propagator lambda = truncated(
                system(diagonal(0, 0.5, 3))
                        .rotatingBath(cavity.coupling(transition(3, 0, 2))
                                .band(Band.lorentzian(1, 2).center(3))
                                .build())
                        .rotatingBath(cavity.coupling(transition(3, 1, 2))
                                .band(Band.lorentzian(0.5, 1).center(2))
                                .build()),
                2);
        assertSectors(lambda, 2);
        assertLongTimeLimit(lambda, projector(3, 2));
    }

    /** The start reaches two of the three levels, and the whole system has only one steady state. */
    @Test
    void aStartWithinOneSectorStaysThere() {
        Propagator propagator =
                truncated(system(diagonal(0, 1, 2), drude(hop(3, 0, 1), 0.1, 1)).lindblad(transition(3, 0, 2)), 3);
        assertLongTimeLimit(propagator, projector(3, 1));
        assertLongTimeLimit(propagator, transition(3, 0, 2));
    }
}
