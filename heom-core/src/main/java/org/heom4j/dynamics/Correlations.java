package org.heom4j.dynamics;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;

/** ⟨A(t + τ) B(t)⟩ = Tr[A G(t + τ, t) Bρ(t)], where B acts on every ADO and G propagates the whole hierarchy. */
final class Correlations {
    private Correlations() {}

    static ComplexSeries overTime(
            Propagator propagator, ZMatrixRMaj a, ZMatrixRMaj b, HierarchyState state, double[] delays) {
        int d = propagator.system().dimension();
        ZMatrixRMaj later = Checks.square("a", a, d);
        double[] grid = Checks.ascending("delays", delays);
        Checks.nonNegative("delays[0]", grid[0]);
        HierarchyState start = Checks.present("state", state).multiplyLeft(Checks.square("b", b, d));
        double[] times = Arrays.stream(grid).map(delay -> state.time() + delay).toArray();
        try {
            return new ComplexSeries(
                    grid, propagator.branch(start, times, propagator.listener()).complexExpectation(later));
        } catch (StoppedException stopped) {
            Trajectory sofar = stopped.partial(Trajectory.class).orElseThrow(() -> stopped);
            throw stopped.holding(new ComplexSeries(grid, sofar.complexExpectation(later)));
        }
    }
}
