package org.heom4j.internal.checkpoint;

import static org.heom4j.internal.checkpoint.Input.require;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.jspecify.annotations.Nullable;

/** A stored hierarchy in a checkpoint: its modes, sectors, labels and numbers. Tiles leave no trace in it. */
final class StoredAdos {
    private StoredAdos() {}

    static void write(Ados ados, Output out) throws IOException {
        Layout layout = ados.layout();
        Hierarchy labels = ados.hierarchy();
        out.room().putInt(labels.modes());
        for (int k = 0; k < labels.modes(); k++) {
            out.room().put((byte) (layout.kinds().fermionic(k) ? 1 : 0)).put((byte)
                    (layout.kinds().partner(k) - k));
        }
        out.room().putInt(layout.sectors().size());
        for (Sector sector : layout.sectors()) {
            out.room().put((byte) (sector.hermitian() ? 1 : 0));
            out.bytes(Arrays.copyOf(sector.elements().toByteArray(), bitmapBytes(ados.dimension())));
        }
        out.room().putInt(labels.size());
        byte[] label = new byte[labels.modes()];
        for (int ado = 0; ado < labels.size(); ado++) {
            labels.label(ado, label);
            out.bytes(label);
        }
        Tiling tiling = layout.tiling();
        for (int ado = 0; ado < labels.size(); ado++) {
            out.room().putInt(owns(layout, ado) ? layout.sectorOfTile(layout.cell(ado) / tiling.lanes()) : -1);
        }
        for (int ado = 0; ado < labels.size(); ado++) {
            for (int row = 0; row < rows(layout, ado); row++) {
                out.room().putDouble(ados.data()[tiling.offset(layout.cell(ado)) + row * tiling.lanes()]);
            }
        }
    }

    static Ados read(int dimension, Input in) throws IOException {
        ModeKinds kinds = kinds(in);
        Sector[] known = new Sector[in.count("the number of sectors", 1L + bitmapBytes(dimension))];
        for (int s = 0; s < known.length; s++) {
            boolean hermitian = flag(in);
            BitSet elements = BitSet.valueOf(in.bytes(bitmapBytes(dimension)));
            boolean inside = !elements.isEmpty() && elements.length() <= dimension * dimension;
            require(inside && (!hermitian || elements.equals(Sector.transposed(elements, dimension))), "a sector");
            known[s] = new Sector(dimension, elements, hermitian);
        }
        int size = in.count("the number of ADOs", (long) kinds.count() + Integer.BYTES);
        require(size > 0, "the number of ADOs");
        Hierarchy labels = new Hierarchy(kinds.count(), size, in.bytes(Math.multiplyExact(size, kinds.count())));
        @Nullable Sector[] sectors = new Sector[size];
        long numbers = 0;
        for (int ado = 0; ado < size; ado++) {
            int s = in.next().getInt();
            require(s >= -1 && s < known.length, "the sector of an ADO");
            sectors[ado] = s < 0 ? null : known[s];
            numbers += s < 0 ? 0 : known[s].rows();
        }
        require(numbers <= Math.min(Input.LONGEST_ARRAY, in.left() / Double.BYTES), "the number of ADOs");
        Layout layout = new Layout(labels, kinds, sectors, 1);
        Ados ados = Ados.zero(layout);
        Tiling tiling = layout.tiling();
        for (int ado = 0; ado < size; ado++) {
            for (int row = 0; row < rows(layout, ado); row++) {
                ados.data()[tiling.offset(layout.cell(ado)) + row * tiling.lanes()] = in.number();
            }
        }
        return ados;
    }

    private static ModeKinds kinds(Input in) throws IOException {
        boolean[] fermionic = new boolean[in.count("the number of modes", 2)];
        int[] partners = new int[fermionic.length];
        for (int k = 0; k < partners.length; k++) {
            fermionic[k] = flag(in);
            partners[k] = k + in.next(1).get();
        }
        return new ModeKinds(fermionic, partners);
    }

    private static boolean flag(Input in) throws IOException {
        byte flag = in.next(1).get();
        require(flag == 0 || flag == 1, "a flag");
        return flag == 1;
    }

    private static int bitmapBytes(int dimension) {
        return (dimension * dimension + 7) / 8;
    }

    private static boolean owns(Layout layout, int ado) {
        return layout.cell(ado) >= 0 && layout.mirror(ado) == 0;
    }

    private static int rows(Layout layout, int ado) {
        return owns(layout, ado) ? layout.sector(layout.cell(ado)).rows() : 0;
    }
}
