package org.heom4j.internal.filter;

import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.tiles.Layout;

/** Decides, from the ADOs that are there, which are worth keeping. */
public interface Filter {
    /** Returns the watch over one set of ADOs. */
    Watch on(Layout layout);

    /** Judges the steps on one set of ADOs, for one run. A step that changes nothing allocates nothing. */
    interface Watch {
        /**
         * Looks at a step, which the other methods then refer to.
         *
         * @param state the state at its end
         * @param sizes the largest number in each cell during the step
         * @return by what factor the missing ADOs pass what is allowed; at most 1 if none is needed
         */
        double excess(double[] state, double[] sizes);

        /** Returns the hierarchy with the ADOs that are needed, or soon will be. */
        Hierarchy grown();

        /** Returns the hierarchy without those that are far from needed, or the same object if they are few. */
        Hierarchy shed();

        /** Lets the filter act on the accepted state, and returns how many ADOs are alive. */
        int settle(double[] state);
    }
}
