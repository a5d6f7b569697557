/** Solves (s − L) x = b on a hierarchy, for steady states and stationary spectra. Not API. */
@NullMarked
package org.heom4j.internal.solver;

import org.jspecify.annotations.NullMarked;
