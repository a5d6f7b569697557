package org.heom4j.internal.solver;

import org.heom4j.internal.generator.Ados;

/**
 * What a solve reached.
 *
 * @param ados the answer, or the best so far
 * @param outcome how the solve ended
 */
public record Solution(Ados ados, Outcome outcome) {
    Solution after(Solution earlier) {
        return new Solution(ados, outcome.after(earlier.outcome.iterations()));
    }
}
