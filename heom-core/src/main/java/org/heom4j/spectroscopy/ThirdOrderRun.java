package org.heom4j.spectroscopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.internal.block.Batch;
import org.heom4j.internal.block.Blocks;
import org.heom4j.internal.block.Detectors;
import org.heom4j.internal.block.Engine;
import org.heom4j.internal.block.Span;
import org.heom4j.internal.block.Sparse;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.Manifolds;

/**
 * The third-order response. With k = G(t₁) μ⁺ρ_g, the non-rephasing pathways are Tr[μ⁻ G(t₃) X] for
 *
 * <pre>
 * bleach:  X = μ⁺ G(t₂)(μ⁻k)     emission:  X = [G(t₂)(kμ⁻)] μ⁺     excited-state absorption:  X = −μ⁺ G(t₂)(kμ⁻)
 * </pre>
 *
 * <p>and the rephasing ones have the Hermitian conjugate of the state at the end of t₂, so one run serves both. Each
 * interval is propagated once: t₁ forward, t₃ by {@link Detection}, and t₂ only for a {@link Span} of the states at all t₁,
 * once for each of the {@link Optics#channels}.
 */
final class ThirdOrderRun {
    private static final int MOST_POINTS = 1024;
    private static final double GROWTH = 1.5;

    private final Experiment experiment;
    private final Manifolds manifolds;
    private final TimeGrid grid;
    private final double[] waitingTimes;
    private final List<Optics.Channel> channels;

    /** As many channels as fit in memory share one run through t₃. Usually that is all of them. */
    private final int channelsAtOnce;

    private final Engine engine;
    private final List<Responses> signals = new ArrayList<>();
    private int finished;

    /** One channel's pathway in the block where it waits: |g⟩⟨g| for the bleach, and |e⟩⟨e| for the other two. */
    private record Waiting(int excitons, List<Pathway> pathways, Detectors detectors, List<Blocks> states) {}

    private ThirdOrderRun(Experiment experiment, TimeGrid grid, double[] waitingTimes) {
        this.experiment = experiment;
        this.grid = grid;
        this.waitingTimes = waitingTimes;
        manifolds = experiment.manifolds;
        channels = experiment.optics.channels();
        channelsAtOnce = reserve(experiment, grid, waitingTimes.length);
        engine = experiment.engine(experiment.settings.stepTolerance);
        for (int w = 0; w < waitingTimes.length; w++) {
            signals.add(new Responses(grid.points()));
        }
    }

    static ThirdOrderResponse response(Experiment experiment, double[] waitingTimes) {
        reserve(experiment, experiment.firstGrid(), waitingTimes.length);
        return experiment.search(
                LinearRun.pilot(experiment, MOST_POINTS),
                MOST_POINTS,
                experiment.settings.gridTolerance,
                GROWTH,
                grid -> new ThirdOrderRun(experiment, grid, waitingTimes).run());
    }

    /** Returns how many channels fit in memory, or throws if not even one does. */
    private static int reserve(Experiment experiment, TimeGrid grid, int waitingTimes) {
        double sites = experiment.manifolds.dimension(1);
        double points = grid.points();
        double frequencies = experiment.frequencies.length;
        double results =
                16 * points * points * (6.0 * waitingTimes + 4) + frequencies * frequencies * (8.0 * waitingTimes + 48);
        double coherences = experiment.stateBytes(2 * points * sites * experiment.optics.first().length);
        double waiting = experiment.batchBytes(sites * sites + 1, Engine.LANES)
                + experiment.stateBytes(2 * Engine.LANES * sites * sites);
        double channel = experiment.stateBytes(3 * points * (sites * sites + 1));
        double stepping = Math.max(Detection.bytes(experiment), waiting);
        double spare = experiment.reserve(
                results + experiment.transformBytes(grid) + coherences + stepping + channel,
                Checks.format(
                        "a 2D grid of %1$d×%1$d times, %2$d×%2$d frequencies and %3$d waiting times",
                        grid.points(), experiment.frequencies.length, waitingTimes));
        return (int) Math.min(Short.MAX_VALUE, 1 + spare / channel);
    }

