/** Time steps for any linear equation with diagonal damping. Not API. */
@NullMarked
package org.heom4j.internal.stepper;

import org.jspecify.annotations.NullMarked;
