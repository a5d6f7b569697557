package org.heom4j.internal.search;

import java.util.List;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.PairedExpansion;
import org.heom4j.system.OpenSystem;

/**
 * The fits of a system's leads for one duration, on a ladder of their relative errors. All get the same number of modes,
 * so that equal leads stay equal, and no current flows between them in equilibrium.
 */
public final class LeadFits {
    private static final int MOST_PAIRS = 30;

    private final OpenSystem system;
    private final double resolution;
    private final FitLadder ladder;

    /** The poll runs before each fit, and may throw to stop. */
    public LeadFits(OpenSystem system, double duration, Runnable poll) {
        this.system = system;
        resolution = duration == 0 ? 1 : system.units().rate(duration);
        ladder = new FitLadder(
                List.of(pairs -> {
                    poll.run();
                    return duration == 0 ? 0 : worst(pairs);
                }),
                MOST_PAIRS);
    }

    private double worst(int pairs) {
        List<PairedExpansion> expansions = system.withLeads(fitted(pairs)).leadExpansions();
        double worst = 0;
        for (int l = 0; l < expansions.size(); l++) {
            worst = Math.max(
                    worst,
                    system.leads().get(l).explicit() ? 0 : expansions.get(l).error());
        }
        return worst;
    }

    private List<Lead> fitted(int pairs) {
        Decomposition fit = Decomposition.fitModes(pairs).resolution(resolution);
        return system.leads().stream()
                .map(lead -> lead.explicit()
                        ? lead
                        : lead.toBuilder().decomposition(fit).build())
                .toList();
    }

    /** Returns the error of the worst fit on a rung. */
    public double error(int rung) {
        return ladder.error(rung);
    }

    /** Returns the leads as they are fitted on a rung. */
    public List<Lead> leads(int rung) {
        return fitted(ladder.modes(rung).get(0));
    }
}
