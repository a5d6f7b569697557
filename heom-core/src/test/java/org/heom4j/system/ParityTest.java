package org.heom4j.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.heom4j.operator.Operators.adjoint;
import static org.heom4j.operator.Operators.annihilation;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.identity;
import static org.heom4j.operator.Operators.kron;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;
import static org.heom4j.operator.Operators.transition;
import static org.heom4j.testing.ReferenceCase.distance;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Lead;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Orbitals;
import org.heom4j.testing.Log;
import org.junit.jupiter.api.Test;

class ParityTest {
    private static final Orbitals DOT = Orbitals.of(2);
    private static final ZMatrixRMaj MAJORANA = sum(DOT.annihilation(1), DOT.creation(1));
    private static final OpenSystem.Builder ONE_LEAD =
            OpenSystem.builder().hamiltonian(DOT.totalNumber()).lead(lead(DOT.annihilation(0)));

    private static Lead lead(ZMatrixRMaj coupling) {
        return Lead.builder()
                .coupling(coupling)
                .band(Band.lorentzian(1, 5))
                .beta(1)
                .build();
    }

    private static void assertParity(OpenSystem.Builder system, ZMatrixRMaj expected) {
        assertThat(distance(system.build().parity(), expected)).isZero();
    }

    private static void assertRefused(OpenSystem.Builder system, String... message) {
        assertThatIllegalArgumentException().isThrownBy(system::build).withMessageContainingAll(message);
    }

    @Test
    void orbitalsAnticommuteInTheOrderOfKron() {
        Orbitals three = Orbitals.of(3);
        for (int i = 0; i < 3; i++) {
            ZMatrixRMaj d = three.annihilation(i);
            assertThat(distance(product(three.creation(i), d), three.number(i))).isZero();
            for (int j = 0; j < 3; j++) {
                ZMatrixRMaj other = three.creation(j);
                assertThat(distance(sum(product(d, other), product(other, d)), scale(i == j ? 1 : 0, identity(8))))
                        .isZero();
                assertThat(distance(product(d, adjoint(other)), scale(-1, product(adjoint(other), d))))
                        .isZero();
            }
        }
        assertThat(distance(three.annihilation(1), kron(sigmaZ(), annihilation(2), identity(2))))
                .isZero();
        assertThat(distance(three.filled(0, 2), transition(8, 5, 5))).isZero();
        assertThat(distance(DOT.hopping(0, 1), sum(transition(4, 1, 2), transition(4, 2, 1))))
                .isZero();
    }

    @Test
    void parityCountsOrbitalsWhereItCanAndFollowsTheOperatorsElsewhere() {
        assertParity(OpenSystem.builder().hamiltonian(sigmaX()), identity(2));
        assertParity(ONE_LEAD, DOT.parity());
        assertParity(ONE_LEAD.hamiltonian(kron(diagonal(0, 1), sigmaX())), diagonal(1, 1, -1, -1));
        ZMatrixRMaj position = sum(annihilation(3), adjoint(annihilation(3)));
        assertParity(
                OpenSystem.builder()
                        .hamiltonian(kron(position, diagonal(0, 1)))
                        .lead(lead(kron(identity(3), annihilation(2)))),
                kron(identity(3), sigmaZ()));
        assertParity(
                OpenSystem.builder().hamiltonian(diagonal(0, 1, 1, 1)).fermionicLindblad(transition(4, 0, 3)),
                diagonal(1, -1, -1, -1));
    }

    @Test
    void whateverBreaksParityIsRefusedByName() {
        assertRefused(ONE_LEAD.hamiltonian(sum(DOT.annihilation(0), DOT.creation(0))), "the Hamiltonian breaks parity");
        assertRefused(ONE_LEAD.drive(MAJORANA, Pulse.square(0, 1)), "operator of drive 0 breaks parity");
        assertRefused(ONE_LEAD.lindblad(DOT.annihilation(1)), "jump operator 0 breaks parity", "fermionicLindblad");
        Bath.Builder bath =
                Bath.builder().spectralDensity(SpectralDensity.drude(1, 1)).beta(1);
        assertRefused(ONE_LEAD.bath(bath.coupling(MAJORANA).build()), "coupling of bath 0 breaks parity");
        RotatingBath.Builder cavity =
                RotatingBath.builder().band(Band.lorentzian(1, 1).center(1));
        assertRefused(
                ONE_LEAD.rotatingBath(cavity.coupling(DOT.annihilation(0)).build()), "rotating-wave bath 0 breaks");
    }

    @Test
    void aCouplingThatIsNotOddIsRefusedByName() {
        assertRefused(ONE_LEAD.lead(lead(DOT.number(1))), "coupling of lead 1 is not odd");
        assertRefused(ONE_LEAD.fermionicLindblad(DOT.number(0)), "fermionic jump operator 0 is not odd");
        assertRefused(
                ONE_LEAD.hamiltonian(DOT.hopping(0, 1)).lead(lead(product(DOT.creation(0), DOT.annihilation(1)))),
                "coupling of lead 1 is not odd");
        assertRefused(ONE_LEAD.lead(lead(annihilation(2))), "coupling of lead 1 is 2×2");
    }

    @Test
    void aGivenParityIsKeptAndChecked() {
        ZMatrixRMaj qubitBesideLevel = diagonal(1, 1, -1, -1);
        assertRefused(ONE_LEAD.hamiltonian(MAJORANA), "say so with parity(P)");
        assertParity(ONE_LEAD.hamiltonian(MAJORANA).parity(qubitBesideLevel).build().toBuilder(), qubitBesideLevel);
        assertRefused(ONE_LEAD.parity(diagonal(1, -1, 1, -1)), "coupling of lead 0 is not odd");
        assertRefused(ONE_LEAD.parity(sigmaZ()), "parity is 2×2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ONE_LEAD.parity(sigmaX()))
                .withMessageContaining("diagonal");
    }

    @Test
    void couplingsWithoutJordanWignerSignsAreWarnedOf() {
        assertThat(Log.of(ONE_LEAD.lead(lead(kron(identity(2), annihilation(2))))::build))
                .contains("Jordan-Wigner");
        assertThat(Log.of(ONE_LEAD.lead(lead(DOT.annihilation(1))).lead(lead(DOT.annihilation(0)))::build))
                .isEmpty();
    }
}
