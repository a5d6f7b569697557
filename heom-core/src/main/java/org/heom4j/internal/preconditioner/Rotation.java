package org.heom4j.internal.preconditioner;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.MapCompiler;

/** Replaces every ADO X of a tile by U†XU, for a U that maps each sector onto itself. Threads may share it. */
final class Rotation {
    private final Operator unitary;
    private final boolean needed;
    private final Map<Sector, List<SparseMap>> halves = new ConcurrentHashMap<>();

    Rotation(Operator unitary) {
        this.unitary = unitary;
        needed = !unitary.isDiagonal();
    }

    /** The scratch holds two tiles. */
    void apply(Layout layout, int tile, double[] data, double[] scratch, Kernels kernels) {
        if (needed) {
            Tiling tiling = layout.tiling();
            List<SparseMap> maps =
                    halves.computeIfAbsent(layout.sectors().get(layout.sectorOfTile(tile)), this::compile);
            Arrays.fill(scratch, 0, maps.get(0).rows() * tiling.lanes(), 0);
            kernels.addProduct(maps.get(0), 1, data, tiling.start(tile), scratch, 0, tiling.lanes());
            Arrays.fill(data, tiling.start(tile), tiling.start(tile + 1), 0);
            kernels.addProduct(maps.get(1), 1, scratch, 0, data, tiling.start(tile), tiling.lanes());
        }
    }

    private List<SparseMap> compile(Sector sector) {
        Sector half = new Sector(sector.dimension(), sector.elements(), false);
        return List.of(
                MapCompiler.of(Superoperator.left(unitary.adjoint()), sector, false, half),
                MapCompiler.of(Superoperator.right(unitary), half, false, sector));
    }
}
