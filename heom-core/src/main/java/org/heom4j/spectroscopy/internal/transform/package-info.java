/** Signals in the time domain, their spectra, and the errors of their grids. Not API. */
@NullMarked
package org.heom4j.spectroscopy.internal.transform;

import org.jspecify.annotations.NullMarked;
