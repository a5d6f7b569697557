package org.heom4j.internal.stepper;

import java.util.Arrays;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/** What the methods of one stepper share: its vectors, and the way to pass over their tiles with a team. */
final class Sweep {
    /** Vectors shorter than this are stepped faster by one thread than by a team. */
    private static final int LEAST_SHARED_LENGTH = 12_000;

    /** Small tiles are handed out in groups of about this many numbers. */
    private static final int GROUP_LENGTH = 2048;

    final Flow flow;
    final Tiling tiling;
    final Kernels kernels;
    final int workers;

    /** The largest modulus in each cell, as the last attempt left it. */
    final double[] sizes;

    long rightHandSides;

    /** The cells whose values are wanted inside the steps. */
    int[] watched = new int[0];

    /** Where the numbers of those cells are, cell after cell. */
    int[] watchedNumbers = new int[0];

    private final Team team;
    private final int[] groups;
    private int previous;

    /** The state, and then room for the methods, which is allocated when they first ask for it. */
    private final double[] @Nullable [] vectors;

    Sweep(Flow flow, double[] state, int mostVectors, Kernels kernels, Team team) {
        this.flow = flow;
        this.kernels = kernels;
        this.team = team;
        tiling = flow.tiling();
        groups = groups(tiling);
        workers = groups() <= 1 ? 1 : team.size();
        sizes = new double[tiling.cells()];
        vectors = new double[mostVectors][];
        vectors[0] = state;
    }

    /** Returns the first tile of each group, and then the number of tiles. */
    private static int[] groups(Tiling tiling) {
        int most = tiling.length() < LEAST_SHARED_LENGTH ? Integer.MAX_VALUE : GROUP_LENGTH;
        int[] firsts = new int[tiling.tiles() + 1];
        int count = 0;
        for (int tile = 1; tile <= tiling.tiles(); tile++) {
            if (tile == tiling.tiles() || tiling.start(tile + 1) - tiling.start(firsts[count]) > most) {
                firsts[++count] = tile;
            }
        }
        return Arrays.copyOf(firsts, count + 1);
    }

    /** Returns the number of groups, which does not depend on the number of threads. */
    int groups() {
        return groups.length - 1;
    }

    /** Returns a group's first tile; for one past the last group, the number of tiles. */
    int firstTile(int group) {
        return groups[group];
    }

    void forEachGroup(Team.Task task) {
        team.forEach(groups(), task);
    }

    double[] vector(int index) {
        double[] vector = vectors[index];
        if (vector == null) {
            vector = new double[tiling.length()];
            vectors[index] = vector;
        }
        return vector;
    }

    /** Makes a vector the state, and leaves the old state in its place. */
    void promote(int index) {
        double[] old = vector(0);
        vectors[0] = vector(index);
        vectors[index] = old;
        previous = index;
    }

    double[] previous() {
        return vector(previous);
    }

    void watch(int[] cells) {
        int count = 0;
        for (int cell : cells) {
            count += tiling.rows(cell / tiling.lanes());
        }
        watched = cells.clone();
        watchedNumbers = new int[count];
        count = 0;
        for (int cell : cells) {
            for (int row = 0; row < tiling.rows(cell / tiling.lanes()); row++) {
                watchedNumbers[count++] = tiling.offset(cell) + row * tiling.lanes();
            }
        }
    }

    /** Copies the watched numbers of a vector side by side. */
    void gather(double[] vector, double[] out) {
        for (int i = 0; i < watchedNumbers.length; i++) {
            out[i] = vector[watchedNumbers[i]];
        }
    }

    /** Returns the largest modulus in one tile's worth of numbers, or NaN, and writes that of each lane. */
    double peak(double[] x, int at, int tile, double[] ofLanes, int lanesAt) {
        kernels.peaks(x, at, tiling.rows(tile), tiling.lanes(), ofLanes, lanesAt);
        return largest(ofLanes, lanesAt, lanesAt + tiling.lanes());
    }

    /** Returns the largest of some numbers that are not negative, or NaN. */
    static double largest(double[] values, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            if (!(values[i] <= largest)) {
                largest = Math.max(largest, values[i]);
            }
        }
        return largest;
    }
}
