package org.heom4j.internal.stationary;

import org.heom4j.internal.linear.Outcome;
import org.heom4j.internal.tiles.Ados;

/** What a solve found, how it ended, and on which ADOs. Unless it converged, this is the best so far. */
public record Solution(Ados ados, Outcome outcome, Subspace space) {
    Solution after(Solution earlier) {
        return new Solution(ados, outcome.after(earlier.outcome.iterations()), space);
    }
}
