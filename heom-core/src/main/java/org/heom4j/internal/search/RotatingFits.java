package org.heom4j.internal.search;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.RotatingBath;
import org.heom4j.system.OpenSystem;

/** The fits of a system's rotating-wave baths for one duration, on a ladder of their relative errors. */
public final class RotatingFits {
    private static final int MOST_PAIRS = 30;

    private final OpenSystem system;
    private final double resolution;
    private final FitLadder ladder;

    /** The poll runs before each fit, and may throw to stop. */
    public RotatingFits(OpenSystem system, double duration, Runnable poll) {
        this.system = system;
        resolution = duration == 0 ? 1 : system.units().rate(duration);
        ladder = new FitLadder(
                system.rotatingBaths().stream()
                        .<IntToDoubleFunction>map(bath -> pairs -> {
                            poll.run();
                            return bath.explicit() || duration == 0 ? 0 : error(bath, pairs);
                        })
                        .toList(),
                MOST_PAIRS);
    }

    private double error(RotatingBath bath, int pairs) {
        return system.withRotatingBaths(List.of(fitted(bath, pairs)))
                .rotatingExpansions()
                .get(0)
                .error();
    }

    private RotatingBath fitted(RotatingBath bath, int pairs) {
        return bath.explicit()
                ? bath
                : bath.toBuilder()
                        .decomposition(Decomposition.fitModes(pairs).resolution(resolution))
                        .build();
    }

    /** Returns the error of the worst fit on a rung. */
    public double error(int rung) {
        return ladder.error(rung);
    }

    /** Returns the baths as they are fitted on a rung. */
    public List<RotatingBath> baths(int rung) {
        List<Integer> pairs = ladder.modes(rung);
        return IntStream.range(0, pairs.size())
                .mapToObj(b -> fitted(system.rotatingBaths().get(b), pairs.get(b)))
                .toList();
    }
}
