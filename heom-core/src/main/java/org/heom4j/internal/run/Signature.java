package org.heom4j.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.operator.Units;
import org.heom4j.system.Drive;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;

/**
 * The numbers that identify a model, in named sections. They are compared to a tolerance rather than hashed, so that a
 * stored state outlives a change of rounding in the code that expands the baths. The names are part of the checkpoint
 * format.
 *
 * @param sections the numbers by name, in a fixed order
 */
public record Signature(Map<String, double[]> sections) {
    private static final double TOLERANCE = 1e-9;

    /** A fit magnifies rounding, so the numbers that come from one are compared more loosely. */
    private static final double FITTED_TOLERANCE = 1e-6;

    /** Where a pulse is sampled, as fractions of the way from one breakpoint to the next. */
    private static final double[] SAMPLES = {0.3719, 0.4817, 0.5531};

    /** Returns what gives the ADOs their meaning: the couplings and the modes. */
    public static Signature ofBaths(Model model) {
        Equation equation = model.givenEquation();
        List<Expansion> baths = model.expansions();
        double clock = equation.units().angularFrequency(1);
        Map<String, double[]> sections = new LinkedHashMap<>();
        sections.put("dimension", new double[] {model.dimension()});
        sections.put("units", new double[] {clock});
        sections.put(
                "number of modes in each bath",
                equation.reservoirs().stream()
                        .mapToDouble(r -> r.endMode() - r.firstMode())
                        .toArray());
        for (int b = 0; b < baths.size(); b++) {
            sections.put("coupling of bath " + b, model.system().baths().get(b).coupling().data);
        }
        int k = 0;
        for (Expansion bath : baths) {
            double[][] parts = {bath.upward(), bath.downwardReal(), bath.downwardImaginary()};
            for (int j = 0; j < bath.modes(); j++, k++) {
                double rate = equation.modes().get(k).rate();
                sections.put(
                        "mode " + k,
                        new double[] {rate, clock * parts[0][j], clock * parts[1][j], clock * parts[2][j]});
            }
        }
        for (Equation.Reservoir other : equation.reservoirs()
                .subList(baths.size(), equation.reservoirs().size())) {
            Superoperator channel =
                    equation.channels().get(other.firstChannel()).map();
            sections.put(
                    "coupling of " + other.name(),
                    channel.products().get(0).left().dense().data);
            for (; k < other.endMode(); k++) {
                sections.put("mode " + k, numbers(equation.modes().get(k), other));
            }
        }
        sections.put(
                "coupling between modes",
                equation.transfers().stream()
                        .flatMapToDouble(t -> DoubleStream.of(t.to(), t.from(), t.rate()))
                        .toArray());
        return new Signature(sections);
    }

    /** Lists the rate, the frequency, and the weights up and down on each of the reservoir's channels. */
    private static double[] numbers(Mode mode, Equation.Reservoir reservoir) {
        double[] numbers = new double[2 + 4 * (reservoir.endChannel() - reservoir.firstChannel())];
        numbers[0] = mode.rate();
        numbers[1] = mode.frequency();
        for (int way = 0; way < 2; way++) {
            for (Mode.Weight w : way == 0 ? mode.up() : mode.down()) {
                int at = 2 + 4 * (w.channel() - reservoir.firstChannel()) + 2 * way;
                numbers[at] = w.re();
                numbers[at + 1] = w.im();
            }
        }
        return numbers;
    }

    /** Returns the whole model. A pulse is known by its breakpoints and by samples, one of them at the given time. */
    public static Signature of(Model model, double time) {
        OpenSystem system = model.system();
        Map<String, double[]> sections = new LinkedHashMap<>(ofBaths(model).sections);
        sections.put(
                "white noise",
                model.expansions().stream()
                        .mapToDouble(bath -> system.units().angularFrequency(bath.whiteNoise()))
                        .toArray());
        sections.put("Hamiltonian", system.hamiltonian().data);
        List<ZMatrixRMaj> jumps = system.lindblads();
        sections.put("number of jump operators", new double[] {jumps.size()});
        sections.put("number of drives", new double[] {system.drives().size()});
        for (int i = 0; i < jumps.size(); i++) {
            sections.put("jump operator " + i, jumps.get(i).data);
        }
        List<ZMatrixRMaj> odd = system.fermionicLindblads();
        for (int i = 0; i < odd.size(); i++) {
            sections.put("odd jump operator " + i, odd.get(i).data);
        }
        for (int i = 0; i < system.drives().size(); i++) {
            Drive drive = system.drives().get(i);
            sections.put("operator of drive " + i, drive.operator().data);
            sample(sections, "drive " + i, drive.pulse(), time, system.units());
        }
        for (int l = 0; l < system.leads().size(); l++) {
            String name = "the bias of lead " + l;
            system.bias(l).ifPresent(bias -> sample(sections, name, bias, time, system.units()));
        }
        return new Signature(sections);
    }

    private static void sample(Map<String, double[]> sections, String name, Pulse pulse, double time, Units units) {
        double[] edges = pulse.breakpoints();
        List<Double> times = new ArrayList<>(List.of(time));
        for (int e = 1; e < edges.length; e++) {
            for (double fraction : SAMPLES) {
                times.add(edges[e - 1] + fraction * (edges[e] - edges[e - 1]));
            }
        }
        sections.put("timing of " + name, edges);
        sections.put(
                "pulse of " + name,
                times.stream().mapToDouble(t -> pulse.value(t, units)).toArray());
    }

    /** Returns the name of the first section here that the other lacks or has otherwise. */
    public Optional<String> firstDifference(Signature other) {
        return sections.keySet().stream()
                .filter(name -> !agree(sections.getOrDefault(name, new double[0]), other, name))
                .findFirst();
    }

    private static boolean agree(double[] mine, Signature other, String name) {
        double[] theirs = other.sections.get(name);
        if (theirs == null || theirs.length != mine.length) {
            return false;
        }
        boolean fitted =
                name.startsWith("mode ") || name.equals("coupling between modes") || name.equals("white noise");
        double slack = (fitted ? FITTED_TOLERANCE : TOLERANCE)
                * Arrays.stream(mine).map(Math::abs).max().orElse(0);
        return IntStream.range(0, mine.length).allMatch(i -> Math.abs(mine[i] - theirs[i]) <= slack);
    }
}
