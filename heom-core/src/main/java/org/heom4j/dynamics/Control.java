package org.heom4j.dynamics;

import java.math.BigDecimal;
import java.math.MathContext;
import org.heom4j.dynamics.Converged.Source;
import org.heom4j.internal.search.Knob;

/**
 * A knob of the search, wired to the settings of a trial.
 *
 * @param source the name under which its error is reported; several controls may share one
 */
record Control(Source source, Knob knob, Wiring wiring) {
    private static final double TIGHTEST = 1e-14;

    /** Turns a rung into settings. */
    @FunctionalInterface
    interface Wiring {
        TrialSettings set(TrialSettings settings, int rung);
    }

    /** Keeps two digits of a threshold or a tolerance, since users read these settings and copy them. */
    static double tidy(double value) {
        return BigDecimal.valueOf(Math.max(TIGHTEST, value))
                .round(new MathContext(2))
                .doubleValue();
    }
}
