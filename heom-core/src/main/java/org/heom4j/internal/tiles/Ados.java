package org.heom4j.internal.tiles;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/** The numbers of a whole hierarchy, or of a batch of them, in one flat array with a {@link Layout}. Padding is zero. */
public final class Ados {
    private final Layout layout;
    private final double[] numbers;
    private final @Nullable Deferred deferred;

    /** Numbers that are made when first read, but for the reduced state, which is known. */
    private static final class Deferred {
        final ZMatrixRMaj root;
        private @Nullable Supplier<double[]> source;
        private double[] made = new double[0];

        Deferred(ZMatrixRMaj root, Supplier<double[]> source) {
            this.root = root;
            this.source = source;
        }

        synchronized double[] data() {
            if (source != null) {
                made = source.get();
                source = null;
            }
            return made;
        }
    }

    /** Wraps an array, without copying it. */
    public Ados(Layout layout, double[] data) {
        this(layout, data, null);
    }

    private Ados(Layout layout, double[] numbers, @Nullable Deferred deferred) {
        this.layout = layout;
        this.numbers = numbers;
        this.deferred = deferred;
    }

    /** Returns ADOs, not to be modified, that are computed only if more than the first run's reduced state is read. */
    public static Ados deferred(Layout layout, ZMatrixRMaj root, Supplier<double[]> source) {
        return new Ados(layout, new double[0], new Deferred(root, source));
    }

    public static Ados zero(Layout layout) {
        return new Ados(layout, new double[layout.tiling().length()]);
    }

    /** Returns the hierarchy that is only its reduced state. */
    public static Ados factorized(Equation equation, ZMatrixRMaj density) {
        Sectors sectors = Sectors.of(equation, density);
        Ados ados = zero(Layout.of(sectors, Hierarchy.root(equation.modes().size())));
        ados.set(0, density);
        return ados;
    }

    public Layout layout() {
        return layout;
    }

    public Hierarchy hierarchy() {
        return layout.hierarchy();
    }

    public int dimension() {
        return layout.dimension();
    }

    /** Returns the array itself. */
    public double[] data() {
        return deferred == null ? numbers : deferred.data();
    }

    /** Returns the elements that an equation can reach from this state's layout, stored as this state is. */
    public Sectors sectors(Equation equation) {
        return sectors(equation, layout.hermitian());
    }

    /** Returns the same; a Hermitian state may be stored as any other, but not the reverse. */
    public Sectors sectors(Equation equation, boolean hermitian) {
        Hierarchy labels = layout.kinds().allReal() && layout.sectors().size() == 1
                ? Hierarchy.root(hierarchy().modes())
                : hierarchy();
        return Sectors.of(equation, labels, layout::elements, hermitian);
    }

    public ZMatrixRMaj get(int ado) {
        return get(ado, 0);
    }

    public ZMatrixRMaj get(int ado, int run) {
        if (deferred != null && ado == 0 && run == 0) {
            return deferred.root.copy();
        }
        int cell = layout.cell(ado);
        if (cell < 0) {
            return new ZMatrixRMaj(dimension(), dimension());
        }
        Tiling tiling = layout.tiling();
        return mirrored(ado, layout.sector(cell).unpack(data(), tiling.offset(cell + run), tiling.lanes()));
    }

    /** Returns the ADO in which only this mode is occupied, once. It is zero if the hierarchy lacks it. */
    public ZMatrixRMaj firstTier(int mode) {
        int ado = hierarchy().child(0, mode);
        return ado < 0 ? new ZMatrixRMaj(dimension(), dimension()) : get(ado);
    }

    public void set(int ado, ZMatrixRMaj matrix) {
        set(ado, 0, matrix);
    }

    /** Stores an ADO as far as the layout has room for it. In a Hermitian hierarchy this sets its conjugate too. */
    public void set(int ado, int run, ZMatrixRMaj matrix) {
        int cell = layout.cell(ado);
        if (cell >= 0) {
            Tiling tiling = layout.tiling();
            layout.sector(cell).pack(mirrored(ado, matrix), data(), tiling.offset(cell + run), tiling.lanes());
        }
    }

    private ZMatrixRMaj mirrored(int ado, ZMatrixRMaj matrix) {
        return layout.mirror(ado) == 0 ? matrix : Matrices.scaled(layout.mirror(ado), 0, Matrices.adjoint(matrix));
    }

    /** Returns the largest real number in size. */
    public double largest() {
        double largest = 0;
        for (double x : data()) {
            largest = Math.max(largest, Math.abs(x));
        }
        return largest;
    }

    public Ados copy() {
        return new Ados(layout, data().clone());
    }

