package org.heom4j.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.tiles.Ados;

/**
 * A run on fixed ADOs, and its adjoint back to the start: dF = ∫ Re ⟨λ(t), dG(t) ρ(t)⟩ dt, where −dλ/dt = G†λ and λ gains
 * ∂F/∂ρ at each output. A {@link NodeLeg} covers the time until the pulses are over, and a {@link SeriesLeg} the rest.
 * Both save few states on the way out and compute the others again, so memory grows as the square root of the span.
 */
public final class RoundTrip {
    private final Road road;
    private final List<Stretch> stretches = new ArrayList<>();
    private double done;

    /** A leg and the outputs that fall to it. Its own outputs are its start, those, and its end. */
    private record Stretch(Leg leg, int first, int end) {}

    /** Takes the output times, and what gets the share of the work that is done and may throw to stop it. */
    public RoundTrip(Road road, double[] outputs, DoubleConsumer progress) {
        this.road = road;
        double start = outputs[0];
        double end = outputs[outputs.length - 1];
        double calm = road.equation().modulations().stream()
                .flatMapToDouble(drive -> Arrays.stream(drive.pulse().breakpoints()))
                .filter(time -> time < end)
                .reduce(start, Math::max);
        boolean series = calm < end
                && road.recipe.scheme() != Scheme.RK4
                && road.out.generator.flow(1).autonomous(calm, end);
        double split = series ? calm : end;
        int early = 0;
        if (!series || split > start) {
            early = (int) Arrays.stream(outputs).filter(time -> time <= split).count();
            double[] times = framed(start, Arrays.copyOf(outputs, early), split);
            stretches.add(new Stretch(new NodeLeg(road, times, part -> report(0, part, progress)), 0, early));
        }
        if (series) {
            int number = stretches.size();
            double[] times = framed(split, Arrays.copyOfRange(outputs, early, outputs.length), end);
            stretches.add(new Stretch(
                    new SeriesLeg(road, times, part -> report(number, part, progress)), early, outputs.length));
        }
    }

    private static double[] framed(double start, double[] outputs, double end) {
        return DoubleStream.concat(
                        DoubleStream.of(start), DoubleStream.concat(Arrays.stream(outputs), DoubleStream.of(end)))
                .toArray();
    }

    /** Each leg counts its way out as a quarter of its work. */
    private void report(int leg, double part, DoubleConsumer progress) {
        int legs = Math.max(leg + 1, stretches.size());
        double before = part <= 0.25 ? 0.25 * leg : 0.25 * (legs - 1) + 0.75 * (legs - 1 - leg);
        done = part == 0 ? done : Math.max(done, (before + part) / legs);
        progress.accept(done);
    }

    /** Returns the most states that are held at once besides those of the two steppers. */
    public int states() {
        return (int) Math.min(
                Integer.MAX_VALUE / 2,
                stretches.stream().mapToLong(part -> part.leg.states()).sum());
    }

    /** Returns the right-hand sides of the last way out. */
    public long rightHandSides() {
        return stretches.stream().mapToLong(part -> part.leg.rightHandSides()).sum();
    }

    /** Takes over a start, adds the reduced states of its runs at each output to a list, and returns the last state. */
    public Ados forward(Ados start, List<List<ZMatrixRMaj>> densities) {
        done = 0;
        Ados state = start;
        for (Stretch part : stretches) {
            List<double[]> reduced = new ArrayList<>();
            state = part.leg.forward(state, reduced);
            reduced.subList(1, reduced.size() - 1).forEach(numbers -> densities.add(road.roots.matrices(numbers)));
        }
        return state;
    }

    /** Runs back from the last {@link #forward} run, given ∂F/∂ρ of its first runs at each output. */
    public void backward(List<List<ZMatrixRMaj>> slopes, Sensitivity sum, PulseSums pulses) {
        Ados adjoint = Ados.zero(road.layout);
        for (int i = stretches.size() - 1; i >= 0; i--) {
            Stretch part = stretches.get(i);
            List<double[]> own = new ArrayList<>(List.of(road.roots.zero()));
            slopes.subList(part.first, part.end).forEach(matrices -> own.add(road.roots.packed(matrices)));
            own.add(road.roots.zero());
            adjoint = part.leg.backward(adjoint, own, sum, pulses);
        }
    }
}
