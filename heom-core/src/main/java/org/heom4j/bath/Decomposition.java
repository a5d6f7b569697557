package org.heom4j.bath;

import java.util.List;
import org.heom4j.bath.internal.PoleSum;
import org.heom4j.bath.internal.Realization;
import org.heom4j.bath.internal.Residue;
import org.heom4j.bath.internal.Term;
import org.heom4j.operator.internal.Checks;
import org.heom4j.psd.Matsubara;
import org.heom4j.psd.Pade;
import org.heom4j.psd.PoleExpansion;
import org.heom4j.psd.Verdict;

/** A way to write a bath's correlation function as a sum of exponentials, each of which is a mode of the hierarchy. */
public final class Decomposition {
    private static final int MOST_POLES = 1000;

    /** The κ_N that is asked for when Ω_s = 0. Pure dephasing by σz is off by about 2/κ_N², here 1%. */
    private static final double DEPHASING_KAPPA = 15;

    private final PoleSum.Weights weights;
    private final int order;
    private final boolean terminator;

    private Decomposition(PoleSum.Weights weights, int order, boolean terminator) {
        this.weights = weights;
        this.order = Checks.inRange("the number of poles N", order, 0, MOST_POLES);
        this.terminator = terminator;
    }

    /**
     * {@return the [N/N] Padé scheme of Ding, Xu, Hu, Xu and Yan} The approximant also gives the weights at the poles
     * of J, and what it leaves out is kept as white noise.
     *
     * @param order N ≥ 0, the number of Bose poles, which the terms of a bath share
     */
    public static Decomposition pade(int order) {
        return new Decomposition(PoleSum.Weights.APPROXIMANT, order, false);
    }

    /**
     * {@return the [N−1/N] Padé poles with the exact cotangent at the poles of J, as QuTiP has them} There is no white
     * noise without {@link #withTerminator}. The cotangent and these poles do not cancel each other's divergences, so
     * where βγ is within 0.5 of a pole of either, the approximant takes the cotangent's place.
     *
     * @param order N ≥ 0, the number of Bose poles
     */
    public static Decomposition padeWithCotangent(int order) {
        return new Decomposition(PoleSum.Weights.COTANGENT_WITH_PADE, order, false);
    }

    /**
     * {@return the first Matsubara poles with the exact cotangent at the poles of J, as QuTiP has them} There is no
     * white noise without {@link #withTerminator}. Where βγ is within 0.5 of a pole that is not kept, that pole is
     * taken out of the cotangent too.
     *
     * @param order N ≥ 0, the number of Bose poles
     */
    public static Decomposition matsubara(int order) {
        return new Decomposition(PoleSum.Weights.COTANGENT_WITH_MATSUBARA, order, false);
    }

    /**
     * {@return this decomposition with the white noise Δ = J′(0)/β − Re Σ c/γ, which makes ∫ Re C(t) dt exact}
     * {@link #pade} has that already.
     */
    public Decomposition withTerminator() {
        return weights == PoleSum.Weights.APPROXIMANT ? this : new Decomposition(weights, order, true);
    }

    /** Returns the least [N/N] scheme that the criterion calls accurate. */
    static Decomposition automatic(SpectralDensity density, double beta, double systemFrequency) {
        for (int order = 0; order <= MOST_POLES; order++) {
            Residue residue = Residue.of(density.terms(), beta, order);
            if (systemFrequency == 0
                    ? residue.kappa() >= DEPHASING_KAPPA
                    : new Expansion.Criterion(residue, systemFrequency).verdict() == Verdict.ACCURATE) {
                return pade(order);
            }
        }
        throw new IllegalArgumentException("no Padé order is accurate for this bath; raise its temperature");
    }

    /** Refuses a bath that this decomposition cannot express. */
    void check(double beta) {
        if (beta == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException("the temperature is 0, where " + this + " has no poles; raise it");
        }
    }

    Expansion expand(SpectralDensity density, double beta, double systemFrequency) {
        List<Term> terms = density.terms();
        PoleSum sum = new PoleSum(beta, poles(), weights);
        Realization modes = terminator ? sum.terminated(terms) : sum.expand(terms);
        Expansion.Criterion criterion = weights == PoleSum.Weights.APPROXIMANT
                ? new Expansion.Criterion(Residue.of(terms, beta, order), systemFrequency)
                : null;
        return new Expansion(toString(), modes, order, criterion);
    }

    private PoleExpansion poles() {
        if (weights == PoleSum.Weights.APPROXIMANT) {
            return Pade.bose(order);
        }
        return weights == PoleSum.Weights.COTANGENT_WITH_PADE && order > 0
                ? Pade.bose(order, Pade.Scheme.N_MINUS_1)
                : Matsubara.bose(order);
    }

    @Override
    public String toString() {
        String scheme = switch (weights) {
            case APPROXIMANT -> "Padé [N/N]";
            case COTANGENT_WITH_PADE -> "Padé [N−1/N] with the cotangent";
            case COTANGENT_WITH_MATSUBARA -> "Matsubara";
        };
        return scheme + ", N = " + order + (terminator ? ", with terminator" : "");
    }
}
