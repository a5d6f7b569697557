package org.heom4j.internal.run;

import java.util.function.Supplier;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.train.Train;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a checkpoint holds. Nobody modifies it.
 *
 * @param ados the hierarchy
 * @param basis the basis of the ADOs
 * @param parity the parity operator in that basis
 * @param time the time that they belong to
 * @param pace the stepper's state; none if no run reached these ADOs, or they have been altered since
 * @param history the results of the run so far
 * @param signature identifies the model, and is computed only when asked for
 * @param train the hierarchy, if it is kept as a tensor train; the ADOs are then only its reduced state
 */
public record Snapshot(
        Ados ados,
        Basis basis,
        Operator parity,
        double time,
        @Nullable Pace pace,
        History history,
        Supplier<Signature> signature,
        @Nullable Train train) {
    public Snapshot(
            Ados ados,
            Basis basis,
            Operator parity,
            double time,
            @Nullable Pace pace,
            History history,
            Supplier<Signature> signature) {
        this(ados, basis, parity, time, pace, history, signature, null);
    }

    public Snapshot(Model model, Ados ados, double time, @Nullable Pace pace, History history) {
        this(ados, model.basis(), model.equation().parity(), time, pace, history, () -> Signature.of(model, time));
    }

    /** Returns the state of a run on a tensor train. */
    static Snapshot of(Model model, Train train, double time, History history) {
        Ados root = Ados.factorized(model.equation(), train.density());
        return new Snapshot(
                root,
                model.basis(),
                model.equation().parity(),
                time,
                null,
                history,
                () -> Signature.of(model, time),
                train);
    }

    /** Returns this with a tensor train, of which its ADOs are the reduced state. */
    public Snapshot with(@Nullable Train whole) {
        return new Snapshot(ados, basis, parity, time, pace, history, signature, whole);
    }

    /** Returns other ADOs of the same model, from which a run starts afresh. */
    public Snapshot altered(Ados other, double otherTime) {
        return new Snapshot(other, basis, parity, otherTime, null, History.NONE, signature);
    }
}
