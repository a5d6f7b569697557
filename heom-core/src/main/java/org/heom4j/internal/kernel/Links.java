package org.heom4j.internal.kernel;

/**
 * Some of a {@link LinkTable}'s links, in an arrangement that suits the kernels. Each method walks one group, in a long
 * loop without branches, for one or two rows: {@code yAt} is the row's offset from the start of a source cell, and
 * {@code outAt} is where the receiving row starts. A complex element is a row of real parts and the row after it.
 */
public interface Links {
    boolean isEmpty(int group);

    /** Adds −i·difference·weight·ρ for one complex element ρ. */
    void commute(int group, double difference, double[] y, int yAt, double[] out, int outAt);

    /** Adds (sum·secondWeight − i·difference·weight)·ρ for one complex element ρ. */
    void mix(int group, double difference, double sum, double[] y, int yAt, double[] out, int outAt);

    /** Adds scale·weight·ρ, or the same with the second weight, for so many real rows ρ. */
    void addRows(int group, int rows, boolean second, double scale, double[] y, int yAt, double[] out, int outAt);
}
