package org.heom4j.internal.run;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.train.Accuracy;
import org.heom4j.internal.train.Breakdown;
import org.heom4j.internal.train.Host;
import org.heom4j.internal.train.Train;
import org.heom4j.internal.train.TrainRun;
import org.heom4j.operator.internal.Checks;

/** A run on a tensor train. It has no interpolant, so its steps end at the output times. */
public final class TrainCourse implements Course {
    private final Schedule schedule;
    private final long budget;
    private final TrainRun run;
    private BooleanSupplier cancelled = () -> false;
    private long claimed;
    private double firstOutput;

    /** Of the recipe, only the kernels and the memory budget count. */
    public TrainCourse(Model model, Recipe recipe, Accuracy accuracy, Train start, double time, Team team) {
        schedule = new Schedule(model.equation());
        budget = recipe.memoryBudget();
        run = new TrainRun(model.equation(), start, time, accuracy, recipe.kernels(), team, new Limits());
    }

    /** Returns the reduced state and the first tier of a train, as stored ADOs. */
    public static Ados firstTier(Model model, Train train) {
        Hierarchy labels = new Cutoff(1, 1).all(model.kinds());
        List<ZMatrixRMaj> matrices = IntStream.range(0, labels.size())
                .mapToObj(ado -> train.ado(IntStream.range(0, labels.modes())
                        .map(mode -> labels.occupation(ado, mode))
                        .toArray()))
                .toList();
        Ados ados = Ados.zero(Layout.of(
                Sectors.of(model.equation(), labels, ado -> Sector.support(matrices.get(ado)), train.hermitian()),
                labels));
        IntStream.range(0, labels.size()).forEach(ado -> ados.set(ado, matrices.get(ado)));
        return ados;
    }

    @Override
    public void begin(double[] outputs, BooleanSupplier stop) {
        cancelled = stop;
        firstOutput = outputs[0];
    }

    @Override
    public double time() {
        return run.time();
    }

    @Override
    public void step(double next, double last) {
        try {
            run.step(next, last - Math.min(firstOutput, time()));
        } catch (Abandoned expected) {
            // The driver sees the cancellation for itself.
        } catch (Breakdown failure) {
            String message = String.valueOf(failure.getMessage());
            throw failure.kind() == Breakdown.Kind.DIVERGED
                    ? Halt.diverged(time(), message)
                    : new Halt(Halt.Kind.BOTTOMLESS, "at t = " + time() + ", " + message);
        } catch (OutOfMemoryError heapFull) {
            throw tooLarge(run.train().highestRank(), "more than the free heap");
        }
    }

    private Halt tooLarge(int rank, String need) {
        return new Halt(
                Halt.Kind.OUT_OF_MEMORY,
                Checks.format(
                        "at t = %s the tensor train has reached rank %d and needs %s; raise its threshold, give it a maxRank, or"
                                + " give the JVM more heap with -Xmx",
                        time(), rank, need));
    }

    @Override
    public ZMatrixRMaj densityAt(double at) {
        return run.train().density();
    }

    @Override
    public Snapshot snapshotAt(double at, Model model, History history, boolean over) {
        return Snapshot.of(model, run.train(), at, history);
    }

    @Override
    public long rightHandSides() {
        return run.products();
    }

    @Override
    public int peakAdos() {
        return run.mostAdos();
    }

    /** Leaves a step unfinished. */
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final class Limits implements Host {
        @Override
        public double nextStop(double time, double target) {
            return schedule.nextStop(time, target);
        }

        @Override
        public double longestStep(double time) {
            return schedule.longestStep(time);
        }

        @Override
        public void proceed() {
            if (cancelled.getAsBoolean()) {
                throw new Abandoned();
            }
        }

        @Override
        public void reserve(long bytes, int rank) {
            if (bytes > budget) {
                throw tooLarge(
                        rank,
                        Footprint.describe((double) bytes) + ", but the budget is "
                                + Footprint.describe((double) budget));
            }
            if (bytes > claimed) {
                SharedMemory.claim((double) bytes);
                claimed = bytes;
            }
        }
    }
}
