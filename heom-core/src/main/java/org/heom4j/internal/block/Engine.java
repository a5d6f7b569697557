package org.heom4j.internal.block;

import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.operator.Units;
import org.heom4j.system.Pulse;

/**
 * What all the blocks of one calculation share. It belongs to the thread that opened the team.
 *
 * @param tolerance the error allowed in any element in one step, for states whose largest element is about 1
 * @param check called after every step; may throw to stop the calculation
 */
public record Engine(
        Hierarchy hierarchy, Modes modes, Units units, double tolerance, Kernels kernels, Team team, Runnable check) {
    /** The most runs in a batch. */
    public static final int LANES = BlockKernel.LANES;

    public int ados() {
        return hierarchy.size();
    }

    /** Returns a batch of up to {@link #LANES} runs of the block |left⟩⟨right|. */
    public Batch forward(Side left, Side right, int runs) {
        return new Batch(this, new BlockEquation(this, left, right, false, runs, null), left.dimension());
    }

    /** Returns a batch that evolves by the transposed generator, so that Σ A(t)·X(0) = Σ A(0)·X(t). */
    public Batch adjoint(Side left, Side right, int runs) {
        return new Batch(this, new BlockEquation(this, left, right, true, runs, null), left.dimension());
    }

    /** Returns a batch of square blocks under H + pulse(t)·operator, for a symmetric operator. */
    public Batch driven(Side side, Sparse operator, Pulse pulse, int runs) {
        BlockEquation.Drive drive =
                new BlockEquation.Drive(Generator.commutator(operator, operator, units.angularFrequency(1)), pulse);
        return new Batch(this, new BlockEquation(this, side, side, false, runs, drive), side.dimension());
    }

    /**
     * Returns the bytes of a batch, or infinity if one of its arrays would be too long.
     *
     * @param terms the terms of the commutator for each element
     */
    public static double batchBytes(double ados, double elements, double terms, int runs) {
        int mostLanes = runs == 1 ? 1 : runs > LANES / 2 ? LANES : LANES / 2;
        double length = ados * (2 * elements * mostLanes + LANES);
        double stepper = Double.BYTES * (Scheme.EXPONENTIAL.vectors() * length + 4 * LANES * ados);
        double tables = 2 * (Double.BYTES + Integer.BYTES) * elements * terms;
        return Math.max(length, elements * terms) < Integer.MAX_VALUE - LANES
                ? stepper + tables
                : Double.POSITIVE_INFINITY;
    }
}
