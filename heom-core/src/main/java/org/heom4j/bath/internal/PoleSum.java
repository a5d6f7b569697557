package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.heom4j.psd.PoleExpansion;
import org.hipparchus.complex.Complex;

/**
 * C(t) of a rational J as a sum over the poles of J and of an expansion of the Bose function.
 *
 * <p>Write f(−ix) = 1/2 + i h(x), where h(x) = cot(x/2)/2 ≈ 1/x + Σ η [1/(x − ξ) + 1/(x + ξ)] − Rx. A resonance (A, b)
 * of J contributes e₁ᵀ exp(−At) [i − 2h(βA)] b, and adds −(2η/β) e₁ᵀ [(ν − A)⁻¹ + (ν + A)⁻¹] b to the weight of each
 * Bose rate ν = ξ/β. When ν nears an eigenvalue of A, the two terms in (ν − A)⁻¹ diverge and cancel. They are then left
 * out, and their sum (2η/β) ∫₀^t e₁ᵀ exp(−A(t − τ)) b exp(−ντ) dτ is carried by a coupling from the Bose mode to the
 * resonance. This is a linear change of the modes, so no truncation by depth notices it.
 */
public final class PoleSum {
    /** Rates within this fraction of each other are coupled, if their plain weights would be large. */
    private static final double CLOSE = 0.2;

    /** Within this distance in x of a pole that no mode cancels, the cotangent would give a spurious weight. */
    private static final double SPURIOUS = 0.5;

    /** Modes up to this multiple of a broad Brownian term's frequency take part in its cancellation. */
    private static final double AROUND = 4;

    /** How h is evaluated at the poles of J. */
    public enum Weights {
        /** By the expansion itself. */
        APPROXIMANT,
        /** By the cotangent, beside Padé poles. */
        COTANGENT_WITH_PADE,
        /** By the cotangent, beside its own first poles. */
        COTANGENT_WITH_MATSUBARA
    }

    private final double beta;
    private final double[] poles;
    private final double[] residues;
    private final double linear;
    private final Weights weights;

    public PoleSum(double beta, PoleExpansion bose, Weights weights) {
        this.beta = beta;
        this.poles = bose.poles();
        this.residues = bose.residues();
        this.linear = bose.linear();
        this.weights = weights;
    }

    /** Returns the modes of the terms, then the shared Bose modes, and the white noise Δ = Rβ lim ωJ.
     * @param mixedBelow the rate below which modes are mixed; with 0, only those that cancel are */
    public Realization expand(List<Term> terms, double mixedBelow) {
        List<Resonance> resonances =
                terms.stream().flatMap(term -> term.resonances().stream()).toList();
        if (resonances.isEmpty()) {
            return new Realization(0, 0);
        }
        int own = resonances.stream().mapToInt(Resonance::size).sum();
        double tail = terms.stream().mapToDouble(Term::tail).sum();
        Realization modes = new Realization(own + poles.length, linear * beta * tail);
        double[] boseWeights = new double[poles.length];
        int first = 0;
        for (Resonance resonance : resonances) {
            BitSet coupled = coupled(resonance);
            UnaryOperator<Complex> h = regularPart(resonance, coupled);
            double[] thermal = resonance.apply(s -> h.apply(s.multiply(beta)), 1 / beta);
            modes.upward[first] = 1;
            for (int i = 0; i < resonance.size(); i++) {
                modes.real[first + i] = -2 * thermal[i];
                modes.imaginary[first + i] = resonance.source(i);
                for (int j = 0; j < resonance.size(); j++) {
                    modes.rates[first + i][first + j] = resonance.rate(i, j);
                }
                for (int k : coupled.stream().toArray()) {
                    modes.rates[first + i][own + k] = -2 * residues[k] / beta * resonance.source(i);
                }
            }
            for (int k = 0; k < poles.length; k++) {
                double rate = poles[k] / beta;
                double singular = coupled.get(k) ? 0 : resonance.resolvent(rate);
                boseWeights[k] -= 2 * residues[k] / beta * (singular - resonance.resolvent(-rate));
            }
            first += resonance.size();
        }
        for (int k = 0; k < poles.length; k++) {
            int mode = own + k;
            modes.rates[mode][mode] = poles[k] / beta;
            boolean drives = Arrays.stream(modes.rates, 0, own).anyMatch(row -> row[mode] != 0);
            modes.upward[mode] = drives ? boseWeights[k] : Math.sqrt(Math.abs(boseWeights[k]));
            modes.real[mode] = drives ? 1 : Math.copySign(modes.upward[mode], boseWeights[k]);
        }
        double broad = terms.stream().mapToDouble(Term::broadPoles).max().orElseThrow();
        Balancing.scale(modes);
        return mixedBelow > 0
                ? Balancing.mix(modes, Math.max(mixedBelow, AROUND * broad))
                : Balancing.mixIfCancelling(modes, AROUND * broad);
    }

