package org.heom4j.examples.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;

/** A table like those measured on pigments: fifty narrow lines, at every cm⁻¹ up to 2000, at 300 K. */
final class MeasuredDensity {
    private static final int POINTS = 2000;
    private static final double KELVIN = 300;

    private final SpectralDensity table;

    MeasuredDensity() {
        SpectralDensity lines = IntStream.range(0, 50)
                .mapToObj(k -> SpectralDensity.brownian(4, 6, 90 + 31 * k + 9 * Math.sin(k * k)))
                .reduce(SpectralDensity::plus)
                .orElseThrow();
        double[] grid = IntStream.rangeClosed(1, POINTS).asDoubleStream().toArray();
        table = SpectralDensity.table(
                grid, Arrays.stream(grid).map(lines::value).toArray());
    }

    private Bath on(int state) {
        return Bath.builder()
                .coupling(Operators.projector(2, state))
                .spectralDensity(table)
                .kelvin(KELVIN)
                .build();
    }

    private static List<Double> times(double span) {
        return IntStream.rangeClosed(0, 25).mapToObj(i -> span * i / 25).toList();
    }

    /** Returns the dephasing of one pigment over 25 fs, with its exact answer. */
    Problem monomer() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(0, 150))
                .bath(on(1))
                .build();
        return Dephasing.problem(system, times(25), this::lineShape);
    }

    /** Returns the transfer between two pigments over 300 fs. */
    Problem dimer() {
        ZMatrixRMaj hamiltonian = Operators.matrix(new double[][] {{150, 80}, {80, 0}});
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(hamiltonian)
                .bath(on(0))
                .bath(on(1))
                .build();
        return new Problem(system, Operators.projector(2, 0), times(300), List.of(), 0);
    }

    /** Integrates each straight piece of the table by a Gauss rule. */
    private Complex lineShape(double time) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(4, 0, 1);
        double thermal = Units.SPECTROSCOPIC.thermalEnergy(KELVIN);
        Complex sum = Complex.ZERO;
        for (int piece = 0; piece < POINTS; piece++) {
            for (int i = 0; i < rule.getNumberOfPoints(); i++) {
                double omega = piece + rule.getPoint(i);
                double x = omega * time;
                sum = sum.add(new Complex((1 - Math.cos(x)) / Math.tanh(omega / thermal / 2), Math.sin(x) - x)
                        .multiply(rule.getWeight(i) * table.value(omega) / (Math.PI * omega * omega)));
            }
        }
        return sum;
    }
}
