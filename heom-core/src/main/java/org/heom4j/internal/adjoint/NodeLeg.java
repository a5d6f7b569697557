package org.heom4j.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.heom4j.internal.run.Pace;
import org.heom4j.internal.run.Run;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.tiles.Ados;

/**
 * A leg on which the equation may change with time. The state and its adjoint each take their own steps, and meet at the
 * {@link Nodes} of the integral. These form blocks, and only the first state of each is saved on the way out.
 */
final class NodeLeg implements Leg {
    /** A step spans at most so many nodes, since each term of its series is added to the state at each of them. */
    private static final int AT_ONCE = 16;

    private final Road road;
    private final double[] outputs;
    private final Nodes nodes;
    private final int block;
    private final DoubleConsumer progress;
    private final List<Ados> saved = new ArrayList<>();
    private final List<Pace> paces = new ArrayList<>();
    private List<Ados> lastBlock = List.of();

    private long rightHandSides;

    /** Takes the outputs, and what gets the share of the work that is done after each step. */
    NodeLeg(Road road, double[] outputs, DoubleConsumer progress) {
        this.road = road;
        this.outputs = outputs;
        this.progress = progress;
        double tolerance = road.recipe.scheme() == Scheme.RK4 ? 0 : road.recipe.accuracy();
        nodes = Nodes.of(road.equation(), road.layout.hierarchy().depth(), outputs, tolerance);
        block = road.block(Math.sqrt(nodes.times().length));
    }

    @Override
    public long states() {
        return 2L * Math.min(block, nodes.times().length) + blocks();
    }

    @Override
    public long rightHandSides() {
        return rightHandSides;
    }

    private int blocks() {
        return Math.max(1, (nodes.times().length + block - 1) / block);
    }

    /** Returns where a block starts; for one past the last, the last output. */
    private double edge(int index) {
        return index == 0 ? outputs[0] : index == blocks() ? outputs[outputs.length - 1] : nodes.times()[index * block];
    }

    private double[] nodesOf(int index) {
        return Arrays.copyOfRange(nodes.times(), index * block, Math.min(nodes.times().length, (index + 1) * block));
    }

    @Override
    public Ados forward(Ados start, List<double[]> densities) {
        saved.clear();
        paces.clear();
        Run run = road.out.run(start, outputs[0], Pace.starting(start));
        double span = edge(blocks()) - outputs[0];
        for (int index = 0; index < blocks(); index++) {
            saved.add(run.ados().copy());
            paces.add(run.pace());
            lastBlock = advance(run, edge(index + 1), index == blocks() - 1 ? nodesOf(index) : new double[0], () -> {
                while (densities.size() < outputs.length && outputs[densities.size()] <= run.time()) {
                    densities.add(road.roots.of(
                            run.reducedAt(outputs[densities.size()]).data()));
                }
                progress.accept(span == 0 ? 0 : (run.time() - outputs[0]) / span / 4);
            });
        }
        rightHandSides = run.rightHandSides();
        return run.ados();
    }

    /** Steps to a time, and returns the states at the given times on the way. */
    private static List<Ados> advance(Run run, double end, double[] wanted, Runnable afterEachStep) {
        List<Ados> states = new ArrayList<>();
        while (true) {
            int reached = states.size();
            while (reached < wanted.length && wanted[reached] <= run.time()) {
                reached++;
            }
            states.addAll(run.statesAt(Arrays.copyOfRange(wanted, states.size(), reached)));
            afterEachStep.run();
            if (run.time() >= end) {
                return states;
            }
            int horizon = Math.min(wanted.length, reached + AT_ONCE);
            run.expect(Arrays.copyOfRange(wanted, reached, horizon));
            run.step(horizon < wanted.length ? wanted[horizon] : end);
        }
    }

    @Override
    public Ados backward(Ados end, List<double[]> slopes, Sensitivity sum, PulseSums pulses) {
        double scale =
                slopes.stream().flatMapToDouble(Arrays::stream).map(Math::abs).reduce(end.largest(), Math::max);
        Run run = road.back.run(end, -outputs[outputs.length - 1], new Pace(scale, Double.MAX_VALUE));
        int output = outputs.length - 1;
        double span = outputs[output] - outputs[0];
        double time = outputs[output];
        for (int index = blocks() - 1; index >= 0 && scale > 0; index--) {
            double[] times = nodesOf(index);
            Runnable report = reporter(1 - 0.75 * (time - outputs[0]) / span);
            List<Ados> states = index == blocks() - 1
                    ? lastBlock
                    : advance(
                            road.out.run(saved.get(index), edge(index), paces.get(index)),
                            edge(index + 1),
                            times,
                            report);
            lastBlock = List.of();
            for (int left = times.length; time > edge(index); ) {
                for (; outputs[output] >= time; output--) {
                    road.roots.add(slopes.get(output), run.ados().data());
                }
                double stop = Math.max(edge(index), outputs[output]);
                int first = left;
                while (first > 0 && times[first - 1] >= stop) {
                    first--;
                }
                double[] wanted = new double[left - first];
                for (int i = 0; i < wanted.length; i++) {
                    wanted[i] = -times[left - 1 - i];
                }

                for (Ados at : advance(run, -stop, wanted, report)) {
                    double weight = nodes.weights()[index * block + --left];
                    pulses.add(
                            times[left],
                            weight,
                            sum.add(weight, at.data(), states.get(left).data(), road.team));
                }

                time = stop;
            }
        }
        return run.ados();
    }

    private Runnable reporter(double fraction) {
        return () -> progress.accept(fraction);
    }
}
