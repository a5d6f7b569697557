package org.heom4j.internal.train;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the generator does at one place in the train. Every term that joins two sites runs along a wire, which has one
 * source and, further from the system, any number of sinks:
 *
 * <pre>
 * generator = Σ local + Σ over wires of source ⊗ Σ sinks
 * </pre>
 *
 * @param local the terms that act on this site alone
 * @param wires those that start here, end here or pass
 */
record Site(Sparse local, List<Wire> wires) {
    /**
     * A wire at one site.
     *
     * @param left whether it crosses the bond on the left; likewise {@code right}
     * @param operator the site's factor as a source or a sink, if it has one
     * @param facesLeft whether the other factor of that product is on the left
     */
    record Wire(
            int number,
            boolean left,
            boolean right,
            @Nullable Sparse operator,
            boolean facesLeft) {
        boolean behind(boolean rightwards) {
            return rightwards ? left : right;
        }

        boolean ahead(boolean rightwards) {
            return rightwards ? right : left;
        }

        /** Returns the operator if its other factor is on the given side. */
        @Nullable
        Sparse facing(boolean leftwards) {
            return facesLeft == leftwards ? operator : null;
        }
    }

    int levels() {
        return local.size();
    }
}
