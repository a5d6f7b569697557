package org.heom4j.examples.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.system.OpenSystem;

/** Measurements that need a JVM with a set heap. */
public final class Probe {
    /** What to measure. */
    enum Job {
        /** The error of fmo-77k-deep on all its ADOs. */
        DEEP,
        /** Seconds for each ADO and right-hand side, over a short run at depth 6 and one at depth 9. */
        DEPTH_9
    }

    private Probe() {}

    static Timed<double[]> launch(Job job, String heap) throws IOException {
        return ChildJvm.run(List.of(ChildJvm.VECTOR.get(0), heap), Probe.class, job.name());
    }

    public static void main(String[] arguments) throws IOException {
        double[] numbers = switch (Job.valueOf(arguments[0])) {
            case DEEP -> {
                Workload deep = Workload.FMO_77K_DEEP;
                Trajectory run = Workload.run(deep.truncated());
                yield new double[] {Errors.between(Errors.states(run), Errors.reference(deep.label()))};
            }
            case DEPTH_9 -> new double[] {Math.min(cost(6, 100), cost(6, 100)), cost(9, 20)};
        };
        System.out.println(ChildJvm.RESULT
                + Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    }

    private static double cost(int depth, double end) {
        OpenSystem fmo = Workload.fmo(77, 1);
        Propagator propagator = Propagator.builder(fmo).depth(depth).build();
        Timed<Trajectory> run = Timed.once(() -> propagator.evolve(Workload.initial(fmo), new double[] {0, end}));
        return run.seconds() / run.result().peakAdos() / run.result().rightHandSides();
    }
}
