package org.heom4j.internal.sector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * The elements of each ADO that an equation can reach from a start. ADOs of equal {@link Charges} have the same ones,
 * which are found by following the nonzero entries of every term. It is immutable.
 */
public final class Sectors {
    /** An anti-Hermitian or odd part below this fraction of the largest element is rounding. */
    private static final double ROUNDING = 1e-15;

    /** A product AρB, as A† and B, and the charge that it adds. */
    private record Move(Operator leftAdjoint, Operator right, int charge) {}

    private final int dimension;
    private final ModeKinds kinds;
    private final Charges charges;
    private final boolean hermitian;
    private final Map<Integer, BitSet> filled = new TreeMap<>();
    private final Map<Integer, Sector> complex = new HashMap<>();
    private final Sector root;

    private Sectors(Equation equation, Hierarchy labels, IntFunction<BitSet> start, boolean hermitian) {
        this.hermitian = hermitian;
        dimension = equation.dimension();
        kinds = ModeKinds.of(equation);
        charges = new Charges(equation);
        Map<Integer, BitSet> fresh = new TreeMap<>();
        int[] ofAdo = charges.of(labels);
        for (int ado = 0; ado < ofAdo.length; ado++) {
            BitSet elements = start.apply(ado);
            if (ado == 0 && elements.isEmpty()) {
                elements = BitSet.valueOf(new long[] {1});
            }
            fresh.computeIfAbsent(ofAdo[ado], charge -> new BitSet()).or(elements);
        }
        List<Move> moves = moves(equation);
        while (!fresh.isEmpty()) {
            fresh = spread(fresh, moves);
        }
        root = new Sector(dimension, filled.getOrDefault(0, new BitSet()), hermitian);
        if (!hermitian || !kinds.allReal()) {
            Map<BitSet, Sector> distinct = new HashMap<>();
            filled.forEach((charge, elements) ->
                    complex.put(charge, distinct.computeIfAbsent(elements, e -> new Sector(dimension, e, false))));
        }
    }

    /**
     * Finds what a start reaches.
     *
     * @param start for each ADO among the labels, the elements that may be nonzero; they are not modified
     * @param hermitian whether the start is even and Hermitian, so that half of it implies the rest
     */
    public static Sectors of(Equation equation, Hierarchy labels, IntFunction<BitSet> start, boolean hermitian) {
        return new Sectors(equation, labels, start, hermitian);
    }

    /** Finds what a factorized start with these elements reaches. */
    public static Sectors of(Equation equation, BitSet start, boolean hermitian) {
        return of(equation, Hierarchy.root(equation.modes().size()), ado -> start, hermitian);
    }

    /** Finds what a factorized start reaches. */
    public static Sectors of(Equation equation, ZMatrixRMaj start) {
        return of(equation, Sector.support(start), isHermitian(equation, start));
    }

    /** Returns whether a factorized start makes a Hermitian hierarchy. With fermionic modes it must be even too. */
    public static boolean isHermitian(Equation equation, ZMatrixRMaj start) {
        double noise = ROUNDING * Matrices.largest(start);
        boolean even = ModeKinds.of(equation).fermions() == 0
                || Matrices.largest(Matrices.commutator(equation.parity().dense(), start)) <= noise;
        return even && Matrices.largest(Matrices.plus(start, -1, Matrices.adjoint(start))) <= noise;
    }

    private List<Move> moves(Equation equation) {
        List<Move> moves = new ArrayList<>();
        add(moves, equation.free(), 0);
        for (Equation.Modulation modulation : equation.modulations()) {
            add(moves, modulation.term(), 0);
        }
        Set<List<Integer>> links = new LinkedHashSet<>();
        for (Equation.Residue residue : equation.residues()) {
            links.add(List.of(residue.inner(), 0));
            links.add(List.of(residue.outer(), 0));
        }
        for (int k = 0; k < kinds.count(); k++) {
            for (Mode.Weight w : equation.modes().get(k).down()) {
                links.add(List.of(w.channel(), charges.ofMode(k)));
            }
            for (Mode.Weight w : equation.modes().get(k).up()) {
                links.add(List.of(w.channel(), Charges.negated(charges.ofMode(k))));
            }
        }
        for (List<Integer> link : links) {
            add(moves, equation.channels().get(link.get(0)).map(), link.get(1));
        }
        return moves;
    }

