package org.heom4j.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Pace;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.run.Run;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.Pulse;

/**
 * A run on fixed ADOs, and its adjoint back to the start: dF = ∫ Re ⟨λ(t), dG(t) ρ(t)⟩ dt, where −dλ/dt = G†λ and λ gains
 * ∂F/∂ρ at each output. The nodes of that integral form blocks. Only the first state of each is saved on the way out, and
 * the others are computed again on the way back, so memory grows as the square root of the span.
 */
public final class RoundTrip {
    /** A block may take so many bytes, if the budget has 32 times that. */
    private static final double BLOCK_BYTES = 64 << 20;

    /** A step spans at most so many nodes, since each term of its series is added to the state at each of them. */
    private static final int AT_ONCE = 16;

    private final Way out;
    private final Way back;
    private final Recipe recipe;
    private final Sectors sectors;
    private final Team team;
    private final double[] outputs;
    private final Nodes nodes;
    private final int block;
    private final DoubleConsumer progress;
    private final List<Ados> saved = new ArrayList<>();
    private final List<Pace> paces = new ArrayList<>();
    private List<Ados> lastBlock = List.of();

    private record Way(CellMaps maps, TileGenerator generator) {}

    /**
     * Prepares both directions.
     *
     * @param progress gets the share of the work that is done after each step, and may throw to stop it
     */
    public RoundTrip(
            CellMaps maps,
            Sectors sectors,
            Layout layout,
            Recipe recipe,
            double[] outputs,
            Team team,
            DoubleConsumer progress) {
        this.recipe = recipe;
        this.sectors = sectors;
        this.team = team;
        this.outputs = outputs;
        this.progress = progress;
        CellMaps mirrored = new CellMaps(mirrored(maps.equation().adjoint()));
        out = new Way(maps, new TileGenerator(maps, layout, recipe.kernels()));
        back = new Way(mirrored, new TileGenerator(mirrored, layout, recipe.kernels()));
        nodes = Nodes.of(
                maps.equation(),
                layout.hierarchy().depth(),
                outputs,
                recipe.scheme() == Scheme.RK4 ? 0 : recipe.accuracy());
        double fitting = Math.min(BLOCK_BYTES, recipe.memoryBudget() / 32.0)
                / Double.BYTES
                / layout.tiling().length();
        block = (int) Math.max(1, Math.max(Math.sqrt(nodes.times().length), fitting));
    }

    /** Returns the most states that are held at once besides those of the two steppers. */
    public int states() {
        return 2 * Math.min(block, nodes.times().length) + blocks();
    }

    private int blocks() {
        return Math.max(1, (nodes.times().length + block - 1) / block);
    }

    /** Returns the equation in the time −t. */
    private static Equation mirrored(Equation equation) {
        List<Equation.Modulation> turned = new ArrayList<>();
        for (Equation.Modulation m : equation.modulations()) {
            double[] edges = m.pulse().breakpoints();
            double scale = Math.min(Double.MAX_VALUE, m.pulse().timeScale(Double.NEGATIVE_INFINITY, equation.units()));
            for (double edge : edges) {
                scale = Math.min(scale, m.pulse().timeScale(edge, equation.units()));
            }
            Pulse pulse = Pulse.of(
                    t -> m.pulse().value(-t, equation.units()),
                    scale,
                    Arrays.stream(edges).map(t -> -t).toArray());
            turned.add(new Equation.Modulation(pulse, m.term(), m.shifts()));
        }
        return equation.withModulations(turned);
    }

    /** Returns where a block starts; for one past the last, the last output. */
    private double edge(int index) {
        return index == 0 ? outputs[0] : index == blocks() ? outputs[outputs.length - 1] : nodes.times()[index * block];
    }

    private double[] nodesOf(int index) {
        return Arrays.copyOfRange(nodes.times(), index * block, Math.min(nodes.times().length, (index + 1) * block));
    }

    private Run run(Way way, Ados state, double time, Pace pace) {
        return new Run(way.maps, recipe, sectors, state, way.generator, time, pace, team);
    }

    /** Runs out from a start in the layout, adds the reduced state at each output to a list, and returns the run. */
    public Run forward(Ados start, List<ZMatrixRMaj> densities) {
        saved.clear();
        paces.clear();
        Run run = run(out, start.copy(), outputs[0], Pace.starting(start));
        double span = edge(blocks()) - outputs[0];
        for (int index = 0; index < blocks(); index++) {
            saved.add(run.ados().copy());
            paces.add(run.pace());
            lastBlock = advance(run, edge(index + 1), index == blocks() - 1 ? nodesOf(index) : new double[0], () -> {
                while (densities.size() < outputs.length && outputs[densities.size()] <= run.time()) {
                    densities.add(run.densityAt(outputs[densities.size()]));
                }
                progress.accept(span == 0 ? 0 : (run.time() - outputs[0]) / span / 4);
            });
        }
        return run;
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

    /** Receives dF/df(t) of each pulse at a node, with the node's weight. */
    @FunctionalInterface
    public interface PulseSink {
        void add(double time, double weight, double[] slopes);
    }

    /** Runs back from the last {@link #forward} run, given ∂F/∂ρ at each output. */
    public void backward(List<ZMatrixRMaj> slopes, Sensitivity sum, PulseSink pulses) {
        double scale = slopes.stream().mapToDouble(Matrices::largest).max().orElse(0);
        Ados adjoint = Ados.zero(out.generator.layout());
        Pace pace = new Pace(scale, Double.MAX_VALUE);
        int output = outputs.length - 1;
        double span = outputs[output] - outputs[0];
        double time = outputs[output];
        for (int index = blocks() - 1; index >= 0 && scale > 0; index--) {
            double[] times = nodesOf(index);
            Runnable report = reporter(1 - 0.75 * (time - outputs[0]) / span);
            List<Ados> states = index == blocks() - 1
                    ? lastBlock
                    : advance(
                            run(out, saved.get(index), edge(index), paces.get(index)), edge(index + 1), times, report);
            lastBlock = List.of();
            for (int left = times.length; time > edge(index); ) {
                for (; outputs[output] >= time; output--) {
                    adjoint.set(0, Matrices.plus(adjoint.get(0), 1, slopes.get(output)));
                }
                double end = Math.max(edge(index), outputs[output]);
                int first = left;
                while (first > 0 && times[first - 1] >= end) {
                    first--;
                }
                double[] wanted = new double[left - first];
                for (int i = 0; i < wanted.length; i++) {
                    wanted[i] = -times[left - 1 - i];
                }
                Run run = run(back, adjoint, -time, pace);
                for (Ados at : advance(run, -end, wanted, report)) {
                    double weight = nodes.weights()[index * block + --left];
                    pulses.add(times[left], weight, sum.add(weight, at, states.get(left)));
                }
                adjoint = run.ados();
                pace = run.pace();
                time = end;
            }
        }
    }

    private Runnable reporter(double fraction) {
        return () -> progress.accept(fraction);
    }
}
