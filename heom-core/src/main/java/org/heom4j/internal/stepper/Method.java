package org.heom4j.internal.stepper;

/** What a way of stepping offers once it has taken a step. A fraction is a time within that step, from 0 to 1. */
interface Method {
    /** Makes the last attempt the state. */
    void accept();

    /** Returns the state at the end of the last attempt, until that is accepted. */
    double[] attempted();

    /** Writes the watched numbers at a fraction of the accepted step, side by side. */
    void watchedAt(double fraction, double[] out);

    /** Writes the whole state at several fractions of the accepted step. */
    void statesAt(double[] fractions, double[][] out);

    /** Returns a vector that neither the state nor {@link #watchedAt} needs after that method has been called. */
    double[] spare();
}
