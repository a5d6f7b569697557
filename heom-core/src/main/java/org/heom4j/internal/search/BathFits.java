package org.heom4j.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.bath.internal.Fitter;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;

/** The fits of a system's baths for one duration, on a ladder of their effects on ρ. */
public final class BathFits {
    private static final int MANY = 5;
    private static final double SHARP = 3;

    private final List<Bath> baths = new ArrayList<>();
    private final double resolution;
    private final double fastest;
    private final double bandwidth;
    private final FitLadder ladder;

    /** Baths of one kind have the same fits, with the same effects. */
    private record Kind(SpectralDensity density, double beta, List<Double> eigenvalues) {}

    private final List<Kind> kinds = new ArrayList<>();

    /** For each bath, the index of its kind, or −1 if it is kept. */
    private final List<Integer> kindOf = new ArrayList<>();

    /** The fastest energy that matters may be infinite. The poll runs before each fit, and may throw to stop. */
    public BathFits(OpenSystem system, double duration, double fastest, Runnable poll) {
        this.fastest = fastest;
        resolution = duration == 0 ? 1 : system.units().rate(duration);
        bandwidth = Math.max(resolution, Bandwidth.of(system, duration));
        // Equal densities become one object, which then fits them once.
        Map<SpectralDensity, SpectralDensity> shared = new HashMap<>();
        List<IntToDoubleFunction> effects = new ArrayList<>();
        for (Bath given : system.baths()) {
            SpectralDensity density = shared.computeIfAbsent(given.spectralDensity(), own -> own);
            Bath bath = given.toBuilder().spectralDensity(density).build();
            baths.add(bath);
            Kind kind = new Kind(
                    density,
                    bath.beta(),
                    Arrays.stream(Operators.eigenvalues(bath.coupling()))
                            .boxed()
                            .toList());
            if (!bath.explicit() && !kinds.contains(kind)) {
                kinds.add(kind);
                effects.add(modes -> {
                    poll.run();
                    return duration == 0 ? 0 : effect(bath, kind, modes);
                });
            }
            kindOf.add(bath.explicit() ? -1 : kinds.indexOf(kind));
        }
        ladder = new FitLadder(effects, Fitter.MOST_MODES);
    }

    private double effect(Bath bath, Kind kind, int modes) {
        return Bandwidth.strength(bath) == 0
                ? 0
                : fit(modes)
                        .effectOnState(bath, fitted(bath, kind, modes, false).expand(bandwidth));
    }

    private Decomposition.Fit fit(int modes) {
        Decomposition.Fit fit =
                Decomposition.fitModes(modes).resolution(resolution).bandwidth(bandwidth);
        return fastest < Double.POSITIVE_INFINITY ? fit.fastest(fastest) : fit;
    }

    private Bath fitted(Bath bath, Kind kind, int modes, boolean mixed) {
        double spread = spread(kind);
        Decomposition.Fit fit = mixed ? fit(modes) : fit(modes).unmixed();
        return bath.toBuilder()
                .decomposition(spread > 0 ? fit.couplingSpread(spread) : fit)
                .build();
    }

    private static double spread(Kind kind) {
        return kind.eigenvalues().get(kind.eigenvalues().size() - 1)
                - kind.eigenvalues().get(0);
    }

    /** Returns the lowest rung whose effect is within an accuracy, or on which a bath has so many modes. */
    public int reaching(double accuracy, int modes) {
        int rung = 0;
        while (error(rung) > accuracy && Collections.max(ladder.modes(rung)) < modes && error(rung + 1) < error(rung)) {
            rung++;
        }
        return rung;
    }

    /** Returns the number of modes in all baths on a rung. */
    public int modes(int rung) {
        return baths(rung, false).stream()
                .mapToInt(bath -> bath.expand(bandwidth).modes())
                .sum();
    }

    /** Returns how many modes of all baths on a rung turn much faster than they decay. A line is two of them. */
    public long ringing(int rung) {
        return baths(rung, false).stream()
                .map(bath -> bath.expand(bandwidth).rates())
                .mapToLong(rates -> IntStream.range(0, rates.length)
                        .filter(j -> IntStream.range(0, rates.length)
                                .anyMatch(k -> -rates[j][k] * rates[k][j]
                                        > Math.pow(SHARP * Math.max(rates[j][j], rates[k][k]), 2)))
                        .count())
                .sum();
    }

    /** Returns whether the first bath needs many modes for an accuracy, or has one that outlives the run. */
    public boolean dear(double accuracy) {
        double[][] rates =
                baths(reaching(accuracy, MANY), true).get(0).expand(bandwidth).rates();
        return rates.length >= MANY || IntStream.range(0, rates.length).anyMatch(k -> rates[k][k] < resolution);
    }

    /** Returns the baths as they are fitted on a rung. */
    public List<Bath> baths(int rung, boolean mixed) {
        List<Integer> modes = ladder.modes(rung);
        return IntStream.range(0, baths.size())
                .mapToObj(b -> kindOf.get(b) < 0
                        ? baths.get(b)
                        : fitted(baths.get(b), kinds.get(kindOf.get(b)), modes.get(kindOf.get(b)), mixed))
                .toList();
    }

    /** Returns a ladder for each kind of bath on its own. */
    public List<FitLadder> apart() {
        return ladder.apart();
    }

    /** Returns the given baths, with those of one kind fitted by so many modes. */
    public List<Bath> refitted(List<Bath> given, int kind, int modes, boolean mixed) {
        return IntStream.range(0, baths.size())
                .mapToObj(
                        b -> kindOf.get(b) == kind ? fitted(baths.get(b), kinds.get(kind), modes, mixed) : given.get(b))
                .toList();
    }

    /** Returns the effect on ρ of the worst fit on a rung. */
    public double error(int rung) {
        return ladder.error(rung);
    }

    /** Returns how many fitted baths can act on one element of ρ. With a bath on each site, two do. */
    public double overlap() {
        int d = baths.isEmpty() ? 0 : baths.get(0).coupling().numRows;
        double[] diagonal = new double[d * d];
        int others = 0;
        for (int b = 0; b < baths.size(); b++) {
            ZMatrixRMaj q = baths.get(b).coupling();
            double spread = kindOf.get(b) < 0 ? 0 : spread(kinds.get(kindOf.get(b)));
            if (spread > 0 && Matrices.largestOffDiagonal(q) > 0) {
                others++;
            } else if (spread > 0) {
                Arrays.setAll(
                        diagonal,
                        k -> diagonal[k] + Math.abs(q.getReal(k / d, k / d) - q.getReal(k % d, k % d)) / spread);
            }
        }
        return others + Arrays.stream(diagonal).max().orElse(0);
    }
}
