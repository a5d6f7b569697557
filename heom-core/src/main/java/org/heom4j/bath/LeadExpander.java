package org.heom4j.bath;

import java.util.ArrayList;
import java.util.List;
import org.heom4j.bath.internal.Exponent;
import org.heom4j.bath.internal.PoleSum;
import org.heom4j.bath.internal.paired.FermiFits;
import org.heom4j.bath.internal.paired.FermiPoles;
import org.heom4j.bath.internal.paired.ProfileFits;
import org.heom4j.operator.internal.Checks;
import org.heom4j.psd.Matsubara;
import org.heom4j.psd.Pade;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the poles of a lead: those of its band, exact or fitted, and those of the Fermi function. Neither set depends
 * on the other, so leads at one temperature share a Fermi function, and no current flows between them at equal μ.
 */
final class LeadExpander {
    /** The error of the default decomposition, and of a band's fit beside a Padé scheme. */
    static final double AUTOMATIC_ERROR = 1e-3;

    static final int MOST_PAIRS = 40;

    /** By default the Padé scheme gives way to a fit if it needs more poles than this. */
    private static final int MOST_AUTOMATIC_POLES = 4;

    /** Unless told, the step of the Fermi function is resolved to this fraction of Ω, however cold it is. */
    private static final double SHARPEST = 1e-4;

    private static final Recent<FermiFits.Target, FermiFits> SHARED = new Recent<>(32);

    private final Lead lead;
    private final Window window;
    private final FermiFits fermi;
    private final @Nullable ProfileFits band;

    LeadExpander(Lead lead, Window window, double reach) {
        this.lead = lead;
        this.window = window;
        double resolution = window.resolution() > 0
                ? window.resolution()
                : Math.max(0, SHARPEST * window.bandwidth() - Math.PI / lead.beta());
        // However narrow the system's window, a conductance needs the slope of the whole Fermi edge.
        double bandwidth = Math.max(window.bandwidth(), Math.PI / lead.beta());
        fermi = SHARED.get(new FermiFits.Target(lead.beta(), resolution, bandwidth, reach), FermiFits::new);
        // A Padé scheme sets no bandwidth, so the band's own stands in: its fit must not change with μ.
        boolean poles = lead.decomposition().orElse(null) instanceof Decomposition.Poles;
        band = lead.band().fits((poles ? new Window(window.center(), reach / 2, 0) : window).target());
    }

    /** Refuses a decomposition that cannot express a lead. */
    static void check(Decomposition method, double beta) {
        if (method instanceof Decomposition.Poles poles) {
            if (poles.terminator || poles.weights == PoleSum.Weights.COTANGENT_WITH_PADE) {
                throw new IllegalArgumentException("the decomposition (" + method
                        + ") is for bosonic baths; for a lead, use Decomposition.pade, matsubara or fit");
            }
            if (beta == Double.POSITIVE_INFINITY) {
                throw new IllegalArgumentException(
                        "the poles of the Fermi function need T > 0, but the lead is at T = 0; use Decomposition.fit");
            }
        }
    }

    PairedExpansion expand() {
        Decomposition method = lead.decomposition().orElseGet(this::automatic);
        if (method instanceof Decomposition.Fit fit) {
            return fit.error > 0 ? within(fit.error) : sharing(fit.modes);
        }
        Decomposition.Poles poles = (Decomposition.Poles) method;
        boolean pade = poles.weights == PoleSum.Weights.APPROXIMANT;
        FermiPoles step = pade ? pade(poles.order) : FermiPoles.of(Matsubara.fermi(poles.order), lead.beta());
        int fitted = bandRates(AUTOMATIC_ERROR);
        return of((pade ? "Padé [N−1/N]" : "Matsubara") + ", N = " + poles.order, fitted, step, method);
    }

    private FermiPoles pade(int order) {
        return FermiPoles.of(Pade.fermi(order, Pade.Scheme.N_MINUS_1), lead.beta());
    }

    private Decomposition automatic() {
        for (int order = 1; band == null && order <= MOST_AUTOMATIC_POLES && Double.isFinite(lead.beta()); order++) {
            if (fermi.error(pade(order)) <= AUTOMATIC_ERROR) {
                return Decomposition.pade(order);
            }
        }
        return Decomposition.fit(AUTOMATIC_ERROR);
    }

    private double bandError(int rates) {
        return band == null ? 0 : band.error(rates);
    }

    private double fermiError(int poles) {
        return fermi.error(fermi.fit(poles));
    }

    private int bandRates(double error) {
        int rates = 0;
        while (bandError(rates) > error && rates < MOST_PAIRS) {
            rates++;
        }
        return rates;
    }

    private PairedExpansion within(double error) {
        int poles = 0;
        while (fermiError(poles) > error && poles < MOST_PAIRS) {
            poles++;
        }
        PairedExpansion expansion = fitted(bandRates(error), poles);
        if (expansion.error() > error) {
            throw unreached(lead, expansion.error(), error);
        }
        return expansion;
    }

    static IllegalArgumentException unreached(Object source, double reached, double wanted) {
        return new IllegalArgumentException(Checks.format(
                "%d rates fit %s only to an error of %.2g, not %.2g; allow that error with Decomposition.fit, or give it"
                        + " a coarser resolution",
                MOST_PAIRS, source, reached, wanted));
    }

    /** Gives each rate that the Lorentzians leave to whichever part has the larger error. */
    private PairedExpansion sharing(int pairs) {
        int rates = 0;
        int poles = 0;
        while (lead.band().poles(0).size() + rates + poles < pairs) {
            if (bandError(rates) > fermiError(poles)) {
                rates++;
            } else {
                poles++;
            }
        }
        return fitted(rates, poles);
    }

    private PairedExpansion fitted(int rates, int poles) {
        int pairs = Math.min(MOST_PAIRS, lead.band().poles(0).size() + rates + poles);
        return of("fit", rates, fermi.fit(poles), window.pinned(pairs));
    }

    private PairedExpansion of(String method, int rates, FermiPoles step, Decomposition again) {
        List<Exponent> poles = new ArrayList<>(lead.band().poles(lead.chemicalPotential()));
        if (band != null) {
            poles.addAll(band.terms(rates, 0));
        }
        double error = Math.max(bandError(rates), poles.isEmpty() ? 0 : fermi.error(step));
        return new PairedExpansion(method, step.fill(poles, lead.chemicalPotential()), error, again);
    }
}
