package org.heom4j.internal.preconditioner;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.TileGenerator;

/** The passes of a {@link Preconditioner} over all ADOs of one layout, with the threads and scratch of one solve. */
public final class Passes {
    /** With fewer numbers, sharing a pass costs more than it saves. */
    private static final int SHARED = 8192;

    /** What the passes need to know of a layout. Solves may share it. */
    public static final class Tables {
        private record Row(Decay decay, int element) {}

        private final List<Row> rows;

        public Tables(TileGenerator generator) {
            rows = IntStream.range(0, generator.layout().sectors().size())
                    .mapToObj(sector -> new Decay(generator.equation(), generator.layout(), sector))
                    .flatMap(decay -> IntStream.range(0, decay.elements()).mapToObj(e -> new Row(decay, e)))
                    .toList();
        }
    }

    private final Tables tables;
    private final Tiling tiling;
    private final Kernels kernels;
    private final Team team;
    private final double[][] first;
    private final double[][] second;

    public Passes(TileGenerator generator, Tables tables, Team team) {
        this.tables = tables;
        this.team = team;
        tiling = generator.layout().tiling();
        kernels = generator.kernels();
        int cells =
                tables.rows.stream().mapToInt(row -> row.decay.cells()).max().orElseThrow();
        first = new double[team.size()][Math.max(cells, 2 * tiling.mostRows() * tiling.lanes())];
        second = new double[team.size()][cells];
    }

    void rotate(Rotation rotation, Ados ados) {
        share(
                tiling.tiles(),
                (tile, worker) -> rotation.apply(ados.layout(), tile, ados.data(), first[worker], kernels));
    }

    void divide(ZMatrixRMaj free, Ados ados) {
        share(tables.rows.size(), (index, worker) -> {
            Tables.Row row = tables.rows.get(index);
            row.decay.divide(row.element, free, ados.data(), first[worker], second[worker]);
        });
    }

    private void share(int items, Team.Task task) {
        if (tiling.length() >= SHARED) {
            team.forEach(items, task);
        } else {
            IntStream.range(0, items).forEach(item -> task.run(item, 0));
        }
    }
}
