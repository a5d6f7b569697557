/** Propagation, steady states, correlation functions and convergence to a stated accuracy. */
@NullMarked
package org.heom4j.dynamics;

import org.jspecify.annotations.NullMarked;
