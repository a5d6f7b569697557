package org.heom4j.bath.internal;

import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;

/**
 * The double integral of a block of modes up to one time, from which that up to twice the time follows cheaply.
 *
 * <p>With M = [[−Γᵀ, u, 0], [0, 0, 1], [0, 0, 0]], the last column of exp(Mt) holds ∫₀^t (t − τ) exp(−Γᵀτ) u dτ. What is
 * kept is exp(Mt) − 1, so that short times lose no digits.
 */
final class Response {
    /** Γt is at most this where the Taylor series is summed, and so many terms are then exact. */
    private static final double SHORT = 1.0 / 64;

    private static final int TERMS = 9;

    private final Realization modes;
    private final int[] block;
    private final RealMatrix change;

    private Response(Realization modes, int[] block, RealMatrix change) {
        this.modes = modes;
        this.block = block;
        this.change = change;
    }

    static Response of(Realization modes, int[] block, double time) {
        int n = block.length;
        RealMatrix rates = modes.part(block);
        int doublings = Math.max(0, Math.getExponent(rates.getNorm1() * time / SHORT) + 1);
        RealMatrix generator = new Array2DRowRealMatrix(n + 2, n + 2);
        generator.setSubMatrix(rates.transpose().scalarMultiply(-1).getData(), 0, 0);
        for (int k = 0; k < n; k++) {
            generator.setEntry(k, n, modes.upward[block[k]]);
        }
        generator.setEntry(n, n + 1, 1);
        RealMatrix step = generator.scalarMultiply(Math.scalb(time, -doublings));
        RealMatrix sum = step.scalarMultiply(1.0 / TERMS);
        for (int order = TERMS - 1; order > 0; order--) {
            sum = step.add(step.multiply(sum)).scalarMultiply(1.0 / order);
        }
        Response response = new Response(modes, block, sum);
        for (int i = 0; i < doublings; i++) {
            response = response.doubled();
        }
        return response;
    }

    Response doubled() {
        return new Response(modes, block, change.multiply(change).add(change).add(change));
    }

    /** Returns this block's part of g(t). */
    Complex lineShape() {
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < block.length; k++) {
            double integral = change.getEntry(k, block.length + 1);
            real += integral * modes.real[block[k]];
            imaginary += integral * modes.imaginary[block[k]];
        }
        return new Complex(real, imaginary);
    }
}