    /** Returns a copy in another layout of the same modes and runs. What is new there is zero. */
    public Ados on(Layout other) {
        if (other.equals(layout)) {
            return copy();
        }
        Ados moved = zero(other);
        moved.add(null, null, this, 0, 0, layout.runs());
        return moved;
    }

    /**
     * Returns the hierarchy with a superoperator applied to every ADO, in a layout with just the room for that.
     *
     * @param odd takes its place on the ADOs that hold an odd number of fermionic modes
     * @param hermitian whether the result is Hermitian, as this one must be then
     */
    public Ados mapped(Superoperator even, Superoperator odd, boolean hermitian) {
        Hierarchy h = hierarchy();
        ModeKinds kinds = layout.kinds();
        @Nullable Sector[] sectors = new Sector[h.size()];
        Map<Integer, Sector> known = new HashMap<>();
        for (int ado = 0; ado < sectors.length; ado++) {
            int cell = layout.cell(ado);
            if (cell >= 0 && !(hermitian && layout.mirror(ado) != 0)) {
                int key = key(ado);
                Sector sector = ado == 0 ? null : known.get(key);
                if (sector == null) {
                    BitSet image = Sector.image(key % 2 == 0 ? even : odd, layout.elements(ado));
                    if (ado == 0 && image.isEmpty()) {
                        image.set(0);
                    }
                    sector = new Sector(
                            dimension(), image, hermitian && layout.sector(cell).hermitian());
                    known.put(key, sector);
                }
                sectors[ado] = sector;
            }
        }
        Ados mapped = zero(new Layout(h, kinds, sectors, layout.runs()));
        mapped.add(even, odd, this, 0, 0, layout.runs());
        return mapped;
    }

    /** Numbers the sector of an ADO's cell, whether it is conjugated and, last, whether |n| is odd. */
    private int key(int ado) {
        int sector = layout.sectorOfTile(layout.cell(ado) / layout.tiling().lanes());
        return 4 * sector + (layout.mirror(ado) == 0 ? 0 : 2) + layout.kinds().fermions(hierarchy(), ado) % 2;
    }

    /**
     * Adds a superoperator's value on every ADO of another state, as far as this layout has room for it. A Hermitian
     * layout takes only sums that are Hermitian.
     *
     * @param even the superoperator, or null for the identity
     * @param odd takes its place on the ADOs that hold an odd number of fermionic modes
     * @param fromRun the first of so many runs of the source, which go to those from {@code toRun} on
     */
    public void add(
            @Nullable Superoperator even, @Nullable Superoperator odd, Ados source, int fromRun, int toRun, int runs) {
        double[] given = source.data();
        Layout from = source.layout;
        int[] numbers = hierarchy().numbersIn(from.hierarchy());
        int keys = 4 * from.sectors().size();
        @Nullable SparseMap[] maps = new SparseMap[keys * layout.sectors().size()];
        int stride = layout.tiling().lanes();
        int sourceStride = from.tiling().lanes();
        boolean strips = layout.kinds().allReal()
                && layout.kinds().fermions() == 0
                && (runs == 1 || (runs == layout.runs() && runs == from.runs()));
        int pitch = runs == 1 ? layout.runs() : 1;
        int sourcePitch = runs == 1 ? from.runs() : 1;
        for (int ado = 0, count; ado < numbers.length; ado += count) {
            count = 1;
            int cell = layout.cell(ado);
            int other = numbers[ado];
            if (cell < 0 || layout.mirror(ado) != 0 || other < 0 || from.cell(other) < 0) {
                continue;
            }
            int key = keys * layout.sectorOfTile(cell / stride) + source.key(other);
            SparseMap map = maps[key];
            if (map == null) {
                Superoperator own = key % 2 == 0 ? even : odd;
                Sector held = from.sector(from.cell(other));
                map = own == null
                        ? MapCompiler.identity(held, from.mirror(other) != 0, layout.sector(cell))
                        : MapCompiler.of(own, held, from.mirror(other) != 0, layout.sector(cell));
                maps[key] = map;
            }
            int to = layout.tiling().offset(cell + toRun);
            int at = from.tiling().offset(from.cell(other) + fromRun);
            double sign = from.mirror(other) < 0 ? -1 : 1;
            count = strips ? adjacent(ado, from, numbers) : 1;
            addCells(
                    map,
                    sign,
                    count * runs,
                    new Strip(given, at, sourceStride, sourcePitch),
                    new Strip(data(), to, stride, pitch));
        }
    }

