package org.heom4j.bath;

import java.util.List;
import org.heom4j.bath.internal.Fitter;
import org.heom4j.bath.internal.PoleSum;
import org.heom4j.bath.internal.Realization;
import org.heom4j.bath.internal.Residue;
import org.heom4j.bath.internal.Target;
import org.heom4j.bath.internal.Term;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.psd.Matsubara;
import org.heom4j.psd.Pade;
import org.heom4j.psd.PoleExpansion;
import org.heom4j.psd.Verdict;

/** A way to write a bath's correlation function as a sum of exponentials, each of which is a mode of the hierarchy. */
public abstract sealed class Decomposition permits Decomposition.Poles, Decomposition.Fit {
    private static final int MOST_AUTOMATIC_POLES = 64;

    /** The κ_N that is asked for when Ω_s = 0. Pure dephasing by σz is off by about 2/κ_N², here 1%. */
    private static final double DEPHASING_KAPPA = 15;

    /** By default, modes with rates up to this multiple of Ω_s are mixed, which spares the filter most of its ADOs. */
    private static final double MIXED = 2;

    Decomposition() {}

    /**
     * {@return the [N/N] Padé scheme of Ding, Xu, Hu, Xu and Yan} The approximant also gives the weights at the poles
     * of J, and what it leaves out is kept as white noise.
     *
     * @param order N ≥ 0, the number of Bose poles, which the terms of a bath share
     */
    public static Poles pade(int order) {
        return new Poles(PoleSum.Weights.APPROXIMANT, order, false, 0);
    }

    /**
     * {@return the [N−1/N] Padé poles with the exact cotangent at the poles of J, as QuTiP has them} There is no white
     * noise without {@link Poles#withTerminator}. The cotangent and these poles do not cancel each other's divergences, so
     * where βγ is within 0.5 of a pole of either, the approximant takes the cotangent's place.
     *
     * @param order N ≥ 0, the number of Bose poles
     */
    public static Poles padeWithCotangent(int order) {
        return new Poles(PoleSum.Weights.COTANGENT_WITH_PADE, order, false, 0);
    }

    /**
     * {@return the first Matsubara poles with the exact cotangent at the poles of J, as QuTiP has them} There is no
     * white noise without {@link Poles#withTerminator}. Where βγ is within 0.5 of a pole that is not kept, that pole is
     * taken out of the cotangent too.
     *
     * @param order N ≥ 0, the number of Bose poles
     */
    public static Poles matsubara(int order) {
        return new Poles(PoleSum.Weights.COTANGENT_WITH_MATSUBARA, order, false, 0);
    }

    /**
     * {@return the fit with the fewest modes, and white noise, that reaches an error} It suits any density at any
     * temperature, T = 0 included. It is deterministic, every rate decays, and Δ ≥ 0. If 40 modes do not reach the
     * error, expanding the bath throws an {@link IllegalArgumentException} that says what they reach.
     *
     * @param error the largest {@link Expansion#error()}, between 0 and 1
     */
    public static Fit fit(double error) {
        if (!(error > 0 && error < 1)) {
            throw new IllegalArgumentException("the error of a fit is " + error + "; give a number between 0 and 1");
        }
        return new Fit(error, Fitter.MOST_MODES_TRIED, 0, 0, 0, Double.POSITIVE_INFINITY, true);
    }

    /**
     * {@return the best fit that is found with a given number of modes, or with fewer if more do not help}
     *
     * @param modes from 0, which leaves only white noise, to 100
     */
    public static Fit fitModes(int modes) {
        return new Fit(
                0,
                Checks.inRange("the number of modes", modes, 0, Fitter.MOST_MODES),
                0,
                0,
                0,
                Double.POSITIVE_INFINITY,
                true);
    }

    /** Refuses a bath that this decomposition cannot express. */
    void check(SpectralDensity density, double beta) {}

    abstract Expansion expand(SpectralDensity density, double beta, double systemFrequency, double couplingScale);

