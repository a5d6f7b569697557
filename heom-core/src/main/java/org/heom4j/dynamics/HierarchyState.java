package org.heom4j.dynamics;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.checkpoint.CheckpointReader;
import org.heom4j.internal.checkpoint.CheckpointWriter;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.run.Basis;
import org.heom4j.internal.run.History;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.run.Pace;
import org.heom4j.internal.run.Signature;
import org.heom4j.internal.run.Snapshot;
import org.heom4j.internal.run.TrainCourse;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.train.Train;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * The whole hierarchy at one time: the reduced state and its correlations with the baths. It is immutable. Any
 * propagator whose baths have the same couplings and modes can continue from it.
 */
public final class HierarchyState {
    private final Snapshot snapshot;
    private final Ados ados;
    private final Basis basis;
    private final @Nullable Train train;
    private final int resumedAfter;

    /** Takes over the ADOs. A state that no run has reached has no pace. */
    HierarchyState(Model model, Ados ados, double time, @Nullable Pace pace) {
        this(new Snapshot(model, ados, time, pace, History.NONE));
    }

    HierarchyState(Snapshot snapshot) {
        this(snapshot, 0);
    }

    private HierarchyState(Snapshot snapshot, int resumedAfter) {
        this.snapshot = snapshot;
        this.resumedAfter = resumedAfter;
        ados = snapshot.ados();
        basis = snapshot.basis();
        train = snapshot.train();
    }

    /**
     * Reads a state in the checkpoint format. For files, use {@code org.heom4j.io.CheckpointFile}.
     *
     * @param in the bytes, which are not closed
     * @param length how many there really are, which bounds the memory that a damaged count can claim
     * @return the state
     * @throws IOException if the bytes are cut short, damaged or of a newer format
     */
    public static HierarchyState readFrom(InputStream in, long length) throws IOException {
        return new HierarchyState(CheckpointReader.read(Checks.present("in", in), length));
    }

    /**
     * Writes this state in the checkpoint format, with the stepper's state and the results that its run had stored.
     *
     * @param out receives the bytes, and is not closed
     * @throws IOException if it fails
     */
    public void writeTo(OutputStream out) throws IOException {
        CheckpointWriter.write(snapshot, Checks.present("out", out));
    }

    /** {@return the time of this state} */
    public double time() {
        return snapshot.time();
    }

    /**
     * Tells an observer whether its run continues an earlier one, whose output it may want to keep.
     *
     * @return how many outputs had been delivered before the run was resumed, if this state was handed to the observer
     *     of a resumed run; otherwise zero
     */
    public int resumedAfter() {
        return resumedAfter;
    }

    HierarchyState resumedAfter(int outputs) {
        return new HierarchyState(snapshot, outputs);
    }

    /** {@return the reduced density operator, the ADO of tier zero} */
    public ZMatrixRMaj density() {
        return basis.outward(ados.get(0));
    }

    /** {@return the number of ADOs held, the reduced state included; for a tensor train, the number that would fill its room} */
    public int adoCount() {
        return train != null ? train.adoEquivalents() : ados.hierarchy().size();
    }

    /** {@return the deepest tier held} */
    public int depth() {
        return train != null ? train.depth() : ados.hierarchy().depth();
    }

    /** {@return the highest rank of a bond, if the hierarchy is kept as a tensor train} */
    public OptionalInt rank() {
        return train != null ? OptionalInt.of(train.highestRank()) : OptionalInt.empty();
    }

    /**
     * Gives one auxiliary density operator, scaled as in the paper.
     *
     * @param occupations n<sub>k</sub> for every mode, bath after bath, in the order of {@link Plan#expansions()},
     *     and then for the rotating-wave baths and the leads
     * @return the ADO, which is zero if depth or filter left it out
     * @throws IllegalArgumentException if it lies beyond a cut-off of a tensor train
     */
    public ZMatrixRMaj ado(int... occupations) {
        Hierarchy hierarchy = ados.hierarchy();
        if (Checks.present("occupations", occupations).length != hierarchy.modes()) {
            throw new IllegalArgumentException("occupations has " + occupations.length
                    + " values; give one for each of the " + hierarchy.modes() + " modes");
        }
        for (int k = 0; k < occupations.length; k++) {
            Checks.atLeast("occupations[" + k + "]", occupations[k], 0);
        }
        if (train != null) {
            return basis.outward(train.ado(occupations));
        }
        int ado = hierarchy.find(occupations);
        return ado < 0 ? new ZMatrixRMaj(ados.dimension(), ados.dimension()) : basis.outward(ados.get(ado));
    }

    /** {@return the occupations of every ADO held, tier by tier; a tensor train has no such list} */
    public List<int[]> labels() {
        if (train != null) {
            throw new IllegalStateException(
                    "a tensor train stands for too many ADOs to list; read single ones with ado(occupations)");
        }
        Hierarchy hierarchy = ados.hierarchy();
        return IntStream.range(0, hierarchy.size())
                .mapToObj(ado -> IntStream.range(0, hierarchy.modes())
                        .map(mode -> hierarchy.occupation(ado, mode))
                        .toArray())
                .toList();
    }

