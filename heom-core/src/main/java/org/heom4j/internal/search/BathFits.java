package org.heom4j.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.bath.internal.Fitter;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.Drive;
import org.heom4j.system.OpenSystem;

/** The fits of a system's baths, for one duration, as a function of how many modes each is allowed. */
public final class BathFits {
    /** A fit this close counts as exact. */
    private static final double EXACT = 1e-9;

    /** The most modes that a bath gains at once. A rough table can need many more for little gain. */
    private static final int MOST_ADDED = 5;

    private static final int PULSE_SAMPLES = 256;

    private final OpenSystem system;
    private final List<Bath> baths = new ArrayList<>();
    private final List<List<Integer>> ladder = new ArrayList<>();
    private final double resolution;
    private final double bandwidth;
    private final Runnable poll;

    /** Each bath's λ times the square of its coupling's spread, or 0 if it is kept. */
    private final double[] strengths;

    /** The poll runs before each fit, and may throw to stop. */
    public BathFits(OpenSystem system, double duration, Runnable poll) {
        this.system = system;
        this.poll = poll;
        // Equal densities become one object, which then fits them once.
        Map<SpectralDensity, SpectralDensity> shared = new HashMap<>();
        for (Bath bath : system.baths()) {
            SpectralDensity density = shared.computeIfAbsent(bath.spectralDensity(), own -> own);
            baths.add(bath.toBuilder().spectralDensity(density).build());
        }
        strengths = baths.stream()
                .mapToDouble(bath -> bath.explicit()
                        ? 0
                        : Math.abs(bath.spectralDensity().reorganizationEnergy())
                                * Math.pow(spread(bath.coupling()), 2))
                .toArray();
        resolution = duration == 0 ? 1 : system.units().rate(duration);
        bandwidth = Math.max(resolution, bandwidth(duration));
    }

    /** Returns Ω_s, widened by what else shifts or broadens the system's transitions. */
    private double bandwidth(double duration) {
        double band = Arrays.stream(system.systemFrequencies()).max().orElse(0)
                + Arrays.stream(strengths).max().orElse(0) / 4;
        for (ZMatrixRMaj jump : system.lindblads()) {
            band += Math.pow(Matrices.largest(jump), 2);
        }
        for (Drive drive : system.drives()) {
            band += spread(drive.operator()) * amplitude(drive, duration);
        }
        return band;
    }

    private double amplitude(Drive drive, double duration) {
        double[] edges = drive.pulse().breakpoints();
        double from = edges.length < 2 ? 0 : edges[0];
        double span = edges.length < 2 ? duration : edges[edges.length - 1] - from;
        return IntStream.range(0, PULSE_SAMPLES)
                .mapToDouble(i -> Math.abs(drive.pulse().value(from + span * i / PULSE_SAMPLES, system.units())))
                .max()
                .orElseThrow();
    }

    private static double spread(ZMatrixRMaj operator) {
        double[] values = Operators.eigenvalues(operator);
        return values[values.length - 1] - values[0];
    }

    /** Returns the indices of the baths whose modes the user fixed. */
    public List<Integer> kept() {
        return IntStream.range(0, baths.size())
                .filter(b -> baths.get(b).explicit())
                .boxed()
                .toList();
    }

    /** Returns the baths as they are fitted on a rung. */
    public List<Bath> baths(int rung) {
        List<Integer> modes = modes(rung);
        return IntStream.range(0, baths.size())
                .mapToObj(b -> bath(b, modes.get(b)))
                .toList();
    }

    private Bath bath(int index, int modes) {
        Bath bath = baths.get(index);
        return bath.explicit()
                ? bath
                : bath.toBuilder()
                        .decomposition(Decomposition.fitModes(modes)
                                .resolution(resolution)
                                .bandwidth(bandwidth))
                        .build();
    }

    private double error(int index, int modes) {
        double error =
                strengths[index] == 0 ? 0 : bath(index, modes).expand(bandwidth).error();
        return error < EXACT ? 0 : error;
    }

    /** Returns the error of the worst fit on a rung. */
    public double error(int rung) {
        return worst(modes(rung));
    }

    private double worst(List<Integer> modes) {
        return IntStream.range(0, baths.size())
                .mapToDouble(b -> error(b, modes.get(b)))
                .max()
                .orElse(0);
    }

    private List<Integer> modes(int rung) {
        if (ladder.isEmpty()) {
            ladder.add(Arrays.stream(strengths).mapToObj(s -> s > 0 ? 1 : 0).toList());
        }
        while (ladder.size() <= rung) {
            List<Integer> last = ladder.get(ladder.size() - 1);
            double goal = 0.5 * worst(last);
            ladder.add(IntStream.range(0, baths.size())
                    .mapToObj(b -> reaching(b, last.get(b), goal))
                    .toList());
        }
        return ladder.get(rung);
    }

    private int reaching(int index, int from, double error) {
        int modes = from;
        while (modes < Math.min(Fitter.MOST_MODES, from + MOST_ADDED) && error(index, modes) > error) {
            poll.run();
            modes++;
        }
        return modes;
    }
}
