package org.heom4j.spectroscopy.internal.response;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.run.Halt;
import org.heom4j.internal.run.Run;
import org.heom4j.internal.tiles.Ados;

/** A batch of runs on its way through an {@link Interval}, seen one run at a time. Times ascend from call to call. */
final class Passage {
    private static final int MOST_AT_ONCE = 16;

    private final Experiment experiment;
    private final Block block;
    private final Run run;
    private final int runs;

    Passage(Experiment experiment, Block block, Run run, int runs) {
        this.experiment = experiment;
        this.block = block;
        this.run = run;
        this.runs = runs;
    }

    /** Returns how many whole states are taken from a step at once, when so many are to be visited. */
    static int atOnce(int visits) {
        return Math.min(MOST_AT_ONCE, (visits + 3) / 4);
    }

    void advanceTo(double time) {
        while (run.time() < time) {
            step(time);
        }
    }

    private void step(double target) {
        try {
            run.step(target);
        } catch (Halt halt) {
            throw switch (halt.kind()) {
                case DIVERGED -> experiment.unstable("a run grows beyond what is physically possible");
                case OUT_OF_MEMORY -> new StoppedException(Reason.MEMORY, String.valueOf(halt.getMessage()));
                case BOTTOMLESS -> new StoppedException(Reason.NOT_CONVERGED, String.valueOf(halt.getMessage()));
            };
        }
        experiment.extent.note(run.ados().hierarchy());
        experiment.check();
    }

    /** Returns a copy of each run's present state. */
    List<Ados> states() {
        return split(run.ados());
    }

    private List<Ados> split(Ados batch) {
        return IntStream.range(0, runs)
                .mapToObj(own -> {
                    Ados state = Ados.zero(block.layout(batch.hierarchy(), 1));
                    state.add(null, null, batch, own, 0, 1);
                    return state;
                })
                .toList();
    }

    /** Steps to the last of some times, and visits the reduced states at each. */
    void visitDensities(double[] times, Interval.Visitor<ZMatrixRMaj> visitor) {
        for (int j = 0; j < times.length; j++) {
            advanceTo(times[j]);
            Ados batch = run.ados();
            visitor.at(
                    j,
                    IntStream.range(0, runs).mapToObj(own -> batch.get(0, own)).toList());
        }
    }

    /** Does the same with copies of the whole states. */
    void visitStates(double[] times, Interval.Visitor<Ados> visitor) {
        for (int j = 0; j < times.length; j++) {
            advanceTo(times[j]);
            visitor.at(j, states());
        }
    }
}
