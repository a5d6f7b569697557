package org.heom4j.internal.adjoint;

import java.util.List;
import org.heom4j.internal.tiles.Ados;

/** A part of a {@link RoundTrip}, from the first of its outputs to the last. Reduced states are as in {@link Roots}. */
interface Leg {
    /** Returns the most states that are held at once besides those of two steppers. */
    long states();

    /** Returns the right-hand sides of the last way out. */
    long rightHandSides();

    /** Takes over a start, adds the reduced states at each output to a list, and returns the state at the end. */
    Ados forward(Ados start, List<double[]> reduced);

    /**
     * Goes back over the last way out, once. It takes over the adjoint state at the end, and returns that at the start.
     *
     * @param slopes ∂F/∂ρ at each output; those at the start do not count
     */
    Ados backward(Ados adjoint, List<double[]> slopes, Sensitivity sum, PulseSums pulses);
}