    private ThirdOrderResponse run() {
        try {
            Span span = Span.of(coherences(), engine);
            for (int from = 0; from < channels.size(); from += channelsAtOnce) {
                int to = Math.min(channels.size(), from + channelsAtOnce);
                await(detect(channels.subList(from, to), span), span, to == channels.size());
            }
            finished = waitingTimes.length;
        } catch (StoppedException stopped) {
            throw finished == 0 ? stopped : Experiment.holding(stopped, soFar());
        }
        return soFar();
    }

    private ThirdOrderResponse soFar() {
        return new ThirdOrderResponse(
                experiment.conditions(grid), Arrays.copyOf(waitingTimes, finished), signals.subList(0, finished));
    }

    /** Returns k at each t₁, for each amplitude of the first pulse. */
    private List<Blocks[]> coherences() {
        List<Blocks> starts = Arrays.stream(experiment.optics.first())
                .map(amplitude -> Blocks.of(engine.ados(), manifolds.raising(0, amplitude)))
                .toList();
        Batch batch = engine.forward(experiment.side(1), experiment.side(0), starts.size())
                .start(0, starts);
        List<Blocks[]> coherences = new ArrayList<>();
        for (int j = 0; j < grid.points(); j++) {
            coherences.add(batch.advanceTo(grid.time(j)).states().toArray(Blocks[]::new));
            experiment.report("coherence time t1", (j + 1.0) / grid.points());
        }
        return coherences;
    }

    private List<Sparse> lowering(int excitons, double[][] amplitudes) {
        return Arrays.stream(amplitudes)
                .map(amplitude -> manifolds.raising(excitons, amplitude).transposed())
                .toList();
    }

    /** Returns Σ_a operators[a]·states[a] or Σ_a states[a]·operators[a], in a square block. */
    private Blocks sum(int excitons, boolean fromLeft, List<Sparse> operators, List<Blocks> states) {
        Blocks sum = new Blocks(engine.ados(), manifolds.dimension(excitons), manifolds.dimension(excitons));
        for (int a = 0; a < operators.size(); a++) {
            if (fromLeft) {
                sum.addProduct(operators.get(a), states.get(a));
            } else {
                sum.addProduct(states.get(a), operators.get(a));
            }
        }
        return sum;
    }

    /** Applies the second pulse to the basis. */
    private Waiting waiting(int excitons, List<Pathway> pathways, Optics.Channel channel, Span span) {
        List<Sparse> second = lowering(0, channel.second());
        List<Blocks> states = new ArrayList<>();
        span.basis().forEach(k -> states.add(sum(excitons, excitons == 0, second, List.of(k))));
        return new Waiting(excitons, pathways, new Detectors(engine, pathways.size() * grid.points()), states);
    }

    /** Runs through t₃ and applies the third pulse to the adjoint states. Returns two blocks for each channel. */
    private List<Waiting> detect(List<Optics.Channel> group, Span span) {
        List<Pathway> excited = List.of(Pathway.STIMULATED_EMISSION, Pathway.EXCITED_STATE_ABSORPTION)
                .subList(0, Detection.transitions(experiment));
        List<Waiting> blocks = new ArrayList<>();
        for (Optics.Channel channel : group) {
            blocks.add(waiting(0, List.of(Pathway.GROUND_STATE_BLEACH), channel, span));
            blocks.add(waiting(1, excited, channel, span));
        }
        Detection detection = new Detection(experiment, engine);
        for (int point = 0; point < grid.points(); point++) {
            int j = point;
            List<List<Blocks>> adjoint = detection.at(grid.time(j));
            engine.team().forEach(group.size(), (c, worker) -> {
                List<Sparse> third = lowering(0, group.get(c).third());
                blocks.get(2 * c).detectors().set(j, sum(0, true, third, adjoint.get(0)));
                Detectors detectors = blocks.get(2 * c + 1).detectors();
                detectors.set(j, sum(1, false, third, adjoint.get(0)));
                if (adjoint.size() > 1) {
                    detectors.set(
                            grid.points() + j,
                            sum(1, true, lowering(1, group.get(c).third()), adjoint.get(1)));
                }
            });
            experiment.report("detection time t3", (j + 1.0) / grid.points());
        }
        return blocks;
    }

