package org.heom4j.internal.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.system.Drive;
import org.heom4j.system.OpenSystem;

/**
 * The numbers that identify a model, in named sections. They are compared to a tolerance rather than hashed, so that a
 * stored state outlives a change of rounding in the code that expands the baths. The names are part of the checkpoint
 * format.
 *
 * @param sections the numbers by name, in a fixed order
 */
public record Signature(Map<String, double[]> sections) {
    private static final double TOLERANCE = 1e-9;

    /** Where a pulse is sampled, as fractions of the way from one breakpoint to the next. */
    private static final double[] SAMPLES = {0.3719, 0.4817, 0.5531};

    /** Returns what gives the ADOs their meaning: the couplings and the modes. */
    public static Signature ofBaths(Model model) {
        Modes modes = model.modes();
        Map<String, double[]> sections = new LinkedHashMap<>();
        sections.put("dimension", new double[] {model.dimension()});
        sections.put("units", new double[] {model.system().units().angularFrequency(1)});
        sections.put(
                "number of modes in each bath",
                IntStream.range(0, modes.baths())
                        .mapToDouble(b -> modes.first(b + 1) - modes.first(b))
                        .toArray());
        for (int b = 0; b < modes.baths(); b++) {
            sections.put("coupling of bath " + b, model.system().baths().get(b).coupling().data);
        }
        for (int k = 0; k < modes.count(); k++) {
            sections.put(
                    "mode " + k, new double[] {modes.rate(k), modes.up(k), modes.downReal(k), modes.downImaginary(k)});
        }
        sections.put(
                "coupling between modes",
                modes.transfers().stream()
                        .flatMapToDouble(t -> DoubleStream.of(t.to(), t.from(), t.rate()))
                        .toArray());
        return new Signature(sections);
    }

    /** Returns the whole model. A pulse is known by its breakpoints and by samples, one of them at the given time. */
    public static Signature of(Model model, double time) {
        OpenSystem system = model.system();
        Map<String, double[]> sections = new LinkedHashMap<>(ofBaths(model).sections);
        sections.put(
                "white noise",
                IntStream.range(0, model.modes().baths())
                        .mapToDouble(model.modes()::whiteNoise)
                        .toArray());
        sections.put("Hamiltonian", system.hamiltonian().data);
        List<ZMatrixRMaj> jumps = system.lindblads();
        sections.put("number of jump operators", new double[] {jumps.size()});
        sections.put("number of drives", new double[] {system.drives().size()});
        for (int i = 0; i < jumps.size(); i++) {
            sections.put("jump operator " + i, jumps.get(i).data);
        }
        for (int i = 0; i < system.drives().size(); i++) {
            Drive drive = system.drives().get(i);
            double[] edges = drive.pulse().breakpoints();
            List<Double> times = new ArrayList<>(List.of(time));
            for (int e = 1; e < edges.length; e++) {
                for (double fraction : SAMPLES) {
                    times.add(edges[e - 1] + fraction * (edges[e] - edges[e - 1]));
                }
            }
            sections.put("operator of drive " + i, drive.operator().data);
            sections.put("timing of drive " + i, edges);
            sections.put(
                    "pulse of drive " + i,
                    times.stream()
                            .mapToDouble(t -> drive.pulse().value(t, system.units()))
                            .toArray());
        }
        return new Signature(sections);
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
        double slack = TOLERANCE * Arrays.stream(mine).map(Math::abs).max().orElse(0);
        return IntStream.range(0, mine.length).allMatch(i -> Math.abs(mine[i] - theirs[i]) <= slack);
    }
}
