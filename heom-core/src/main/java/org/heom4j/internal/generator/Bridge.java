package org.heom4j.internal.generator;

import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Layout;

/** Moves states between the two layouts. */
public final class Bridge {
    private Bridge() {}

    public static Model model(org.heom4j.internal.run.Model model) {
        if (!model.kinds().allReal()) {
            throw new UnsupportedOperationException("paired modes");
        }
        return new Model(model.system(), model.expansions());
    }

    public static Ados packed(org.heom4j.internal.tiles.Ados given) {
        Ados ados =
                Ados.zero(given.hierarchy(), given.dimension(), given.layout().hermitian() ? 1 : 2);
        for (int ado = 0; ado < given.hierarchy().size(); ado++) {
            ados.set(ado, given.get(ado));
        }
        return ados;
    }

    public static org.heom4j.internal.tiles.Ados tiled(Ados given) {
        Sector[] sectors = new Sector[given.hierarchy().size()];
        java.util.Arrays.fill(sectors, Sector.full(given.dimension(), given.parts() == 1));
        org.heom4j.internal.tiles.Ados ados = org.heom4j.internal.tiles.Ados.zero(
                new Layout(given.hierarchy(), ModeKinds.real(given.hierarchy().modes()), sectors, 1));
        for (int ado = 0; ado < sectors.length; ado++) {
            ados.set(ado, given.get(ado));
        }
        return ados;
    }
}
