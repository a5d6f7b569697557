package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.spectroscopy.internal.model.Manifolds;
import org.jspecify.annotations.Nullable;

/**
 * The same elements on every ADO, such as |e⟩⟨g|. Whatever an interaction with light puts elsewhere is dropped, and that
 * selects the pathway. A Hermitian block holds X + X† for such an X. Threads may share it.
 */
final class Block {
    private final Extent extent;
    private final Sector sector;

    /** The latest layout for each power of two of runs. */
    private final @Nullable Layout[] layouts = new Layout[Integer.SIZE];

    Block(Extent extent, Sector sector) {
        this.extent = extent;
        this.sector = sector;
    }

    /** Returns the block |left⟩⟨right| for each pair of numbers of excitons. */
    static Block of(Extent extent, Manifolds basis, boolean hermitian, int... pairs) {
        BitSet elements = new BitSet();
        for (int at = 0; at < pairs.length; at += 2) {
            elements.or(basis.block(pairs[at], pairs[at + 1]));
            if (hermitian) {
                elements.or(basis.block(pairs[at + 1], pairs[at]));
            }
        }
        return new Block(extent, new Sector(basis.dimension(), elements, hermitian));
    }

    Sector sector() {
        return sector;
    }

    synchronized Layout layout(Hierarchy hierarchy, int runs) {
        int power = Integer.SIZE - Integer.numberOfLeadingZeros(runs - 1);
        Layout layout = layouts[power];
        if (layout == null || !layout.hierarchy().equals(hierarchy)) {
            Sector[] sectors = new Sector[hierarchy.size()];
            Arrays.fill(sectors, sector);
            layout = new Layout(hierarchy, extent.kinds, sectors, 1 << power);
            layouts[power] = layout;
        }
        return layout;
    }

    /** Returns the layout that has room for all of some states. */
    Layout covering(List<Ados> states, int runs) {
        return layout(
                states.stream().map(Ados::hierarchy).reduce(Hierarchy::union).orElseThrow(), runs);
    }

    /** Returns a state in a layout, as itself if it has that one. */
    static Ados on(Layout layout, Ados state) {
        return state.layout().equals(layout) ? state : state.on(layout);
    }

    /** Returns the hierarchy that is X on the zeroth tier alone. */
    Ados factorized(Operator x) {
        Ados state = Ados.zero(layout(extent.first(), 1));
        state.set(0, (sector.hermitian() ? x.plus(1, x.adjoint()) : x).dense());
        return state;
    }

    /** Returns X = (re + i·im) Σₐ mapsₐ(statesₐ). A Hermitian block needs Hermitian states. */
    Ados sum(double re, double im, List<Superoperator> maps, List<Ados> states) {
        Ados sum = Ados.zero(covering(states, 1));
        for (int a = 0; a < maps.size(); a++) {
            Superoperator map = maps.get(a).scaled(re, im);
            Superoperator whole = sector.hermitian() ? map.plus(conjugate(map)) : map;
            sum.add(whole, whole, states.get(a), 0, 0, 1);
        }
        return sum;
    }

    /** Returns the Hermitian H₁ and H₂ with H₁ + iH₂ = Σₐ mapsₐ(statesₐ). */
    List<Ados> parts(List<Superoperator> maps, List<Ados> states) {
        return List.of(sum(0.5, 0, maps, states), sum(0, -0.5, maps, states));
    }

    /** Returns ρ ↦ S(ρ†)†. */
    private static Superoperator conjugate(Superoperator map) {
        List<Superoperator.Product> products = new ArrayList<>();
        map.products()
                .forEach(p -> products.add(
                        new Superoperator.Product(p.right().adjoint(), p.left().adjoint())));
        return new Superoperator(products);
    }
}
