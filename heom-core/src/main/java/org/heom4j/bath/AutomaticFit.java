package org.heom4j.bath;

import org.heom4j.bath.internal.Fitter;
import org.heom4j.bath.internal.Target;

/**
 * The fit of a bath that has no decomposition and no Padé scheme. It is a plain fit if there is one. A
 * density with more detail, as a measured one has, is fitted only for the time in which it dephases the system.
 */
final class AutomaticFit {
    private static final double ERROR = 1e-3;

    private static final double EFFECT = 2e-3;
    private static final int MOST_MODES = 10;

    /** Coherence is gone when it has fallen to exp(−this). */
    private static final double DEPHASED = 5;

    private AutomaticFit() {}

    /** The eigenvalues are those of Q, ascending. */
    static Decomposition of(SpectralDensity density, double beta, double systemFrequency, double[] eigenvalues) {
        double band = Decomposition.Fit.rounded(systemFrequency);
        Fitter plain = density.fitter(new Target(beta, 0, band, 0));
        for (int modes = 0; modes <= Fitter.MOST_MODES_TRIED; modes++) {
            if (plain.fit(modes).error() <= ERROR) {
                return Decomposition.fit(ERROR);
            }
        }
        double spread = eigenvalues[eigenvalues.length - 1] - eigenvalues[0];
        if (spread == 0) {
            return Decomposition.fitModes(0);
        }
        double resolution =
                1 / density.fitter(new Target(beta, 0, band, spread)).samples().timeToDephase(DEPHASED);
        Target target = new Target(beta, resolution, Math.max(resolution, band), spread);
        Fitter fitter = density.fitter(target);
        int modes = 1;
        while (modes < MOST_MODES && fitter.samples().effect(fitter.fit(modes).modes(), eigenvalues) > EFFECT) {
            modes++;
        }
        return Decomposition.fitModes(modes)
                .resolution(resolution)
                .bandwidth(target.bandwidth())
                .couplingSpread(spread);
    }
}
