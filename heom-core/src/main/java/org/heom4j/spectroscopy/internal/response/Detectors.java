package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;

/**
 * A series of adjoint states D in one Hermitian block. Each is kept as its two Hermitian parts, so that one real matrix
 * product gives Σₙ Tr[Dₙ† Hₙ] for all of them and many Hermitian states H.
 */
final class Detectors {
    /** The most states to read at once. */
    static final int STATES = 64;

    /** The parts of so many detectors share an array. */
    private static final int GROUP = 16;

    /** The numbers of each state that stay in cache while a group passes over them. */
    private static final int STRETCH = 64;

    /** The Hermitian parts of some detectors, stretch by stretch, with each number off the diagonal counted twice. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Group(Layout layout, double[] rows) {}

    private final Experiment experiment;
    private final Block block;
    private final int count;
    private final List<Ados> pending = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();

    /** Makes room for so many detectors, which must all be added before the first reading. */
    Detectors(Experiment experiment, Block block, int count) {
        this.experiment = experiment;
        this.block = block;
        this.count = count;
    }

    /** Returns the real numbers on each ADO that detectors and their readings take. */
    static double numbers(double elements, int count) {
        return elements * 2 * (count + Math.min(count, GROUP));
    }

    /** Appends the detector Σₐ mapsₐ(statesₐ). */
    void add(List<Superoperator> maps, List<Ados> states) {
        pending.addAll(block.parts(maps, states));
        if (pending.size() == 2 * Math.min(GROUP, count - GROUP * groups.size())) {
            Layout layout = block.covering(pending, 1);
            int length = layout.tiling().length();
            int height = Dense.padded(pending.size());
            double[] rows = new double[Math.multiplyExact(height, length)];
            for (int part = 0; part < pending.size(); part++) {
                double[] numbers = weighted(Block.on(layout, pending.get(part)));
                for (int at = 0; at < length; at += STRETCH) {
                    int stretch = Math.min(STRETCH, length - at);
                    System.arraycopy(numbers, at, rows, at * height + part * stretch, stretch);
                }
            }
            groups.add(new Group(layout, rows));
            pending.clear();
        }
    }

    private double[] weighted(Ados part) {
        Tiling tiling = part.layout().tiling();
        int diagonal = tiling.lanes()
                * (2 * block.sector().storedCount() - block.sector().rows());
        double[] numbers = part.data();
        for (int tile = 0; tile < tiling.tiles(); tile++) {
            for (int i = tiling.start(tile) + diagonal, end = tiling.start(tile + 1); i < end; i++) {
                numbers[i] *= 2;
            }
        }
        return numbers;
    }

    /** Writes the readings of at most {@link #STATES} states into a matrix, one row for each from the first on. */
    void read(List<Ados> states, ZMatrixRMaj readings, int firstRow) {
        Dense dense = experiment.dense();
        int width = Dense.padded(states.size());
        for (int from = 0, to = 0; from < groups.size(); from = to) {
            Layout layout = groups.get(from).layout;
            while (to < groups.size() && groups.get(to).layout.equals(layout)) {
                to++;
            }
            int length = layout.tiling().length();
            double[] columns = columns(
                    states.stream().map(state -> Block.on(layout, state).data()).toList(), width);
            int first = from;
            experiment.team.forEach(to - from, (item, worker) -> {
                experiment.check();
                double[] rows = groups.get(first + item).rows;
                int height = rows.length / length;
                double[] sums = new double[height * width];
                for (int at = 0; at < length; at += STRETCH) {
                    int stretch = Math.min(STRETCH, length - at);
                    dense.multiply(height, width, stretch, rows, at * height, stretch, 1, columns, at * width, sums, 0);
                }
                for (int k = 0, detector = (first + item) * GROUP; k < height && detector < count; k += 2, detector++) {
                    for (int s = 0; s < states.size(); s++) {
                        readings.set(firstRow + s, detector, sums[k * width + s], -sums[(k + 1) * width + s]);
                    }
                }
            });
        }
    }

    private static double[] columns(List<double[]> states, int width) {
        int length = states.get(0).length;
        double[] columns = new double[Math.multiplyExact(length, width)];
        for (int from = 0; from < length; from += STRETCH) {
            for (int s = 0; s < states.size(); s++) {
                double[] state = states.get(s);
                for (int i = from; i < Math.min(length, from + STRETCH); i++) {
                    columns[i * width + s] = state[i];
                }
            }
        }
        return columns;
    }
}