    /** Runs through t₂, one waiting time after another, and reads the states at each. */
    private void await(List<Waiting> blocks, Span span, boolean lastGroup) {
        int rank = span.basis().size();
        List<Batch> batches = List.of(
                engine.forward(experiment.side(0), experiment.side(0), Math.min(rank, Engine.LANES)),
                engine.forward(experiment.side(1), experiment.side(1), Math.min(rank, Engine.LANES)));
        double longest = waitingTimes[waitingTimes.length - 1];
        for (int w = 0; w < waitingTimes.length; w++) {
            double begin = w == 0 ? 0 : waitingTimes[w - 1];
            for (int b = 0; b < blocks.size(); b++) {
                Waiting block = blocks.get(b);
                for (int from = 0; from < rank; from += Engine.LANES) {
                    int to = Math.min(rank, from + Engine.LANES);
                    List<Blocks> states = block.states().subList(from, to);
                    Batch batch = batches.get(block.excitons()).start(begin, states);
                    Collections.copy(states, batch.advanceTo(waitingTimes[w]).states());
                    add(
                            signals.get(w),
                            block,
                            block.detectors().read(states),
                            span.coefficients().subList(from, to));
                    double share = (b + (double) to / rank) / blocks.size();
                    double reached = begin + share * (waitingTimes[w] - begin);
                    experiment.report(
                            "waiting time t2",
                            longest > 0 ? Math.min(1, reached / longest) : (w + share) / waitingTimes.length);
                }
            }
            ZMatrixRMaj emission = signals.get(w).get(Phasing.REPHASING, Pathway.STIMULATED_EMISSION);
            double strength = manifolds.dimension(1) * Math.pow(experiment.optics.scale(), 2);
            Experiment.requireStable("the stimulated emission", Matrices.largest(emission), strength * strength);
            finished = lastGroup ? w + 1 : 0;
        }
    }

    /** Adds Σ_s c_s(t₁) D(t₃)·Y_s to the non-rephasing signal and Σ_s c_s(t₁)* D(t₃)·Y_s† to the rephasing one. */
    private void add(Responses signal, Waiting block, Detectors.Readings readings, List<Complex_F64[]> shares) {
        int points = grid.points();
        for (Phasing phasing : Phasing.values()) {
            boolean rephasing = phasing == Phasing.REPHASING;
            ZMatrixRMaj coefficients = new ZMatrixRMaj(points, shares.size());
            for (int s = 0; s < shares.size(); s++) {
                for (int j = 0; j < points; j++) {
                    Complex_F64 c = shares.get(s)[j];
                    coefficients.set(j, s, c.real, rephasing ? -c.imaginary : c.imaginary);
                }
            }
            for (int p = 0; p < block.pathways().size(); p++) {
                Pathway pathway = block.pathways().get(p);
                double weight =
                        Math.pow(experiment.optics.scale(), 4) * (pathway == Pathway.EXCITED_STATE_ABSORPTION ? -1 : 1);
                ZMatrixRMaj all = rephasing ? readings.conjugated() : readings.direct();
                ZMatrixRMaj own = CommonOps_ZDRM.extract(all, 0, shares.size(), p * points, (p + 1) * points);
                CommonOps_ZDRM.multAdd(weight, 0, coefficients, own, signal.get(phasing, pathway));
            }
        }
    }
}