    /** {@return the same hierarchy at another time, such as a steady state placed before a pulse} */
    public HierarchyState at(double time) {
        return new HierarchyState(
                snapshot.altered(ados, Checks.finite("time", time)).with(train == null ? null : train.afresh()));
    }

    /** {@return the hierarchy of Aρ; with leads, A may be odd, and the ADOs take the signs that it needs} */
    public HierarchyState multiplyLeft(ZMatrixRMaj operator) {
        Operator a = inward(operator);
        Operator parity = snapshot.parity();
        return map(Superoperator.left(a), Superoperator.left(parity.times(a).times(parity)));
    }

    /** {@return the hierarchy of ρA; with leads, A may be odd} */
    public HierarchyState multiplyRight(ZMatrixRMaj operator) {
        Superoperator right = Superoperator.right(inward(operator));
        return map(right, right);
    }

    private Operator inward(ZMatrixRMaj operator) {
        return Operator.of(basis.inward(Checks.square("operator", operator, ados.dimension())));
    }

    private HierarchyState map(Superoperator even, Superoperator odd) {
        return new HierarchyState(
                snapshot.altered(ados.mapped(even, odd, false), time()).with(train == null ? null : train.map(even)));
    }

    private void requireBathsOf(Model model) {
        Signature.ofBaths(model).firstDifference(snapshot.signature().get()).ifPresent(part -> {
            throw new IllegalArgumentException("the state comes from other baths: they differ in the " + part
                    + "; give both systems the same baths with the same explicit decompositions,"
                    + " or start afresh from density()");
        });
    }

    /** Returns the matrix whose columns are a model's basis states in this state's basis. */
    private Operator turnTo(Model model) {
        return Operator.of(
                Matrices.times(Matrices.adjoint(basis.vectors()), model.basis().vectors()));
    }

    /** Returns the hierarchy as a tensor train in a model's working basis. The model must have this state's baths. */
    Train trainFor(Model model) {
        requireBathsOf(model);
        if (train == null && ados.hierarchy().size() > 1) {
            throw new IllegalArgumentException("the state holds stored ADOs, from which a tensor train cannot go on;"
                    + " make it with a tensor train too, or start afresh from density()");
        }
        if (train == null) {
            return Train.factorized(model.equation(), adosFor(model).get(0));
        }
        Operator turn = turnTo(model);
        return basis.sameAs(model.basis()) ? train : train.map(Superoperator.of(turn.adjoint(), turn));
    }

    /** Returns ADOs like {@link #adosFor}, but perhaps only down to the first tier. */
    Ados firstTierFor(Model model) {
        return train == null ? adosFor(model) : TrainCourse.firstTier(model, trainFor(model));
    }

    /** Returns the ADOs in a model's working basis, not always as a copy. The model must have this state's baths. */
    Ados adosFor(Model model) {
        requireBathsOf(model);
        if (train != null) {
            throw new IllegalArgumentException("the state is a tensor train, but this needs stored ADOs; propagate it"
                    + " with tensorTrain(...) set, or start afresh from density()");
        }
        if (basis.sameAs(model.basis())) {
            return ados;
        }
        Operator turn = turnTo(model);
        Superoperator left = Superoperator.left(turn.adjoint());
        Superoperator right = Superoperator.right(turn);
        Ados turned = ados.mapped(left, left, false).mapped(right, right, false);
        Sectors sectors = turned.sectors(model.equation(), ados.layout().hermitian());
        return turned.on(Layout.of(sectors, ados.hierarchy()));
    }

    /** Returns the results of the run that reached this state, which must have had the very same system. */
    History historyFor(Model model) {
        Signature wanted = Signature.of(model, time());
        Signature own = snapshot.signature().get();
        wanted.firstDifference(own).or(() -> own.firstDifference(wanted)).ifPresent(part -> {
            throw new IllegalArgumentException("the state was made for another model: they differ in the " + part
                    + "; resume with the system that made it");
        });
        return snapshot.history();
    }

    /** Returns the state from which a run takes the very steps of the one that made this: the start of its step. */
    HierarchyState origin() {
        Pace pace = snapshot.pace();
        Pace.Origin origin = pace == null ? null : pace.origin();
        return origin == null
                ? this
                : new HierarchyState(new Snapshot(
                        origin.ados(),
                        basis,
                        snapshot.parity(),
                        origin.time(),
                        pace,
                        snapshot.history(),
                        snapshot.signature()));
    }

    Pace pace() {
        Pace pace = snapshot.pace();
        return pace != null ? pace : Pace.starting(ados);
    }

    @Override
    public String toString() {
        if (train != null) {
            return Checks.format("a tensor train of ranks %s at t = %s", train.ranks(), time());
        }
        return Checks.format("%,d ADOs to depth %d at t = %s", adoCount(), depth(), time());
    }
}
