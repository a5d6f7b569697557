package org.heom4j.dynamics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Lead;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;

/**
 * Turns results into lists of complex numbers whose largest difference is the distance between two of them. A current
 * counts in the system's own units, or relative to its natural size if that is below one: weak coupling or small units
 * must not make every current pass for converged.
 */
final class Measure {
    private final OpenSystem system;

    /** The width of the spectrum of H, and the strongest coupling as a rate; both are energies. */
    private final double gap;

    private final double coupling;

    Measure(OpenSystem system) {
        this.system = system;
        coupling = DoubleStream.concat(
                        system.baths().stream().mapToDouble(Measure::strength),
                        system.leads().stream().mapToDouble(Measure::strength))
                .max()
                .orElse(0);
        gap = spread(system.hamiltonian());
    }

    private static double strength(Bath bath) {
        return Math.abs(bath.spectralDensity().reorganizationEnergy()) * Math.pow(spread(bath.coupling()), 2);
    }

    /** Returns the rate at which a level at the chemical potential exchanges particles with a lead. */
    static double strength(Lead lead) {
        double mu = lead.chemicalPotential();
        return lead.band().value(mu, mu) * Math.pow(Matrices.largest(lead.coupling()), 2);
    }

    private static double spread(ZMatrixRMaj hermitian) {
        double[] values = Operators.eigenvalues(hermitian);
        return values[values.length - 1] - values[0];
    }

    private double energy() {
        return Math.max(gap, coupling);
    }

    /**
     * Returns the time for which fits must hold to give a stationary result. Modes slower than ε move it by about ε over
     * the system's energy.
     */
    double memory(double tolerance) {
        return 1 / (system.units().angularFrequency(energy() > 0 ? energy() : 1) * Math.min(1e-2, tolerance));
    }

    private static DoubleStream relative(double size, double... values) {
        return Arrays.stream(values).flatMap(x -> DoubleStream.of(size > 0 && size < 1 ? x / size : x, 0));
    }

    private double rate() {
        return system.units().angularFrequency(coupling);
    }

    DoubleStream of(HeatFlow flow) {
        return IntStream.range(0, flow.baths())
                .boxed()
                .flatMapToDouble(b -> relative(rate() * energy(), flow.systemCurrent(b), flow.bathCurrent(b)));
    }

    DoubleStream of(LeadCurrents currents) {
        return IntStream.range(0, system.leads().size())
                .boxed()
                .flatMapToDouble(l -> DoubleStream.concat(
                        relative(rate(), currents.particleCurrent(l)),
                        relative(rate() * energy(), currents.energyCurrent(l), currents.heatCurrent(l))));
    }

    DoubleStream of(SteadyState state) {
        return Stream.of(Arrays.stream(state.density().data), of(state.heatFlow()), of(state.leadCurrents()))
                .flatMapToDouble(numbers -> numbers);
    }

    static DoubleStream of(ComplexSeries series) {
        return IntStream.range(0, series.size())
                .mapToObj(series::value)
                .flatMapToDouble(value -> DoubleStream.of(value.real, value.imaginary));
    }

    /** Returns the largest modulus. */
    static double largest(DoubleStream numbers) {
        double[] x = numbers.toArray();
        return IntStream.range(0, x.length / 2)
                .mapToDouble(i -> Math.hypot(x[2 * i], x[2 * i + 1]))
                .max()
                .orElse(0);
    }

    /** Returns the largest modulus of a difference. */
    static double distance(DoubleStream first, DoubleStream second) {
        double[] x = first.toArray();
        double[] y = second.toArray();
        return largest(IntStream.range(0, x.length).mapToDouble(i -> x[i] - y[i]));
    }
}
