package org.heom4j.internal.tiles;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.hierarchy.Neighbours;
import org.heom4j.internal.kernel.Entries;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.sector.Sector;
import org.jspecify.annotations.Nullable;

/**
 * An equation's superoperators as real maps between cells. They do not depend on which ADOs exist. Each is compiled when
 * first asked for, and threads may share them.
 */
public final class CellMaps {
    /** Two maps are applied in turn if their product would take more than this many times their work. */
    private static final int DENSE = 4;

    /** Links apply a map entry by entry if it has at most this many for each column that it reads. */
    private static final double THIN = 1.5;

    /** The channels of a mode are applied as one map if no more strands than this share the rarest of them. */
    private static final int RARE = 3;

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
     * A part of what a link does: weight × entries on its source. If there is a map to follow, such links are
     * summed, and the map is applied once to the sum.
     *
     * @param channel the real channel that the map is, if it acts within one sector; or −1
     */
    record Term(double weight, Entries entries, @Nullable SparseMap then, int channel) {}

    private final Equation equation;
    private final Map<Sector, Local> locals = new HashMap<>();
    private final Map<List<Object>, SparseMap> channels = new HashMap<>();
    private final Map<List<Object>, List<Term>> strands = new HashMap<>();

    /** For the strands of the modes, the weight of each real channel: 2c is channel c, and 2c + 1 is i times it. */
    private final double[][] weights;

    /** How many strands use each real channel. */
    private final int[] users;

    public CellMaps(Equation equation) {
        this.equation = equation;
        users = new int[2 * equation.channels().size()];
        weights = new double[2 * equation.modes().size()][users.length];
        for (int strand = 0; strand < weights.length; strand++) {
            Mode mode = equation.modes().get(strand / 2);
            for (Mode.Weight w : strand % 2 == 0 ? mode.down() : mode.up()) {
                weights[strand][2 * w.channel()] += w.re();
                weights[strand][2 * w.channel() + 1] += w.im();
                users[2 * w.channel()] += w.re() == 0 ? 0 : 1;
                users[2 * w.channel() + 1] += w.im() == 0 ? 0 : 1;
            }
        }
    }

    public Equation equation() {
        return equation;
    }

    /**
     * Returns what the links of a strand do, as {@link Neighbours} numbers them.
     *
     * @param mirrored whether they read the Hermitian conjugate of their source cells
     */
    synchronized List<Term> terms(int strand, Sector source, boolean mirrored, Sector target) {
        int closing = strand - weights.length - equation.transfers().size();
        List<Object> key =
                List.of(closing >= 0 ? -1 - closing : Math.min(strand, weights.length), source, mirrored, target);
        List<Term> terms = strands.get(key);
        if (terms == null) {
            terms = strand < weights.length
                    ? split(weights[strand], source, mirrored, target)
                    : closing < 0
                            ? direct(1, MapCompiler.identity(source, mirrored, target))
                            : closing(equation.closure().terms().get(closing), target);
            strands.put(key, terms);
        }
        return terms;
    }

    private List<Term> closing(Equation.Residue residue, Sector sector) {
        Chain chain = chain(residue, sector);
        return thin(chain, sector)
                ? direct(1, MapCompiler.product(chain.second, chain.first))
                : List.of(new Term(chain.first.largest(), new Entries(chain.first), chain.second, chain.channel));
    }

    private Chain chain(Equation.Residue residue, Sector sector) {
        Superoperator inner = equation.channels().get(residue.inner()).map();
        return new Chain(
                MapCompiler.of(inner.scaled(residue.weight(), 0), sector, false, sector),
                channel(2 * residue.outer(), sector, false, sector),
                2 * residue.outer());
    }

    private static boolean thin(Chain chain, Sector sector) {
        return chain.first.entries() <= DENSE * sector.rows();
    }

    private static List<Term> direct(double weight, SparseMap map) {
        return map.entries() == 0 ? List.of() : List.of(new Term(weight * map.largest(), new Entries(map), null, -1));
    }

    /**
     * One term for each channel lets all modes of a reservoir share a few families. One term for all reads and writes each
     * element once, which is better where that makes few new families: for a Drude pole among real Padé poles, say.
     */
    private List<Term> split(double[] ofChannels, Sector source, boolean mirrored, Sector target) {
        List<Term> terms = new ArrayList<>();
        List<SparseMap> parts = new ArrayList<>();
        boolean rare = false;
        boolean thin = true;
        for (int c = 0; c < ofChannels.length; c++) {
            if (ofChannels[c] == 0) {
                continue;
            }
            SparseMap map = channel(c, source, mirrored, target);
            SparseMap read = MapCompiler.columnsOf(map);
            if (map.entries() > THIN * read.entries()) {
                terms.add(new Term(ofChannels[c], new Entries(read), map, !mirrored && source.equals(target) ? c : -1));
                thin = false;
            } else {
                terms.addAll(direct(ofChannels[c], map));
                parts.add(map.scaled(ofChannels[c]));
                rare |= users[c] <= RARE;
            }
        }
        if (rare && terms.size() > 1 && thin) {
            List<Term> fused = direct(1, MapCompiler.sum(parts));
            return 4 * blocks(fused) <= 3 * blocks(terms) ? fused : terms;
        }
        return terms;
    }

    private static int blocks(List<Term> terms) {
        int blocks = 0;
        for (Term term : terms) {
            blocks += term.entries.blocks();
        }
        return blocks;
    }

    private SparseMap channel(int real, Sector source, boolean mirrored, Sector target) {
        List<Object> key = List.of(real, source, mirrored, target);
        SparseMap map = channels.get(key);
        if (map == null) {
            Superoperator channel = equation.channels().get(real / 2).map();
            map = MapCompiler.of(real % 2 == 0 ? channel : channel.scaled(0, 1), source, mirrored, target);
            channels.put(key, map);
        }
        return map;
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
            if (left * right <= (left + right) * DENSE * d) {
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
            Chain chain = chain(residue, sector);
            if (thin(chain, sector)) {
                parts.add(MapCompiler.product(chain.second, chain.first));
            } else {
                chains.add(chain);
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
