package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.run.Halt;
import org.heom4j.internal.run.Run;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;

/**
 * Some runs on their way through an {@link Interval}, in one or more batches. Times within a step are interpolated.
 * Times ascend from call to call.
 */
final class Passage implements Densities {
    private static final int MOST_AT_ONCE = 10;

    /** A run that carries so many states, and those of them that are interpolated and not yet visited. */
    record Convoy(Run run, int size, Deque<Ados> ready) {
        Convoy(Run run, int size) {
            this(run, size, new ArrayDeque<>());
        }
    }

    private final Experiment experiment;
    private final Block block;
    private final List<Convoy> convoys;

    Passage(Experiment experiment, Block block, List<Convoy> convoys) {
        this.experiment = experiment;
        this.block = block;
        this.convoys = convoys;
    }

    /** Returns how many whole states are taken from a step at once, when so many are to be visited. */
    static int atOnce(int visits) {
        return Math.min(MOST_AT_ONCE, (visits + 3) / 4);
    }

    /** Steps towards the last time until the given one is passed. */
    private void reach(Run run, double time, double last) {
        try {
            while (run.time() < time) {
                run.step(last);
                experiment.extent.note(run.ados().hierarchy());
                experiment.check();
            }
        } catch (Halt halt) {
            throw switch (halt.kind()) {
                case DIVERGED -> experiment.unstable("a run grows beyond what is physically possible");
                case OUT_OF_MEMORY -> new StoppedException(Reason.MEMORY, String.valueOf(halt.getMessage()));
                case BOTTOMLESS -> new StoppedException(Reason.NOT_CONVERGED, String.valueOf(halt.getMessage()));
            };
        }
    }

    @Override
    public void visitDensities(double[] times, Interval.Visitor<ZMatrixRMaj> visitor) {
        for (int j = 0; j < times.length; j++) {
            List<ZMatrixRMaj> densities = new ArrayList<>();
            for (Convoy convoy : convoys) {
                reach(convoy.run, times[j], times[times.length - 1]);
                Ados reduced = convoy.run.reducedAt(times[j]);
                IntStream.range(0, convoy.size).forEach(own -> densities.add(reduced.get(0, own)));
            }
            visitor.at(j, densities);
        }
    }

    /**
     * Visits the whole states at each time, which the visitor may keep. Each of them costs a sum over all terms of its step,
     * so a step spans no more than {@link #atOnce} of them.
     */
    void visitStates(double[] times, Interval.Visitor<Ados> visitor) {
        for (int j = 0; j < times.length; j++) {
            List<Ados> states = new ArrayList<>();
            for (Convoy convoy : convoys) {
                if (convoy.ready.isEmpty()) {
                    int end = Math.min(times.length, j + atOnce(times.length));
                    convoy.run.expect(Arrays.copyOfRange(times, j, end));
                    reach(convoy.run, times[j], times[end - 1]);
                    double[] passed = Arrays.stream(times, j, end)
                            .filter(time -> time <= convoy.run.time())
                            .toArray();
                    convoy.ready.addAll(convoy.run.statesAt(passed));
                }
                split(convoy.ready.remove(), convoy.size, states);
            }
            visitor.at(j, states);
        }
    }

    /** Returns the whole states at a time. */
    List<Ados> statesAt(double time) {
        List<Ados> states = new ArrayList<>();
        visitStates(new double[] {time}, (j, found) -> states.addAll(found));
        return states;
    }

    private void split(Ados batch, int runs, List<Ados> into) {
        Layout single = block.layout(batch.hierarchy(), 1);
        for (int run = 0; run < runs; run++) {
            if (batch.layout().equals(single)) {
                into.add(batch);
            } else {
                into.add(Ados.zero(single));
                into.get(into.size() - 1).add(null, null, batch, run, 0, 1);
            }
        }
    }
}