    private static void add(List<Move> moves, Superoperator map, int charge) {
        for (Superoperator.Product p : map.products()) {
            if (charge != 0 || !p.left().isDiagonal() || !p.right().isDiagonal()) {
                moves.add(new Move(p.left().adjoint(), p.right(), charge));
            }
        }
    }

    /** Takes in the elements that are new, and returns what they reach in one move. */
    private Map<Integer, BitSet> spread(Map<Integer, BitSet> candidates, List<Move> moves) {
        Map<Integer, BitSet> reached = new TreeMap<>();
        candidates.forEach((charge, elements) -> {
            elements.andNot(filled.getOrDefault(charge, new BitSet()));
            if (elements.isEmpty()) {
                return;
            }
            filled.computeIfAbsent(charge, c -> new BitSet()).or(elements);
            for (Move move : moves) {
                reached.computeIfAbsent(Charges.plus(charge, move.charge), c -> new BitSet())
                        .or(Sector.image(move.leftAdjoint, move.right, elements));
            }
            if (hermitian) {
                reached.computeIfAbsent(Charges.negated(charge), c -> new BitSet())
                        .or(Sector.transposed(elements, dimension));
            }
        });
        return reached;
    }

    /** Finds what each basis state reaches, and lists each result once. */
    public static List<Sectors> ofBasisStates(Equation equation) {
        int d = equation.dimension();
        List<Sectors> found = new ArrayList<>();
        BitSet covered = new BitSet();
        for (int population = 0; population < d * d; population += d + 1) {
            if (!covered.get(population)) {
                BitSet start = new BitSet();
                start.set(population);
                Sectors sectors = of(equation, start, true);
                covered.or(sectors.root.elements());
                found.add(sectors);
            }
        }
        return found;
    }

    public ModeKinds kinds() {
        return kinds;
    }

    /** Returns whether only one of each conjugate pair of ADOs, and half of the others, is stored. */
    public boolean hermitian() {
        return hermitian;
    }

    /** Returns the sector of the reduced state. */
    public Sector root() {
        return root;
    }

    /** Returns how many different charges have elements. */
    public int count() {
        return filled.size();
    }

    /** Returns the most real numbers that any ADO needs, counting those of a conjugate pair once. */
    public int mostNumbers() {
        int most = 0;
        for (BitSet elements : filled.values()) {
            most = Math.max(most, elements.cardinality() * (hermitian ? 1 : 2));
        }
        return most;
    }

    /** Returns the sector of each ADO. It is null for one that stays zero, or that its conjugate implies. */
    public @Nullable Sector[] of(Hierarchy h) {
        @Nullable Sector[] sectors = new Sector[h.size()];
        if (kinds.allReal()) {
            Arrays.fill(sectors, root);
            return sectors;
        }
        int[] ofAdo = charges.of(h);
        int[] conjugates = kinds.conjugates(h);
        for (int ado = 0; ado < sectors.length; ado++) {
            int other = hermitian ? conjugates[ado] : -1;
            boolean implied = other >= 0 && (ofAdo[other] == ofAdo[ado] ? other < ado : ofAdo[other] < ofAdo[ado]);
            sectors[ado] = ado == 0 || other == ado ? root : implied ? null : complex.get(ofAdo[ado]);
        }
        return sectors;
    }

    /** Returns whether another, found for the same equation, has the same elements and storage. */
    public boolean sameAs(Sectors other) {
        return hermitian == other.hermitian && filled.equals(other.filled);
    }
}
