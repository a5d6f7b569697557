package org.heom4j.dynamics;

/** A calculation that takes no steps in time, so that a search need not probe the integrator. */
interface Stepless<R> extends Convergence.Calculation<R> {}
