package org.heom4j.internal.tiles;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.sector.Sector;

/**
 * An equation's superoperators as real maps between cells. They do not depend on which ADOs exist. Each is compiled when
 * first asked for, and threads may share them.
 */
public final class CellMaps {
    /** Two maps are applied in turn if their product would take more than this many times their work. */
    private static final int DENSE = 4;

    /** Links apply a map entry by entry if it has at most this many for each column that it reads. */
    private static final double THIN = 1.5;

    /**
     * A term applied as second·(first·ρ).
     *
     * @param channel the real channel that the second map is, or −1
     */
    record Chain(SparseMap first, SparseMap second, int channel) {}

    /**
     * All that acts within a cell.
     *
     * @param map L but for the chains and pulses, and less −i·frequency
     * @param frequency what the cell's own frequency takes over of the Hamiltonian
     * @param modulations the term of each pulse
     */
    record Local(SparseMap map, double frequency, List<Chain> chains, List<SparseMap> modulations) {}

    /**
     * What a family of links does. Each link applies the first map to its source. If that is not the whole map, the links
     * are summed, and the whole map is applied once to the sum.
     */
    record Linked(SparseMap each, SparseMap whole, boolean summed) {}

    private final Equation equation;
    private final Map<Sector, Local> locals = new HashMap<>();
    private final Map<List<Object>, Linked> links = new HashMap<>();

    public CellMaps(Equation equation) {
        this.equation = equation;
    }

    public Equation equation() {
        return equation;
    }

    /** Returns the number of real channels: 2c is channel c, 2c + 1 is i times it, and the last is the identity. */
    int realChannels() {
        return 2 * equation.channels().size() + 1;
    }

    synchronized Linked linked(int realChannel, Sector source, boolean mirrored, Sector target) {
        List<Object> key = List.of(realChannel, source, mirrored, target);
        Linked linked = links.get(key);
        if (linked == null) {
            SparseMap map;
            if (realChannel == realChannels() - 1) {
                map = MapCompiler.identity(source, mirrored, target);
            } else {
                Superoperator channel = equation.channels().get(realChannel / 2).map();
                map = MapCompiler.of(realChannel % 2 == 0 ? channel : channel.scaled(0, 1), source, mirrored, target);
            }
            SparseMap read = MapCompiler.columnsOf(map);
            boolean summed = map.entries() > THIN * read.entries();
            linked = new Linked(summed ? read : map, map, summed);
            links.put(key, linked);
        }
        return linked;
    }

    synchronized Local local(Sector sector) {
        Local local = locals.get(sector);
        if (local == null) {
            local = compile(sector);
            locals.put(sector, local);
        }
        return local;
    }

    private Local compile(Sector sector) {
        int d = sector.dimension();
        double frequency = ownFrequency(sector);
        List<Chain> chains = new ArrayList<>();
        List<Superoperator.Product> direct = new ArrayList<>(
                Superoperator.left(Operator.identity(d).scaled(0, frequency)).products());
        for (Superoperator.Product p : equation.free().products()) {
            long left = p.left().entries();
            long right = p.right().entries();
            if (left * right <= DENSE * d * (left + right)) {
                direct.add(p);
            } else {
                Superoperator first = Superoperator.left(p.left());
                Sector half = new Sector(d, Sector.image(first, sector.elements()), false);
                chains.add(new Chain(
                        MapCompiler.of(first, sector, false, half),
                        MapCompiler.of(Superoperator.right(p.right()), half, false, sector),
                        -1));
            }
        }
        List<SparseMap> parts = new ArrayList<>();
        parts.add(MapCompiler.of(new Superoperator(direct), sector, false, sector));
        for (Equation.Residue residue : equation.residues()) {
            Superoperator inner = equation.channels().get(residue.inner()).map();
            SparseMap first = MapCompiler.of(inner.scaled(residue.weight(), 0), sector, false, sector);
            SparseMap second = linked(2 * residue.outer(), sector, false, sector).whole;
            if (first.entries() <= DENSE * sector.rows()) {
                parts.add(MapCompiler.product(second, first));
            } else {
                chains.add(new Chain(first, second, 2 * residue.outer()));
            }
        }
        List<SparseMap> modulations = new ArrayList<>();
        for (Equation.Modulation modulation : equation.modulations()) {
            modulations.add(MapCompiler.of(modulation.term(), sector, false, sector));
        }
        return new Local(MapCompiler.sum(parts), frequency, chains, modulations);
    }

    /**
     * A mode that oscillates trades energy with the system, so its frequency largely cancels that of the elements which it
     * fills. A stepper has to see the two together.
     */
    private double ownFrequency(Sector sector) {
        boolean oscillating = false;
        for (Mode mode : equation.modes()) {
            oscillating |= mode.frequency() != 0;
        }
        if (sector.hermitian() || !oscillating) {
            return 0;
        }
        int d = sector.dimension();
        double[] h = equation.hamiltonian().dense().data;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < sector.storedCount(); index++) {
            int element = sector.stored(index);
            double gap = h[2 * (d + 1) * (element / d)] - h[2 * (d + 1) * (element % d)];
            lowest = Math.min(lowest, gap);
            highest = Math.max(highest, gap);
        }
        return (lowest + highest) / 2;
    }
}
