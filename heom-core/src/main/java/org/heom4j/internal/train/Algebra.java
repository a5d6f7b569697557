package org.heom4j.internal.train;

import java.util.concurrent.atomic.LongAdder;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;

/**
 * Products of {@link Tensor}s, shared among a team. Each element is summed by one thread in one order, so no result
 * depends on the number of threads.
 */
final class Algebra {
    /** A loop with fewer operations is over before a helper has fetched its data. */
    private static final double WORTH_SHARING = 2e5;

    private static final int BAND = 4 * Dense.BLOCK;

    final Dense dense;
    private final Team team;
    private final LongAdder operations = new LongAdder();

    Algebra(Dense dense, Team team) {
        this.dense = dense;
        this.team = team;
    }

    /** Returns plain loops on the calling thread, for work outside a run. */
    static Algebra serial() {
        return new Algebra(Dense.like(Kernels.plain()), new Workers(1, null).open());
    }

    int workers() {
        return team.size();
    }

    /** Returns the floating-point operations so far. */
    long operations() {
        return operations.sum();
    }

    /** Runs a loop of so many operations in all, on the team if that pays. */
    void forEach(int items, long work, Team.Task task) {
        operations.add(work);
        if (work >= WORTH_SHARING) {
            team.forEach(items, task);
            return;
        }
        for (int item = 0; item < items; item++) {
            task.run(item, 0);
        }
    }

    /** Returns Aₛ·M for each level s. */
    Tensor times(Tensor a, Tensor m) {
        return addTimes(new Tensor(a.levels, a.rows, m.columns), a, m);
    }

    /** Adds Aₛ·M to each level of a sum, and returns the sum. */
    Tensor addTimes(Tensor sum, Tensor a, Tensor m) {
        forEach(
                a.levels,
                2L * a.data.length * m.width,
                (level, worker) -> dense.multiply(
                        a.height,
                        m.width,
                        a.width,
                        a.data,
                        level * a.slice(),
                        a.width,
                        1,
                        m.data,
                        0,
                        sum.data,
                        level * sum.slice()));
        return sum;
    }

    /** Returns Σₛ Aₛᵀ·Bₛ, the scalar products of the columns of A with those of B. */
    Tensor overlap(Tensor a, Tensor b) {
        Tensor sum = new Tensor(1, a.columns, b.columns);
        int rows = a.levels * a.height;
        int stretch = Math.max(a.height, 4 * BAND);
        forEach((a.width + BAND - 1) / BAND, 2L * a.data.length * b.width, (band, worker) -> {
            int first = band * BAND;
            int count = Math.min(BAND, a.width - first);
            for (int row = 0; row < rows; row += stretch) {
                int length = Math.min(stretch, rows - row);
                dense.multiply(
                        count,
                        b.width,
                        length,
                        a.data,
                        row * a.width + first,
                        1,
                        a.width,
                        b.data,
                        row * b.width,
                        sum.data,
                        first * b.width);
            }
        });
        return sum;
    }

    /** Returns the root of the sum of squares over the levels from {@code first} on. */
    double norm(Tensor a, int first) {
        int at = first * a.slice();
        return Math.sqrt(dense.dot(a.data.length - at, a.data, a.data, at));
    }
}
