package org.heom4j.dynamics;

import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import java.util.function.DoubleUnaryOperator;
import org.heom4j.bath.Band;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.operator.Orbitals;
import org.heom4j.system.OpenSystem;
import org.hipparchus.complex.Complex;

/** Small systems between leads, and the closed forms of a level without interaction. */
final class Junctions {
    static final Orbitals ONE = Orbitals.of(1);
    static final Orbitals TWO = Orbitals.of(2);

    private Junctions() {}

    /** A level between two Lorentzian bands that are centred on zero, at μ = ±bias/2. */
    record Level(double energy, double left, double right, double width, double temperature, double bias) {
        OpenSystem system() {
            return OpenSystem.builder()
                    .hamiltonian(scale(energy, ONE.number(0)))
                    .lead(lead(left, bias / 2))
                    .lead(lead(right, -bias / 2))
                    .build();
        }

        /** The same with a Padé scheme of this order. */
        Propagator.Builder solved(int order) {
            OpenSystem open = system();
            return Propagator.builder(open.withLeads(open.leads().stream()
                    .map(lead -> lead.toBuilder()
                            .decomposition(Decomposition.pade(order))
                            .build())
                    .toList()));
        }

        private Lead lead(double gamma, double mu) {
            return Lead.builder()
                    .coupling(ONE.annihilation(0))
                    .band(Band.lorentzian(gamma, width).center(0))
                    .chemicalPotential(mu)
                    .temperature(temperature)
                    .build();
        }

        Level at(double otherBias) {
            return new Level(energy, left, right, width, temperature, otherBias);
        }

        private Complex green(double w) {
            Complex selfEnergy = new Complex((left + right) * width / 2).divide(new Complex(w, width));
            return new Complex(w - energy).subtract(selfEnergy).reciprocal();
        }

        double spectralFunction(double w) {
            return -green(w).getImaginary() / Math.PI;
        }

        private double transmission(double w) {
            return left * right * Math.pow(green(w).norm() / (1 + w * w / (width * width)), 2);
        }

        private double fermi(double w, int side) {
            return 1 / (1 + Math.exp((w - side * bias / 2) / temperature));
        }

        /** Returns the occupied part of the spectral function. */
        double occupied(double w) {
            return spectralFunction(w) * (left * fermi(w, 1) + right * fermi(w, -1)) / (left + right);
        }

        double population() {
            return correlation(0).getReal();
        }

        /** Returns ⟨d†(t) d⟩. */
        Complex correlation(double t) {
            return new Complex(
                            integral(w -> occupied(w) * Math.cos(w * t)), integral(w -> occupied(w) * Math.sin(w * t)))
                    .multiply(2 * Math.PI);
        }

        /** Returns 2π dI/dV. */
        double conductance() {
            return Math.PI * integral(w -> transmission(w) * (spread(w, 1) + spread(w, -1))) / temperature;
        }

        private double spread(double w, int side) {
            return fermi(w, side) * (1 - fermi(w, side));
        }

        /** Landauer's formula, for particles with the power 0 and for energy with 1. */
        double current(int power) {
            return integral(w -> Math.pow(w, power) * transmission(w) * (fermi(w, 1) - fermi(w, -1)));
        }

        /** The formula of Lesovik and Büttiker. */
        double noise() {
            return 2
                    * integral(w -> {
                        double t = transmission(w);
                        double window = fermi(w, 1) - fermi(w, -1);
                        return t * (spread(w, 1) + spread(w, -1)) + t * (1 - t) * window * window;
                    });
        }

        /** Returns ∫ f dω/2π, by the midpoint rule in ω = sinh x. */
        private static double integral(DoubleUnaryOperator f) {
            double step = 1e-3;
            double sum = 0;
            for (int i = -9000; i < 9000; i++) {
                double x = (i + 0.5) * step;
                sum += f.applyAsDouble(Math.sinh(x)) * Math.cosh(x) * step;
            }
            return sum / (2 * Math.PI);
        }
    }

    /** An impurity at half filling, with a lead of each spin at each of the chemical potentials. */
    static OpenSystem anderson(double repulsion, Lead.Builder lead, double... potentials) {
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(sum(
                        scale(-repulsion / 2, TWO.totalNumber()),
                        scale(repulsion, product(TWO.number(0), TWO.number(1)))));
        for (int spin = 0; spin < 2; spin++) {
            for (double mu : potentials) {
                system = system.lead(lead.coupling(TWO.annihilation(spin))
                        .chemicalPotential(mu)
                        .build());
            }
        }
        return system.build();
    }
}