    /** Returns the same modes with the white noise that makes ∫₀^∞ Re C(t) dt = J′(0)/β exact. */
    public Realization terminated(List<Term> terms) {
        Realization modes = expand(terms, 0);
        double slope = terms.stream().mapToDouble(term -> term.ratio(0)).sum();
        return modes.withWhiteNoise(slope / beta - modes.withWhiteNoise(0).spectrum(0));
    }

    private BitSet coupled(Resonance resonance) {
        BitSet coupled = new BitSet();
        for (int k = 0; k < poles.length; k++) {
            double gap = beta * resonance.distance(poles[k] / beta);
            coupled.set(k, gap < Math.min(CLOSE * poles[k], residues[k]));
        }
        return coupled;
    }

    /** Returns h(x) less η/(x − ξ) for each coupled pole. */
    private UnaryOperator<Complex> regularPart(Resonance resonance, BitSet coupled) {
        if (weights == Weights.APPROXIMANT) {
            return x -> approximant(x, coupled);
        }
        BitSet nearby = new BitSet();
        for (Complex rate : resonance.eigenvalues()) {
            int m = nearestMatsubara(rate.multiply(beta));
            if (m > 0 && beta * resonance.distance(2 * Math.PI * m / beta) < SPURIOUS) {
                nearby.set(m - 1);
            }
        }
        if (weights == Weights.COTANGENT_WITH_MATSUBARA) {
            // A nearby pole beyond the last mode is dropped with its partner, like the rest of the tail.
            nearby.or(coupled);
            return x -> cotangent(x, nearby);
        }
        if (!nearby.isEmpty() || Arrays.stream(poles).anyMatch(p -> beta * resonance.distance(p / beta) < SPURIOUS)) {
            return x -> approximant(x, coupled);
        }
        return x -> {
            Complex sum = cotangent(x, nearby);
            for (int k : coupled.stream().toArray()) {
                sum = sum.subtract(fraction(residues[k], x, poles[k]));
            }
            return sum;
        };
    }

    private Complex approximant(Complex x, BitSet without) {
        Complex sum = x.reciprocal().subtract(x.multiply(linear));
        for (int k = 0; k < poles.length; k++) {
            sum = sum.add(fraction(residues[k], x, -poles[k]));
            if (!without.get(k)) {
                sum = sum.add(fraction(residues[k], x, poles[k]));
            }
        }
        return sum;
    }

    /** Returns cot(x/2)/2 less 1/(x − 2π(k + 1)) for each k in the set. */
    private static Complex cotangent(Complex x, BitSet without) {
        int m = nearestMatsubara(x);
        Complex y = x.subtract(2 * Math.PI * m);
        Complex sum;
        if (y.norm() < 0.1) {
            Complex y2 = y.multiply(y);
            Complex series = y2.divide(1209600).add(1 / 30240.0).multiply(y2).add(1 / 720.0);
            sum = series.multiply(y2).add(1 / 12.0).multiply(y).negate();
        } else {
            // Beyond 80 the cotangent is ∓i to rounding, and cosh would overflow further on.
            double height = Math.max(-80, Math.min(80, y.getImaginary()));
            sum = new Complex(Math.sin(y.getReal()), -Math.sinh(height))
                    .divide(2 * (Math.cosh(height) - Math.cos(y.getReal())))
                    .subtract(y.reciprocal());
        }
        if (m == 0 || !without.get(m - 1)) {
            sum = sum.add(y.reciprocal());
        }
        for (int k : without.stream().filter(k -> k != m - 1).toArray()) {
            sum = sum.subtract(fraction(1, x, 2 * Math.PI * (k + 1)));
        }
        return sum;
    }

    private static int nearestMatsubara(Complex x) {
        return (int) Math.rint(x.getReal() / (2 * Math.PI));
    }

    private static Complex fraction(double residue, Complex x, double pole) {
        return x.subtract(pole).reciprocal().multiply(residue);
    }
}
