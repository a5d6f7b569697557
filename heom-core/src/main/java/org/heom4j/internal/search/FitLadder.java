package org.heom4j.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Numbers of modes for several reservoirs, in rungs that each halve the error of the worst. Rung 0 has no modes. Nothing
 * is fitted before it is asked for.
 */
public final class FitLadder {
    /** An error below this counts as none. */
    private static final double EXACT = 1e-11;

    /** A rough table can need many modes for little gain. A rung takes what so many more give, if that is anything. */
    private static final int MOST_ADDED = 6;

    private static final double GAIN = 0.5;
    private static final double LEAST_GAIN = 0.8;

    private final List<IntToDoubleFunction> errors;
    private final int mostModes;
    private final Map<List<Integer>, Double> known = new HashMap<>();
    private final List<List<Integer>> rungs = new ArrayList<>();

    /** Each function gives one reservoir's error for a number of modes. */
    public FitLadder(List<IntToDoubleFunction> errors, int mostModes) {
        this.errors = errors;
        this.mostModes = mostModes;
        rungs.add(Collections.nCopies(errors.size(), 0));
    }

    /** Returns a ladder for each reservoir on its own. */
    public List<FitLadder> apart() {
        return errors.stream()
                .map(own -> new FitLadder(List.of(own), mostModes))
                .toList();
    }

    /** Returns the error of the worst reservoir on a rung. */
    public double error(int rung) {
        List<Integer> modes = modes(rung);
        return IntStream.range(0, errors.size())
                .mapToDouble(r -> error(r, modes.get(r)))
                .max()
                .orElse(0);
    }

    private double error(int reservoir, int modes) {
        double error = known.computeIfAbsent(
                List.of(reservoir, modes), key -> errors.get(reservoir).applyAsDouble(modes));
        return error < EXACT ? 0 : error;
    }

    /** Returns the number of modes of each reservoir on a rung. */
    public List<Integer> modes(int rung) {
        while (rungs.size() <= rung) {
            List<Integer> last = rungs.get(rungs.size() - 1);
            double goal = GAIN * error(rungs.size() - 1);
            rungs.add(IntStream.range(0, errors.size())
                    .mapToObj(r -> reaching(r, last.get(r), goal))
                    .toList());
        }
        return rungs.get(rung);
    }

    private int reaching(int reservoir, int from, double goal) {
        int best = from;
        for (int modes = from + 1; modes <= mostModes && error(reservoir, best) > goal; modes++) {
            if (error(reservoir, modes) < LEAST_GAIN * error(reservoir, best)) {
                best = modes;
            }
            if (best > from && modes >= from + MOST_ADDED) {
                break;
            }
        }
        return best;
    }
}
