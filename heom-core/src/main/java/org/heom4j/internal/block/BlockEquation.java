package org.heom4j.internal.block;

import java.util.Arrays;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.operator.Units;
import org.heom4j.system.Pulse;
import org.jspecify.annotations.Nullable;

/** A {@link Generator} as the stepper sees it: each ADO is a tile with one damping rate, padded to whole rows. */
final class BlockEquation implements Flow {
    /** The commutator with an operator, and the pulse that multiplies it. */
    record Drive(Stencil.Terms terms, Pulse pulse) {}

    private final Tiling tiling;
    private final double[] rates;
    private final Units units;
    private final Stencil.Terms undriven;
    private final Stencil stencil;
    private final BlockKernel kernel;
    private final @Nullable Drive drive;

    BlockEquation(Engine engine, Side left, Side right, boolean adjoint, int runs, @Nullable Drive drive) {
        this.drive = drive;
        units = engine.units();
        undriven = Generator.terms(left, right, engine.modes(), units.angularFrequency(1));
        // A lone run gains less from vectors than it loses by carrying idle lanes through memory.
        kernel = runs == 1 ? new PlainBlockKernel() : BlockKernel.matching(engine.kernels());
        int lanes = kernel.lanes(runs);
        int numbers = 2 * lanes * undriven.decay().length;
        tiling = new Tiling(engine.ados(), (numbers + Tiling.LANE_BLOCK - 1) / Tiling.LANE_BLOCK, Tiling.LANE_BLOCK);
        rates = new double[tiling.cells()];
        for (int ado = 0; ado < engine.ados(); ado++) {
            double damping = engine.hierarchy().damping(ado, engine.modes());
            Arrays.fill(rates, ado * tiling.lanes(), (ado + 1) * tiling.lanes(), damping);
        }
        stencil = new Stencil(
                drive == null ? undriven : withRoomFor(drive.terms()),
                Generator.links(engine.hierarchy(), engine.modes(), adjoint),
                Generator.tables(left, right, engine.modes()),
                lanes,
                tiling.tileLength());
    }

    private Stencil.Terms withRoomFor(Stencil.Terms more) {
        int count = undriven.source().length + more.source().length;
        return new Stencil.Terms(new int[undriven.start().length], new int[count], new double[count], undriven.decay());
    }

    Stencil stencil() {
        return stencil;
    }

    @Override
    public Tiling tiling() {
        return tiling;
    }

    @Override
    public double[] rates() {
        return rates;
    }

    @Override
    public void prepare(double time) {
        if (drive != null) {
            Generator.merge(undriven, drive.pulse().value(time, units), drive.terms(), stencil.terms());
        }
    }

    @Override
    public void slope(int tile, double[] y, double[] out, double[] explicitRates, double[] frequencies, int worker) {
        kernel.slope(stencil, tile, explicitRates[tile * Tiling.LANE_BLOCK], y, out);
    }

    /** Returns the first time after this one that no step may cross. */
    double nextBreak(double time) {
        double[] breaks = drive == null ? new double[0] : drive.pulse().breakpoints();
        return Arrays.stream(breaks).filter(t -> t > time).findFirst().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the longest step that cannot miss a feature of the pulse. */
    double longestStep(double time) {
        return drive == null ? Double.POSITIVE_INFINITY : drive.pulse().timeScale(time, units) / 4;
    }
}