    /** Returns the least [N/N] scheme that the criterion calls accurate, or a fit if there is none. */
    static Decomposition automatic(
            SpectralDensity density, double beta, double systemFrequency, double couplingScale, double[] eigenvalues) {
        if (density.terms().isEmpty()) {
            return pade(0);
        }
        if (density.rational() && beta < Double.POSITIVE_INFINITY) {
            for (int order = 0; order <= MOST_AUTOMATIC_POLES; order++) {
                Residue residue = Residue.of(density.terms(), beta, order).seenThrough(couplingScale);
                if (systemFrequency == 0
                        ? residue.kappa() >= DEPHASING_KAPPA
                        : new Expansion.Criterion(residue, systemFrequency).verdict() == Verdict.ACCURATE) {
                    double band = systemFrequency == 0 ? residue.width() / 5 : systemFrequency;
                    return new Poles(PoleSum.Weights.APPROXIMANT, order, false, order < 2 ? 0 : MIXED * band);
                }
            }
        }
        return AutomaticFit.of(density, beta, systemFrequency, eigenvalues);
    }

    /** An expansion of the Bose function in poles, for Drude, shifted Drude and Brownian terms at T &gt; 0. */
    public static final class Poles extends Decomposition {
        private static final int MOST_POLES = 1000;

        final PoleSum.Weights weights;
        final int order;
        final boolean terminator;

        /** The rate below which modes are mixed; 0 leaves them as the paper has them. */
        private final double mixedBelow;

        private Poles(PoleSum.Weights weights, int order, boolean terminator, double mixedBelow) {
            this.mixedBelow = mixedBelow;
            this.weights = weights;
            this.order = Checks.inRange("the number of poles N", order, 0, MOST_POLES);
            this.terminator = terminator;
        }

        /**
         * {@return this decomposition with the white noise Δ = J′(0)/β − Re Σ c/γ, which makes ∫ Re C(t) dt exact}
         * {@link Decomposition#pade} has that already.
         */
        public Poles withTerminator() {
            return weights == PoleSum.Weights.APPROXIMANT ? this : new Poles(weights, order, true, 0);
        }

        @Override
        void check(SpectralDensity density, double beta) {
            if (!density.rational()) {
                throw new IllegalArgumentException("the decomposition (" + this
                        + ") needs Drude or Brownian terms, but the density is " + density + "; use Decomposition.fit");
            }
            if (beta == Double.POSITIVE_INFINITY && !density.terms().isEmpty()) {
                throw new IllegalArgumentException("the decomposition (" + this
                        + ") needs T > 0, but the temperature is 0; use Decomposition.fit");
            }
        }

