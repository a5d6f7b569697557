/** Checks of Convergence: whether its error bars are true, and how long it takes on hard models. */
@NullMarked
package org.heom4j.examples.accuracy;

import org.jspecify.annotations.NullMarked;
