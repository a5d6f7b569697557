package org.heom4j.internal.block;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.stepper.StepControl;
import org.heom4j.internal.stepper.Stepper;

/** Independent runs of one block that step together: the runs lie across vector lanes and the ADOs across threads. */
public final class Batch {
    /** No element of a stable hierarchy that starts near 1 comes close to this. */
    private static final double DIVERGED = 1e30;

    private final Engine engine;
    private final BlockEquation equation;
    private final Stepper stepper;
    private final StepControl control;
    private final int rows;
    private final int elements;
    private int runs;
    private double time;

    Batch(Engine engine, BlockEquation equation, int rows) {
        this.engine = engine;
        this.equation = equation;
        this.rows = rows;
        elements = equation.stencil().terms().decay().length;
        double[] state = new double[equation.tiling().length()];
        stepper = new Stepper(Scheme.EXPONENTIAL, equation, state, engine.kernels(), engine.team());
        control = StepControl.adaptive(engine.tolerance(), Double.MAX_VALUE);
    }

    /** Starts new runs at the given time, from copies of the given states, and returns this. */
    public Batch start(double startTime, List<Blocks> states) {
        time = startTime;
        runs = states.size();
        int lanes = equation.stencil().lanes();
        double[] state = stepper.state();
        Arrays.fill(state, 0);
        for (int n = 0; n < engine.ados(); n++) {
            for (int lane = 0; lane < runs; lane++) {
                double[] data = states.get(lane).data;
                int at = n * equation.stencil().cell() + lane;
                for (int k = 0; k < 2 * elements; k++) {
                    state[at + k * lanes] = data[2 * n * elements + k];
                }
            }
        }
        return this;
    }

    /** Returns copies of the runs' states. */
    public List<Blocks> states() {
        return states(engine.ados());
    }

    /** Returns copies of the runs' zeroth tiers. */
    public List<Blocks> reducedStates() {
        return states(1);
    }

    private List<Blocks> states(int ados) {
        List<Blocks> states = IntStream.range(0, runs)
                .mapToObj(lane -> new Blocks(ados, rows, elements / rows))
                .toList();
        int lanes = equation.stencil().lanes();
        double[] state = stepper.state();
        for (int n = 0; n < ados; n++) {
            for (int lane = 0; lane < runs; lane++) {
                double[] data = states.get(lane).data;
                int at = n * equation.stencil().cell() + lane;
                for (int k = 0; k < 2 * elements; k++) {
                    data[2 * n * elements + k] = state[at + k * lanes];
                }
            }
        }
        return states;
    }

    /**
     * Steps to a time, unless it has passed, and returns this.
     *
     * @throws ArithmeticException if the runs diverge
     */
    public Batch advanceTo(double target) {
        while (time < target) {
            double end = control.nextEnd(time, Math.min(target, equation.nextBreak(time)), equation.longestStep(time));
            double error = stepper.attempt(time, end - time);
            boolean good = control.judge(end - time, error / Math.max(1, stepper.largest()));
            if (end == time || (good && !(stepper.largest() < DIVERGED))) {
                throw new ArithmeticException("the propagation diverged at t = " + time);
            }
            if (good) {
                stepper.accept();
                time = end;
            }
            engine.check().run();
        }
        return this;
    }
}