    /** Counts the ADOs from this one on that lie side by side in a tile of both layouts. */
    private int adjacent(int ado, Layout from, int[] numbers) {
        int cell = layout.cell(ado);
        int held = from.cell(numbers[ado]);
        int room = Math.min(
                (layout.tiling().lanes() - cell % layout.tiling().lanes()) / layout.runs(),
                (from.tiling().lanes() - held % from.tiling().lanes()) / from.runs());
        int count = 1;
        while (count < Math.min(room, numbers.length - ado)
                && numbers[ado + count] >= 0
                && layout.cell(ado + count) == cell + count * layout.runs()
                && from.cell(numbers[ado + count]) == held + count * from.runs()) {
            count++;
        }
        return count;
    }

    /** Cells that lie a pitch apart from a first number on, each with its rows a stride apart. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Strip(double[] data, int at, int stride, int pitch) {}

    /** Adds a map's value on so many cells. */
    private static void addCells(SparseMap map, double sign, int count, Strip source, Strip target) {
        boolean contiguous = source.pitch == 1 && target.pitch == 1;
        for (int row = 0; row < map.rows(); row++) {
            int to = target.at + row * target.stride;
            int e = map.start(row);
            for (; contiguous && e + 4 <= map.start(row + 1); e += 4) {
                addFour(map, e, sign, count, source, target.data, to);
            }
            for (; e < map.start(row + 1); e++) {
                addOne(sign * map.value(e), count, source, source.at + map.column(e) * source.stride, target, to);
            }
        }
    }

    private static void addFour(SparseMap map, int e, double sign, int count, Strip source, double[] y, int to) {
        double[] x = source.data;
        int a = source.at + map.column(e) * source.stride;
        int b = source.at + map.column(e + 1) * source.stride;
        int c = source.at + map.column(e + 2) * source.stride;
        int d = source.at + map.column(e + 3) * source.stride;
        double p = sign * map.value(e);
        double q = sign * map.value(e + 1);
        double r = sign * map.value(e + 2);
        double s = sign * map.value(e + 3);
        for (int i = 0; i < count; i++) {
            y[to + i] += (p * x[a + i] + q * x[b + i]) + (r * x[c + i] + s * x[d + i]);
        }
    }

    private static void addOne(double weight, int count, Strip source, int at, Strip target, int to) {
        double[] x = source.data;
        double[] y = target.data;
        if (source.pitch == 1 && target.pitch == 1) {
            for (int i = 0; i < count; i++) {
                y[to + i] += weight * x[at + i];
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            y[to + i * target.pitch] += weight * x[at + i * source.pitch];
        }
    }

    /** Returns Σₙ Tr[Xₙ† Yₙ] of one run X of this state and one run Y of another with the same layout. */
    public Complex_F64 inner(int run, Ados other, int otherRun) {
        double[] data = data();
        Tiling tiling = layout.tiling();
        int lanes = tiling.lanes();
        double[] y = other.data();
        int shift = otherRun - run;
        Complex_F64 sum = new Complex_F64();
        for (int tile = 0; tile < tiling.tiles(); tile++) {
            Sector sector = layout.sectors().get(layout.sectorOfTile(tile));
            // The diagonal of a Hermitian cell counts once, and all else stands for its conjugate too.
            int diagonal = sector.hermitian() ? 2 * sector.storedCount() - sector.rows() : 0;
            for (int row = 0; row < sector.rows(); row++) {
                int start = tiling.start(tile) + row * lanes;
                int twin = layout.hermitian() ? 0 : row % 2 == 0 ? lanes : -lanes;
                double same = 0;
                double crossed = 0;
                for (int i = start + run; i < start + lanes; i += layout.runs()) {
                    same += data[i] * y[i + shift];
                    crossed += data[i] * y[i + shift + twin];
                }
                sum.real += layout.hermitian() && row >= diagonal ? 2 * same : same;
                sum.imaginary += Integer.signum(twin) * crossed;
            }
        }
        return sum;
    }

    /** Returns each ADO's largest real number in size, over all runs. */
    public double[] sizes() {
        double[] data = data();
        Tiling tiling = layout.tiling();
        double[] ofCells = new double[tiling.cells()];
        for (int tile = 0; tile < tiling.tiles(); tile++) {
            for (int at = tiling.start(tile); at < tiling.start(tile + 1); at += tiling.lanes()) {
                for (int lane = 0, cell = tile * tiling.lanes(); lane < tiling.lanes(); lane++, cell++) {
                    ofCells[cell] = Math.max(ofCells[cell], Math.abs(data[at + lane]));
                }
            }
        }
        double[] sizes = new double[hierarchy().size()];
        layout.sizesOfAdos(ofCells, sizes);
        return sizes;
    }
}
