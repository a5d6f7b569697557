package org.heom4j.internal.run;

import java.util.function.Supplier;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.tiles.Ados;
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
 */
public record Snapshot(
        Ados ados,
        Basis basis,
        Operator parity,
        double time,
        @Nullable Pace pace,
        History history,
        Supplier<Signature> signature) {
    public Snapshot(Model model, Ados ados, double time, @Nullable Pace pace, History history) {
        this(ados, model.basis(), model.equation().parity(), time, pace, history, () -> Signature.of(model, time));
    }

    /** Returns other ADOs of the same model, from which a run starts afresh. */
    public Snapshot altered(Ados other, double otherTime) {
        return new Snapshot(other, basis, parity, otherTime, null, History.NONE, signature);
    }
}
