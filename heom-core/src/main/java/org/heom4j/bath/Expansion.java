package org.heom4j.bath;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import org.ejml.data.Complex_F64;
import org.heom4j.bath.internal.Realization;
import org.heom4j.bath.internal.Residue;
import org.heom4j.operator.internal.Checks;
import org.heom4j.psd.Verdict;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A bath's correlation function as the hierarchy sees it: C(t) = uᵀ exp(−Γt) v + 2Δ δ(t), in units of energy.
 *
 * <p>Γ and u are real, so C*(t) differs only in v*. A plain term c exp(−γt) is one mode with u = √|c| and v = c/√|c|. A
 * conjugate pair of rates is a 2×2 block of Γ. Rates that nearly coincide form a triangular block, which keeps the
 * weights small where those of plain terms would diverge. Slow modes that overlap may be mixed into one dense block, in
 * which a few carry nearly all the amplitude. No such change of the modes alters a hierarchy truncated by depth.
 */
public final class Expansion {
    private final String method;
    private final Realization modes;
    private final int order;
    private final @Nullable Criterion criterion;

    private final DoubleSupplier error;

    /** The order is negative if the method has none. The error is computed only when it is asked for. */
    Expansion(String method, Realization modes, int order, @Nullable Criterion criterion, DoubleSupplier error) {
        this.method = method;
        this.modes = modes;
        this.order = order;
        this.criterion = criterion;
        this.error = error;
    }

    Realization realization() {
        return modes;
    }

    /** {@return the number K of modes, which is 0 for a bath with λ = 0} */
    public int modes() {
        return modes.modes();
    }

    /** {@return the K×K matrix Γ, which is sparse and has a positive diagonal} */
    public double[][] rates() {
        return Arrays.stream(modes.rates).map(double[]::clone).toArray(double[][]::new);
    }

    /** {@return u, which couples an ADO to the tier above it} */
    public double[] upward() {
        return modes.upward.clone();
    }

    /** {@return the real part of v, which couples an ADO to the tier below it} */
    public double[] downwardReal() {
        return modes.real.clone();
    }

    /** {@return the imaginary part of v} */
    public double[] downwardImaginary() {
        return modes.imaginary.clone();
    }

    /** {@return the strength Δ of the white noise, which adds −Δ[Q, [Q, ρ]] to the equation of every ADO} */
    public double whiteNoise() {
        return modes.whiteNoise;
    }

    /** {@return the s with which parts too fast to follow add sQ² to the Hamiltonian} Only a fit with {@link Decomposition.Fit#fastest} has one. */
    public double shift() {
        return modes.shift;
    }

    /** {@return uᵀ exp(−Γt) v at a time t ≥ 0, an inverse energy: C(t) without the white noise} */
    public Complex_F64 correlation(double time) {
        Complex value = modes.correlation(Checks.nonNegative("time", time));
        return new Complex_F64(value.getReal(), value.getImaginary());
    }

    /** {@return Re ∫₀^∞ exp(iωt) C(t) dt with the white noise, which stands for J(ω) / (1 − exp(−βω))} */
    public double spectrum(double frequency) {
        return modes.spectrum(Checks.finite("frequency", frequency));
    }

    /**
     * {@return the relative distance from the exact correlation function, as the system feels it} It is a weighted
     * root mean square over the Laplace transform of C(t), with most weight at the frequencies of the system. It ranks
     * expansions of one bath; only {@code Convergence} measures the error of a result.
     */
    public double error() {
        return error.getAsDouble();
    }

    /** {@return the number N of Bose poles, if this is a Padé or Matsubara expansion} */
    public OptionalInt order() {
        return order < 0 ? OptionalInt.empty() : OptionalInt.of(order);
    }

    /** {@return the paper's measures of accuracy, if this is an [N/N] Padé expansion} */
    public Optional<Criterion> criterion() {
        return Optional.ofNullable(criterion);
    }

    @Override
    public String toString() {
        return Checks.format(
                "%s: %d mode%s, Δ = %.4g%s",
                method, modes(), modes() == 1 ? "" : "s", whiteNoise(), criterion == null ? "" : "; " + criterion);
    }

    /** Whether the residue of an [N/N] expansion is fast enough to pass for white noise. */
    public static final class Criterion {
        private final double widthRatio;
        private final double kappa;

        Criterion(Residue residue, double systemFrequency) {
            this.widthRatio = residue.width() / systemFrequency;
            this.kappa = residue.kappa();
        }

        /** {@return Γ_N/Ω_s, the residue's width over the system's frequency; infinite if Ω_s = 0} */
        public double widthRatio() {
            return widthRatio;
        }

        /** {@return κ_N = √(Γ_N/Δ_N), Kubo's parameter of motional narrowing} If the eigenvalues of Q span less than 1 or more than 2, Δ_N is that of the same bath with Q rescaled into that range. */
        public double kappa() {
            return kappa;
        }

        /** {@return the verdict on the smaller of the two} */
        public Verdict verdict() {
            return Verdict.of(widthRatio, kappa);
        }

        @Override
        public String toString() {
            String verdict = verdict().name().toLowerCase(Locale.ROOT).replace('_', '-');
            return Checks.format("Γ_N/Ω_s = %.1f, κ_N = %.1f, %s", widthRatio, kappa, verdict);
        }
    }
}
