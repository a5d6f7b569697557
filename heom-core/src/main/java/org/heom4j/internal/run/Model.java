package org.heom4j.internal.run;

import java.util.List;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.SystemTerms;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.system.OpenSystem;

/** A system with its baths expanded, and its equation in the working basis. It is immutable. */
public final class Model {
    private final OpenSystem system;
    private final List<Expansion> expansions;
    private final Basis basis;
    private final Equation given;
    private final CellMaps maps;
    private final ModeKinds kinds;

    public Model(OpenSystem system, List<Expansion> expansions) {
        this(system, expansions, SystemTerms.equation(system, expansions));
    }

    /** Takes the system's equation, which may have a closure. */
    public Model(OpenSystem system, List<Expansion> expansions, Equation given) {

        this.system = system;
        this.expansions = expansions;
        this.given = given;
        kinds = ModeKinds.of(given);
        basis = kinds.allReal() ? Basis.of(system) : Basis.given(system.dimension());
        maps = new CellMaps(basis.inward(given));
    }

    private Model(Model forward) {
        system = forward.system;
        expansions = forward.expansions;
        basis = forward.basis;
        kinds = forward.kinds;
        given = forward.given.adjoint();
        maps = new CellMaps(forward.equation().adjoint());
    }

    /** Returns the same model with the adjoint equation. */
    public Model adjoint() {
        return new Model(this);
    }

    public OpenSystem system() {
        return system;
    }

    public List<Expansion> expansions() {
        return expansions;
    }

    public int dimension() {
        return system.dimension();
    }

    public Basis basis() {
        return basis;
    }

    /** Returns the equation in the user's basis. */
    public Equation givenEquation() {
        return given;
    }

    /** Returns the equation in the working basis. */
    public Equation equation() {
        return maps.equation();
    }

    public CellMaps maps() {
        return maps;
    }

    public ModeKinds kinds() {
        return kinds;
    }

    /** Returns the spread of the Hamiltonian's eigenvalues, as an angular frequency. */
    public double frequency() {
        double[] range = given.hamiltonian().range();
        return range[1] - range[0];
    }
}
