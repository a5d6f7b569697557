package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.adjoint.PulseSums;
import org.heom4j.internal.adjoint.Road;
import org.heom4j.internal.adjoint.RoundTrip;
import org.heom4j.internal.adjoint.Sensitivity;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.model.LinearSignal;
import org.heom4j.spectroscopy.internal.transform.Conditions;

/** The gradient of a function of a linear spectrum S(ω) = Re Σ W(ω, t) R(t), by one round trip for each start. */
public final class LinearAdjoint {
    private LinearAdjoint() {}

    /** Takes the conditions under which the spectrum was found, and ∂F/∂S at each of their frequencies. */
    public static Sensitivity of(Experiment experiment, LinearSignal signal, Conditions conditions, double[] slopes) {
        Setup setup = experiment.setup;
        Equation equation = experiment.equation(experiment.basis(1));
        int d = equation.dimension();
        BitSet coherences = new BitSet();
        for (int site = 1; site < d; site++) {
            coherences.set(site * d);
        }
        Sectors sectors = Sectors.of(equation, coherences, false);
        int starts = signal.starts().size();
        int runs = Math.min(starts, Interval.batch(experiment.extent.ados()));
        Layout layout = Layout.of(sectors, experiment.extent.first(), runs);
        Recipe recipe = new Recipe(
                experiment.extent.cutoff,
                0,
                Recipe.Rule.SIZE,
                Scheme.EXPONENTIAL,
                setup.stepTolerance,
                setup.kernels,
                setup.memory);
        double[] times = conditions.grid().times();
        RoundTrip trip = new RoundTrip(
                new Road(new CellMaps(equation), sectors, layout, recipe, experiment.team),
                times,
                done -> experiment.check());
        experiment.extent.reserve(
                experiment.extent.runBytes(2.0 * d, runs, 2 * recipe.vectors() + trip.states()), "a gradient");
        ZMatrixRMaj ofTimes = conditions.fourier().transposed(conditions.frequencies(), slopes);
        Sensitivity sum =
                new Sensitivity(equation, experiment.expansions.size(), layout, setup.kernels, experiment.team.size());
        for (int first = 0; first < starts; first += runs) {
            int end = Math.min(starts, first + runs);
            Ados start = Ados.zero(layout);
            List<ZMatrixRMaj> detectors = new ArrayList<>();
            for (int a = first; a < end; a++) {
                start.set(0, a - first, signal.starts().get(a).dense());
                detectors.add(
                        signal.detectors().get(a).scaled(signal.weight(), 0).dense());
            }
            trip.forward(start, new ArrayList<>());
            List<List<ZMatrixRMaj>> jumps = IntStream.range(0, times.length)
                    .mapToObj(j -> detectors.stream()
                            .map(detector -> Matrices.scaled(ofTimes.getReal(0, j), -ofTimes.getImag(0, j), detector))
                            .toList())
                    .toList();
            trip.backward(jumps, sum, new PulseSums(List.of(), equation.units()));
            experiment.report("gradient", (double) end / starts);
        }
        return sum;
    }
}
