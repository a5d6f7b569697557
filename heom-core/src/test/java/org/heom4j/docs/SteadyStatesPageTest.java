package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.eigenvalues;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.pureState;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaMinus;
import static org.heom4j.operator.Operators.sigmaPlus;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.BiasSweep;
import org.heom4j.dynamics.ComplexSeries;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.DynamicalMap;
import org.heom4j.dynamics.HeatFlow;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StationarySolver;
import org.heom4j.dynamics.SteadyState;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Orbitals;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;

class SteadyStatesPageTest {
    @Test
    void snippetsRunInTurn() {
        // snippet
        Bath.Builder bath = Bath.builder()
                .spectralDensity(SpectralDensity.drude(0.05, 1))
                .decomposition(Decomposition.pade(3))
                .temperature(1);
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(scale(0.5, sigmaZ()))
                .bath(bath.coupling(sigmaX()).build())
                .build();
        Propagator propagator = Propagator.builder(qubit).build();

        SteadyState steady = propagator.steadyState();
        ZMatrixRMaj rho = steady.density();
        double residual = steady.residual();
        // end snippet
        assertThat(rho.getReal(0, 0)).isCloseTo(1 / (1 + Math.E), within(0.02));
        assertThat(residual).isLessThan(1e-10);

        correlatedStart(qubit, steady);
        sector(bath);
        correlations(propagator, steady);
        heat(qubit, bath);
        map(propagator);
    }

    @Test
    void leads() {
        // snippet
        Orbitals level = Orbitals.of(1);
        ZMatrixRMaj d = level.annihilation(0);
        Lead.Builder lead = Lead.builder()
                .coupling(d)
                .band(Band.lorentzian(0.5, 4).center(0))
                .temperature(1);
        OpenSystem dot = OpenSystem.builder()
                .hamiltonian(scale(0.4, level.number(0)))
                .lead(lead.build())
                .lead(lead.build())
                .build();
        StationarySolver solver = Propagator.builder(dot).leadDepth(4).build().stationary();
        SteadyState equilibrium = solver.steadyState();

        double[] a = solver.spectralFunction(d, equilibrium.hierarchy(), new double[] {-1, 0.4, 2});
        double noise = solver.currentNoise(0, equilibrium);
        BiasSweep sweep = solver.sweep(new double[] {0, 0.5, 1}, 0.5, -0.5);
        double[] conductances = sweep.conductances(0);
        // end snippet
        assertThat(a[1]).isGreaterThan(a[0]).isGreaterThan(a[2]);
        assertThat(noise).as("Johnson and Nyquist").isCloseTo(4 * conductances[0] / (2 * Math.PI), within(1e-4));

        // snippet
        Converged<SteadyState> found = Convergence.within(1e-3).steadyState(dot);
        double current = found.result().leadCurrents().particleCurrent(0); // zero, within the estimate
        Propagator sameSettings = found.propagator();
        // end snippet
        assertThat(current).isCloseTo(0, within(found.errorEstimate()));
        assertThat(sameSettings.explain().leadDepth()).isPresent();
    }

    private static void correlatedStart(OpenSystem qubit, SteadyState steady) {
        // snippet
        OpenSystem driven = qubit.toBuilder()
                .drive(sigmaX(), Pulse.gaussian(5, 2).amplitude(1).carrier(1))
                .build();
        Trajectory response = Propagator.builder(driven).build().evolve(steady.hierarchy(), new double[] {0, 1, 10});
        // end snippet
        assertThat(distance(response.state(1), steady.density())).isLessThan(1e-5);
        assertThat(distance(response.state(2), steady.density())).isGreaterThan(0.05);
    }

    private static void sector(Bath.Builder bath) {
        // snippet
        OpenSystem dephasing = OpenSystem.builder()
                .hamiltonian(sigmaZ())
                .bath(bath.coupling(sigmaZ()).build())
                .build();
        SteadyState sector = Propagator.builder(dephasing).build().steadyState(pureState(0.6, 0.8));
        // end snippet
        assertThat(distance(sector.density(), Operators.diagonal(0.36, 0.64))).isLessThan(1e-10);
        assertThatThrownBy(Propagator.builder(dephasing).build()::steadyState).hasMessageContaining("not unique");
    }

    private static void correlations(Propagator propagator, SteadyState steady) {
        // snippet
        HierarchyState state = steady.hierarchy();
        ComplexSeries overTime = propagator.correlation(sigmaPlus(), sigmaMinus(), state, new double[] {0, 1, 2, 5});
        // end snippet
        assertThat(overTime.real()[0]).isCloseTo(steady.density().getReal(0, 0), within(1e-12));

        // snippet
        ComplexSeries spectrum = propagator.stationary().spectrum(sigmaX(), sigmaX(), state, new double[] {-1, 1});
        double ratio = spectrum.real()[1] / spectrum.real()[0]; // e, by detailed balance
        // end snippet
        assertThat(ratio).isCloseTo(Math.E, within(1e-4));
    }

    private static void heat(OpenSystem qubit, Bath.Builder bath) {
        // snippet
        Bath hot = bath.coupling(sigmaX()).temperature(2).build();
        Propagator junction =
                Propagator.builder(qubit.toBuilder().bath(hot).build()).build();
        HeatFlow flow = junction.heatFlow(junction.steadyState().hierarchy());
        double outOfHotBath = flow.bathCurrent(1);

        List<HeatFlow> history = new ArrayList<>();
        junction.stream(projector(2, 0), new double[] {0, 1, 2}, now -> history.add(junction.heatFlow(now)));
        // end snippet
        assertThat(outOfHotBath).isPositive().isCloseTo(-flow.bathCurrent(0), within(1e-7));
        assertThat(history.get(2).systemCurrent(0)).isNegative();
    }

    private static void map(Propagator propagator) {
        // snippet
        DynamicalMap map = propagator.dynamicalMap(new double[] {0, 1, 2});
        ZMatrixRMaj superoperator = map.matrix(2);
        ZMatrixRMaj output = map.apply(2, pureState(1, 1));
        double leastEigenvalue = eigenvalues(map.choi(2))[0];
        // end snippet
        Trajectory direct = propagator.evolve(pureState(1, 1), new double[] {0, 2});
        assertThat(distance(output, direct.state(1))).isLessThan(1e-6);
        assertThat(superoperator.getReal(0, 0) + superoperator.getReal(3, 0)).isCloseTo(1, within(1e-12));
        assertThat(leastEigenvalue).isPositive();
    }
}
