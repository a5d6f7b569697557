package org.heom4j.ensemble;

import java.io.Serializable;

/**
 * Computes the numbers that an {@link Ensemble} collects from one sample: populations over time, a spectrum, a current.
 *
 * <p>It is called from several threads at once, and should depend on nothing but the sample and what it captures. To
 * leave the JVM it may capture only serializable values, such as numbers, arrays and matrices.
 */
@FunctionalInterface
public interface SampleFunction extends Serializable {
    /**
     * Evaluates one sample. An exception thrown here is recorded as a {@link SampleFailure}, and the run goes on. A
     * lack of memory is no failure: the sample is evaluated again with fewer beside it, or else the run stops.
     *
     * @param sample the parameters to use
     * @return finite values, as many as the ensemble's length
     */
    double[] apply(Sample sample);
}
