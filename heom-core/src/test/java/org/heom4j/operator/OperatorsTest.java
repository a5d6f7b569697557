package org.heom4j.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.testing.Models;
import org.junit.jupiter.api.Test;

class OperatorsTest {
    @Test
    void pauliAndLadderOperatorsHaveTheirAlgebra() {
        ZMatrixRMaj xy = Operators.product(Operators.sigmaX(), Operators.sigmaY());
        assertThat(distance(xy, Operators.scale(0, 1, Operators.sigmaZ()))).isZero();
        ZMatrixRMaj raising = Operators.sum(Operators.sigmaX(), Operators.scale(0, 1, Operators.sigmaY()));
        assertThat(distance(raising, Operators.scale(2, Operators.sigmaPlus()))).isZero();
        ZMatrixRMaj number = Operators.product(Operators.creation(4), Operators.annihilation(4));
        assertThat(distance(number, Operators.diagonal(0, 1, 2, 3))).isLessThan(1e-15);
    }

    @Test
    void statesGiveTheirExpectationValues() {
        assertThat(Operators.expectation(Operators.sigmaX(), Operators.pureState(3, 4)).real)
                .isCloseTo(0.96, within(1e-15));
        assertThat(Operators.expectation(Operators.sigmaY(), Operators.gibbsState(Operators.sigmaY(), 0.7)).real)
                .isCloseTo(-Math.tanh(0.7), within(1e-15));
    }

    @Test
    void aPartialTraceUndoesAKroneckerProduct() {
        Random random = new Random(7);
        ZMatrixRMaj a = Models.density(random, 2);
        ZMatrixRMaj b = Models.density(random, 3);
        ZMatrixRMaj c = Models.density(random, 4);
        ZMatrixRMaj all = Operators.kron(a, b, c);
        int[] dimensions = {2, 3, 4};
        assertThat(distance(Operators.partialTrace(all, dimensions, 1), b)).isLessThan(1e-14);
        assertThat(distance(Operators.partialTrace(all, dimensions, 0, 2), Operators.kron(a, c)))
                .isLessThan(1e-14);
        assertThat(distance(
                        Operators.kron(Operators.diagonal(1, 2), Operators.diagonal(1, 10)),
                        Operators.diagonal(1, 10, 2, 20)))
                .isZero();
    }

    @Property(tries = 40, seed = "8")
    void eigenvectorsRebuildTheMatrixAtAnyScale(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 6) int d,
            @ForAll @IntRange(min = -100, max = 100) int exponent) {
        double scale = Math.pow(10, exponent);
        ZMatrixRMaj degenerate =
                Operators.scale(scale, Operators.kron(Models.hermitian(new Random(seed), d), Operators.identity(2)));
        ZMatrixRMaj u = Operators.eigenvectors(degenerate);
        double[] values = Operators.eigenvalues(degenerate);
        assertThat(values).isSorted();
        assertThat(distance(Models.rotate(u, Operators.diagonal(values)), degenerate))
                .isLessThan(1e-13 * scale);
        assertThat(distance(Models.rotate(u, Operators.identity(2 * d)), Operators.identity(2 * d)))
                .isLessThan(1e-13);
    }

    /** The figures are CODATA's: k_B is 0.695 034 800 cm⁻¹/K, and ħ is 5308.837 cm⁻¹ fs. */
    @Test
    void spectroscopicUnitsHaveTheKnownConstants() {
        assertThat(Units.SPECTROSCOPIC.thermalEnergy(1)).isCloseTo(0.695034800, within(1e-9));
        assertThat(Units.SPECTROSCOPIC.rate(1)).isCloseTo(5308.837, within(1e-3));
    }

    @Test
    void badInputIsRefusedByName() {
        assertThatThrownBy(() -> Operators.matrix(new double[][] {{1, 2}, {3}})).hasMessageContaining("row 1");
        assertThatThrownBy(() -> Operators.diagonal(1, Double.NaN)).hasMessageContaining("elements[1] is NaN");
        assertThatThrownBy(() -> Operators.projector(2, 2)).hasMessageContaining("state is 2; give 0 to 1");
        assertThatThrownBy(() -> Operators.sum(Operators.sigmaX(), Operators.identity(3)))
                .hasMessageContainingAll("3×3", "2×2");
        assertThatThrownBy(() -> Operators.partialTrace(Operators.identity(6), new int[] {2, 2}, 0))
                .hasMessageContainingAll("multiply to 4", "6×6");
    }
}
