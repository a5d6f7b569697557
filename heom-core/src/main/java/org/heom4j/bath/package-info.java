/** Bosonic baths: spectral densities, and their decomposition into the modes of a hierarchy. */
@NullMarked
package org.heom4j.bath;

import org.jspecify.annotations.NullMarked;
