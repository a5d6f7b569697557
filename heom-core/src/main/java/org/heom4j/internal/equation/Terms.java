package org.heom4j.internal.equation;

import java.util.ArrayList;
import java.util.List;
import org.heom4j.internal.equation.Equation.Channel;
import org.heom4j.internal.equation.Equation.Modulation;
import org.heom4j.internal.equation.Equation.Reservoir;
import org.heom4j.internal.equation.Equation.Residue;
import org.heom4j.internal.equation.Equation.Transfer;
import org.heom4j.operator.Units;

/** An {@link Equation} in the making, to which each part of a model adds its terms, in inverse time. */
public final class Terms {
    private final Units units;
    private final Operator parity;
    private final List<Modulation> modulations = new ArrayList<>();
    private final List<Channel> channels = new ArrayList<>();
    private final List<Residue> residues = new ArrayList<>();
    private final List<Mode> modes = new ArrayList<>();
    private final List<Transfer> transfers = new ArrayList<>();
    private final List<Reservoir> reservoirs = new ArrayList<>();
    private Operator hamiltonian;
    private Superoperator dissipator = Superoperator.ZERO;

    /** Starts from a Hamiltonian in the model's unit of energy, with no fermions. */
    public Terms(Units units, Operator hamiltonian) {
        this(units, hamiltonian, Operator.identity(hamiltonian.dimension()));
    }

    /** Starts from a Hamiltonian in the model's unit of energy, and the parity operator. */
    public Terms(Units units, Operator hamiltonian, Operator parity) {
        this.units = units;
        this.parity = parity;
        this.hamiltonian = hamiltonian.scaled(clock(), 0);
    }

    /** Returns the angular frequency of one unit of energy. */
    public double clock() {
        return units.angularFrequency(1);
    }

    public Operator parity() {
        return parity;
    }

    /** Returns the number that the next mode will get. */
    public int nextMode() {
        return modes.size();
    }

    /** Adds an energy times a Hermitian operator to the Hamiltonian. */
    public void shift(double energy, Operator operator) {
        hamiltonian = hamiltonian.plus(clock() * energy, operator);
    }

    public void dissipate(Superoperator term) {
        dissipator = dissipator.plus(term);
    }

    /** Adds a channel and returns its number. */
    public int add(Channel channel) {
        channels.add(channel);
        return channels.size() - 1;
    }

    public void add(Mode mode) {
        modes.add(mode);
    }

    public void add(Transfer transfer) {
        transfers.add(transfer);
    }

    public void add(Residue residue) {
        residues.add(residue);
    }

    public void add(Modulation modulation) {
        modulations.add(modulation);
    }

    /** Names the modes and channels added since the last call as one reservoir. */
    public void endReservoir(String name) {
        Reservoir last = reservoirs.isEmpty() ? new Reservoir("", 0, 0, 0, 0) : reservoirs.get(reservoirs.size() - 1);
        reservoirs.add(new Reservoir(name, last.endMode(), modes.size(), last.endChannel(), channels.size()));
    }

    public Equation equation() {
        return new Equation(
                units,
                hamiltonian,
                parity,
                dissipator,
                modulations,
                channels,
                residues,
                modes,
                transfers,
                reservoirs,
                Closure.NONE);
    }
}
