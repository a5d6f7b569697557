/** Long-time limits and Fourier transforms of a hierarchy, by linear solves. Not API. */
@NullMarked
package org.heom4j.internal.stationary;

import org.jspecify.annotations.NullMarked;
