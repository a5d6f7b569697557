package org.heom4j.dynamics;

import static org.heom4j.operator.Operators.adjoint;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Lead;
import org.heom4j.operator.Orbitals;
import org.heom4j.system.OpenSystem;
import org.hipparchus.complex.Complex;

/**
 * Two spinless levels with complex hopping and no interaction, where lead 0 touches the first and lead 1 the second.
 * Green functions solve it.
 *
 * @param selfEnergies the retarded self-energy Σ(ω) of each lead, with Γ = −2 Im Σ
 */
record FreeDots(double first, double second, Complex hopping, List<Lead.Builder> leads, List<SelfEnergy> selfEnergies) {
    static final Orbitals ORBITALS = Orbitals.of(2);

    interface SelfEnergy {
        Complex at(double frequency);

        static SelfEnergy lorentzian(double height, double width, double center) {
            return omega -> new Complex(omega - center, width).reciprocal().multiply(height * width / 2);
        }
    }

    OpenSystem system() {
        ZMatrixRMaj forth = scale(
                hopping.getReal(), hopping.getImaginary(), product(ORBITALS.creation(0), ORBITALS.annihilation(1)));
        return OpenSystem.builder()
                .hamiltonian(
                        sum(scale(first, ORBITALS.number(0)), scale(second, ORBITALS.number(1)), forth, adjoint(forth)))
                .lead(lead(0))
                .lead(lead(1))
                .build();
    }

    private Lead lead(int l) {
        return leads.get(l).coupling(ORBITALS.annihilation(l)).build();
    }

    private Complex inverse(int level, double omega) {
        return selfEnergies.get(level).at(omega).negate().add(omega - (level == 0 ? first : second));
    }

    private Complex determinant(double omega) {
        return inverse(0, omega).multiply(inverse(1, omega)).subtract(Math.pow(hopping.norm(), 2));
    }

    /** Returns ⟨d†d(t)⟩ of the first level in the steady state if it is to be filled, and otherwise ⟨d(t)d†⟩. */
    Complex correlation(boolean filled, double time) {
        Lead[] both = {lead(0), lead(1)};
        double step = 0.01;
        Complex sum = Complex.ZERO;
        for (int i = -30_000; i < 30_000; i++) {
            double omega = (i + 0.5) * step;
            for (int l = 0; l < 2; l++) {
                double green = (l == 0 ? inverse(1, omega) : hopping).norm()
                        / determinant(omega).norm();
                double share = filled ? fermi(both[l], omega) : 1 - fermi(both[l], omega);
                double weight = green * green * inverse(l, omega).getImaginary() * share * step / Math.PI;
                sum = sum.add(new Complex(weight * Math.cos(omega * time), -weight * Math.sin(omega * time)));
            }
        }
        return sum;
    }

    /** Returns (1/2π) ∫ weight(ω) T(ω) (f₀ − f₁) dω. */
    double landauer(DoubleUnaryOperator weight) {
        Lead left = lead(0);
        Lead right = lead(1);
        double step = 1e-3;
        return step
                / (2 * Math.PI)
                * IntStream.range(-20_000, 20_000)
                        .mapToDouble(i -> (i + 0.5) * step)
                        .map(omega -> weight.applyAsDouble(omega)
                                * 4
                                * inverse(0, omega).getImaginary()
                                * inverse(1, omega).getImaginary()
                                * Math.pow(hopping.norm() / determinant(omega).norm(), 2)
                                * (fermi(left, omega) - fermi(right, omega)))
                        .sum();
    }

    private static double fermi(Lead lead, double omega) {
        return 1 / (1 + Math.exp(lead.beta() * (omega - lead.chemicalPotential())));
    }
}
