package org.heom4j.bath;

import java.util.function.Function;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.internal.paired.Pairs;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.complex.Complex;

/**
 * The two correlation functions of a {@link Lead} or {@link RotatingBath} as the hierarchy sees them, in units of
 * energy:
 *
 * <pre>
 * C⁻(t) = ⟨F(t) F†⟩ = uᵀ exp(−Γt) v⁻        C⁺(t) = ⟨F†(t) F⟩ = u† exp(−Γ*t) v⁺
 * </pre>
 *
 * C⁻ takes quanta out of the system and C⁺ brings them in. Each rate is a pair of modes, one for each function. Γ is
 * diagonal, but for a real element above the diagonal where a pole of the band meets one of the Fermi function.
 */
public final class PairedExpansion {
    private final String method;
    private final Pairs modes;
    private final double error;
    private final Decomposition decomposition;

    PairedExpansion(String method, Pairs modes, double error, Decomposition decomposition) {
        this.method = method;
        this.modes = modes;
        this.error = error;
        this.decomposition = decomposition;
    }

    /** {@return the number K of rates; the hierarchy has two modes for each} */
    public int pairs() {
        return modes.pairs().size();
    }

    /** {@return the K×K matrix Γ} */
    public ZMatrixRMaj rates() {
        ZMatrixRMaj rates = new ZMatrixRMaj(pairs(), pairs());
        for (int k = 0; k < pairs(); k++) {
            Complex rate = modes.pairs().get(k).rate();
            rates.set(k, k, rate.getReal(), rate.getImaginary());
        }
        modes.transfers().forEach(transfer -> rates.set(transfer.row(), transfer.column(), transfer.rate(), 0));
        return rates;
    }

    /** {@return u, which couples an ADO to the tier above it} */
    public Complex_F64[] upward() {
        return each(Pairs.Pair::upward);
    }

    /** {@return v⁻; a plain term of C⁻ has the weight u v⁻} */
    public Complex_F64[] emission() {
        return each(Pairs.Pair::minus);
    }

    /** {@return v⁺; a plain term of C⁺ has the weight u* v⁺} */
    public Complex_F64[] absorption() {
        return each(pair -> pair.plus().conjugate());
    }

    private Complex_F64[] each(Function<Pairs.Pair, Complex> part) {
        return modes.pairs().stream()
                .map(part)
                .map(value -> new Complex_F64(value.getReal(), value.getImaginary()))
                .toArray(Complex_F64[]::new);
    }

    /** {@return the rate at which a level at ω empties, which stands for Γ(1 − f) in a lead and Γ(n + 1) in a bath} */
    public double emissionRate(double frequency) {
        return rate(false, frequency);
    }

    /** {@return the rate at which a level at ω fills, which stands for Γf in a lead and Γn in a bath} */
    public double absorptionRate(double frequency) {
        return rate(true, frequency);
    }

    private double rate(boolean plus, double frequency) {
        return 2
                * modes.transform(plus, new Complex(0, -Checks.finite("frequency", frequency)))
                        .getReal();
    }

    /**
     * {@return the relative error of the self-energy, as a root mean square over the frequencies of the system} It
     * ranks expansions of one lead or bath; only {@code Convergence} measures the error of a result.
     */
    public double error() {
        return error;
    }

    /**
     * {@return a decomposition that gives these poles again} With it, the modes of a lead keep their number and change
     * smoothly as its chemical potential is swept.
     */
    public Decomposition decomposition() {
        return decomposition;
    }

    @Override
    public String toString() {
        return Checks.format("%s: %d pair%s of modes, error %.1e", method, pairs(), pairs() == 1 ? "" : "s", error);
    }
}
