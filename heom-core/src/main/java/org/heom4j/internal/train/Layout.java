package org.heom4j.internal.train;

/**
 * Where the modes sit in a train. Nothing changes the arrays once it is made.
 *
 * @param sites the train's own modes b at each site, from left to right; the system's site has none
 * @param system the place of the system's site
 * @param transform T, where T b gives the modes of the equation's {@link RealForm}
 * @param partners the partner of each mode in the equation itself
 */
@SuppressWarnings("ArrayRecordComponent")
record Layout(int[][] sites, int system, double[][] transform, int[] partners) {
    int length() {
        return sites.length;
    }

    int modes() {
        return partners.length;
    }
}
