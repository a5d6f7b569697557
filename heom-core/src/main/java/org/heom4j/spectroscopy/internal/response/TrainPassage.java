package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.internal.equation.Operator;

/** Runs from factorized starts over the ground state and the single excitons, each on a tensor train of its own. */
final class TrainPassage implements Densities {
    private final Experiment experiment;
    private final Propagator propagator;
    private final List<HierarchyState> states = new ArrayList<>();

    TrainPassage(Experiment experiment, List<Operator> starts) {
        this.experiment = experiment;
        ProgressListener cancelling = new ProgressListener() {
            @Override
            public void progress(String task, double fraction) {}

            @Override
            public boolean cancelled() {
                return experiment.cancelled();
            }
        };
        propagator = experiment
                .propagator(experiment.setup.model.optical(experiment.setup.frame))
                .progress(cancelling)
                .build();
        starts.forEach(start ->
                states.add(propagator.evolve(start.dense(), new double[1]).finalHierarchy()));
    }

    @Override
    public void visitDensities(double[] times, Interval.Visitor<ZMatrixRMaj> visitor) {
        double now = states.get(0).time();
        double[] outputs = DoubleStream.concat(
                        DoubleStream.of(now), Arrays.stream(times).filter(time -> time > now))
                .toArray();
        List<Trajectory> runs;
        try {
            runs = states.stream()
                    .map(state -> propagator.evolve(state, outputs))
                    .toList();
        } catch (StoppedException stopped) {
            throw Experiment.bare(stopped);
        }
        for (int run = 0; run < runs.size(); run++) {
            states.set(run, runs.get(run).finalHierarchy());
            experiment.extent.noteDepth(states.get(run).depth());
        }
        for (int j = 0; j < times.length; j++) {
            int output = j + outputs.length - times.length;
            visitor.at(j, runs.stream().map(run -> run.state(output)).toList());
        }
    }
}
