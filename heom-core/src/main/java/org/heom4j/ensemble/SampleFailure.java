package org.heom4j.ensemble;

import java.io.Serializable;

/** A sample that gave no result. To see it fail again, apply the function to {@link #sample()}. */
public final class SampleFailure implements Serializable {
    private static final long serialVersionUID = 1;

    /** The sample. */
    private final Sample sample;

    /** Text, since an exception may hold a whole hierarchy, or something that cannot be serialized. */
    private final String cause;

    SampleFailure(Sample sample, String cause) {
        this.sample = sample;
        this.cause = cause;
    }

    /** {@return the sample, with its index and parameters} */
    public Sample sample() {
        return sample;
    }

    /** {@return the exception's class and message, or what was wrong with the values} */
    public String cause() {
        return cause;
    }

    @Override
    public String toString() {
        return sample + " failed: " + cause;
    }
}