        @Override
        Expansion expand(SpectralDensity density, double beta, double systemFrequency, double couplingScale) {
            if (density.explicit()) {
                return new Expansion("explicit exponents", density.given(), -1, null, () -> 0);
            }
            List<Term> terms = density.terms();
            PoleSum sum = new PoleSum(beta, poles(), weights);
            Realization modes =
                    (terminator ? sum.terminated(terms) : sum.expand(terms, mixedBelow)).plus(density.given());
            Expansion.Criterion criterion = weights == PoleSum.Weights.APPROXIMANT
                    ? new Expansion.Criterion(
                            Residue.of(terms, beta, order).seenThrough(couplingScale), systemFrequency)
                    : null;
            Target target = new Target(beta, 0, Fit.rounded(systemFrequency), 0);
            return new Expansion(
                    toString(),
                    modes,
                    order,
                    criterion,
                    () -> density.fitter(target).samples().error(modes));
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

    /** A fit of the exact correlation function. Immutable: each call returns a new one. */
    public static final class Fit extends Decomposition {
        /** The error to reach, or 0 to use all the modes. */
        final double error;

        final int modes;

        /** These are 0 if they are left to the bath and the system. */
        final double resolution;

        final double bandwidth;
        private final double spread;
        private final double fastest;
        private final boolean mixed;

        private Fit(
                double error,
                int modes,
                double resolution,
                double bandwidth,
                double spread,
                double fastest,
                boolean mixed) {
            this.mixed = mixed;
            this.error = error;
            this.modes = modes;
            this.resolution = resolution;
            this.bandwidth = bandwidth;
            this.spread = spread;
            this.fastest = fastest;
        }

        /**
         * {@return a fit that holds up to the time ħ/ε} A finer resolution takes more modes if the bath has slow
         * parts, as it has near T = 0. The default is 1/50 of Ω_s or of the frequency at which J peaks, whichever is less.
         *
         * @param energy ε &gt; 0; {@code Units.rate} gives it from a time
         */
        public Fit resolution(double energy) {
            return new Fit(error, modes, Checks.positive("resolution", energy), bandwidth, spread, fastest, mixed);
        }

        /**
         * {@return a fit that is best at frequencies up to Ω} The default is the system's Ω_s.
         *
         * @param energy Ω &gt; 0
         */
        public Fit bandwidth(double energy) {
            return new Fit(error, modes, resolution, Checks.positive("bandwidth", energy), spread, fastest, mixed);
        }

        /**
         * {@return a fit that spends no modes on what a system forgets by dephasing and relaxation} By default the
         * coupling is taken to be so weak that nothing is forgotten.
         *
         * @param spread the largest eigenvalue of Q less the smallest, &gt; 0
         */
        public Fit couplingSpread(double spread) {
            return new Fit(error, modes, resolution, bandwidth, Checks.positive("spread", spread), fastest, mixed);
        }

        /**
         * {@return a fit that need not hold before the time ħ/E} Faster parts of the bath then count only by what they
         * leave behind, which takes fewer and slower modes, and a {@link Expansion#shift()}. It suits a system that does
         * next to nothing in that time. By default a fit holds from the start.
         *
         * @param energy E &gt; 0, far above the frequencies of the system
         */
        public Fit fastest(double energy) {
            return new Fit(error, modes, resolution, bandwidth, spread, Checks.positive("fastest", energy), mixed);
        }

        /**
         * {@return the same fit with each real rate and each oscillation on its own} A depth or a tensor train then costs
         * less. By default slow modes are mixed, which suits the filter.
         */
        public Fit unmixed() {
            return new Fit(error, modes, resolution, bandwidth, spread, fastest, false);
        }

        /**
         * {@return roughly how far an element of ρ can move if some modes stand for a bath} It judges by this fit's
         * resolution, bandwidth and fastest energy, and needs no run. For pure dephasing it is a bound to first order,
         * and otherwise a cautious guide. From about 1 on, the modes are useless.
         *
         * @param bath the bath, with its coupling
         * @param expansion any expansion of it, fitted or not
         */
        public double effectOnState(Bath bath, Expansion expansion) {
            double[] values = Operators.eigenvalues(Checks.present("bath", bath).coupling());
            return bath.spectralDensity()
                    .fitter(new Target(
                            bath.beta(), resolution, bandwidth, values[values.length - 1] - values[0], fastest))
                    .samples()
                    .effect(Checks.present("expansion", expansion).realization(), values);
        }

        /** Rounds Ω_s up to a power of √2, so that the systems of a sweep or an ensemble share their fits. */
        static double rounded(double systemFrequency) {
            return Math.pow(2, Math.ceil(2 * Math.log(systemFrequency) / Math.log(2)) / 2);
        }

        @Override
        Expansion expand(SpectralDensity density, double beta, double systemFrequency, double couplingScale) {
            double band = bandwidth == 0 ? rounded(systemFrequency) : bandwidth;
            Fitter fitter = density.fitter(new Target(beta, resolution, band, spread, fastest));
            int count = 0;
            while (count < modes && fitter.fit(count).error() > error) {
                count++;
            }
            Fitter.Fit fit = fitter.fit(count);
            if (error > 0 && fit.error() > error) {
                throw new IllegalArgumentException(Checks.format(
                        "%d modes fit %s only to an error of %.2g, not %.2g; allow that error with"
                                + " Decomposition.fit, or give it a coarser resolution",
                        modes, density, fit.error(), error));
            }
            return new Expansion(
                    Checks.format("fit with error %.1e", fit.error()),
                    mixed ? fit.modes() : fit.unmixed(),
                    -1,
                    null,
                    fit::error);
        }

        @Override
        public String toString() {
            return error > 0 ? "fit to an error of " + error : "fit with " + modes + " modes";
        }
    }
}
