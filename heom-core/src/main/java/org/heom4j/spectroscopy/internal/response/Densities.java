package org.heom4j.spectroscopy.internal.response;

import org.ejml.data.ZMatrixRMaj;

/** Some runs whose reduced states can be followed through time. */
interface Densities {
    /** Visits the reduced states of all runs at each time. Times ascend from call to call. */
    void visitDensities(double[] times, Interval.Visitor<ZMatrixRMaj> visitor);
}
